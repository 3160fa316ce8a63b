(** [eval], for running. [vm_compute] is strict, so [eval] itself would compute an operand that
    does not matter, such as a huge shift that a condition rules out. *)
From Cairn Require Export Semantics.

Fixpoint evaluate (w : world) (e : term) (r l : env) (s : state) : value :=
  match e with
  | Node (OPrimitive p) x a b c _ =>
      let first := evaluate w a r l s in
      match p with
      | PAnd => VBool (if as_bool first then as_bool (evaluate w b r l s) else false)
      | POr => VBool (if as_bool first then true else as_bool (evaluate w b r l s))
      | PImplies => VBool (if as_bool first then as_bool (evaluate w b r l s) else true)
      | PIte => if as_bool first then evaluate w b r l s else evaluate w c r l s
      | _ => primitive_value w s p x first (evaluate w b r l s) (evaluate w c r l s)
      end
  | Node OLet _ p a b _ => evaluate w b (bind p (evaluate w a r l s) r) l s
  | Node OAt _ a b _ _ => evaluate w b r l (as_state (evaluate w a r l s))
  | _ => eval w e r l s
  end.

Lemma evaluate_eval w e : forall r l s, evaluate w e r l s = eval w e r l s.
Proof.
  induction e as [|o x a Ha b Hb c Hc d _]; intros r l s; [reflexivity|].
  destruct o as [| |p| | | | | | | | | | | | | | | | | |]; try reflexivity;
    cbn [evaluate eval]; rewrite ?Ha, ?Hb, ?Hc; try reflexivity.
  now destruct p.
Qed.
