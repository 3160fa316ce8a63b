(** A scalar field of a set of structs, seen as a function from their addresses. A store updates
    that function, and leaves the other fields and all validity as they were. *)
From Coq Require Import Lia.
From Cairn Require Import Lemmas.Typing.
From Cairn Require Export Library.Frames.

Definition upd (f : Z -> Z) (p x : Z) : Z -> Z := fun q => if p =? q then x else f q.

Lemma upd_same f p x : upd f p x p = x.
Proof. unfold upd. now rewrite Z.eqb_refl. Qed.

Lemma upd_other f p x q : p <> q -> upd f p x q = f q.
Proof. unfold upd. now intros ->%Z.eqb_neq. Qed.

Fixpoint position (fs : fields) (at_offset : Z) : nat :=
  match fs with
  | NoField => O
  | MoreFields here _ more => if here =? at_offset then O else S (position more at_offset)
  end.

Definition index_of (t : type) (place : Z -> Z) : nat := position (fields_of t) (place 0).

(** [place] gives the address of a scalar member of [t], of type [u]. Computing shows this. *)
Definition is_member (t : type) (u : ctype Z) (place : Z -> Z) : Prop :=
  let k := index_of t place in
  scalar_member t k = true /\ u = scalar (member_type t k) /\
  forall p, place p = p + member_offset t k.

Lemma member_scalar {t u place} : is_member t u place -> is_scalar u = true.
Proof. now intros ((_ & ?)%andb_true_iff & -> & _). Qed.

Section World.
  Context {w : world}.

  (** Each of [nodes] is a valid [t], whose member at [place] has been written and holds [f p]. *)
  Definition field (t : type) (u : ctype Z) (place : Z -> Z) (nodes : Z -> Prop) (f : Z -> Z) s :=
    forall p, nodes p ->
      is_valid t s p = true /\ is_written u s (place p) = true /\ load u s (place p) = f p.

  Section Reading.
    Context {t u place nodes f s} (H : field t u place nodes f s).

    Lemma field_valid p : nodes p -> is_valid t s p = true.
    Proof. apply H. Qed.

    Lemma field_valid_read p : nodes p -> is_valid_read t s p = true.
    Proof. intro. now apply is_valid_to_read, H. Qed.

    Lemma field_written p : nodes p -> is_written u s (place p) = true.
    Proof. apply H. Qed.

    Lemma field_load p : nodes p -> load u s (place p) = f p.
    Proof. apply H. Qed.

    Lemma field_not_null : ~ nodes 0.
    Proof. now intros (? & _)%field_valid%valid_address. Qed.

    Lemma field_fits p : is_member t u place -> nodes p -> fits u (f p) = true.
    Proof.
      intros member <-%field_load. pose proof (member_scalar member) as simple.
      destruct member as (_ & -> & _). apply typed_fits; [|apply decode_typed].
      cbn [layout scalar] in *. now destruct (member_type _ _).
    Qed.

    (** A pointer that is null or a node can be stored. *)
    Lemma pointer_fits bits p : pointer_bits w = Zpos bits -> 0 <= size_of t ->
      (p <> 0 -> nodes p) -> fits (TPointer bits) p = true.
    Proof.
      intros size ? node. destruct (Z.eq_dec p 0) as [->|valid%node%field_valid].
      - apply zero_fits.
      - apply valid_address in valid as (? & _ & below). unfold top in below. rewrite size in below.
        apply fits_iff. change (0 <= p <= 0 + 2 ^ Zpos bits - 1). lia.
    Qed.

    Lemma field_ext (fewer : Z -> Prop) g :
      (forall p, fewer p -> nodes p /\ f p = g p) -> field t u place fewer g s.
    Proof. intros same p (? & <-)%same. auto. Qed.

    Lemma field_frame region s' : only region s s' -> laid_out u = true ->
      (forall a, members u place nodes a -> ~ region a) -> field t u place nodes f s'.
    Proof.
      intros frame Hu outside p node. rewrite (only_valid frame).
      destruct (only_keeps u _ (place p) _ _ frame Hu) as [-> ->]; [|auto].
      intros b ?. apply outside. now exists p.
    Qed.
  End Reading.

  (** [s'] is [s] after [p->member = x]. *)
  Definition stored (t : type) (u : ctype Z) (place : Z -> Z) (p x : Z) (s s' : state) : Prop :=
    is_member t u place /\ is_valid t s p = true /\ fits u x = true /\ s' = put u (place p) x s.

  Section Storing.
    Context {t u place p x s s'} (store : stored t u place p x s s').

    Lemma stored_same {nodes f} :
      field t u place nodes f s -> field t u place nodes (upd f p x) s'.
    Proof.
      destruct store as (member & valid & fit & ->). intros H q (valid' & marked & value)%H.
      pose proof (member_scalar member) as simple. pose proof (scalar_laid_out _ simple).
      destruct member as (member & -> & placed). split; [exact valid'|]. unfold upd.
      destruct (Z.eqb_spec p q) as [<-|different]; split.
      - now apply written_store_same.
      - apply load_put_same; [assumption|]. cbn [layout scalar] in *.
        now destruct (member_type _ _).
      - rewrite <- marked, !placed. apply written_store_apart; [assumption..|].
        exact (same_field_apart _ _ _ _ _ _ _ _ valid valid' member different).
      - rewrite <- value, !placed. apply load_put_apart; [assumption..|].
        exact (same_field_apart _ _ _ _ _ _ _ _ valid valid' member different).
    Qed.

    Lemma stored_other {t' u' place' nodes f} :
      field t' u' place' nodes f s -> is_member t' u' place' ->
      (struct_name t, index_of t place) <> (struct_name t', index_of t' place') ->
      field t' u' place' nodes f s'.
    Proof.
      destruct store as (member & valid & _ & ->).
      intros H member' different q (valid' & marked & value)%H. split; [exact valid'|].
      pose proof (scalar_laid_out _ (member_scalar member)).
      pose proof (scalar_laid_out _ (member_scalar member')).
      assert (apart u (place p) u' (place' q)).
      { destruct member as (i & -> & ->), member' as (j & -> & ->).
        exact (fields_apart _ _ _ _ _ _ _ _ valid valid' _ _ i j (or_introl different)). }
      rewrite <- value, <- marked at 1.
      split; [now apply written_store_apart|now apply load_put_apart].
    Qed.

    Lemma stored_members {nodes : Z -> Prop} {s0} :
      nodes p -> only (members u place nodes) s0 s -> only (members u place nodes) s0 s'.
    Proof.
      destruct store as (?%member_scalar%scalar_laid_out & _ & _ & ->). intros.
      apply only_put; [assumption..|]. now exists p.
    Qed.

    Lemma stored_objects {nodes : Z -> Prop} {s0} :
      nodes p -> only (objects t nodes) s0 s -> only (objects t nodes) s0 s'.
    Proof.
      destruct store as (member & _ & _ & ->). intros.
      apply only_put; [assumption|exact (scalar_laid_out _ (member_scalar member))|].
      destruct member as ((?%member_within & _)%andb_true_iff & -> & ->).
      exists p. split; [assumption|]. unfold span in *. cbn [layout scalar] in *. lia.
    Qed.
  End Storing.

  Lemma store_step {t u place nodes f s} (H : field t u place nodes f s) p x (Q : state -> Prop) :
    is_member t u place -> nodes p -> fits u x = true ->
    (forall s', stored t u place p x s s' -> Q s') -> Q (put u (place p) x s).
  Proof. intros ? ?%(field_valid H) ? next. now apply next. Qed.
End World.
