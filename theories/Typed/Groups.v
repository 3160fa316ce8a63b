(** From the bodies of functions to their meaning in a program, with and without recursion. *)
From Cairn Require Export Typed.Link.
From Cairn Require Import Lemmas.Recursion.

Section Program.
  Variable w : world.
  Variable outside : externals.
  Variable p : program.

  Notation meant := (meaning w outside p).

  (** [link_body], for callees [k] that do no more than the program's. *)
  Theorem link_step g c k hypotheses rules literal final :
    included k meant -> certified hypotheses literal final ->
    each (realised k) (callees_in g) -> each (fun f => p f = None) (foreign_in g) ->
    each (rule_holds w) rules -> p (source c) = Some literal ->
    check_link g c hypotheses rules literal final = true -> is_reading g w outside final c ->
    realised (program_step w outside p k) c.
  Proof.
    intros less proof callees absent users present ok same.
    unfold realised, program_step. rewrite present.
    apply (link_body g w outside k callees) with (2 := proof) (rules := rules); try assumption.
    intros f member v s o H%less. revert H. apply meaning_outside.
    now apply (each_in (fun f => p f = None) (foreign_in g)).
  Qed.

  Theorem link_function g c hypotheses rules literal final :
    certified hypotheses literal final ->
    each (realised meant) (callees_in g) -> each (fun f => p f = None) (foreign_in g) ->
    each (rule_holds w) rules -> p (source c) = Some literal ->
    check_link g c hypotheses rules literal final = true -> is_reading g w outside final c ->
    realised meant c.
  Proof.
    intros. apply realises_less with (program_step w outside p meant (source c)).
    - intros v s o. apply meaning_fixed.
    - now apply (link_step g c meant hypotheses rules literal final).
  Qed.

  (** A function of a recursive group. *)
  Record member (request : Type -> Type) := {
    member_source : fn;
    member_lifted : fn;
    arguments_type : Type;
    result_type : Type;
    arguments_codec : codec arguments_type;
    result_codec : codec result_type;
    request_for : arguments_type -> request result_type }.

  Context {request : Type -> Type}.
  Variable step : answers request -> answers request.
  Variable members : list (member request).

  Definition answered (k : callees) (self : answers request) (m : member request) : Prop :=
    realises (k (member_source _ m)) (fn_writes (member_lifted _ m))
      (arguments_codec _ m) (result_codec _ m) (Monadic (fun x => self _ (request_for _ m x))).

  Hypothesis steps_alike : forall k self, included k meant ->
    each (answered k self) members ->
    each (answered (program_step w outside p k) (step self)) members.

  Let monotone := program_step_monotone w outside p.
  Let asked (m : member request) v := request_for _ m (dec (arguments_codec _ m) v).

  Lemma finite_answered :
    each (answered (finite (program_step w outside p)) (shallow step)) members.
  Proof.
    set (good f v s o := forall m, In m members -> member_source _ m = f ->
      ~ shallow step _ (asked m v) s (Ended Faulted) ->
      embedded (arguments_codec _ m) (result_codec _ m)
        (fun x => shallow step _ (request_for _ m x)) v s o /\
      keeps (fn_writes (member_lifted _ m)) s o).
    enough (H : included (finite (program_step w outside p)) good).
    { apply each_in. intros m listed. split; [easy|].
      intros v s safe o Ho. now apply (H _ _ _ _ Ho). }
    apply (finite_induction _ monotone). intros f v s o Ho m listed <- safe.
    set (k f v s o := finite (program_step w outside p) f v s o /\ good f v s o) in Ho.
    assert (each (answered k (shallow step)) members) as H%steps_alike.
    - apply each_in. intros n ?. split; [easy|]. intros ? ? ? ? (_ & fine). now apply fine.
    - destruct (proj2 (proj1 (each_in _ _) H m listed) v s) with (2 := Ho) as ((o' & ? & ?) & ?).
      + intro fault. apply safe. now apply shallow_step with (2 := fault).
      + split; [|assumption]. exists o'. split; [assumption|].
        now apply shallow_step with (shallow step).
    - intros ? ? ? ? []. now left.
  Qed.

  Theorem link_group : each (answered meant (@recursive request step)) members.
  Proof.
    pose proof (proj1 (each_in _ _) finite_answered) as shallow_part.
    (* The calls that run for ever in the program. *)
    set (deep A (r : request A) s := exists m v, In m members /\
      existT request A r = existT request _ (asked m v) /\
      meant (member_source _ m) v s (Halted Diverged)).
    assert (H : each (answered meant (or_deep step deep)) members).
    { apply each_in. intros m listed. split; [easy|]. intros v s safe o [Ho|(-> & Ho)].
      - destruct (proj2 (shallow_part m listed) v s) with (2 := Ho) as ((o' & ? & ?) & ?).
        + intro. apply safe. now left.
        + split; [|assumption]. exists o'. split; [assumption|now left].
      - split; [|easy]. exists (Ended Diverged). split; [easy|]. right. split; [easy|].
        exists m, v. repeat split; [assumption|]. now right. }
    assert (closed : forall A r s, deep A r s ->
      ~ step (or_deep step deep) A r s (Ended Faulted) ->
      step (or_deep step deep) A r s (Ended Diverged)).
    { intros A r s (m & v & listed & same & endless%meaning_fixed).
      pose (P (q : sigT request) := let (A, r) := q in
        ~ step (or_deep step deep) A r s (Ended Faulted) ->
        step (or_deep step deep) A r s (Ended Diverged)).
      change (P (existT request A r)). rewrite same. intro safe.
      apply steps_alike in H; [|now intros ?].
      destruct (proj2 (proj1 (each_in _ _) H m listed) v s safe _ endless)
        as (([|[]|why] & [=] & ?) & _).
      now subst why. }
    apply each_in. intros m listed. split; [easy|]. intros v s safe o Ho.
    destruct (proj2 (proj1 (each_in _ _) H m listed) v s) with (2 := Ho) as ((o' & ? & Ho') & ?).
    - intros [fault|([=] & _)]. apply safe. now left.
    - split; [|assumption]. exists o'. split; [assumption|].
      destruct Ho' as [|[]]; [now left|right]. split; [assumption|]. now exists deep.
  Qed.
End Program.

(** Shows [is_reading] of the definition [d]. Only the kernel compares, at [Qed]. *)
Ltac by_unfolding d :=
  lazymatch eval hnf in d with
  | Pure ?f => exact_no_check (eq_refl (fun _ : state => f))
  | Reader ?f => exact_no_check (eq_refl f)
  | Monadic ?f => exact_no_check (eq_refl f)
  end.

Arguments realises_less {A B small large e a b d}.
Arguments realises_refined {A B concrete e a b d}.
