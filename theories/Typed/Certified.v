(** Joins the checker to the links. *)
From Cairn Require Export Typed.Accepted Typed.Groups.
From Cairn Require Import Checker.Sound.

Lemma accepted_certified {certificate hypotheses pairs} : accepts certificate hypotheses pairs ->
  each (fun p => certified hypotheses (fst p) (snd p)) pairs.
Proof.
  intro accepted. apply each_in. intros p member w k hold.
  pose proof (check_sound _ _ _ accepted w k hold) as all. rewrite Forall_map, Forall_forall in all.
  exact (all p member).
Qed.
