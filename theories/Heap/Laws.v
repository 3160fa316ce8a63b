(** The typed heap: import this file to have all its laws. Those below read over a write at valid
    addresses. Their hypotheses on types are closed by [reflexivity]. *)
From Cairn Require Export Memory Heap.Layout Heap.Contents Heap.Bytes Heap.Validity Heap.Objects
  Heap.Separation.

(** [s[a]→k] and [s[a]→k := v]. *)
Definition read_field (t : type) (k : nat) (a : Z) : state -> value :=
  read (member_type t k) (a + member_offset t k).
Definition store_field (t : type) (k : nat) (a : Z) : value -> state -> state :=
  store (member_type t k) (a + member_offset t k).

Lemma member_laid_out t k other :
  has_member t k && other = true -> laid_out (member_type t k) = true.
Proof. now intros [[_ ?]%has_member_inv _]%andb_true_iff. Qed.

Theorem read_field_same t k a v s :
  has_member t k = true -> has_type (member_type t k) v = true ->
  read_field t k a (store_field t k a v s) = v.
Proof. intros [_ ?]%has_member_inv. now apply read_store_same. Qed.

Theorem read_field_sibling t i j a v s : has_member t i = true -> has_member t j = true -> i <> j ->
  read_field t j a (store_field t i a v s) = read_field t j a s.
Proof. intros. apply read_store_apart; try (now apply has_member_inv). now apply members_apart. Qed.

Section Valid.
  Variables (top : Z) (s : state) (x y : bool).

  (** The heap of one scalar type is a function from addresses, and a store updates it. *)
  Theorem read_store t a v b :
    valid top (tags s) x t a = true -> valid top (tags s) y t b = true ->
    is_scalar t = true -> has_type t v = true ->
    read t b (store t a v s) = if a =? b then v else read t b s.
  Proof.
    intros. destruct (Z.eqb_spec a b) as [->|];
      eauto using read_store_same, read_store_apart, scalar_laid_out, same_size_apart.
  Qed.

  Theorem read_store_other t a v u b :
    valid top (tags s) x t a = true -> valid top (tags s) y u b = true ->
    is_scalar t = true -> is_scalar u = true -> character t = false -> character u = false ->
    a <> b \/ kind_of t <> kind_of u -> read u b (store t a v s) = read u b s.
  Proof. intros. eauto using read_store_apart, scalar_laid_out, scalars_apart. Qed.

  (** So is the heap of one scalar field. *)
  Theorem read_store_field t k a v b :
    valid top (tags s) x t a = true -> valid top (tags s) y t b = true ->
    scalar_member t k = true -> has_type (member_type t k) v = true ->
    read_field t k b (store_field t k a v s) = if a =? b then v else read_field t k b s.
  Proof.
    intros ? ? member ?. pose proof (member_laid_out _ _ _ member).
    destruct (Z.eqb_spec a b) as [->|]; [now apply read_store_same|].
    apply read_store_apart; eauto using same_field_apart.
  Qed.

  Theorem read_store_other_field t i a v u j b :
    valid top (tags s) x t a = true -> valid top (tags s) y u b = true ->
    scalar_member t i = true -> scalar_member u j = true ->
    (struct_name t, i) <> (struct_name u, j) ->
    read_field u j b (store_field t i a v s) = read_field u j b s.
  Proof.
    intros ? ? Hi Hj ?. apply read_store_apart;
      [exact (member_laid_out _ _ _ Hi) | exact (member_laid_out _ _ _ Hj)|].
    eapply fields_apart; eauto.
  Qed.
End Valid.
