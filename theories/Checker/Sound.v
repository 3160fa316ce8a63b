(** The checker is sound, since every rule of its table is proved. *)
From Cairn Require Export Checker.Check.
From Cairn Require Checker.Valid.

Theorem check_sound certificate hypotheses conclusions :
  check certificate hypotheses conclusions = true ->
  forall w k, Forall (holds w k) hypotheses -> Forall (holds w k) conclusions.
Proof. exact (check_sound_if Valid.rule_table_valid certificate hypotheses conclusions). Qed.
