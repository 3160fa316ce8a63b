(** The rules of rules/contracts.ts about guards, calls and lemmas. *)
From Coq Require Import Lia.
From Cairn Require Import Rules.CommandTactics Lemmas.Contracts Lemmas.Sorts Rules.Loops.

Lemma guard_split_sound : guard_split_statement.
Proof.
  command_rule. intros _ o. simpl. destruct (as_bool (eval w a r ls st)); simpl; intros ->.
  - now apply and_then_return.
  - now left.
Qed.

Lemma save_insert_sound : save_insert_statement.
Proof.
  command_rule fits unused. intros _ o runs. apply and_then_return.
  split; [now apply receives_state|now apply exec_fresh].
Qed.

Lemma value_insert_sound : value_insert_statement.
Proof.
  command_rule fits unused. intros _ o runs. apply and_then_return.
  split; [now apply receives_integer|now apply exec_fresh].
Qed.

(** * Calls *)

Lemma call_meets_sound : call_meets_statement.
Proof.
  command_rule met [[closed plain]%andb_true_iff quiet]%andb_true_iff.
  set (v := eval w a r ls st).
  assert (inlined : forall answer, run w k (tLambda p b) v st answer ->
    exec w k (tBind p (tReturn a) b) r ls st
      match answer with Replied x t => Returned x ls t | Halted why => Stopped why end).
  { intros answer (fit & inner & runs & ->). apply and_then_return. split; [assumption|].
    apply (exec_agree _ _ _ (bind p v r)) in runs; [|now apply closed_agree].
    apply (exec_without_locals _ _ _ _ _ ls) in runs; [|assumption].
    destruct inner; try assumption. now apply throws_nothing_sound in runs. }
  intros safe o (answer & calls & ->). apply inlined, met; [|assumption].
  now intros ?%inlined.
Qed.

Lemma meets_lifted_sound : meets_lifted_statement.
Proof. metavariables. intros first second v s. eapply below_trans; [apply first|apply second]. Qed.

Lemma contract_sound : contract_statement.
Proof.
  metavariables. intros defined checked saves returns%type_eqb_eq
    [in_b [in_h in_e]%free_cons]%fresh_variable%free_cons v st safe answer calls.
  simpl in returns. set (r := bind p v initial_env). set (r' := bind (tVar x) (of_state st) r).
  (* Where the precondition holds, the checked program has the outcomes of the body. *)
  assert (body : matches p v = true -> as_bool (eval w pre r r st) = true /\
    forall o, exec w k (tBind (tVar y) b (tGuard s post)) r' r st o ->
      exec w k (tChoose u h e) r r st o).
  { intro fit. assert (allowed : as_bool (eval w pre r r st) = true).
    { destruct (as_bool _) eqn:E in |- *; [reflexivity|]. destruct safe. split; [assumption|].
      exists fault. split; [left|reflexivity]. simpl. fold r. now rewrite E. }
    split; [assumption|]. intros o runs.
    apply checked; [apply bind_typed; auto using initial_env_typed|exact I|easy|].
    apply and_then_goes with VUnit r st; [now split|]. split; [reflexivity|].
    apply and_then_return. split; [now apply receives_state|assumption]. }
  assert (same : forall o, exec w k b r r st o -> exec w k b r' r st o).
  { intro o. apply exec_agree. now apply update_agree. }
  assert (stops : forall o, matches p v = true -> exec w k b r r st o -> abrupt o ->
    exec w k (tChoose u h e) r r st o).
  { intros o fit ? ?. apply body; [assumption|]. left. auto. }
  destruct (defined v st) with answer as (fit & inner & runs & ->); [|assumption|].
  { intros (fit & [| |] & runs & same_end); try discriminate; apply stops in runs; try easy.
    now injection same_end as <-. }
  destruct (body fit) as [allowed checks]. split; [assumption|]. fold r in runs |- *.
  exists inner. split; [|reflexivity].
  apply and_then_goes with VUnit r st; [simpl; now rewrite allowed|]. split; [reflexivity|].
  apply and_then_return. split; [now apply receives_state|]. change (bind (tVar x) _ _) with r'.
  destruct inner as [z l t| |why].
  - destruct calls as (_ & fits & within). rewrite <- returns in fits.
    assert (ends : exec w k (tChoose u h e) r r st
      (if as_bool (eval w post (bind (tVar y) z r') l t) then Returned VUnit l t else fault)).
    { apply checks, and_then_goes with z l t; [now apply same|now split]. }
    destruct (as_bool (eval w post _ l t)) eqn:met; [destruct ends as [-> _]|easy].
    apply and_then_goes with z r t; [now split|]. split; [assumption|].
    apply and_then_goes with VUnit r t; [now split|]. simpl. now rewrite update_same.
  - now apply stops in runs.
  - left. split; [|exact I]. apply stops in runs; try easy. simpl.
    now rewrite (eval_agree w h r' r), (eval_agree w e r' r) by now apply update_agree.
Qed.

(** * Lemmas *)

Lemma given_sound : given_statement.
Proof. metavariables. auto. Qed.

Lemma truth_and_sound : truth_and_statement.
Proof.
  metavariables. intros [exact first] [_ second]. split; [assumption|]. intros. simpl.
  now rewrite first, second.
Qed.

Lemma truth_guard_sound : truth_guard_statement.
Proof.
  metavariables. intros safe [exact _]. split; [assumption|]. intros r l st typed.
  specialize (safe r l st typed I (fun H => H) fault). simpl in safe.
  destruct (as_bool _); [reflexivity|now destruct safe].
Qed.

Lemma truth_equal_sound : truth_equal_statement.
Proof.
  metavariables. intros [_ H] first second r l s typed _.
  rewrite (is_int_sound w r l s typed a first), (is_int_sound w r l s typed b second).
  f_equal. now apply Z.eqb_eq, H.
Qed.

Lemma truth_same_sound : truth_same_statement.
Proof.
  metavariables. intros [_ H] first second r l s typed _. specialize (H r l s typed). simpl in H.
  rewrite (is_bool_sound w r l s typed a first), (is_bool_sound w r l s typed b second).
  destruct (as_bool (eval w a r l s)); simpl in H; now destruct (as_bool (eval w b r l s)).
Qed.

Lemma truth_all_sound : truth_all_statement.
Proof.
  metavariables. intros [exact H] closed. split; [assumption|]. intros r l s typed.
  eapply quantified_sound; eauto.
Qed.

Lemma induction_sound : induction_statement.
Proof.
  metavariables. intros [exact step] closed integer
    [in_xs [in_m in_a]%free_cons]%fresh_variable%free_cons.
  split; [assumption|]. intros r l s.
  remember (Z.to_nat (as_int (eval w m r l s) + 1)) as rank eqn:E. revert r E.
  induction rank as [rank IH] using lt_wf_ind. intros r -> typed.
  specialize (step r l s typed). simpl in step.
  erewrite (quantified_sound w l s _ exact _ _ _ closed) in step; [assumption| |].
  - apply update_typed; [assumption|now apply receives_integer].
  - intros r' typed' same. simpl. rewrite (same _ in_xs), update_same.
    destruct (_ && _) eqn:smaller; [|reflexivity]. eapply IH; [|reflexivity|assumption]. lia.
Qed.

Lemma induction_step_sound : induction_step_statement.
Proof.
  metavariables. intros [exact step] integer. split; [assumption|]. intros r l s.
  remember (Z.to_nat (as_int (eval w m r l s) + 1)) as rank eqn:E. revert r E.
  induction rank as [rank IH] using lt_wf_ind. intros r -> typed.
  specialize (step r l s typed). simpl in step.
  destruct (_ && _) eqn:smaller; [|assumption]. erewrite IH in step; [assumption| |reflexivity|].
  - lia.
  - apply update_typed; [assumption|now apply receives_integer].
Qed.
