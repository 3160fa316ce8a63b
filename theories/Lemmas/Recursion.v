(** [solution] is a fixed point, and recursive functions refine each other if their bodies do. *)
From Cairn Require Import Refinement.

(** * Monotone steps *)

Definition included {name : Type} (k k' : name -> behaviour) : Prop :=
  forall f v s o, k f v s o -> k' f v s o.

(** [k'] has each outcome of [k]; running for ever counts only if [endless] holds. *)
Definition covered {name : Type} (endless : Prop) (k k' : name -> behaviour) : Prop :=
  forall f v s o, k f v s o -> (o = Halted Diverged -> endless) -> k' f v s o.

(** More outcomes of the callees give more outcomes; and a callee that runs for ever gives its
    caller no outcome but that. Without the second half, [solution] would be no fixed point. *)
Definition monotone {name : Type} (step : (name -> behaviour) -> name -> behaviour) : Prop :=
  forall endless k k', covered endless k k' -> covered endless (step k) (step k').

Lemma called_monotone : monotone called.
Proof. intros endless k k' H f v s o [? ?] ?. split; auto. Qed.

Lemma loop_monotone (endless : Prop) finished (round round' : _ -> _ -> _ -> result -> Prop) :
  (forall v l s o, round v l s o -> (o = Stopped Diverged -> endless) -> round' v l s o) ->
  forall v l s o,
    loop finished round v l s o -> (o = Stopped Diverged -> endless) ->
    loop finished round' v l s o.
Proof.
  intros H v l s o looping.
  induction looping as [| |v l s v' l' s' o| v l s inside ? next]; intro counts.
  - now apply loop_ends.
  - apply loop_leaves; auto.
  - apply loop_repeats with v' l' s'; auto. now apply H.
  - apply loop_for_ever with inside; [assumption|]. intros v1 l1 s1 H1.
    destruct (next _ _ _ H1) as (v' & l' & s' & ? & ?). exists v', l', s'. split; [|assumption].
    now apply H.
Qed.

Lemma exec_monotone w endless k k' : covered endless k k' -> forall c r l s o,
  exec w k c r l s o -> (o = Stopped Diverged -> endless) -> exec w k' c r l s o.
Proof.
  intro H. induction c as [|op x a IHa b IHb c IHc d _]; intros r l s o; [auto|].
  destruct op as [| | | | | |what| | | | | | | | | | | | | |]; simpl; auto.
  - destruct what; simpl; auto. intros (answer & calls & ->) counts. exists answer.
    split; [|reflexivity]. apply (called_monotone _ _ _ H _ _ _ _ calls). intros ->. auto.
  - intros [[? ?]|(v & l' & s' & ? & ? & ?)] ?; [left; auto|].
    right. exists v, l', s'. split; [now apply IHb|auto].
  - destruct (as_bool _); auto.
  - apply loop_monotone. intuition.
  - intros (inner & ? & ->) counts. exists inner. split; [|reflexivity].
    apply IHa; [assumption|]. intros ->. auto.
  - intros (at_ & inner & ? & [? ?] & ->) counts. exists at_, inner.
    split; [assumption|]. repeat split; auto. apply IHb; [assumption|]. intros ->. auto.
  - intros (at_ & inner & ? & [? ?] & ->) counts. exists at_, inner.
    split; [assumption|]. repeat split; auto. apply IHb; [assumption|]. intros ->. auto.
  - intros [[? ?]|(v & l' & s' & ? & ?)] ?; [left; auto|].
    right. exists v, l', s'. split; [now apply IHa|auto].
Qed.

Lemma run_monotone w endless k k' : covered endless k k' -> covered endless (run w k) (run w k').
Proof.
  intros H [|op x p body c d] v s o; [auto|]. destruct op; simpl; auto.
  intros (? & inner & runs & ->) counts. split; [assumption|]. exists inner. split; [|reflexivity].
  apply (exec_monotone _ _ _ _ H _ _ _ _ _ runs). intros ->. auto.
Qed.

Lemma included_covered {name : Type} (k k' : name -> behaviour) :
  included k k' <-> covered True k k'.
Proof. unfold included, covered. split; auto. Qed.

Lemma exec_included w k k' c r l s o : included k k' -> exec w k c r l s o -> exec w k' c r l s o.
Proof. intros H%included_covered runs. now apply (exec_monotone _ _ _ _ H). Qed.

Lemma run_included w k k' : included k k' -> included (run w k) (run w k').
Proof. rewrite !included_covered. apply run_monotone. Qed.

Lemma monotone_included {name : Type} step (k k' : name -> behaviour) :
  monotone step -> included k k' -> included (step k) (step k').
Proof. rewrite !included_covered. auto. Qed.

(** * The fixed point *)

Section FixedPoint.
  Context {name : Type}.
  Variable step : (name -> behaviour) -> name -> behaviour.
  Hypothesis step_monotone : monotone step.

  Lemma finite_fold : included (step (finite step)) (finite step).
  Proof.
    intros f v s o H k closed. apply closed. revert H. apply monotone_included; [assumption|].
    intros g v' s' o' H. now apply H.
  Qed.

  Lemma finite_induction (k : name -> behaviour) :
    included (step (fun f v s o => finite step f v s o /\ k f v s o)) k -> included (finite step) k.
  Proof.
    intros closed f v s o H. apply (H (fun f v s o => finite step f v s o /\ k f v s o)).
    intros g v' s' o' steps. split; [|now apply closed].
    apply finite_fold. revert steps. apply monotone_included; [assumption|]. now intros ? ? ? ? [].
  Qed.

  Lemma finite_solution : included (finite step) (solution step).
  Proof. now left. Qed.

  Lemma solution_unfold : included (solution step) (step (solution step)).
  Proof.
    intros f v s o [H|(-> & deep & H & closed)].
    - revert f v s o H. apply finite_induction, monotone_included; [assumption|].
      intros f v s o [H _]. now left.
    - generalize (closed _ _ _ H). apply monotone_included; [assumption|].
      intros g v' s' o' [?|[-> ?]]; [now left|]. right. eauto.
  Qed.

  (** The solution, in which the calls in [deep] may also run for ever. *)
  Definition or_endless (deep : name -> value -> state -> Prop) : name -> behaviour :=
    fun f v s o => solution step f v s o \/ (o = Halted Diverged /\ deep f v s).

  Lemma solution_coinduction (deep : name -> value -> state -> Prop) :
    (forall f v s, deep f v s -> step (or_endless deep) f v s (Halted Diverged)) ->
    forall f v s, deep f v s -> solution step f v s (Halted Diverged).
  Proof.
    intros closed f v s H. right. split; [reflexivity|].
    exists (fun f v s => deep f v s \/ solution step f v s (Halted Diverged)). split; [now left|].
    clear f v s H. intros f v s H.
    apply (monotone_included step (or_endless deep)); [assumption|..].
    - intros g v' s' o [[?|[-> ?]]|[-> ?]]; [now left|right..]; split; auto. right. now right.
    - destruct H as [H|H%solution_unfold]; [auto|]. revert H.
      apply monotone_included; [assumption|]. now left.
  Qed.

  Lemma solution_fold : included (step (solution step)) (solution step).
  Proof.
    intros f v s o H.
    assert (o = Halted Diverged \/ o <> Halted Diverged) as [->|ends]
      by (destruct o as [|[]]; auto; right; discriminate).
    - revert f v s H. apply solution_coinduction. intros f v s.
      apply monotone_included; [assumption|]. now left.
    - left. apply finite_fold. apply (step_monotone False (solution step)); [|assumption..].
      intros g v' s' o' [?|[? _]] ?; tauto.
  Qed.

  Theorem solution_fixed f v s o : solution step f v s o <-> step (solution step) f v s o.
  Proof. split; [apply solution_unfold | apply solution_fold]. Qed.

  Lemma or_endless_fault deep f v s :
    step (or_endless deep) f v s (Halted Faulted) -> solution step f v s (Halted Faulted).
  Proof.
    intro H. apply solution_fold, (step_monotone False (or_endless deep)); try easy.
    intros g v' s' o' [?|[? _]] ?; tauto.
  Qed.
End FixedPoint.

(** * The recursion principle *)

(** Refinement with an invariant: of each concrete reply, [given] is assumed and [shown] follows. *)
Definition refines_with (given shown concrete abstract : behaviour) : Prop :=
  forall v s, ~ abstract v s (Halted Faulted) ->
    forall o, concrete v s o -> given v s o -> abstract v s o /\ shown v s o.

Section Principle.
  Context {A B : Type}.
  Variable stepC : (A -> behaviour) -> A -> behaviour.
  Variable stepA : (B -> behaviour) -> B -> behaviour.
  Variable R : A -> B -> Prop.

  (** What the induction knows of the callees in a body: outside the group they are the
      solutions; inside it the concrete ones may do less, and the abstract ones may also run for
      ever. *)
  Record approximates (X : A -> behaviour) (Y : B -> behaviour) : Prop := {
    concrete_within : included X (solution stepC);
    concrete_outside : forall f v s o, (forall g, ~ R f g) -> solution stepC f v s o -> X f v s o;
    abstract_contains : included (solution stepA) Y;
    abstract_within : forall g v s o,
      Y g v s o -> solution stepA g v s o \/ (o = Halted Diverged /\ exists f, R f g) }.

  Hypothesis monotoneC : monotone stepC.
  Hypothesis monotoneA : monotone stepA.

  Section Invariant.
    Variables given shown : A -> B -> behaviour.

    Definition group_refines (X : A -> behaviour) (Y : B -> behaviour) : Prop :=
      forall f g, R f g -> refines_with (given f g) (shown f g) (X f) (Y g).

    Hypothesis shown_endless : forall f g v s, R f g -> shown f g v s (Halted Diverged).
    Hypothesis bodies :
      forall X Y, approximates X Y -> group_refines X Y -> group_refines (stepC X) (stepA Y).

    Lemma finite_refines : group_refines (finite stepC) (solution stepA).
    Proof.
      set (good := fun f v s o => forall g, R f g -> ~ solution stepA g v s (Halted Faulted) ->
        given f g v s o -> solution stepA g v s o /\ shown f g v s o).
      enough (included (finite stepC) good) as H by (intros f g ? v s ? o ? ?; now apply H).
      apply finite_induction; [assumption|]. intros f v s o steps g related safe assumed.
      set (X := fun f v s o => solution stepC f v s o /\ good f v s o).
      rewrite (solution_fixed stepA monotoneA) in safe |- *.
      apply (bodies X (solution stepA)); try assumption.
      - split; unfold included; auto; [now intros ? ? ? ? []|].
        intros f' v' s' o' outside ?. split; [assumption|]. now intros g' ?%outside.
      - intros f' g' ? v' s' ? o' [_ H'] ?. now apply H'.
      - revert steps. apply monotone_included; [assumption|].
        intros ? ? ? ? [? ?]. split; [now left|assumption].
    Qed.

    Theorem solution_refines_with : group_refines (solution stepC) (solution stepA).
    Proof.
      set (deep := fun g v s => exists f, R f g /\ ~ solution stepA g v s (Halted Faulted) /\
        solution stepC f v s (Halted Diverged) /\ given f g v s (Halted Diverged)).
      assert (nearly : group_refines (solution stepC) (or_endless stepA deep)).
      { intros f g related v s safe' o runs assumed.
        assert (safe : ~ solution stepA g v s (Halted Faulted)) by (contradict safe'; now left).
        pose proof runs as [ends|[-> _]].
        - destruct (finite_refines f g related v s safe o ends assumed). split; [now left|auto].
        - split; [|auto]. right. split; [reflexivity|]. now exists f. }
      assert (endless : forall g v s, deep g v s -> solution stepA g v s (Halted Diverged)).
      { apply solution_coinduction; [assumption|].
        intros g v s (f & related & safe & runs & assumed).
        apply (bodies (solution stepC) (or_endless stepA deep)) with (f := f); try assumption.
        - split; unfold included; auto; [now left|].
          intros g' v' s' o [?|(? & f' & ? & _)]; eauto.
        - contradict safe. now apply or_endless_fault in safe.
        - now apply solution_unfold. }
      intros f g related v s safe o runs assumed.
      destruct (nearly f g related v s) with (o := o) as [[?|[-> ?]] ?]; auto.
      now intros [?|[? _]].
    Qed.
  End Invariant.

  Theorem solution_refines :
    (forall X Y, approximates X Y -> (forall f g, R f g -> behaviour_refines (X f) (Y g)) ->
       forall f g, R f g -> behaviour_refines (stepC X f) (stepA Y g)) ->
    forall f g, R f g -> behaviour_refines (solution stepC f) (solution stepA g).
  Proof.
    intros bodies f g related v s safe o runs.
    apply (solution_refines_with (fun _ _ _ _ _ => True) (fun _ _ _ _ _ => True)) with (f := f);
      auto.
    intros X Y near IH f' g' ? v' s' ? o' ? _. split; [|exact I].
    apply (bodies X Y near) with (f := f'); auto.
    intros f2 g2 related2 v2 s2 ? o2 ?. now apply (IH f2 g2).
  Qed.

  (** What was proved of the solutions, as for an earlier group, still serves in a body. *)
  Lemma approximates_refines_with X Y given shown f g :
    approximates X Y -> refines_with given shown (solution stepC f) (solution stepA g) ->
    refines_with given shown (X f) (Y g).
  Proof.
    intros [within _ contains _] H v s safe o runs assumed.
    destruct (H v s) with (o := o); auto.
  Qed.

  Lemma approximates_refines X Y f g :
    approximates X Y -> behaviour_refines (solution stepC f) (solution stepA g) ->
    behaviour_refines (X f) (Y g).
  Proof. intros [within _ contains _] H v s safe o runs. apply contains, H; auto. Qed.
End Principle.

(** * Programs *)

(** What [called] asks of a reply. *)
Definition promised (f : fn) : behaviour := fun _ s o =>
  match o with
  | Replied x t => has_type (fn_result f) x = true /\ confined (fn_writes f) s t
  | Halted _ => True
  end.

Lemma called_refines_with X Y f g :
  behaviour_refines (called X f) (called Y g) <->
  refines_with (promised f) (promised g) (X f) (Y g).
Proof.
  split; intros H v s safe o.
  - intros ? ?. apply H; [now intros [? _]|now split].
  - intros [? ?]. apply H; auto. contradict safe. now split.
Qed.

Definition program_step (w : world) (outside : callees) (p : program) (k : callees) : callees :=
  fun f => match p f with Some body => run w k body | None => outside f end.

Lemma program_step_monotone w outside p : monotone (program_step w outside p).
Proof.
  intros endless k k' H f. unfold program_step. destruct (p f); [now apply run_monotone|auto].
Qed.

Lemma meaning_fixed w outside p f v s o :
  meaning w outside p f v s o <-> program_step w outside p (meaning w outside p) f v s o.
Proof. apply (solution_fixed _ (program_step_monotone w outside p)). Qed.

Lemma meaning_body w outside p f body v s o :
  p f = Some body -> meaning w outside p f v s o <-> run w (meaning w outside p) body v s o.
Proof. intro H. rewrite meaning_fixed. unfold program_step. now rewrite H. Qed.

Lemma meaning_outside w outside p f v s o :
  p f = None -> meaning w outside p f v s o <-> outside f v s o.
Proof. intro H. rewrite meaning_fixed. unfold program_step. now rewrite H. Qed.
