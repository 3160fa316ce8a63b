(** Dead code, conditionals and exceptions: src/kernel/rules/control.ts. *)
From Cairn Require Import Rules.CommandTactics Lemmas.Decide.

Lemma dead_code_sound : dead_code_statement.
Proof.
  command_rule side. intros _ o [[? _]|(v & l & s & runs & _)]; [assumption|].
  destruct (never_returns_sound _ _ _ _ _ _ _ side runs).
Qed.

(** * Conditionals *)

Lemma if_true_sound : if_true_statement.
Proof. command_rule side. simpl. now rewrite (decides_sound w _ _ _ _ _ side typed known). Qed.

Lemma if_false_sound : if_false_statement.
Proof.
  command_rule side. apply (decides_sound w _ _ r ls st), negb_true_iff in side; try assumption.
  simpl. now rewrite (side : as_bool (eval w c r ls st) = false).
Qed.

Lemma if_same_sound : if_same_statement.
Proof. command_law. Qed.

Lemma if_flip_sound : if_flip_statement.
Proof. command_law. Qed.

Lemma if_and_sound : if_and_statement.
Proof. command_law. Qed.

Lemma if_or_sound : if_or_statement.
Proof. command_law. Qed.

Lemma if_guard_sound : if_guard_statement.
Proof. command_law. Qed.

Lemma bind_if_sound : bind_if_statement.
Proof. command_law. Qed.

(** * Blocks *)

Lemma caught_own label v l s : caught label (Thrown label v l s) = Returned v l s.
Proof. simpl. now rewrite atom_eqb_refl. Qed.

Lemma caught_released label t a o : caught label (released t a o) = released t a (caught label o).
Proof. destruct o; simpl; auto. now destruct (atom_eqb _ _). Qed.

Lemma caught_swap first second o : caught first (caught second o) = caught second (caught first o).
Proof.
  destruct o as [|label|]; simpl; auto.
  destruct (atom_eqb label first) eqn:H, (atom_eqb label second) eqn:H'; simpl; now rewrite ?H, ?H'.
Qed.

Lemma block_unused_sound : block_unused_statement.
Proof.
  command_rule side. each_outcome. now erewrite (never_throws_sound _ _ _ _ _ _ _ _ side) by eauto.
Qed.

Lemma block_throw_sound : block_throw_statement.
Proof. command_rule. each_outcome. apply caught_own. Qed.

Lemma block_bind_sound : block_bind_statement.
Proof.
  command_rule side. each_outcome; [|find_run].
  erewrite (never_throws_sound _ _ _ _ _ _ _ _ side) by eauto. find_run.
Qed.

Lemma block_if_sound : block_if_statement.
Proof. command_law. Qed.

Lemma block_scope_sound : block_scope_statement.
Proof. command_rule. each_outcome. rewrite caught_released. find_run. Qed.

Lemma block_swap_sound : block_swap_statement.
Proof. command_rule. each_outcome. rewrite caught_swap. find_run. Qed.

Lemma block_last_sound : block_last_statement.
Proof. command_rule. each_outcome. rewrite caught_own. find_run. Qed.

Lemma block_last_bind_sound : block_last_bind_statement.
Proof.
  command_rule H. intros safe o (inner & [[? ?]|(v & l' & s & ? & ? & ?)] & ->); [find_run|].
  assert (runs : exec w k (tBlock l next2) (bind p v r) l' s (caught l inner)).
  { apply H; [now apply bind_typed|exact I| |find_run].
    contradict safe. simpl in safe. open_runs. find_run. }
  simpl in runs. open_runs. find_run.
Qed.

Lemma block_last_if_sound : block_last_if_statement.
Proof. command_rule yes no. simpl. destruct (as_bool _); [now apply yes|now apply no]. Qed.

(** * Loops *)

Lemma loop_never_sound : loop_never_statement.
Proof.
  command_rule. each_outcome. destruct runs as [| | |inside H next]; try easy.
  now destruct (next _ _ _ H) as (? & ? & ? & ? & _).
Qed.

Lemma loop_once_sound : loop_once_statement.
Proof.
  command_rule side. each_outcome. apply and_then_return.
  destruct runs as [| |? ? ? ? (_ & _ & runs)|inside H next]; try easy;
    try destruct (next _ _ _ H) as (? & ? & ? & (_ & _ & runs) & _);
    destruct (never_returns_sound _ _ _ _ _ _ _ side runs).
Qed.

Lemma loop_break_sound : loop_break_statement.
Proof.
  command_rule. intros safe o (inner & runs & ->).
  enough (exists o', caught l inner = caught l o' /\ exec w k (tWhile Nil c b Nil) r ls st o')
    by (simpl in *; open_runs; find_run).
  revert inner runs. simpl.
  apply loop_simulates with (related := fun o o' => caught l o = caught l o')
    (inv := fun v l s v' l' s' => (v', l', s') = (v, l, s)); auto; [|contradict safe; find_run].
  intros v l' s ? ? ? [= -> -> ->] _. simpl. repeat split; [easy|..].
  - intros o (fitting & _ & runs) ?. destruct (as_bool _) eqn:test in runs.
    + exists o. split; [reflexivity|]. now apply loop_leaves.
    + destruct v; try discriminate. subst o. exists (Returned VUnit l' s).
      split; [apply caught_own|now apply loop_ends].
  - intros v1 l1 s1 o (? & _ & runs) _. destruct (as_bool _); [find_run|discriminate].
Qed.
