(** Tactics for the rules about commands.

    A law that only rearranges a command is [command_law]. Where a side condition matters:
    [command_rule. each_outcome.], then one lemma about the side condition, then [find_run].
    A rule with premises follows the command's shape, by [below_and_then], [below_provided],
    [below_scoped], [below_loop] and [loop_simulates]. *)
From Cairn Require Export Rules.Statements Lemmas.Equality Lemmas.Typing Lemmas.Simulation.
From Cairn Require Export Lemmas.Variables Lemmas.Effects Lemmas.Flow Lemmas.Substitute.

(** Lets [simpl] open an action even before it is given an outcome. *)
Arguments act k what x a b l s /.

(** Opens a statement, and introduces its metavariables under their own names. *)
Ltac metavariables :=
  red;
  repeat lazymatch goal with
  | |- forall _ : ?T, _ => lazymatch type of T with Prop => fail | _ => intro end
  end.

(** Opens the statement of a rule that concludes [refines], for variables [r], locals [ls] and a
    state [st]. The arguments name the premises and the side conditions. *)
Tactic Notation "command_rule" simple_intropattern_list(premises) :=
  metavariables; intros premises; intros r ls st typed known.
Tactic Notation "command_rule" := metavariables; intros r ls st typed known.

(** Splits what the context knows of runs into the ways that they can go. *)
Ltac open_runs :=
  repeat (cbv beta in *; match goal with
  | H : abrupt (Returned _ _ _) |- _ => destruct H
  | H : @eq result _ _ |- _ => discriminate H
  | H : Returned _ _ _ = Returned _ _ _ |- _ => injection H as ? ? ?; subst
  | H : ?o = _ :> result |- _ => is_var o; subst o
  | H : and_then _ _ _ |- _ => destruct H as [[? ?]|(? & ? & ? & ? & ?)]
  | H : scoped _ _ _ _ _ |- _ => destruct H as (? & ? & ? & ? & ?)
  | H : assigned _ _ _ _ |- _ => destruct H
  | H : exists _, _ |- _ => destruct H
  | H : _ /\ _ |- _ => destruct H
  | H : context [if as_bool ?test then _ else _] |- _ => destruct (as_bool test) eqn:?; simpl in *
  end).

(** Builds a run of a compound command from the runs in the context. *)
Ltac search_run :=
  cbv beta;
  lazymatch goal with
  | |- and_then _ _ _ => (apply and_then_leaves + eapply and_then_goes); search_run
  | |- scoped _ _ _ _ _ => red; search_run
  | |- assigned _ _ _ _ => red; search_run
  | |- _ /\ _ => split; search_run
  | |- exists _, _ => eexists; search_run
  | |- exec _ _ _ _ _ _ _ => multimatch goal with H : exec _ _ _ _ _ _ _ |- _ => exact H end
  | |- _ => first [eassumption | reflexivity | exact I]
  end.
Ltac find_run := solve [simpl; search_run].

(** Takes each way to an outcome [o] of the concrete side; [safe] says the other cannot fault. *)
Ltac each_outcome := intros safe o runs; simpl in runs |- *; open_runs.

Ltac command_law := command_rule; each_outcome; find_run.
