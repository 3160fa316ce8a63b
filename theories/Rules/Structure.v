(** Composition, and the use of facts and hypotheses: src/kernel/rules/structure.ts. *)
From Cairn Require Import Rules.CommandTactics Lemmas.Decide.

Lemma equal_refl_sound : equal_refl_statement.
Proof. easy. Qed.

Lemma equal_trans_sound : equal_trans_statement.
Proof. command_rule ab bc. rewrite ab; auto. Qed.

Lemma refl_sound : refl_statement.
Proof. now command_rule. Qed.

Lemma trans_sound : trans_statement.
Proof. command_rule ab bc. eapply below_trans; [apply ab|apply bc]; assumption. Qed.

Lemma weaken_sound : weaken_statement.
Proof. command_rule H. now apply H. Qed.

Lemma body_sound : body_statement.
Proof.
  red; intros * H v s safe o (fitting & inner & runs & ->). split; [assumption|].
  exists inner. split; [|reflexivity]. apply H; try easy.
  - auto using bind_typed, initial_env_typed.
  - contradict safe. split; [assumption|]. now exists fault.
Qed.

Lemma body_trans_sound : body_trans_statement.
Proof. red; intros * ab bc v s. exact (below_trans _ _ _ _ (ab v s) (bc v s)). Qed.

Lemma learned w g h f r l s : decides g (tImplies h f) = true -> decides g h = true ->
  well_typed r -> facts w g r l s -> facts w (tCons f g) r l s.
Proof.
  intros step reason typed known. split; [|assumption].
  apply (decides_sound w _ _ r l s) in step, reason; try assumption.
  simpl in step. now rewrite reason in step.
Qed.

Lemma equal_learn_sound : equal_learn_statement.
Proof. command_rule H ? ?. eauto using learned. Qed.

Lemma learn_sound : learn_statement.
Proof. command_rule H ? ?. eauto using learned. Qed.

Lemma equal_weaken_sound : equal_weaken_statement.
Proof. command_rule H. now apply H. Qed.

Lemma instantiate_sound : instantiate_statement.
Proof.
  command_rule H unused inhabited in_a in_b.
  rewrite (eval_substitute _ _ _ _ _ _ _ _ in_a), (eval_substitute _ _ _ _ _ _ _ _ in_b). apply H.
  - eauto using update_typed, inhabits_sound.
  - revert known. apply facts_agree. intros y ?. symmetry. now apply (fresh_agree (tVar x) g).
Qed.
