(** Substitution and the change from locals to variables keep the meaning of a term. *)
From Cairn Require Import Refinement Sides.Substitute.
From Cairn Require Import Lemmas.Equality Lemmas.Typing Lemmas.Simulation.
From Cairn Require Import Lemmas.Variables Lemmas.Effects.

Lemma rebuild_some o x a b c d t : rebuild o x a b c d = Some t -> exists a' b' c' d',
  a = Some a' /\ b = Some b' /\ c = Some c' /\ d = Some d' /\ t = Node o x a' b' c' d'.
Proof. destruct a, b, c, d; try discriminate. intros [= <-]. eauto 9. Qed.

Local Ltac open_rebuild H :=
  apply rebuild_some in H as (a' & b' & c' & d' & Ha & Hb & Hc & Hd & ->);
  repeat match goal with E : Some _ = Some _ |- _ => injection E as <- end.

Section Into.
  Variables (w : world) (k : callees) (name : variable) (value : term).
  Hypothesis value_expression : is_expression value = true.

  (** [r'] is [r] with the variable bound to what the value is now. *)
  Definition extends (r r' l : env) (s : state) : Prop :=
    forall x, r' x = update r name (eval w value r l s) x.

  Definition same_meaning (t : term) (r : env) (t' : term) (r' l : env) (s : state) : Prop :=
    eval w t r l s = eval w t' r' l s /\ forall o, exec w k t r l s o <-> exec w k t' r' l s o.

  Definition into_keeps (t : term) : Prop := forall t' r r' l s,
    into name value (reads value) t = Some t' -> extends r r' l s -> same_meaning t r' t' r l s.

  Lemma agree_same_meaning t r r' l s : agree t r r' -> same_meaning t r t r' l s.
  Proof. split; intros; [now apply eval_agree|now apply exec_agree]. Qed.

  Lemma extends_other r r' l s x : extends r r' l s -> x <> name -> r' x = r x.
  Proof. intros H ?. now rewrite H, update_other. Qed.

  Lemma untouched_sound t t' p v r r' l s l' s' :
    untouched name t = Some t' -> extends r r' l s ->
    same_meaning t (bind p v r') t' (bind p v r) l' s'.
  Proof.
    unfold untouched. destruct (free name t) eqn:unused; intros [= <-] H.
    apply agree_same_meaning, agree_bind. intros. apply (extends_other _ _ _ _ _ H). congruence.
  Qed.

  Lemma under_sound t t' p steady changes r r' l s :
    into_keeps t -> under name value (into name value (reads value)) p steady t = Some t' ->
    (steady = true -> apart (reads value) changes = true) -> extends r r' l s ->
    forall v l' s', changed changes l s l' s' -> same_meaning t (bind p v r') t' (bind p v r) l' s'.
  Proof.
    unfold under. intros IH H unread extended v l' s' change. destruct (binds p name) eqn:hidden.
    - injection H as <-. apply agree_same_meaning, agree_bind. intros.
      apply (extends_other _ _ _ _ _ extended). congruence.
    - destruct steady, (fresh p value) eqn:unbound; eauto using untouched_sound.
      apply IH; [assumption|]. intro x.
      rewrite eval_fresh, (eval_apart w value changes r l s) by auto.
      unfold update. destruct (variable_eqb_spec x name) as [->|].
      + now rewrite bind_other, extended, update_same.
      + apply bind_same. eauto using extends_other.
  Qed.

  Lemma undisturbed_sound c :
    undisturbed (reads value) c = true -> apart (reads value) (writes c) = true.
  Proof. now intros [->%effects_eqb_eq|]%orb_true_iff. Qed.

  Lemma into_sound t : into_keeps t.
  Proof.
    induction t as [|op x a IHa b IHb c IHc d IHd]; intros t' r r' l s H E;
      [now injection H as <-|].
    destruct op; cbn [into] in H; try exact (untouched_sound _ _ Nil VUnit _ _ _ _ _ _ H E);
      try open_rebuild H; try (destruct (IHa _ _ _ _ _ Ha E) as [Ea Xa]);
      try (destruct (IHb _ _ _ _ _ Hb E) as [Eb Xb]);
      try (destruct (IHc _ _ _ _ _ Hc E) as [Ec Xc]);
      try (split; try reflexivity; simpl; [idtac]).
    - (* A variable. *)
      destruct (variable_eqb_spec name (variable_of x)) as [same|]; injection H as <-; split.
      + simpl. now rewrite <- same, E, update_same.
      + now destruct value as [|[]].
      + simpl. eauto using extends_other.
      + reflexivity.
    - now rewrite Ea, Eb, Ec.
    - rewrite Eb.
      apply (under_sound _ _ _ _ _ _ _ _ _ IHc Hc (undisturbed_sound b) E), changed_refl.
    - f_equal. apply for_all_ext. intro z. f_equal.
      apply (under_sound _ _ _ _ _ _ _ _ _ IHb Hb (fun _ => apart_nothing _) E), changed_refl.
    - rewrite Ea. now apply (under_sound _ _ _ _ _ _ _ _ _ IHb Hb (fun H => H) E VUnit).
    - now rewrite Ea, Eb.
    - apply and_then_iff; [assumption|]. intros v l' s' o change%exec_changes.
      now apply and_iff_compat_l, (under_sound _ _ _ _ _ _ _ _ _ IHc Hc (undisturbed_sound b) E).
    - rewrite Ea. now destruct (as_bool _).
    - (* A loop. *)
      destruct (IHd _ _ _ _ _ Hd E) as [-> _]. intro o.
      pose proof (under_sound _ _ _ _ _ _ _ _ _ IHb Hb (undisturbed_sound c) E) as test.
      pose proof (under_sound _ _ _ _ _ _ _ _ _ IHc Hc (undisturbed_sound c) E) as body.
      apply loop_iff with (fun _ => changed (writes c) l s); [..|apply changed_refl].
      + intros v l' s' change. now destruct (test v _ _ change) as [-> _].
      + intros v l' s' o' change. destruct (test v _ _ change) as [-> _].
        now apply and_iff_compat_l, and_iff_compat_l, body.
      + intros v l1 s1 v' l' s' ? (_ & _ & ?). eauto using exec_changes_again.
    - split; intros (inner & ?%Xa & ?); eauto.
    - apply scoped_iff. intros at_ o.
      now apply and_iff_compat_l, (under_sound _ _ _ _ _ _ _ _ _ IHb Hb (fun H => H) E).
  Qed.
End Into.

Lemma substitute_sound w k x value t t' r l s : substitute x value t = Some t' ->
  same_meaning w k t (update r (variable_of (atom_of x)) (eval w value r l s)) t' r l s.
Proof.
  unfold substitute. destruct (is_var x), (is_expression value) eqn:expression; try discriminate.
  intro H. now apply (into_sound w k _ _ expression _ _ _ _ _ _ H).
Qed.

Theorem eval_substitute w x value e e' r l s : substitute x value e = Some e' ->
  eval w e' r l s = eval w e (update r (variable_of (atom_of x)) (eval w value r l s)) l s.
Proof. intro H. symmetry. apply (substitute_sound w (fun _ _ _ _ => False) _ _ _ _ _ _ _ H). Qed.

Theorem exec_substitute w k x value c c' r l s o : substitute x value c = Some c' ->
  exec w k c' r l s o <->
  exec w k c (update r (variable_of (atom_of x)) (eval w value r l s)) l s o.
Proof. intro H. symmetry. apply (substitute_sound w k _ _ _ _ _ _ _ H). Qed.

(** * Locals to variables *)

Lemma unlocal_under_sound w locals l e : forall binders e' r r' s,
  unlocal_under binders e = Some e' ->
  (forall x, r' x = if among x binders then r x else checked locals x) ->
  eval w e r locals s = eval w e' r' l s.
Proof.
  induction e as [|o x a IHa b IHb c IHc d _]; intros binders e' r r' s H E;
    [now injection H as <-|].
  destruct o; try discriminate; cbn [unlocal_under] in H; try open_rebuild H.
  1, 2: specialize (E (variable_of x)); destruct (among _ _); try discriminate;
    now injection H as <-.
  - simpl. f_equal; eauto.
  - simpl. f_equal. apply for_all_ext. intro z. f_equal. apply (IHb _ _ _ _ _ Hb). intro y.
    assert (among y (bound a ++ binders) = binds a y || among y binders) as ->.
    { apply eq_true_iff_eq. now rewrite orb_true_iff, !among_in, in_app_iff, in_bound. }
    destruct (binds a y) eqn:hidden; [apply bind_same; congruence|].
    now rewrite !bind_other, E.
  - simpl. erewrite IHa; eauto.
Qed.

Theorem eval_unlocal w e e' r locals l s :
  unlocal e = Some e' -> eval w e r locals s = eval w e' (checked locals) l s.
Proof. intro H. now apply (unlocal_under_sound _ _ _ _ _ _ _ _ _ H). Qed.

(** The action throws nothing and leaves the locals alone; its twin does the same with others. *)
Theorem exec_unlocal_action w k c twin r locals l s o :
  unlocal_action c = Some twin -> exec w k c r locals s o ->
  match o with
  | Returned v locals' s' =>
      locals' = locals /\ exec w k twin (checked locals) l s (Returned v l s')
  | Thrown _ _ _ _ => False
  | Stopped why => exec w k twin (checked locals) l s (Stopped why)
  end.
Proof.
  destruct c as [|[| | | | | |what| | | | | | | | | | | | | |] x a b c d]; try discriminate.
  intro H. destruct what; try discriminate; cbn [unlocal_action] in H; open_rebuild H; simpl;
    rewrite <- ?(eval_unlocal w a a' r locals l s Ha), <- ?(eval_unlocal w b b' r locals l s Hb);
    try (now intros ->).
  - intros ->. now destruct (as_bool _).
  - now intros [? ->].
  - intros ([v t|why] & ? & ->); [split; [reflexivity|]|]; eexists; eauto.
  - now destruct o.
Qed.
