(** What an exported certificate claims. This loads the checker, but none of the proofs. *)
From Cairn Require Export Checker.Check.

(** From [hypotheses], the certificate derives that each literal function refines its final term. *)
Definition accepts (certificate : packed) (hypotheses : list term) (pairs : list (term * term)) :=
  check certificate hypotheses
    (map (fun p => Node OBodyRefines ANone (fst p) (snd p) Nil Nil) pairs) = true.

(** Closes a goal [a = true]. Only the kernel computes, at [Qed]. *)
Ltac by_computing := vm_cast_no_check (@eq_refl bool true).
