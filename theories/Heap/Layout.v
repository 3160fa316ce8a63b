(** The check that a type is laid out as a C compiler would, and the bits that it occupies. *)
From Coq Require Import Lia ZifyBool.
From Cairn Require Import Memory Lemmas.Equality Lemmas.Typing.

(** What a pointer can point at that has no parts. *)
Definition is_scalar (t : type) : bool :=
  match t with TWord _ _ | TPointer _ | TFloat _ => true | _ => false end.

(** A scalar or a bit-field. *)
Definition leaf (t : type) : bool := if format t then true else false.

(** An object at [a] occupies the bits from [8 * a + bits_from t] up to [8 * a + bits_to t]. *)
Fixpoint bits_from (t : type) : Z := match t with TMaybe of => bits_from of | _ => shift_of t end.
Fixpoint bits_to (t : type) : Z :=
  match t with TMaybe of => bits_to of | _ => shift_of t + bit_count t end.

Definition occupies (t : type) (a i : Z) : Prop := 8 * a + bits_from t <= i < 8 * a + bits_to t.

Definition apart (t : type) (a : Z) (u : type) (b : Z) : Prop :=
  8 * a + bits_to t <= 8 * b + bits_from u \/ 8 * b + bits_to u <= 8 * a + bits_from t.

Lemma apart_sym t a u b : apart t a u b -> apart u b t a.
Proof. unfold apart. tauto. Qed.

(** Members come in order, share no bit, and lie within their struct. They need not be aligned. *)
Fixpoint laid_out (t : type) : bool :=
  match t with
  | TUnit | TBool | TInteger | TState => false
  | TWord _ _ | TPointer _ | TFloat _ => true
  | TBitfield _ _ shift => (0 <=? shift) && (shift <? 8)
  | TMaybe of => leaf of && laid_out of
  | TArray of n => (0 <=? n) && laid_out of
  | TStruct _ size _ fs => (0 <=? size) && fields_laid_out fs 0 size
  end
with fields_laid_out (fs : fields) (free size : Z) : bool :=
  match fs with
  | NoField => true
  | MoreFields offset t more =>
      (free <=? 8 * offset + bits_from t) && (offset + size_of t <=? size) && laid_out t &&
      fields_laid_out more (8 * offset + bits_to t) size
  end.

Lemma scalar_laid_out t : is_scalar t = true -> laid_out t = true.
Proof. now destruct t. Qed.

Lemma scalar_leaf t : is_scalar t = true -> leaf t = true.
Proof. now destruct t. Qed.

Lemma scalar_bits t : is_scalar t = true -> bits_from t = 0 /\ bits_to t = 8 * size_of t.
Proof. now destruct t. Qed.

Lemma leaf_bits t : leaf t = true ->
  bits_from t = shift_of t /\ bits_to t = shift_of t + bit_count t /\ 0 < width t <= bit_count t.
Proof.
  destruct t; try discriminate; intros _; cbn [bits_from bits_to bit_count size_of shift_of];
    unfold width; cbn [format]; Z.div_mod_to_equations; lia.
Qed.

Lemma scalar_size t : is_scalar t = true -> 0 < size_of t /\ align_of t = size_of t.
Proof.
  intro H. pose proof (leaf_bits t (scalar_leaf t H)).
  destruct t; try discriminate; cbn [bit_count align_of] in *; lia.
Qed.

Lemma bits_within t : laid_out t = true ->
  0 <= bits_from t < 8 /\ bits_from t <= bits_to t /\
  8 * size_of t - 8 < bits_to t <= 8 * size_of t.
Proof.
  induction t; try discriminate; cbn [laid_out bits_from bits_to bit_count size_of shift_of];
    unfold width; cbn [format]; rewrite ?andb_true_iff; try solve [Z.div_mod_to_equations; lia].
  intros [? H%IHt]. nia.
Qed.

Lemma size_nonneg t : laid_out t = true -> 0 <= size_of t.
Proof. intros H%bits_within. lia. Qed.

Lemma more_fields_laid_out offset t more free size :
  fields_laid_out (MoreFields offset t more) free size = true ->
  free <= 8 * offset + bits_from t /\ offset + size_of t <= size /\ laid_out t = true /\
  fields_laid_out more (8 * offset + bits_to t) size = true.
Proof. cbn [fields_laid_out]. rewrite !andb_true_iff, !Z.leb_le. tauto. Qed.

(** Induction over the types that are laid out. *)
Lemma layout_ind (P : type -> Prop) (Q : fields -> Z -> Z -> Prop) :
  (forall t, leaf t = true -> laid_out t = true -> P t) ->
  (forall t, leaf t = true -> laid_out t = true -> P t -> P (TMaybe t)) ->
  (forall t n, 0 <= n -> laid_out t = true -> P t -> P (TArray t n)) ->
  (forall name size align fs, Q fs 0 size -> P (TStruct name size align fs)) ->
  (forall free size, Q NoField free size) ->
  (forall offset t more free size,
     free <= 8 * offset + bits_from t -> offset + size_of t <= size -> laid_out t = true ->
     fields_laid_out more (8 * offset + bits_to t) size = true ->
     P t -> Q more (8 * offset + bits_to t) size -> Q (MoreFields offset t more) free size) ->
  (forall t, laid_out t = true -> P t) /\
  (forall fs free size, fields_laid_out fs free size = true -> Q fs free size).
Proof.
  intros Hleaf Hmaybe Harray Hstruct Hnone Hmore.
  apply type_fields_ind; try discriminate; auto.
  - intros t IH [? ?]%andb_true_iff. auto.
  - intros t IH n [?%Z.leb_le ?]%andb_true_iff. auto.
  - intros name size align fs IH [_ ?]%andb_true_iff. auto.
  - intros offset t IHt more IH free size (? & ? & ? & ?)%more_fields_laid_out. auto.
Qed.

(** * Members *)

Definition fields_of (t : type) : fields := match t with TStruct _ _ _ fs => fs | _ => NoField end.
Definition struct_name (t : type) : N := match t with TStruct name _ _ _ => name | _ => 0%N end.
Definition member_offset (t : type) (i : nat) : Z := fst (nth_field i (fields_of t)).
Definition member_type (t : type) (i : nat) : type := snd (nth_field i (fields_of t)).

(** [t] is a struct that is laid out, and has a member [i]. *)
Definition has_member (t : type) (i : nat) : bool := laid_out t && laid_out (member_type t i).

(** These are the offset and the type that [MemberAt] and [Field] use. *)
Lemma member_of_eq t i : member_of (AMember t i) = (member_offset t i, member_type t i).
Proof.
  unfold member_offset, member_type. rewrite <- surjective_pairing. destruct t; now destruct i.
Qed.

Lemma field_within fs : forall i free size,
  fields_laid_out fs free size = true -> laid_out (snd (nth_field i fs)) = true ->
  free <= 8 * fst (nth_field i fs) + bits_from (snd (nth_field i fs)) /\
  fst (nth_field i fs) + size_of (snd (nth_field i fs)) <= size.
Proof.
  induction fs as [|offset t more IH]; intros [|i] free size; try discriminate;
    intros (? & ? & ?%bits_within & rest)%more_fields_laid_out; cbn [nth_field fst snd]; [auto|].
  intro H2. specialize (IH i _ _ rest H2). lia.
Qed.

Lemma has_member_inv t i : has_member t i = true ->
  fields_laid_out (fields_of t) 0 (size_of t) = true /\ laid_out (member_type t i) = true.
Proof.
  intros [whole part]%andb_true_iff. split; [|assumption].
  destruct t; try reflexivity. now apply andb_true_iff in whole.
Qed.

Lemma member_within t i : has_member t i = true ->
  0 <= member_offset t i /\ member_offset t i + size_of (member_type t i) <= size_of t.
Proof.
  intros [whole part]%has_member_inv. pose proof (field_within _ i _ _ whole part).
  apply bits_within in part. unfold member_offset, member_type in *. lia.
Qed.

Lemma fields_in_order fs : forall i j free size,
  fields_laid_out fs free size = true -> laid_out (snd (nth_field j fs)) = true -> (i < j)%nat ->
  8 * fst (nth_field i fs) + bits_to (snd (nth_field i fs)) <=
  8 * fst (nth_field j fs) + bits_from (snd (nth_field j fs)).
Proof.
  induction fs as [|offset t more IH]; intros i [|j] free size; try discriminate; [lia|].
  intros (_ & _ & _ & rest)%more_fields_laid_out later order. destruct i; cbn [nth_field] in *.
  - apply (field_within _ _ _ _ rest later).
  - apply (IH _ _ _ _ rest later). lia.
Qed.

(** Two members of one struct share no bit, whatever their types, bit-fields too. *)
Theorem members_apart t i j a : has_member t i = true -> has_member t j = true -> i <> j ->
  apart (member_type t i) (a + member_offset t i) (member_type t j) (a + member_offset t j).
Proof.
  intros [whole Hi]%has_member_inv [_ Hj]%has_member_inv different.
  pose proof (fields_in_order _ i j _ _ whole Hj). pose proof (fields_in_order _ j i _ _ whole Hi).
  unfold apart, member_offset, member_type. lia.
Qed.

Theorem elements_apart t a i j :
  laid_out t = true -> i <> j -> apart t (a + i * size_of t) t (a + j * size_of t).
Proof.
  intros H different. pose proof (size_nonneg t H). apply bits_within in H.
  destruct (Z.lt_ge_cases i j); [left|right]; nia.
Qed.
