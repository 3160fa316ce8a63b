(** What cannot overlap, since a byte has only one view. *)
From Coq Require Import Lia ZifyBool.
From Cairn Require Import Memory Lemmas.Equality Heap.Bits Heap.Layout Heap.Validity.

(** A scalar type without its sign. *)
Definition kind_of (t : type) : type :=
  match t with TWord _ _ => TWord false (Z.to_pos (8 * size_of t)) | _ => t end.

(** Any integer of one byte, [_Bool] too. A pointer to one may point into any object. *)
Definition character (t : type) : bool := character_kind (kind_of t).

Definition bitfield (t : type) : bool := match t with TBitfield _ _ _ => true | _ => false end.

Lemma apart_or_shared t a u b : leaf t = true -> leaf u = true ->
  laid_out t = true -> laid_out u = true ->
  apart t a u b \/ exists i j, 0 <= i < size_of t /\ 0 <= j < size_of u /\ a + i = b + j.
Proof.
  intros ?%leaf_bits ?%leaf_bits ?%bits_within ?%bits_within.
  destruct (Z.le_gt_cases (a + size_of t) b); [left; left; lia|].
  destruct (Z.le_gt_cases (b + size_of u) a); [left; right; lia|].
  right. exists (Z.max a b - a), (Z.max a b - b). lia.
Qed.

Section Views.
  Variable tags : Z -> option tag.

  (** The bytes of a scalar name its kind and their place in it, and its field if that is known. *)
  Lemma scalar_view t owner a i :
    is_scalar t = true -> character t = false \/ owner <> None ->
    viewed_as tags t owner a -> 0 <= i < size_of t ->
    exists g found, tags (a + i) = Some g /\ viewed g = Part (kind_of t) found i /\
      (owner = None \/ owner = found).
  Proof.
    intros Ht strict H Hi. destruct (H i Hi) as (g & here & allowed). exists g.
    replace (view_of t owner i) with (Part (kind_of t) owner i) in allowed by now destruct t.
    rewrite allows_part in allowed. fold (character t) in allowed. destruct owner as [[name k]|].
    - destruct (viewed g) as [| |? [[]|] ?|]; try discriminate.
      rewrite !andb_true_iff, type_eqb_eq, N.eqb_eq, Nat.eqb_eq, Z.eqb_eq in allowed.
      destruct allowed as [[[<- <-] <-] <-]. eauto.
    - destruct strict as [strict|]; [rewrite strict in allowed | easy].
      destruct (viewed g); try discriminate.
      apply andb_true_iff in allowed as [<-%type_eqb_eq <-%Z.eqb_eq]. eauto.
  Qed.

  (** Two scalars are apart, or they are the very same. *)
  Lemma apart_or_same t o a u p b : is_scalar t = true -> is_scalar u = true ->
    character t = false \/ o <> None -> character u = false \/ p <> None ->
    viewed_as tags t o a -> viewed_as tags u p b ->
    apart t a u b \/ (a = b /\ kind_of t = kind_of u /\ (o = None \/ p = None \/ o = p)).
  Proof.
    intros Ht Hu st su Ha Hb.
    destruct (apart_or_shared t a u b) as [|(i & j & Hi & Hj & shared)];
      auto using scalar_leaf, scalar_laid_out.
    destruct (scalar_view t o a i Ht st Ha Hi) as (g & x & here & view & owner).
    destruct (scalar_view u p b j Hu su Hb Hj) as (h & y & there & view' & owner').
    assert (Part (kind_of t) x i = Part (kind_of u) y j) as [= ? -> ->] by congruence.
    right. repeat split; [lia | assumption | intuition congruence].
  Qed.

  Lemma bitfield_view t name k a i :
    bitfield t = true -> viewed_as tags t (Some (name, k)) a -> 0 <= i < size_of t ->
    exists g, tags (a + i) = Some g /\ viewed g = Bits (Some name).
  Proof.
    intros Ht H Hi. destruct (H i Hi) as (g & here & allowed). exists g.
    destruct t; try discriminate Ht. destruct (viewed g) as [| | |[]]; try discriminate.
    now apply N.eqb_eq in allowed as <-.
  Qed.

  Lemma bitfield_scalar_apart t name k a u p b :
    bitfield t = true -> laid_out t = true -> is_scalar u = true ->
    character u = false \/ p <> None ->
    viewed_as tags t (Some (name, k)) a -> viewed_as tags u p b -> apart t a u b.
  Proof.
    intros Ht ? Hu strict Ha Hb.
    destruct (apart_or_shared t a u b) as [|(i & j & Hi & Hj & shared)];
      auto using scalar_leaf, scalar_laid_out; [now destruct t|].
    destruct (bitfield_view t name k a i Ht Ha Hi) as (g & ? & ?).
    destruct (scalar_view u p b j Hu strict Hb Hj) as (h & y & ? & ? & _). congruence.
  Qed.
End Views.

(** The member [k] of the struct [t] is a scalar. *)
Definition scalar_member (t : type) (k : nat) : bool :=
  has_member t k && is_scalar (member_type t k).
Definition bitfield_member (t : type) (k : nat) : bool :=
  has_member t k && bitfield (member_type t k).

Section Valid.
  Variables (top : Z) (tags : Z -> option tag) (t : type) (a : Z) (u : type) (b : Z) (x y : bool).
  Hypothesis valid_a : valid top tags x t a = true.
  Hypothesis valid_b : valid top tags y u b = true.

  Let view_a := valid_viewed _ _ _ _ _ valid_a.
  Let view_b := valid_viewed _ _ _ _ _ valid_b.
  Let member_a k (H : has_member t k = true) := member_viewed _ _ _ _ k H view_a.
  Let member_b k (H : has_member u k = true) := member_viewed _ _ _ _ k H view_b.

  (** By alignment alone, so characters too. *)
  Theorem same_size_apart :
    is_scalar t = true -> is_scalar u = true -> size_of t = size_of u -> a <> b -> apart t a u b.
  Proof.
    intros Ht Hu size different. unfold apart.
    destruct (valid_address _ _ _ _ _ valid_a) as (_ & [i Hi] & _).
    destruct (valid_address _ _ _ _ _ valid_b) as (_ & [j Hj] & _).
    destruct (scalar_bits t Ht) as [-> ->], (scalar_bits u Hu) as [-> ->].
    destruct (scalar_size t Ht) as [? At], (scalar_size u Hu) as [_ Au].
    rewrite At in Hi. rewrite Au in Hj. rewrite <- size in *. clear - Hi Hj different H.
    destruct (Z.lt_trichotomy i j) as [|[|]]; [left | congruence | right]; nia.
  Qed.

  (** Scalars other than characters overlap only if they have the same address and kind. *)
  Theorem scalars_apart :
    is_scalar t = true -> is_scalar u = true -> character t = false -> character u = false ->
    a <> b \/ kind_of t <> kind_of u -> apart t a u b.
  Proof.
    intros. destruct (apart_or_same tags t None a u None b) as [|(? & ? & _)]; auto. tauto.
  Qed.

  (** Scalar fields overlap only if they are the same field of the same struct. *)
  Theorem fields_apart i j : scalar_member t i = true -> scalar_member u j = true ->
    (struct_name t, i) <> (struct_name u, j) \/ a + member_offset t i <> b + member_offset u j ->
    apart (member_type t i) (a + member_offset t i) (member_type u j) (b + member_offset u j).
  Proof.
    intros [Hi%member_a Si]%andb_true_iff [Hj%member_b Sj]%andb_true_iff different.
    destruct (fun st su => apart_or_same _ _ _ _ _ _ _ Si Sj st su Hi Hj) as [|(place & _ & owner)];
      [now right | now right | assumption|].
    clear - different place owner. intuition congruence.
  Qed.

  (** A pointer to a scalar may point at a field, but only at one of its own kind. *)
  Theorem field_scalar_apart i :
    scalar_member t i = true -> is_scalar u = true -> character u = false ->
    a + member_offset t i <> b \/ kind_of (member_type t i) <> kind_of u ->
    apart (member_type t i) (a + member_offset t i) u b.
  Proof.
    intros [Hi%member_a Si]%andb_true_iff Hu strict different.
    destruct (fun st su => apart_or_same _ _ _ _ _ _ _ Si Hu st su Hi view_b) as [|(? & ? & _)];
      [now right | now left | assumption | tauto].
  Qed.

  Theorem bitfield_apart_from_scalar i :
    bitfield_member t i = true -> is_scalar u = true -> character u = false ->
    apart (member_type t i) (a + member_offset t i) u b.
  Proof.
    intros [Hi Bi]%andb_true_iff ? ?. destruct (has_member_inv _ _ Hi).
    eapply bitfield_scalar_apart; [..| exact (member_a i Hi) | exact view_b]; auto.
  Qed.

  Theorem bitfield_apart_from_field i j : bitfield_member t i = true -> scalar_member u j = true ->
    apart (member_type t i) (a + member_offset t i) (member_type u j) (b + member_offset u j).
  Proof.
    intros [Hi Bi]%andb_true_iff [Hj ?]%andb_true_iff. destruct (has_member_inv _ _ Hi).
    eapply bitfield_scalar_apart; [..| exact (member_a i Hi) | exact (member_b j Hj)]; auto.
    now right.
  Qed.

  (** The view of a bit-field names its struct, but not its place there. So this says nothing of
      two structs of one type; [members_apart] and [same_stride_apart] do. *)
  Theorem bitfields_apart i j : bitfield_member t i = true -> bitfield_member u j = true ->
    struct_name t <> struct_name u ->
    apart (member_type t i) (a + member_offset t i) (member_type u j) (b + member_offset u j).
  Proof.
    intros [Hi Bi]%andb_true_iff [Hj Bj]%andb_true_iff different.
    assert (is_leaf : forall t, bitfield t = true -> leaf t = true) by now intros [].
    edestruct apart_or_shared as [|(m & n & Hm & Hn & shared)];
      [exact (is_leaf _ Bi) | exact (is_leaf _ Bj) | now apply has_member_inv
      | now apply has_member_inv | eassumption | ].
    destruct (bitfield_view _ _ _ _ _ m Bi (member_a i Hi) Hm) as (g & ? & ?).
    destruct (bitfield_view _ _ _ _ _ n Bj (member_b j Hj) Hn) as (h & ? & ?). congruence.
  Qed.
End Valid.

Corollary same_field_apart top tags t a b x y i :
  valid top tags x t a = true -> valid top tags y t b = true ->
  scalar_member t i = true -> a <> b ->
  apart (member_type t i) (a + member_offset t i) (member_type t i) (b + member_offset t i).
Proof. intros. eapply fields_apart; eauto. right. lia. Qed.

(** Any members of two structs whose size is their alignment, such as a word of flags. *)
Theorem same_stride_apart top tags t a b x y i j :
  valid top tags x t a = true -> valid top tags y t b = true ->
  has_member t i = true -> has_member t j = true -> size_of t = align_of t -> a <> b ->
  apart (member_type t i) (a + member_offset t i) (member_type t j) (b + member_offset t j).
Proof.
  intros (_ & [m ->] & _)%valid_address (_ & [n ->] & _)%valid_address Hi Hj <- different.
  pose proof (member_within t i Hi). pose proof (member_within t j Hj).
  apply has_member_inv in Hi as [_ Hi%bits_within], Hj as [_ Hj%bits_within].
  assert (0 <= size_of t) by lia.
  destruct (Z.lt_trichotomy m n) as [|[|]]; [left | congruence | right]; nia.
Qed.
