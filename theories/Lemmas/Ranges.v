(** Each operation keeps its result within the range that Sides/Ranges.v gives it. *)
From Coq Require Import Lia ZifyBool.
From Cairn Require Import Semantics Lemmas.Typing Sides.Typing Sides.Ranges Lemmas.Sorts.

Definition inside (z : Z) (r : range) : Prop := low r <= z <= high r.

(** No range at all says nothing. *)
Definition bounded (z : Z) (r : option range) : Prop :=
  match r with Some r => inside z r | None => True end.

Local Ltac open_ranges :=
  unfold inside, with_zero, magnitude, point, corners in *; cbn [low high] in *.

Lemma range_of_limits t r : range_of t = Some r -> format t <> None /\ r = limits t.
Proof.
  unfold range_of, limits, max_of, min_of, width.
  destruct (format t) as [[signed bits]|]; [|discriminate].
  destruct (Pos.eqb_spec bits 32) as [->|_]; [|destruct (Pos.eqb_spec bits 64) as [->|_]];
    destruct signed; now intros [= <-].
Qed.

Lemma inside_limits t z : inside z (limits t) <-> fits t z = true.
Proof. symmetry. apply fits_iff. Qed.

Lemma within_sound z x y : within x y = true -> inside z x -> inside z y.
Proof. unfold within, inside. destruct (Z.leb_spec (low y) (low x)); lia. Qed.

Lemma point_sound z : inside z (point z).
Proof. open_ranges. lia. Qed.

Lemma is_point_sound z x : is_point x = true -> inside z x -> z = low x.
Proof. unfold is_point, inside. lia. Qed.

Lemma exact_sound (f : Z -> Z -> Z) m n x y :
  exact x y = true -> inside m x -> inside n y -> inside (f m n) (point (f (low x) (low y))).
Proof.
  intros [Hx Hy]%andb_true_iff Hm Hn.
  rewrite (is_point_sound m x), (is_point_sound n y) by assumption. apply point_sound.
Qed.

(** * Products and quotients *)

Lemma scaled a b m k : a <= m <= b -> a * k <= m * k <= b * k \/ b * k <= m * k <= a * k.
Proof. destruct (Z.le_ge_cases 0 k); [left|right]; nia. Qed.

Lemma product_sound m n x y : inside m x -> inside n y -> inside (m * n) (product x y).
Proof.
  intros Hm Hn. unfold product. destruct (_ && _) eqn:signs; open_ranges.
  - split; apply Z.mul_le_mono_nonneg; lia.
  - pose proof (scaled _ _ _ n Hm). pose proof (scaled _ _ _ (low x) Hn).
    pose proof (scaled _ _ _ (high x) Hn). clear signs Hm Hn.
    rewrite !Z.min_le_iff, !Z.max_le_iff. lia.
Qed.

Lemma quot_by_zero m : Z.quot m 0 = 0.
Proof. now destruct m. Qed.

(** A larger divisor brings the quotient nearer to zero. *)
Lemma quot_shrinks m k n :
  0 < k <= n -> 0 <= Z.quot m n <= Z.quot m k \/ Z.quot m k <= Z.quot m n <= 0.
Proof.
  intro H. assert (positive : forall m, 0 <= m -> 0 <= Z.quot m n <= Z.quot m k).
  { split; [apply Z.quot_pos | apply Z.quot_le_compat_l]; lia. }
  destruct (Z.le_ge_cases 0 m); [auto|].
  specialize (positive (- m)). rewrite !Z.quot_opp_l in positive; lia.
Qed.

Lemma quot_nonneg_divisor m n : 0 <= n -> 0 <= Z.quot m n <= m \/ m <= Z.quot m n <= 0.
Proof.
  intro. destruct (Z.eq_dec n 0) as [->|]; [rewrite quot_by_zero; lia|].
  pose proof (quot_shrinks m 1 n) as shrinks. rewrite Z.quot_1_r in shrinks. lia.
Qed.

Lemma quot_sound m n x y : inside m x -> inside n y -> inside (Z.quot m n) (quot_range x y).
Proof.
  intros Hm Hn. unfold quot_range. pose proof (quot_nonneg_divisor m n).
  destruct (Z.eqb_spec (low y) 0); [open_ranges; lia|].
  destruct (exact x y) eqn:points; [now apply exact_sound|]. clear points.
  destruct (Z.ltb_spec 0 (low y)); open_ranges.
  - pose proof (quot_shrinks m (low y) n). pose proof (Z.quot_le_mono (low x) m (low y)).
    pose proof (Z.quot_le_mono m (high x) (low y)). lia.
  - pose proof (quot_nonneg_divisor m (- n)). pose proof (Z.quot_opp_r m n). lia.
Qed.

Lemma rem_shrinks m n : 0 <= Z.rem m n <= m \/ m <= Z.rem m n <= 0.
Proof.
  destruct (Z.eq_dec n 0) as [->|]; [rewrite Z.rem_0_r_ext; lia|].
  pose proof (Z.rem_le (Z.abs m) (Z.abs n)) as smaller. rewrite Z.rem_abs in smaller by assumption.
  pose proof (Z.rem_nonneg m n). pose proof (Z.rem_nonpos m n). lia.
Qed.

Lemma rem_sound m n x y : inside m x -> inside n y -> inside (Z.rem m n) (rem_range x y).
Proof.
  intros Hm Hn. unfold rem_range. pose proof (rem_shrinks m n).
  destruct (_ && _) eqn:zero; [open_ranges; lia|].
  destruct (exact x y) eqn:points; [now apply exact_sound|]. clear points. open_ranges.
  assert (Z.abs (Z.rem m n) < Z.abs n) by (apply Z.rem_bound_abs; lia). clear zero. lia.
Qed.

(** * Bitwise operations *)

(** All the bits of [z] from [k] on are its sign. *)
Lemma high_bits z k :
  0 <= k -> - 2 ^ k <= z < 2 ^ k <-> Z.shiftr z k = 0 \/ Z.shiftr z k = -1.
Proof.
  intro H. rewrite Z.shiftr_div_pow2 by assumption.
  assert (positive : 0 < 2 ^ k) by lia. revert positive. generalize (2 ^ k). intros d positive.
  pose proof (Z.div_mod z d). pose proof (Z.mod_pos_bound z d). nia.
Qed.

Record bitwise (f : Z -> Z -> Z) : Prop := {
  bitwise_shiftr : forall m n k, Z.shiftr (f m n) k = f (Z.shiftr m k) (Z.shiftr n k);
  bitwise_signs : forall m n, m = 0 \/ m = -1 -> n = 0 \/ n = -1 -> f m n = 0 \/ f m n = -1;
  bitwise_nonneg : forall m n, 0 <= m -> 0 <= n -> 0 <= f m n }.

Lemma land_bitwise : bitwise Z.land.
Proof.
  split; [apply Z.shiftr_land | intros ? ? [->| ->] [->| ->]; auto | ].
  intros. apply Z.land_nonneg. auto.
Qed.

Lemma lor_bitwise : bitwise Z.lor.
Proof.
  split; [apply Z.shiftr_lor | intros ? ? [->| ->] [->| ->]; auto | ].
  intros. now apply Z.lor_nonneg.
Qed.

Lemma lxor_bitwise : bitwise Z.lxor.
Proof.
  split; [apply Z.shiftr_lxor | intros ? ? [->| ->] [->| ->]; auto | ].
  intros. now apply Z.lxor_nonneg.
Qed.

Lemma bit_span_sound f m n x y :
  bitwise f -> inside m x -> inside n y -> inside (f m n) (bit_span x y).
Proof.
  intros [shifts signs nonneg] Hm Hn. unfold bit_span. open_ranges. rewrite Z.shiftl_1_l.
  set (most := Z.max _ _). set (k := if most <=? 0 then 0 else _).
  assert (0 <= k /\ most < 2 ^ k) as [Hk above].
  { subst k. destruct (Z.leb_spec most 0); [lia|].
    pose proof (Z.log2_nonneg most). split; [lia | now apply Z.log2_spec]. }
  clearbody k. assert (- 2 ^ k <= f m n < 2 ^ k).
  { apply high_bits; [assumption|]. rewrite shifts. apply signs; apply high_bits; lia. }
  specialize (nonneg m n). clear above. destruct (Z.ltb_spec (Z.min (low x) (low y)) 0); lia.
Qed.

Lemma land_below m n : 0 <= m -> 0 <= Z.land m n <= m.
Proof.
  intro H. split; [apply Z.land_nonneg; auto|]. apply Z.ldiff_le; [assumption|].
  apply Z.bits_inj'. intros i _. rewrite Z.ldiff_spec, Z.land_spec, Z.bits_0.
  now destruct (Z.testbit m i), (Z.testbit n i).
Qed.

Lemma and_sound m n x y : inside m x -> inside n y -> inside (Z.land m n) (and_range x y).
Proof.
  intros Hm Hn. unfold and_range. destruct (exact x y) eqn:points; [now apply exact_sound|].
  pose proof (land_below m n). pose proof (land_below n m) as right. rewrite Z.land_comm in right.
  destruct (Z.leb_spec 0 (low x)), (Z.leb_spec 0 (low y)); try (open_ranges; lia).
  auto using bit_span_sound, land_bitwise.
Qed.

Lemma bitwise_sound f m n x y :
  bitwise f -> inside m x -> inside n y -> inside (f m n) (bitwise_range f x y).
Proof.
  unfold bitwise_range. destruct (exact x y) eqn:points; auto using exact_sound, bit_span_sound.
Qed.

(** * Shifts *)

Lemma shl_sound m n x y :
  0 <= low y -> inside m x -> inside n y -> inside (Z.shiftl m n) (shl_range x y).
Proof.
  intros H Hm Hn. unfold inside in Hn. rewrite Z.shiftl_mul_pow2, Z.mul_comm by lia.
  apply product_sound; [|assumption]. open_ranges. rewrite !Z.shiftl_1_l.
  split; apply Z.pow_le_mono_r; lia.
Qed.

Lemma shiftr_mono m n k : 0 <= k -> m <= n -> Z.shiftr m k <= Z.shiftr n k.
Proof. intros. rewrite !Z.shiftr_div_pow2 by assumption. apply Z.div_le_mono; lia. Qed.

Lemma shiftr_shrinks m j k : 0 <= j <= k ->
  (0 <= m -> Z.shiftr m k <= Z.shiftr m j) /\ (m < 0 -> Z.shiftr m j <= Z.shiftr m k).
Proof.
  intro H. replace k with (j + (k - j)) by lia. rewrite <- Z.shiftr_shiftr by lia.
  rewrite <- (Z.shiftr_nonneg m j), <- (Z.shiftr_neg m j). generalize (Z.shiftr m j). intro z.
  rewrite Z.shiftr_div_pow2 by lia. assert (positive : 0 < 2 ^ (k - j)) by lia.
  revert positive. generalize (2 ^ (k - j)).
  split; intro; [apply Z.div_le_upper_bound | apply Z.div_le_lower_bound]; nia.
Qed.

Lemma shr_sound m n x y :
  0 <= low y -> inside m x -> inside n y -> inside (Z.shiftr m n) (shr_range x y).
Proof.
  unfold shr_range. intros H Hm Hn. open_ranges. split.
  - transitivity (Z.shiftr (low x) n); [|apply shiftr_mono; lia].
    pose proof (shiftr_shrinks (low x) (low y) n). pose proof (shiftr_shrinks (low x) n (high y)).
    lia.
  - transitivity (Z.shiftr (high x) n); [apply shiftr_mono; lia|].
    pose proof (shiftr_shrinks (high x) (low y) n). pose proof (shiftr_shrinks (high x) n (high y)).
    lia.
Qed.

Lemma binary_sound w s p at_ a b c x y :
  inside (as_int a) x -> inside (as_int b) y ->
  bounded (as_int (primitive_value w s p at_ a b c)) (binary_range p x y).
Proof.
  intros Hm Hn.
  assert (shift : shift_in_bounds y = true -> 0 <= low y) by (unfold shift_in_bounds; lia).
  destruct p; try exact I; cbn [binary_range primitive_value as_int];
    try destruct (shift_in_bounds y); cbn [bounded];
    auto using product_sound, quot_sound, rem_sound, and_sound, bitwise_sound, lor_bitwise,
      lxor_bitwise, shl_sound, shr_sound;
    open_ranges; lia.
Qed.

(** * Counting bits *)

Lemma steps_length step n : forall from, length (steps from step n) = n.
Proof. induction n; simpl; auto. Qed.

Lemma bits_of_length t z : Z.of_nat (length (bits_of t z)) = width t.
Proof. unfold bits_of. rewrite map_length, steps_length. apply Z2Nat.id, width_nonneg. Qed.

Lemma leading_zeros_bound bits : 0 <= leading_zeros bits <= Z.of_nat (length bits).
Proof. induction bits as [|[]]; cbn [leading_zeros length]; lia. Qed.

Lemma clz_bound t z : 0 <= clz t z <= width t.
Proof. rewrite <- (bits_of_length t z), <- rev_length. apply leading_zeros_bound. Qed.

Lemma ctz_bound t z : 0 <= ctz t z <= width t.
Proof. rewrite <- (bits_of_length t z). apply leading_zeros_bound. Qed.

Lemma popcount_bound t z : 0 <= popcount t z <= width t.
Proof.
  rewrite <- (bits_of_length t z). unfold popcount.
  induction (bits_of t z) as [|[]]; cbn [fold_right length Z.b2z]; lia.
Qed.

Lemma wrap_sound t z x : bounded z x -> inside (wrap t z) (wrap_range t (limits t) x).
Proof.
  intro H. pose proof (proj2 (inside_limits _ _) (wrap_fits t z)).
  destruct x as [x|]; [|assumption]. cbn [wrap_range]. destruct (within x _) eqn:small.
  - rewrite wrap_idle; [assumption|]. now apply inside_limits, (within_sound z x).
  - destruct (is_point x) eqn:one; [|assumption]. rewrite (is_point_sound z x one H).
    apply point_sound.
Qed.

(** * Expressions *)

Definition operand (a e : term) : Prop :=
  match e with Node _ _ x y z _ => a = x \/ a = y \/ a = z | Nil => False end.

Section Expressions.
  Variables (w : world) (r l : env) (s : state).
  Hypothesis typed : well_typed r.
  Let int (e : term) : Z := as_int (eval w e r l s).

  Lemma typed_range_sound e : bounded (int e) (typed_range e).
  Proof.
    unfold typed_range. destruct (sure_type e) as [t|] eqn:sure; [|exact I].
    destruct (range_of t) eqn:all; [|exact I]. apply range_of_limits in all as [ranged ->].
    now apply inside_limits, typed_fits, sure_type_sound.
  Qed.

  Lemma own_range_sound inner e :
    (forall a, operand a e -> bounded (int a) (inner a)) -> bounded (int e) (own_range inner e).
  Proof.
    intro H. destruct e as [|o x a b c d]; [exact I|].
    assert (Ha : bounded (int a) (inner a)) by (apply H; simpl; auto).
    assert (Hb : bounded (int b) (inner b)) by (apply H; simpl; auto).
    assert (Hc : bounded (int c) (inner c)) by (apply H; simpl; auto).
    clear H. pose proof (typed_range_sound (Node o x a b c d)) as by_type.
    destruct o as [| |p| | | | | | | | | | | | | | | | | |]; try exact by_type.
    destruct p; try exact by_type; clear by_type; cbn [own_range];
      lazymatch goal with
      | |- context [binary_range] =>
          destruct (inner a), (inner b); try exact I; now apply binary_sound
      | |- context [range_of] =>
          destruct (range_of _) eqn:all; [apply range_of_limits in all as [_ ->] | exact I];
          first [apply point_sound | now apply wrap_sound]
      | |- context [format] =>
          destruct (format _); [|exact I];
          first [apply (clz_bound (type_of x)) | apply (ctz_bound (type_of x))
                | apply (popcount_bound (type_of x))]
      | _ => unfold int in *; cbn [eval primitive_value as_int]
      end.
    - apply point_sound.
    - destruct (inner a); [|exact I]. cbn [bounded] in *. open_ranges. lia.
    - destruct (inner a); [|exact I]. cbn [bounded] in *. open_ranges. unfold Z.lnot. lia.
    - destruct (inner b), (inner c); try exact I. cbn [bounded] in *. open_ranges.
      destruct (as_bool _); lia.
    - destruct (as_bool _); now split.
  Qed.
End Expressions.
