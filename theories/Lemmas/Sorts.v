(** An expression has the type and the sort that its shape promises. *)
From Coq Require Import Lia.
From Cairn Require Import Semantics Lemmas.Equality Lemmas.Typing Sides.Typing.

Lemma is_type_eq found t : is_type found t = true -> found = Some t.
Proof. destruct found; [|discriminate]. intro H. apply type_eqb_eq in H. now subst. Qed.

Lemma sort_eqb_eq s t : sort_eqb s t = true -> s = t.
Proof. now destruct s, t. Qed.

Lemma between_iff from count i : between from count i = true <-> from <= i < from + count.
Proof. unfold between. rewrite andb_true_iff, Z.leb_le, Z.ltb_lt. tauto. Qed.

Definition has_sort (s : sort) (v : value) : Prop :=
  match s with
  | Integer => v = VInt (as_int v)
  | Truth => v = VBool (as_bool v)
  | Unsorted => True
  end.

Lemma shaped_sorted t v : has_sort (sort_of_type t) (shaped t v).
Proof. now destruct t. Qed.

Lemma sorted_shaped t v : has_sort (sort_of_type t) v -> shaped t v = v.
Proof. now destruct t. Qed.

Lemma typed_sorted t v : has_type t v = true -> has_sort (sort_of_type t) v.
Proof. intro H. rewrite <- (shaped_idle t v H). apply shaped_sorted. Qed.

Lemma shaped_typed t v : has_type t v = true -> has_type t (shaped t v) = true.
Proof. intro H. now rewrite shaped_idle. Qed.

Section Sorts.
  Variables (w : world) (r l : env) (s : state).
  Hypothesis typed : well_typed r.

  Lemma sure_type_sound e : forall t, sure_type e = Some t -> has_type t (eval w e r l s) = true.
  Proof.
    induction e as [|o x a IH b _ c _ d _]; intros t H; [discriminate|].
    destruct o as [| |p| | | | | | | | | | | | | | | | | |]; try discriminate H;
      [| |destruct p; try discriminate H]; cbn [sure_type named_type] in H;
      cbn [eval primitive_value];
      try solve [injection H as <-;
                 first [apply typed | apply checked_typed | apply default_typed
                       | apply decode_typed]].
    - (* A field. *)
      destruct x as [| | | |owner i| | | |]; try discriminate H. destruct owner; try discriminate H.
      destruct (is_type _ _) eqn:whole; [injection H as <-|discriminate].
      apply shaped_typed, field_typed, (IH _ (is_type_eq _ _ whole)).
    - (* An element. *)
      destruct (type_of x); try discriminate H.
      destruct (is_type _ _) eqn:whole; [injection H as <-|discriminate].
      apply shaped_typed. destruct (between _ _ _) eqn:inside; [|apply default_typed].
      apply between_iff in inside. now apply (element_typed _ _ _ _ (IH _ (is_type_eq _ _ whole))).
    - (* What a [maybe] holds. *)
      destruct (is_type _ _) eqn:whole; [injection H as <-|discriminate].
      apply is_type_eq, IH in whole. apply shaped_typed.
      destruct (eval w a r l s); try apply default_typed. exact whole.
  Qed.

  Lemma sort_of_sound e : has_sort (sort_of e) (eval w e r l s).
  Proof.
    induction e as [|o x a _ b IHb c IHc d _]; [exact I|].
    destruct o as [| |p| | | | | | | | | | | | | | | | | |]; try exact I;
      [| |destruct p; try reflexivity; try apply shaped_sorted];
      try solve [apply typed_sorted, sure_type_sound; reflexivity].
    cbn [sort_of eval primitive_value]. destruct (sort_eqb _ _) eqn:same; [|exact I].
    apply sort_eqb_eq in same. destruct (as_bool _); [|rewrite same]; assumption.
  Qed.

  Lemma is_int_sound e : is_int e = true -> eval w e r l s = VInt (as_int (eval w e r l s)).
  Proof. intro H. generalize (sort_of_sound e). now rewrite (sort_eqb_eq _ _ H). Qed.

  Lemma is_bool_sound e : is_bool e = true -> eval w e r l s = VBool (as_bool (eval w e r l s)).
  Proof. intro H. generalize (sort_of_sound e). now rewrite (sort_eqb_eq _ _ H). Qed.
End Sorts.
