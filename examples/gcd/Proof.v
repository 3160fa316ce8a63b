(** The C function [gcd] ends, has no undefined behaviour, changes nothing, and returns [Z.gcd]. *)
From Exported Require Import Theorems.
From Coq Require Import Lia.

Lemma gcd'_computes a b s : 0 <= a -> 0 <= b ->
  wp (gcd' a b) (fun x t => x = Z.gcd a b /\ t = s) no_exception s.
Proof.
  intros. unfold gcd'. wp.
  apply (wp_while (fun '(x, y) t => 0 <= x /\ 0 <= y /\ Z.gcd x y = Z.gcd a b /\ t = s)
           (fun '(_, y) _ => y)).
  - auto.
  - intros (x, y) t (? & ? & <- & ->) ?%negb_true_iff%Z.eqb_neq. wp.
    rewrite (Z.gcd_comm y), Z.gcd_rem, Z.gcd_comm by assumption.
    pose proof (Z.rem_bound_pos x y). intuition lia.
  - intros (x, y) t (? & ? & <- & ->) ->%negb_false_iff%Z.eqb_eq. wp.
    now rewrite Z.gcd_0_r_nonneg.
Qed.

(** The same, of the literal program. *)
Theorem c_gcd w outside a b s : 0 <= a -> 0 <= b ->
  returns (meaning w outside c_program gcd_fn (chain [VInt a; VInt b])) s
    (fun v t => v = VInt (Z.gcd a b) /\ t = s).
Proof.
  intros. eapply wp_literal; [apply gcd_correct|].
  eapply wp_weaken; [now apply gcd'_computes| |easy]. now intros x t (-> & ->).
Qed.

Print Assumptions c_gcd.
