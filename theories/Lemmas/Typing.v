(** Which values have which types, and which environments are well typed. *)
From Coq Require Import Lia.
From Cairn Require Import Semantics Lemmas.Equality.

(** * Ranges *)

Lemma width_nonneg t : 0 <= width t.
Proof. unfold width. destruct (format t) as [[? ?]|]; lia. Qed.

Lemma modulus_pos t : 0 < 2 ^ width t.
Proof. apply Z.pow_pos_nonneg; [lia | apply width_nonneg]. Qed.

Lemma fits_iff t z : fits t z = true <-> min_of t <= z <= max_of t.
Proof. unfold fits. rewrite andb_true_iff, !Z.leb_le. tauto. Qed.

Lemma wrap_fits t z : fits t (wrap t z) = true.
Proof.
  apply fits_iff. unfold wrap, max_of.
  pose proof (Z.mod_pos_bound (z - min_of t) _ (modulus_pos t)). lia.
Qed.

Lemma wrap_idle t z : fits t z = true -> wrap t z = z.
Proof. rewrite fits_iff. unfold wrap, max_of. intro. rewrite Z.mod_small; lia. Qed.

Lemma zero_fits t : fits t 0 = true.
Proof.
  apply fits_iff. pose proof (modulus_pos t) as positive. revert positive.
  unfold max_of, min_of, width. destruct (format t) as [[[] n]|]; try lia.
  replace (2 ^ Z.pos n) with (2 * 2 ^ (Z.pos n - 1)); [lia|].
  rewrite <- Z.pow_succ_r by lia. f_equal. lia.
Qed.

Lemma wrap_typed t z : integer_like t = true -> has_type t (VInt (wrap t z)) = true.
Proof. destruct t; try discriminate; intros _; try reflexivity; apply wrap_fits. Qed.

Lemma typed_integer t v : integer_like t = true -> has_type t v = true -> v = VInt (as_int v).
Proof. destruct t; try discriminate; destruct v; try discriminate; reflexivity. Qed.

Lemma typed_fits t v : format t <> None -> has_type t v = true -> fits t (as_int v) = true.
Proof. destruct t; try (intros []; reflexivity); destruct v; try discriminate; auto. Qed.

Lemma shaped_idle t v : has_type t v = true -> shaped t v = v.
Proof. destruct t; try reflexivity; destruct v; try discriminate; reflexivity. Qed.

(** * Arrays and structs *)

Lemma all_items_chain ok vs :
  (forall v, In v vs -> ok v = true) -> all_items ok (length vs) (chain vs) = true.
Proof. induction vs; simpl; intro H; [reflexivity|]. rewrite H, IHvs; auto. Qed.

Lemma all_items_repeat ok v n : ok v = true -> all_items ok n (chain (repeat v n)) = true.
Proof. intro H. induction n; simpl; [reflexivity|]. now rewrite H. Qed.

Lemma all_items_item ok n : forall i v,
  all_items ok n v = true -> (i < n)%nat -> ok (item i v) = true.
Proof.
  induction n; intros i v H small; [lia|]. destruct v; try discriminate.
  apply andb_true_iff in H as [? ?]. destruct i; simpl; [assumption | apply IHn; [assumption|lia]].
Qed.

Lemma all_items_set_item ok n x : ok x = true -> forall i v,
  all_items ok n v = true -> (i < n)%nat -> all_items ok n (set_item i v x) = true.
Proof.
  intro. induction n; intros i v all small; [lia|]. destruct v; try discriminate.
  apply andb_true_iff in all as [? ?].
  destruct i; simpl; apply andb_true_iff; split; auto. apply IHn; [assumption|lia].
Qed.

Lemma element_typed of n v i :
  has_type (TArray of n) v = true -> 0 <= i < n -> has_type of (item (Z.to_nat i) v) = true.
Proof. intros H range. apply (all_items_item _ _ _ _ H). lia. Qed.

Lemma item_unit i : item i VUnit = VUnit.
Proof. induction i; auto. Qed.

(** Past the last field, both the type and the value are the unit. *)
Lemma field_typed fs : forall i v,
  has_fields fs v = true -> has_type (snd (nth_field i fs)) (item i v) = true.
Proof.
  induction fs; intros i v H; destruct v; try discriminate.
  - rewrite item_unit. now destruct i.
  - apply andb_true_iff in H as [? ?]. destruct i; simpl; auto.
Qed.

Lemma member_typed name size align fs i v :
  let t := TStruct name size align fs in
  has_type t v = true -> has_type (snd (member_of (AMember t i))) (item i v) = true.
Proof. apply field_typed. Qed.

(** * Values that are typed whatever the state *)

Lemma default_typed t : has_type t (default t) = true.
Proof.
  induction t using type_mind with (P0 := fun fs => has_fields fs (default_fields fs) = true);
    try reflexivity; try apply zero_fits; simpl.
  - now apply all_items_repeat.
  - assumption.
  - now rewrite IHt.
Qed.

Lemma decode_typed t : forall m a, has_type t (decode t m a) = true.
Proof.
  induction t using type_mind
    with (P0 := fun fs => forall m a, has_fields fs (decode_fields fs m a) = true);
    intros m a; try reflexivity; try apply wrap_fits; simpl.
  - now destruct (written t m a).
  - revert a. induction (Z.to_nat length); intro a; simpl; [reflexivity|]. now rewrite IHt, IHn.
  - apply IHt.
  - now rewrite IHt, IHt0.
Qed.

(** * Environments *)

Lemma update_same r x v : update r x v x = v.
Proof. unfold update. now rewrite variable_eqb_refl. Qed.

Lemma update_other r x v y : y <> x -> update r x v y = r y.
Proof. unfold update. now destruct (variable_eqb_spec y x). Qed.

Lemma initial_env_typed : well_typed initial_env.
Proof. intro. apply default_typed. Qed.

Lemma checked_typed r : well_typed (checked r).
Proof.
  intro x. unfold checked. destruct (has_type _ (r x)) eqn:typed; [assumption|apply default_typed].
Qed.

Lemma checked_idle r x : well_typed r -> checked r x = r x.
Proof. intro H. unfold checked. now rewrite H. Qed.

Lemma checked_update r x v y :
  has_type (var_type x) v = true -> checked (update r x v) y = update (checked r) x v y.
Proof.
  intro H. unfold checked, update. destruct (variable_eqb_spec y x) as [->|]; now rewrite ?H.
Qed.

Lemma update_typed r x v :
  well_typed r -> has_type (var_type x) v = true -> well_typed (update r x v).
Proof. intros Hr Hv y. unfold update. destruct (variable_eqb_spec y x) as [->|]; auto. Qed.

Lemma bind_typed p : forall v r, well_typed r -> matches p v = true -> well_typed (bind p v r).
Proof.
  induction p as [|o x a IHa b IHb c _ d _]; intros v r Hr Hv; [assumption|].
  destruct o as [| |p| | | | | | | | | | | | | | | | | |]; try assumption.
  - now apply update_typed.
  - destruct p; try assumption. destruct v; try discriminate.
    apply andb_true_iff in Hv as [? ?]. simpl. auto.
Qed.
