(** Read over write, and what a store leaves alone. Nothing here needs validity. *)
From Coq Require Import Lia.
From Cairn Require Import Memory Lemmas.Typing Lemmas.Words Sides.Effects Lemmas.Effects.
From Cairn Require Import Heap.Bits Heap.Layout.

(** The typed heap, [s[a]]: what [Load] gives. *)
Definition read (t : type) (a : Z) (s : state) : value := decode t (memory s) a.

Definition same_at (m n : contents) (i : Z) : Prop := bit m i = bit n i /\ mark m i = mark n i.

Lemma same_at_trans m n o i : same_at m n i -> same_at n o i -> same_at m o i.
Proof. intros [? ?] [? ?]. split; congruence. Qed.

Lemma leaf_decode t m a :
  leaf t = true -> decode t m a = VInt (wrap t (number (bit m) (first_bit t a) (bit_count t))).
Proof. now destruct t. Qed.

Lemma leaf_written t m a :
  leaf t = true -> written t m a = all_from (first_bit t a) (bit_count t) (mark m).
Proof. now destruct t. Qed.

Lemma leaf_encode t m a v : leaf t = true ->
  encode t m a v =
  Build_contents (overwrite (bit m) (Z.testbit (as_int v)) (first_bit t a) (bit_count t))
    (overwrite (mark m) (fun _ => true) (first_bit t a) (bit_count t)).
Proof. now destruct t. Qed.

Lemma leaf_occupies t a i :
  leaf t = true -> occupies t a i <-> first_bit t a <= i < first_bit t a + bit_count t.
Proof. intros H%leaf_bits. unfold occupies, first_bit. lia. Qed.

Local Ltac open_bits :=
  unfold occupies in *; cbn [bits_from bits_to shift_of bit_count size_of] in *.

(** * A read sees, and a store changes, only the bits of its object *)

Lemma reads_local m n :
  (forall t, laid_out t = true -> forall a, (forall i, occupies t a i -> same_at m n i) ->
     decode t m a = decode t n a /\ written t m a = written t n a) /\
  (forall fs free size, fields_laid_out fs free size = true -> forall a,
     (forall i, 8 * a + free <= i < 8 * (a + size) -> same_at m n i) ->
     decode_fields fs m a = decode_fields fs n a /\ written_fields fs m a = written_fields fs n a).
Proof.
  apply layout_ind.
  - intros t Ht _ a H. rewrite !leaf_decode, !leaf_written by assumption.
    split; [do 2 f_equal; apply number_ext | apply all_from_ext];
      intros; now apply H, leaf_occupies.
  - intros t _ _ IH a H. simpl. now destruct (IH a H) as [-> ->].
  - intros t count Hcount Ht IH a H. pose proof (size_nonneg t Ht). apply bits_within in Ht.
    split; cbn [decode written]; [f_equal; apply map_ext_in | apply forallb_ext_in];
      intros b (j & ? & ->)%in_steps; apply IH; intros; apply H; open_bits; nia.
  - intros name size align fs IH a H. apply IH. intros. apply H. open_bits. lia.
  - easy.
  - intros offset t more free size ? ? ?%bits_within _ IHt IH a same. simpl.
    destruct (IHt (a + offset)) as [-> ->]; [|destruct (IH a) as [-> ->]; [|easy]];
      intros; apply same; open_bits; lia.
Qed.

Lemma items_local t i : laid_out t = true ->
  (forall m a v, ~ occupies t a i -> same_at (encode t m a v) m i) ->
  forall n m a v, ~ 8 * a <= i < 8 * (a + Z.of_nat n * size_of t) ->
  same_at (encode_items (encode t) (steps a (size_of t) n) m v) m i.
Proof.
  intros Ht one. pose proof (size_nonneg t Ht). apply bits_within in Ht.
  induction n; intros m a v outside; [easy|]. cbn [steps encode_items].
  eapply same_at_trans; [apply IHn | apply one; open_bits]; nia.
Qed.

Lemma stores_local i :
  (forall t, laid_out t = true -> forall m a v, ~ occupies t a i -> same_at (encode t m a v) m i) /\
  (forall fs free size, fields_laid_out fs free size = true -> forall m a v,
     ~ 8 * a + free <= i < 8 * (a + size) -> same_at (encode_fields fs m a v) m i).
Proof.
  apply layout_ind.
  - intros t Ht _ m a v H. rewrite leaf_occupies in H by assumption.
    rewrite leaf_encode by assumption. split; now apply overwrite_outside.
  - intros t Ht _ IH m a v H. change (~ occupies t a i) in H.
    destruct v; try (now apply IH); (split; [reflexivity | apply overwrite_outside]);
      now rewrite <- leaf_occupies.
  - intros t count ? Ht IH m a v outside. apply items_local; auto. open_bits. lia.
  - intros name size align fs IH m a v H. apply IH. open_bits. lia.
  - easy.
  - intros offset t more free size ? ? ?%bits_within _ IHt IH m a v outside. cbn [encode_fields].
    eapply same_at_trans; [apply IH | apply IHt; open_bits]; lia.
Qed.

Lemma reads_apart t a v u b m : laid_out t = true -> laid_out u = true -> apart t a u b ->
  decode u (encode t m a v) b = decode u m b /\ written u (encode t m a v) b = written u m b.
Proof.
  intros Ht Hu H. apply reads_local; [assumption|]. intros i Hi.
  apply stores_local; [assumption|]. unfold apart, occupies in *. lia.
Qed.

Theorem read_store_apart t a v u b s : laid_out t = true -> laid_out u = true -> apart t a u b ->
  read u b (store t a v s) = read u b s.
Proof. intros. now apply reads_apart. Qed.

Theorem written_store_apart t a v u b s : laid_out t = true -> laid_out u = true -> apart t a u b ->
  written u (memory (store t a v s)) b = written u (memory s) b.
Proof. intros. now apply reads_apart. Qed.

(** * Read over write *)

(** The store wraps what does not fit, and the read may be at the other sign. *)
Lemma decode_encode_leaf t u m a v :
  leaf t = true -> leaf u = true -> shift_of u = shift_of t -> bit_count u = bit_count t ->
  decode u (encode t m a v) a = VInt (wrap u (as_int v)).
Proof.
  intros Ht Hu shift count. rewrite leaf_decode, leaf_encode by assumption. f_equal.
  apply leaf_bits in Hu as (_ & _ & Hu). rewrite number_testbit with (z := as_int v); [|lia|].
  - apply wrap_congruent. rewrite Z.mod_eq by lia.
    exists (- (as_int v / 2 ^ bit_count u) * 2 ^ (bit_count u - width u)).
    rewrite <- Z.mul_assoc, <- Z.pow_add_r, Z.sub_add by lia. ring.
  - intros i Hi. unfold first_bit. cbn [bit]. rewrite overwrite_inside by lia. f_equal. lia.
Qed.

Lemma written_encode_leaf t m a v : leaf t = true -> written t (encode t m a v) a = true.
Proof.
  intro. rewrite leaf_written, leaf_encode by assumption. apply all_from_iff. intros.
  now apply overwrite_inside.
Qed.

Definition reads_back (t : type) : Prop := forall m a v,
  written t (encode t m a v) a = true /\ (has_type t v = true -> decode t (encode t m a v) a = v).

Lemma leaf_reads_back t : leaf t = true -> reads_back t.
Proof.
  intros Ht m a v. split; [now apply written_encode_leaf|]. rewrite decode_encode_leaf by easy.
  destruct t; try discriminate; destruct v; try discriminate; intro; now rewrite wrap_idle.
Qed.

Lemma maybe_reads_back t : leaf t = true -> reads_back (TMaybe t).
Proof.
  intros Ht m a v. split; [reflexivity|]. destruct v; try discriminate; cbn [decode encode].
  - intros _. destruct (written t _ a) eqn:H; [|reflexivity].
    rewrite leaf_written, all_from_iff in H by assumption. apply leaf_bits in Ht.
    specialize (H (first_bit t a) ltac:(lia)). cbn [unmark mark] in H.
    now rewrite overwrite_inside in H by lia.
  - intro typed. destruct (leaf_reads_back t Ht m a v) as [-> ->]; auto.
Qed.

Lemma array_reads_back t n : laid_out t = true -> reads_back t -> reads_back (TArray t n).
Proof.
  intros Ht one. unfold reads_back. cbn [written encode decode has_type].
  induction (Z.to_nat n) as [|k IH]; intros m a v; [now destruct v|].
  cbn [steps encode_items forallb map chain fold_right].
  destruct (one m a (first_of v)) as [marked first]. set (m' := encode t m a _) in *.
  destruct (IH m' (a + size_of t) (rest_of v)) as [-> rest].
  set (last := encode_items _ _ _ _) in *.
  destruct (proj1 (reads_local last m') t Ht a) as [-> ->].
  - intros i Hi. apply items_local; [assumption | now apply stores_local|].
    apply bits_within in Ht. open_bits. lia.
  - split; [now rewrite marked|]. destruct v; try discriminate.
    intros [? ?]%andb_true_iff. f_equal; auto.
Qed.

Lemma all_read_back t : laid_out t = true -> reads_back t.
Proof.
  apply (layout_ind reads_back (fun fs _ _ => forall m a v,
    written_fields fs (encode_fields fs m a v) a = true /\
    (has_fields fs v = true -> decode_fields fs (encode_fields fs m a v) a = v)));
    auto using leaf_reads_back, maybe_reads_back, array_reads_back; clear t.
  - intros _ _ m a v. now destruct v.
  - intros offset t more _ size _ _ Ht Hmore one IH m a v.
    cbn [written_fields encode_fields decode_fields].
    destruct (one m (a + offset) (first_of v)) as [marked first]. set (m' := encode t m _ _) in *.
    destruct (IH m' a (rest_of v)) as [-> rest]. set (last := encode_fields _ _ _ _) in *.
    destruct (proj1 (reads_local last m') t Ht (a + offset)) as [-> ->].
    + intros i Hi. apply (proj2 (stores_local i) _ _ _ Hmore). open_bits. lia.
    + split; [now rewrite marked|]. destruct v; try discriminate.
      intros [? ?]%andb_true_iff. f_equal; auto.
Qed.

(** For scalars, bit-fields, arrays and structs alike. *)
Theorem read_store_same t a v s :
  laid_out t = true -> has_type t v = true -> read t a (store t a v s) = v.
Proof. intros H. apply (all_read_back t H). Qed.

Theorem written_store_same t a v s :
  laid_out t = true -> written t (memory (store t a v s)) a = true.
Proof. intros H. apply (all_read_back t H). Qed.

Theorem read_store_scalar t u a v s :
  is_scalar t = true -> is_scalar u = true -> size_of u = size_of t ->
  read u a (store t a v s) = VInt (wrap u (as_int v)).
Proof.
  intros Ht Hu size. apply decode_encode_leaf; auto using scalar_leaf;
    destruct t; try discriminate Ht; destruct u; try discriminate Hu;
    cbn [bit_count shift_of]; congruence.
Qed.

(** * A part of a whole is read at its own address *)

Theorem read_member t i a s : has_member t i = true ->
  item i (read t a s) = read (member_type t i) (a + member_offset t i) s.
Proof.
  intros [_ H]%has_member_inv. unfold read, member_type, member_offset in *.
  destruct t as [| | | | | | | | | |? ? ? fs]; try (destruct i; discriminate H).
  cbn [fields_of decode] in *. revert i H. induction fs; intros [|i]; try discriminate; simpl; auto.
Qed.

Theorem read_element t n i a s :
  0 <= i < n -> item (Z.to_nat i) (read (TArray t n) a s) = read t (a + i * size_of t) s.
Proof.
  intro H. unfold read. cbn [decode]. rewrite <- (Z2Nat.id i) at 2 by lia.
  assert (inside : (Z.to_nat i < Z.to_nat n)%nat) by lia. revert a inside.
  generalize (Z.to_nat i). induction (Z.to_nat n) as [|k IH]; intros [|j] a inside; try lia;
    cbn [steps map chain fold_right item first_of rest_of]; [|rewrite IH by lia]; f_equal; lia.
Qed.

(** * Marks *)

(** What was written stays so, wherever the store is. A type with gaps has a [maybe] part, and
    storing one that is unwritten takes the marks away, by design. *)
Theorem written_store t a v u b s : has_gaps t = false ->
  written u (memory s) b = true -> written u (memory (store t a v s)) b = true.
Proof. intro. now apply written_gains, encode_without_gaps. Qed.
