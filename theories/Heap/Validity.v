(** What a valid address gives, what keeps it valid, and the validity of its parts. *)
From Coq Require Import Lia ZifyBool.
From Cairn Require Import Memory Lemmas.Equality Heap.Bits Heap.Layout.

(** * Views *)

(** [typed_at], for an object that is known to be (in) the field [owner]. *)
Definition viewed_as (tags : Z -> option tag) (t : type) (owner : option (N * nat)) (a : Z)
    : Prop :=
  forall i, 0 <= i < size_of t ->
    exists g, tags (a + i) = Some g /\ view_allows (view_of t owner i) (viewed g) = true.

Lemma typed_at_iff t tags a : typed_at t tags a = true <-> viewed_as tags t None a.
Proof.
  unfold typed_at. rewrite all_from_iff. split; intros H i Hi; specialize (H i Hi).
  - destruct (tags (a + i)); [eauto | discriminate].
  - now destruct H as (g & -> & ?).
Qed.

Definition character_kind (k : type) : bool := match k with TWord _ 8 => true | _ => false end.

Lemma allows_part k owner i found :
  view_allows (Part k owner i) found =
  match owner, found with
  | None, Part h _ j => character_kind k || type_eqb k h && (i =? j)
  | None, _ => character_kind k
  | Some (s, f), Part h (Some (t, g)) j => type_eqb k h && N.eqb s t && Nat.eqb f g && (i =? j)
  | Some _, _ => false
  end.
Proof.
  destruct k as [| | | |? [|[|[|[]|]|]|]| | | | | |], owner as [[]|], found as [| |? [[]|] ?|];
    reflexivity.
Qed.

(** No pointer points at a bit-field. *)
Fixpoint addressable (t : type) : bool :=
  match t with TBitfield _ _ _ => false | TMaybe of | TArray of _ => addressable of | _ => true end.

Lemma allows_any_owner t owner found : addressable t = true -> forall i,
  view_allows (view_of t owner i) found = true -> view_allows (view_of t None i) found = true.
Proof.
  assert (part : forall k i,
    view_allows (Part k owner i) found = true -> view_allows (Part k None i) found = true).
  { intros k i. rewrite !allows_part.
    destruct owner as [[]|], found as [| |? [[]|] ?|]; try easy. lia. }
  induction t; try discriminate; cbn [view_of addressable]; auto.
Qed.

Lemma viewed_as_any tags t owner a :
  addressable t = true -> viewed_as tags t owner a -> viewed_as tags t None a.
Proof. intros Ht H i Hi. destruct (H i Hi) as (g & ? & ?). eauto using allows_any_owner. Qed.

(** Only bit-fields share bytes, and all those of a struct have the same view. *)
Lemma whole_bytes_or_bits t : laid_out t = true ->
  (bits_from t = 0 /\ bits_to t = 8 * size_of t) \/
  (forall owner i, view_of t owner i = Bits (option_map fst owner)).
Proof. induction t; auto. intros [_ H]%andb_true_iff. exact (IHt H). Qed.

Lemma view_of_field name fs : forall k first free size i,
  fields_laid_out fs free size = true -> laid_out (snd (nth_field k fs)) = true ->
  0 <= i < size_of (snd (nth_field k fs)) ->
  view_of_fields fs name first (fst (nth_field k fs) + i) =
  view_of (snd (nth_field k fs)) (Some (name, (first + k)%nat)) i.
Proof.
  induction fs as [|offset t more IH]; intros [|k] first free size i; try discriminate;
    intros (_ & _ & Ht & rest)%more_fields_laid_out; cbn [nth_field fst snd view_of_fields];
    intros Hk Hi; case between_spec; intro covered.
  - now rewrite Nat.add_0_r, Z.add_simpl_l.
  - lia.
  - pose proof (field_within _ _ _ _ rest Hk). pose proof (bits_within _ Ht).
    pose proof (bits_within _ Hk). destruct (whole_bytes_or_bits _ Ht) as [?| ->]; [lia|].
    destruct (whole_bytes_or_bits _ Hk) as [?| ->]; [lia | reflexivity].
  - now rewrite (IH _ _ _ _ _ rest Hk Hi), Nat.add_succ_comm.
Qed.

Lemma member_viewed tags t owner a k : has_member t k = true -> viewed_as tags t owner a ->
  viewed_as tags (member_type t k) (Some (struct_name t, k)) (a + member_offset t k).
Proof.
  intros member H i Hi. pose proof (member_within t k member).
  destruct (H (member_offset t k + i)) as (g & found & allowed); [lia|].
  exists g. rewrite <- Z.add_assoc. split; [assumption|].
  apply has_member_inv in member as [whole part].
  destruct t; try (destruct k; discriminate part).
  now rewrite <- (view_of_field _ _ k O _ _ i whole part Hi : _ = view_of _ (Some (_, k)) i).
Qed.

Lemma element_viewed tags t n owner a k : 0 <= k < n ->
  viewed_as tags (TArray t n) owner a -> viewed_as tags t owner (a + k * size_of t).
Proof.
  intros Hk H i Hi. destruct (H (i + k * size_of t)) as (g & found & allowed); [simpl; nia|].
  cbn [view_of] in allowed. rewrite Z_mod_plus_full, Z.mod_small in allowed by assumption.
  exists g. split; [rewrite <- found; f_equal; lia | assumption].
Qed.

(** * Valid addresses *)

(** The tags of an object agree on where it ends and on whether it is constant. This is about the
    state, not the types; Heap/Objects.v shows what keeps it. *)
Definition coherent (tags : Z -> option tag) : Prop :=
  forall a g, tags a = Some g -> forall b, a <= b < limit g ->
    exists h, tags b = Some h /\ limit h = limit g /\ constant h = constant g.

(** A [part] at [offset] is aligned wherever the [whole] is. A packed struct's members are not. *)
Definition aligned_in (whole : type) (offset : Z) (part : type) : bool :=
  (align_of whole mod align_of part =? 0) && (offset mod align_of part =? 0).

(** A pointer can point at the member [k]. *)
Definition pointable_member (t : type) (k : nat) : bool :=
  let part := member_type t k in
  has_member t k && addressable part && (0 <? size_of part) &&
  aligned_in t (member_offset t k) part.

Definition pointable_element (t : type) : bool :=
  (0 <? size_of t) && (size_of t mod align_of t =? 0).

Lemma mod_divides a b : a mod b = 0 <-> (b | a).
Proof.
  destruct (Z.eq_dec b 0) as [->|]; [|now apply Z.mod_divide].
  rewrite Zmod_0_r. split; [now intros -> | apply Z.divide_0_l].
Qed.

Section Valid.
  Variables (top : Z) (tags : Z -> option tag).

  Lemma accessible_iff to_write t a :
    accessible top tags to_write t a = true <->
    exists g, tags a = Some g /\ 0 < a /\ (align_of t | a) /\ a + size_of t <= limit g < top /\
      to_write && constant g = false.
  Proof.
    unfold accessible. split.
    - destruct (tags a) as [g|]; [|discriminate]. exists g. rewrite <- mod_divides.
      split; [reflexivity | lia].
    - intros (g & -> & H). rewrite <- mod_divides in H. lia.
  Qed.

  Lemma valid_viewed to_write t a : valid top tags to_write t a = true -> viewed_as tags t None a.
  Proof. now intros [_ H%typed_at_iff]%andb_true_iff. Qed.

  (** It is not null, it is aligned, and even the address past its end does not wrap. *)
  Theorem valid_address to_write t a :
    valid top tags to_write t a = true -> 0 < a /\ (align_of t | a) /\ a + size_of t < top.
  Proof.
    intros [(g & _ & ? & ? & ? & _)%accessible_iff _]%andb_true_iff. repeat split; auto; lia.
  Qed.

  Theorem valid_to_read to_write t a :
    valid top tags to_write t a = true -> valid top tags false t a = true.
  Proof.
    unfold valid. rewrite !andb_true_iff, !accessible_iff. intros [(g & H) ?].
    split; [exists g|]; tauto.
  Qed.

  Hypothesis objects : coherent tags.

  Lemma part_accessible to_write whole part a offset :
    0 <= offset -> 0 < size_of part -> offset + size_of part <= size_of whole ->
    (align_of part | align_of whole) -> (align_of part | offset) ->
    accessible top tags to_write whole a = true ->
    accessible top tags to_write part (a + offset) = true.
  Proof.
    rewrite !accessible_iff. intros ? ? ? ? ? (g & found & ? & ? & ? & ?).
    destruct (objects a g found (a + offset)) as (h & ? & same_limit & same_right); [lia|].
    exists h. rewrite same_limit, same_right. repeat split; try assumption; try lia.
    apply Z.divide_add_r; [now transitivity (align_of whole) | assumption].
  Qed.

  Theorem valid_member to_write t a k : pointable_member t k = true ->
    valid top tags to_write t a = true ->
    valid top tags to_write (member_type t k) (a + member_offset t k) = true.
  Proof.
    unfold pointable_member, aligned_in, valid.
    rewrite !andb_true_iff, !Z.eqb_eq, Z.ltb_lt, !mod_divides, !typed_at_iff.
    intros [[[member ?] ?] [? ?]] [? ?]. destruct (member_within t k member). split.
    - now apply (part_accessible _ t).
    - eauto using viewed_as_any, member_viewed.
  Qed.

  Theorem valid_element to_write t n a k : pointable_element t = true -> 0 <= k < n ->
    valid top tags to_write (TArray t n) a = true ->
    valid top tags to_write t (a + k * size_of t) = true.
  Proof.
    unfold pointable_element, valid.
    rewrite !andb_true_iff, Z.eqb_eq, Z.ltb_lt, mod_divides, !typed_at_iff.
    intros [? ?] ? [? ?]. split; [|now apply (element_viewed _ _ n)].
    apply (part_accessible _ (TArray t n)); cbn [size_of align_of];
      auto using Z.divide_refl, Z.divide_mul_r; nia.
  Qed.
End Valid.

Theorem valid_store top to_write t a u b v s :
  valid top (tags (store u b v s)) to_write t a = valid top (tags s) to_write t a.
Proof. reflexivity. Qed.
