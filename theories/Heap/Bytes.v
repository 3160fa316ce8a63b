(** A typed read in terms of bytes, so that typed code can see what byte-level code did. *)
From Coq Require Import Lia.
From Cairn Require Import Memory Lemmas.Typing Heap.Bits Heap.Layout Heap.Contents.

Definition byte : type := TWord false 8.
Definition byte_at (s : state) (a : Z) : Z := as_int (read byte a s).

Definition little_endian : list Z -> Z := fold_right (fun low rest => low + 256 * rest) 0.

Definition bytes_at (s : state) (a count : Z) : list Z :=
  map (byte_at s) (steps a 1 (Z.to_nat count)).

Lemma byte_at_number s a : byte_at s a = number (bit (memory s)) (8 * a) 8.
Proof.
  unfold byte_at, read. rewrite leaf_decode by reflexivity.
  change (first_bit byte a) with (8 * a + 0). rewrite Z.add_0_r. apply wrap_idle, fits_iff.
  pose proof (number_bound (bit (memory s)) 8 ltac:(lia) (8 * a)).
  change (0 <= number (bit (memory s)) (8 * a) 8 <= 255). lia.
Qed.

Lemma number_bytes s n : forall a,
  number (bit (memory s)) (8 * a) (8 * Z.of_nat n) = little_endian (map (byte_at s) (steps a 1 n)).
Proof.
  induction n; intro a; [reflexivity|]. cbn [steps map little_endian fold_right].
  replace (8 * Z.of_nat (S n)) with (8 + 8 * Z.of_nat n) by lia.
  rewrite number_split, byte_at_number, <- IHn by lia. do 3 f_equal. lia.
Qed.

Lemma scalar_run t a : is_scalar t = true -> first_bit t a = 8 * a /\ bit_count t = 8 * size_of t.
Proof. destruct t; try discriminate; split; (apply Z.add_0_r || reflexivity). Qed.

Theorem read_bytes t a s :
  is_scalar t = true -> read t a s = VInt (wrap t (little_endian (bytes_at s a (size_of t)))).
Proof.
  intro H. unfold read, bytes_at. rewrite leaf_decode by now apply scalar_leaf.
  destruct (scalar_run t a H) as [-> ->]. apply scalar_size in H.
  now rewrite <- number_bytes, Z2Nat.id by lia.
Qed.

(** What a typed read sees after [memset]. *)
Theorem read_filled t a s c : is_scalar t = true ->
  (forall b, a <= b < a + size_of t -> byte_at s b = c) ->
  read t a s = VInt (wrap t (little_endian (repeat c (Z.to_nat (size_of t))))).
Proof.
  intros Ht H. rewrite read_bytes by assumption. do 3 f_equal. unfold bytes_at.
  apply scalar_size in Ht. rewrite <- (Z2Nat.id (size_of t)) in H by lia. revert a H.
  induction (Z.to_nat (size_of t)) as [|n IH]; intros a H; [reflexivity|]. simpl.
  rewrite H, IH; [reflexivity | intros; apply H|]; lia.
Qed.

Corollary read_zeroed t a s : is_scalar t = true ->
  (forall b, a <= b < a + size_of t -> byte_at s b = 0) -> read t a s = VInt 0.
Proof.
  intros Ht H. rewrite (read_filled t a s 0 Ht H). f_equal.
  replace (little_endian _) with 0; [apply wrap_idle, zero_fits|].
  induction (Z.to_nat (size_of t)) as [|n IH]; simpl; now rewrite <- ?IH.
Qed.

Theorem written_bytes t a m : is_scalar t = true ->
  written t m a = true <-> forall b, a <= b < a + size_of t -> written byte m b = true.
Proof.
  intro H. assert (one : forall b, written byte m b = all_from (8 * b + 0) 8 (mark m)) by easy.
  rewrite leaf_written, all_from_iff by now apply scalar_leaf.
  destruct (scalar_run t a H) as [-> ->]. split; intros all i Hi.
  - rewrite one. apply all_from_iff. intros. apply all. lia.
  - specialize (all (i / 8)). rewrite one, all_from_iff in all.
    apply all; Z.div_mod_to_equations; lia.
Qed.

(** What byte-level code sees after a typed store. *)
Theorem byte_of_store t a v s j : is_scalar t = true -> 0 <= j < size_of t ->
  byte_at (store t a v s) (a + j) = Z.shiftr (as_int v) (8 * j) mod 256.
Proof.
  intros H Hj. rewrite byte_at_number. apply (number_testbit _ 8); [lia|]. intros i Hi.
  cbn [store with_memory memory]. rewrite leaf_encode by now apply scalar_leaf.
  destruct (scalar_run t a H) as [-> ->]. cbn [bit].
  rewrite overwrite_inside, Z.shiftr_spec by lia. f_equal. lia.
Qed.
