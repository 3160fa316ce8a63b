(** Runs of addresses and of bits, and the numbers that they spell. *)
From Coq Require Import Lia.
From Cairn Require Import Memory.

Lemma between_spec from count i : reflect (from <= i < from + count) (between from count i).
Proof. apply iff_reflect. unfold between. rewrite andb_true_iff, Z.leb_le, Z.ltb_lt. tauto. Qed.

Lemma in_steps step n : forall from i,
  In i (steps from step n) <-> exists j, 0 <= j < Z.of_nat n /\ i = from + j * step.
Proof.
  induction n; intros from i; cbn [steps In]; [split; [easy | intros (j & ? & _); lia]|].
  rewrite IHn. split.
  - intros [<-|(j & ? & ->)]; [exists 0 | exists (j + 1)]; lia.
  - intros (j & ? & ->). destruct (Z.eq_dec j 0) as [->|]; [left | right; exists (j - 1)]; lia.
Qed.

Lemma all_from_iff from count ok :
  all_from from count ok = true <-> forall i, from <= i < from + count -> ok i = true.
Proof.
  unfold all_from. rewrite forallb_forall. split; intros H i Hi; apply H.
  - apply in_steps. exists (i - from). lia.
  - apply in_steps in Hi as (j & ? & ->). lia.
Qed.

Lemma forallb_ext_in {A} (f g : A -> bool) xs :
  (forall x, In x xs -> f x = g x) -> forallb f xs = forallb g xs.
Proof. induction xs; simpl; intro H; [|rewrite H, IHxs]; auto. Qed.

Lemma all_from_ext from count f g :
  (forall i, from <= i < from + count -> f i = g i) ->
  all_from from count f = all_from from count g.
Proof. intro H. apply forallb_ext_in. intros i (j & ? & ->)%in_steps. apply H. lia. Qed.

Lemma overwrite_inside old new from count i :
  from <= i < from + count -> overwrite old new from count i = new (i - from).
Proof. unfold overwrite. now destruct (between_spec from count i). Qed.

Lemma overwrite_outside old new from count i :
  ~ from <= i < from + count -> overwrite old new from count i = old i.
Proof. unfold overwrite. now destruct (between_spec from count i). Qed.

Lemma number_succ f from n :
  0 <= n -> number f from (Z.succ n) = Z.b2z (f from) + 2 * number f (from + 1) n.
Proof. intro. unfold number. now rewrite Z2Nat.inj_succ. Qed.

Lemma number_ext f g n : forall from,
  (forall i, from <= i < from + n -> f i = g i) -> number f from n = number g from n.
Proof.
  intros from H. unfold number.
  assert (same : forall i, In i (steps from 1 (Z.to_nat n)) -> f i = g i).
  { intros i (j & ? & ->)%in_steps. apply H. lia. }
  induction (steps from 1 (Z.to_nat n)) as [|i more IH]; [reflexivity|].
  cbn [fold_right]. rewrite same, IH; simpl in *; auto.
Qed.

Lemma number_split f k n : 0 <= k -> 0 <= n -> forall from,
  number f from (n + k) = number f from n + 2 ^ n * number f (from + n) k.
Proof.
  intros Hk Hn. pattern n. apply natlike_ind; [| |assumption]; clear n Hn.
  - intro. rewrite Z.add_0_r, Z.mul_1_l. reflexivity.
  - intros n Hn IH from. rewrite Z.add_succ_l, !number_succ, IH, Z.pow_succ_r by lia.
    replace (from + Z.succ n) with (from + 1 + n); lia.
Qed.

Lemma number_bound f n : 0 <= n -> forall from, 0 <= number f from n < 2 ^ n.
Proof.
  revert n. apply (natlike_ind (fun n => forall from, 0 <= number f from n < 2 ^ n)); [easy|].
  intros n Hn IH from. rewrite number_succ, Z.pow_succ_r by assumption.
  specialize (IH (from + 1)). destruct (f from); cbn [Z.b2z]; lia.
Qed.

(** The low bits of [z] spell [z], up to a multiple of the modulus. *)
Lemma number_testbit f n : 0 <= n -> forall from z,
  (forall i, 0 <= i < n -> f (from + i) = Z.testbit z i) -> number f from n = z mod 2 ^ n.
Proof.
  intro Hn. pattern n. apply natlike_ind; [| |assumption]; clear n Hn.
  - intros. now rewrite Z.mod_1_r.
  - intros n Hn IH from z H. rewrite number_succ, Z.pow_succ_r, Z.rem_mul_r by lia.
    rewrite (IH _ (z / 2)), <- (Z.add_0_r from), H, Z.bit0_mod; [reflexivity | lia|].
    intros i Hi. rewrite Z.div2_bits, <- H by lia. f_equal. lia.
Qed.
