(** From locals in the state to bound variables: src/kernel/rules/locals.ts. *)
From Cairn Require Import Rules.CommandTactics.

(** Opens the statement of a rule that concludes [lifts]. *)
Tactic Notation "lifts_rule" simple_intropattern_list(premises) :=
  metavariables; intros premises; intros r locals ls st.

(** The abstract side needs to agree with the locals only where it looks. *)
Lemma lifts_at w k c a p e r r' locals l s : lifts w k c a p e -> agree a r' (checked locals) ->
  simulates (hands_on p e l) fault (exec w k c r locals s) (exec w k a r' l s).
Proof.
  intros H same safe o runs. rewrite (exec_agree _ _ _ _ _ _ _ _ same) in safe.
  destruct (H _ _ _ _ safe o runs) as (o' & ? & ?%(exec_agree _ _ _ _ _ _ _ _ same)). eauto.
Qed.

(** Which locals are handed on at the end does not matter to a run that does not get there. *)
Lemma hands_on_abrupt p q e l o o' :
  hands_on p e l o o' -> abrupt o -> hands_on q e l o o' /\ abrupt o'.
Proof.
  intros H ?. split; [now destruct o|].
  destruct o; [easy|now destruct H as (? & _ & ->)|now rewrite H].
Qed.

(** After [c], a variable is either handed on by [p] or was not assigned. *)
Lemma handed_on w k c p t r locals s v locals' s' :
  spares c (tBind p tSkip t) = true -> exec w k c r locals s (Returned v locals' s') ->
  agree t (bind p (tuple p (checked locals')) (checked locals)) (checked locals').
Proof.
  intros side runs x used. rewrite bind_tuple. destruct (binds p x) eqn:?; [reflexivity|].
  symmetry. now apply (spares_sound _ _ _ _ _ _ _ _ _ _ side runs), free_under.
Qed.

(** The rule for sequences, with any continuation [rest] on the concrete side. *)
Lemma lifts_then w k c a b p q e r locals l s (rest : value -> env -> state -> outcomes) :
  lifts w k c a p e -> spares c (tBind p tSkip b) = true ->
  (forall v locals' s' r', agree b r' (checked locals') ->
     simulates (hands_on q e l) fault (rest v locals' s') (exec w k b r' l s')) ->
  simulates (hands_on q e l) fault
    (and_then (exec w k c r locals s) rest) (exec w k (tBind p a b) (checked locals) l s).
Proof.
  intros first side next safe o.
  assert (first_safe : ~ exec w k a (checked locals) l s fault) by (contradict safe; find_run).
  intros [[runs leaves]|(v & locals' & s' & runs & goes)];
    destruct (first _ _ _ _ first_safe _ runs) as (o' & related & runs').
  - destruct (hands_on_abrupt _ q _ _ _ _ related leaves). exists o'. find_run.
  - simpl in related. subst o'. pose proof (tuple_matches p _ (checked_typed locals')).
    destruct (next v _ s' _ (handed_on _ _ _ _ _ _ _ _ _ _ _ side runs)) with (o := o)
      as (o' & ? & ?); [contradict safe|assumption|exists o']; find_run.
Qed.

Lemma lifts_skip_sound : lifts_skip_statement.
Proof. lifts_rule ?. each_outcome. rewrite eval_tuple by assumption. find_run. Qed.

Lemma lifts_statement_sound : lifts_statement_statement.
Proof.
  lifts_rule statement side. intros _ o runs.
  pose proof (exec_unlocal_action _ _ _ _ _ _ ls _ _ side runs) as runs'.
  destruct o; [|easy|find_run].
  apply (is_statement_sound _ _ _ _ _ _ _ _ _ statement) in runs as ->.
  open_runs. find_run.
Qed.

Lemma lifts_assign_sound : lifts_assign_statement.
Proof.
  lifts_rule side. intros _ o [[runs ?]|(v & locals' & s & runs & fitting & ->)];
    apply (exec_unlocal_action _ _ _ _ _ _ ls _ _ side) in runs.
  - destruct o; [easy|easy|find_run].
  - destruct runs as [-> ?]. simpl. rewrite checked_update, update_same by assumption. find_run.
Qed.

Lemma lifts_dead_sound : lifts_dead_statement.
Proof. red; intros * r locals ls st. each_outcome. find_run. Qed.

Lemma lifts_throw_sound : lifts_throw_statement.
Proof.
  lifts_rule ?%thrown_with_sound ?. each_outcome. rewrite eval_tuple by assumption. find_run.
Qed.

Lemma lifts_bind_sound : lifts_bind_statement.
Proof.
  lifts_rule first rest side. apply lifts_then; try assumption.
  intros v locals' s' r' same safe o [_ runs].
  exact (lifts_at _ _ _ _ _ _ _ _ _ _ _ rest same safe o runs).
Qed.

Lemma lifts_reshape_sound : lifts_reshape_statement.
Proof.
  lifts_rule first tuple_q side. intros safe o runs.
  apply (lifts_then _ _ _ _ _ _ q _ r _ _ _ (fun v l s o => o = Returned v l s) first side);
    [|assumption|destruct o; find_run].
  intros v locals' s' r'' same _ ? ->. eexists. split; [reflexivity|]. simpl.
  rewrite (eval_agree w q r'' (checked locals')), eval_tuple; auto.
  intros x used. apply same. simpl. now rewrite used.
Qed.

Lemma lifts_abrupt_sound : lifts_abrupt_statement.
Proof.
  lifts_rule H side. intros safe o runs. destruct (H _ _ _ _ safe o runs) as (o' & related & ?).
  exists o'. split; [|assumption]. apply (hands_on_abrupt p); eauto using never_returns_sound.
Qed.

Lemma lifts_if_sound : lifts_if_statement.
Proof.
  lifts_rule yes no test. simpl. rewrite (eval_unlocal _ _ _ _ _ ls _ test).
  destruct (as_bool _); auto.
Qed.

Lemma lifts_loop_sound : lifts_loop_statement.
Proof.
  lifts_rule body test tuple_p side. simpl. rewrite (eval_tuple w p) by assumption.
  (* The abstract loop carries the locals in [p]; the others that it uses keep their values. *)
  set (whole := tWhile p t2 a Nil) in side.
  apply loop_simulates with (fun _ now s v l s' => (v, l, s') = (tuple p (checked now), ls, s) /\
    agree whole (checked now) (checked locals)); try easy.
  clear st. intros v now s ? ? ? [[= -> -> ->] kept] safe.
  set (r' := bind p (tuple p (checked now)) (checked locals)).
  assert (same : agree t2 r' (checked now) /\ agree a r' (checked now)).
  { split; intros x used; unfold r'; rewrite bind_tuple; destruct (binds p x) eqn:carried; auto;
      symmetry; apply kept; simpl; rewrite carried, used; now destruct (free x t2). }
  destruct same as [same_test same_body].
  rewrite (eval_unlocal _ _ _ _ _ ls _ test), <- (eval_agree _ _ _ _ _ _ same_test).
  pose proof (tuple_matches p _ (checked_typed now)) as fitting.
  assert (round : as_bool (eval w t2 r' ls s) = true -> forall o, exec w k c r now s o ->
    exists o', hands_on p e ls o o' /\ exec w k a r' ls s o').
  { intro. apply lifts_at; try assumption. contradict safe. now apply loop_leaves. }
  repeat split.
  - intros [_ ?]. eexists. split; [reflexivity|]. now apply loop_ends.
  - intros o (_ & goes & (o' & related & ?)%(round goes)) leaves. exists o'. split; [assumption|].
    apply loop_leaves; [easy|]. apply (hands_on_abrupt _ p _ _ _ _ related leaves).
  - intros v1 next s1 _ (_ & goes & runs) _. destruct (round goes _ runs) as (o' & -> & ?).
    exists (tuple p (checked next)), ls, s1. repeat split; try assumption. intros x used.
    rewrite (spares_sound _ _ _ _ _ _ _ _ _ _ side runs x used). now apply kept.
Qed.

Lemma lifts_block_sound : lifts_block_statement.
Proof.
  lifts_rule H. intros safe o (inner & runs & ->).
  destruct (H r locals ls st) with (o := inner) as (o' & related & ?);
    [contradict safe; find_run|assumption|].
  exists (caught l o'). split; [|find_run]. destruct inner as [|label|]; try (now rewrite related).
  destruct related as (q & listed & ->). simpl in *.
  destruct (atom_eqb_spec label l), (atom_eqb_spec l label); simpl; try congruence.
  now exists q.
Qed.

Lemma lifts_scope_sound : lifts_scope_statement.
Proof.
  lifts_rule H. intros safe o (at_ & inner & ? & [fitting runs] & ->).
  eapply (lifts_at _ _ _ _ _ _ _ (update (checked locals) (variable_of x) (VInt at_)) _ ls _ H)
    in runs as (o' & related & ?).
  - exists (released (type_of t) at_ o'). split; [|find_run].
    destruct inner; try (now rewrite related). destruct related as (q & ? & ->). now exists q.
  - intros y _. symmetry. now apply checked_update.
  - contradict safe. find_run.
Qed.

Lemma lifts_function_sound : lifts_function_statement.
Proof.
  red; intros * H result side v s safe o (fitting & inner & runs & ->).
  split; [assumption|]. simpl in safe. set (entry := bind q v initial_env) in *.
  assert (same : agree a entry (checked entry)).
  { intros x _. symmetry. apply checked_idle, bind_typed; auto using initial_env_typed. }
  assert (body : forall o, exec w k c entry entry s o ->
    exists o', hands_on p Nil entry o o' /\ exec w k a entry entry s o').
  { apply lifts_at; try assumption. contradict safe. find_run. }
  destruct runs as [[(o' & related & ?)%body ?]|(u & locals & s' & runs & _ & ->)].
  - destruct inner; [easy|now destruct related as (? & ? & _)|]. simpl in related. subst o'.
    find_run.
  - destruct (body _ runs) as (o' & -> & ?). pose proof (tuple_matches p _ (checked_typed locals)).
    simpl. rewrite (eval_unlocal _ _ _ _ _ entry _ result).
    rewrite <- (eval_agree w r2 (bind p (tuple p (checked locals)) entry)); [find_run|].
    intros x used.
    rewrite <- (handed_on _ _ _ _ _ _ _ _ _ _ _ side runs x) by (simpl; now rewrite used).
    apply bind_same. intros _. symmetry.
    apply checked_idle, bind_typed; auto using initial_env_typed.
Qed.
