(** Two worked examples, proved from the laws alone. *)
From Coq Require Import Lia.
From Cairn Require Import Lemmas.Typing Heap.Laws.

Definition int : type := TWord true 32.

(** [void swap(int *p, int *q) { int t = *p; *p = *q; *q = t; }] *)
Definition swap (p q : Z) (s : state) : state :=
  store int q (read int p s) (store int p (read int q s) s).

(** [p] and [q] may be the same. Every other valid [int] keeps its value. *)
Theorem swap_swaps top p q other s :
  valid top (tags s) true int p = true -> valid top (tags s) true int q = true ->
  valid top (tags s) true int other = true ->
  read int other (swap p q s) =
  read int (if q =? other then p else if p =? other then q else other) s.
Proof.
  intros. unfold swap. rewrite !(read_store top _ true true) by (easy || apply decode_typed).
  now destruct (q =? other), (p =? other).
Qed.

(** [struct node { struct node *next; int data; }] *)
Definition node : type := TStruct 1 8 4 (MoreFields 0 (TPointer 32) (MoreFields 4 int NoField)).

Definition next (p : Z) (s : state) : Z := as_int (read_field node 0 p s).
Definition data (p : Z) (s : state) : Z := as_int (read_field node 1 p s).
Definition set_next (p q : Z) : state -> state := store_field node 0 p (VInt q).
Definition set_data (p n : Z) : state -> state := store_field node 1 p (VInt n).
Definition is_node (p : Z) (s : state) : Prop := valid (2 ^ 32) (tags s) true node p = true.

Section Nodes.
  Variables (p q : Z) (s : state).
  Hypotheses (Hp : is_node p s) (Hq : is_node q s).

  Lemma next_set_next to :
    is_node to s -> next q (set_next p to s) = if p =? q then to else next q s.
  Proof.
    intros (? & _ & ?)%valid_address. unfold next, set_next.
    rewrite (read_store_field _ _ _ _ _ _ _ _ _ Hp Hq); [now destruct (p =? q) | reflexivity|].
    apply (fits_iff (TPointer 32)). change (0 <= to <= 2 ^ 32 - 1). cbn [size_of node] in *. lia.
  Qed.

  Lemma data_set_data n :
    fits int n = true -> data q (set_data p n s) = if p =? q then n else data q s.
  Proof.
    intro. unfold data, set_data.
    rewrite (read_store_field _ _ _ _ _ _ _ _ _ Hp Hq) by easy. now destruct (p =? q).
  Qed.

  Lemma next_set_data n : next q (set_data p n s) = next q s.
  Proof.
    unfold next, set_data. now rewrite (read_store_other_field _ _ _ _ _ _ _ _ _ _ _ Hp Hq).
  Qed.
End Nodes.

(** Suzuki's challenge:
<<
  w->next = x; x->next = y; y->next = z; x->next = z;
  w->data = 1; x->data = 2; y->data = 3; z->data = 4;
  return w->next->next->data;
>> *)
Definition suzuki (w x y z : Z) (s : state) : Z :=
  let s := set_next x z (set_next y z (set_next x y (set_next w x s))) in
  let s := set_data z 4 (set_data y 3 (set_data x 2 (set_data w 1 s))) in
  data (next (next w s) s) s.

Theorem suzuki_returns_4 w x y z s :
  is_node w s -> is_node x s -> is_node y s -> is_node z s -> x <> w -> y <> w ->
  suzuki w x y z s = 4.
Proof.
  intros Hw Hx Hy Hz xw%Z.eqb_neq yw%Z.eqb_neq. unfold suzuki.
  rewrite !(next_set_data _ w), !(next_set_next _ w), xw, yw, Z.eqb_refl by assumption.
  rewrite !(next_set_data _ x), (next_set_next x x), Z.eqb_refl by assumption.
  now rewrite data_set_data, Z.eqb_refl.
Qed.

(** The hypotheses can be met: an array holds four different nodes. *)
Example nodes_exist : exists s, forall k, 0 <= k < 4 -> is_node (8 + k * 8) s.
Proof.
  assert (free : vacant (2 ^ 32) (tags blank) (TArray node 4) 8) by easy.
  exists (allocate (TArray node 4) 8 blank). intros k Hk.
  apply (valid_element _ _ (coherent_allocate _ _ _ _ free coherent_blank) true node 4); auto.
Qed.
