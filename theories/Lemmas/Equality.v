(** The equality tests decide equality.
    They run under [vm_compute], which is strict, so they stop early by [if], not by [&&]. *)
From Cairn Require Import Syntax.

Scheme type_mind := Induction for type Sort Prop
  with fields_mind := Induction for fields Sort Prop.
Combined Scheme type_fields_ind from type_mind, fields_mind.

Scheme Boolean Equality for primitive.
Scheme Boolean Equality for action.
Scheme Boolean Equality for claim.

Definition op_eqb (o p : op) : bool :=
  match o, p with
  | OPrimitive x, OPrimitive y => primitive_beq x y
  | OAction x, OAction y => action_beq x y
  | OClaim x, OClaim y => claim_beq x y
  | OVar, OVar | OLocal, OLocal | OLet, OLet | OForall, OForall | OAt, OAt | OBind, OBind
  | OIf, OIf | OWhile, OWhile | OBlock, OBlock | OScope, OScope | OLocalScope, OLocalScope
  | OAssign, OAssign | OLambda, OLambda | OEqual, OEqual | ORefines, ORefines | OLifts, OLifts
  | OBodyRefines, OBodyRefines | OImplements, OImplements => true
  | _, _ => false
  end.

Fixpoint term_eqb (s t : term) : bool :=
  match s, t with
  | Nil, Nil => true
  | Node o x a b c d, Node p y a' b' c' d' =>
      if op_eqb o p then
        if atom_eqb x y then
          if term_eqb a a' then
            if term_eqb b b' then if term_eqb c c' then term_eqb d d' else false else false
          else false
        else false
      else false
  | _, _ => false
  end.

Lemma if_true_iff (a b : bool) : (if a then b else false) = true <-> a = true /\ b = true.
Proof. exact (andb_true_iff a b). Qed.

Local Ltac open_tests :=
  rewrite ?if_true_iff, ?andb_true_iff, ?eqb_true_iff, ?Pos.eqb_eq, ?Z.eqb_eq, ?N.eqb_eq,
    ?Nat.eqb_eq.
Local Ltac same_parts := split; [intuition congruence | injection 1; tauto].

Lemma type_fields_eqb_eq :
  (forall s t, type_eqb s t = true <-> s = t) /\
  (forall fs gs, fields_eqb fs gs = true <-> fs = gs).
Proof.
  apply type_fields_ind; intros;
    match goal with |- _ <-> _ = ?t => destruct t end; simpl;
    try (split; (discriminate || reflexivity)); open_tests; rewrite ?H, ?H0; same_parts.
Qed.

Lemma type_eqb_eq s t : type_eqb s t = true <-> s = t.
Proof. apply type_fields_eqb_eq. Qed.

Lemma fields_eqb_eq fs gs : fields_eqb fs gs = true <-> fs = gs.
Proof. apply type_fields_eqb_eq. Qed.

Lemma variable_eqb_eq x y : variable_eqb x y = true <-> x = y.
Proof. destruct x, y; unfold variable_eqb; simpl; open_tests; rewrite type_eqb_eq; same_parts. Qed.

Lemma effects_eqb_eq e f : effects_eqb e f = true <-> e = f.
Proof. destruct e, f; unfold effects_eqb; simpl; open_tests; same_parts. Qed.

Lemma fn_eqb_eq f g : fn_eqb f g = true <-> f = g.
Proof.
  destruct f, g; unfold fn_eqb; simpl.
  rewrite if_true_iff, andb_true_iff, N.eqb_eq, type_eqb_eq, effects_eqb_eq.
  same_parts.
Qed.

Lemma atom_eqb_eq x y : atom_eqb x y = true <-> x = y.
Proof.
  destruct x, y; simpl; try (split; (discriminate || reflexivity));
    rewrite ?variable_eqb_eq, ?fn_eqb_eq; open_tests; rewrite ?type_eqb_eq; same_parts.
Qed.

Lemma primitive_beq_eq p q : primitive_beq p q = true <-> p = q.
Proof. split; [destruct p, q; (reflexivity || discriminate) | intros <-; now destruct p]. Qed.

Lemma action_beq_eq k l : action_beq k l = true <-> k = l.
Proof. split; [destruct k, l; (reflexivity || discriminate) | intros <-; now destruct k]. Qed.

Lemma claim_beq_eq c d : claim_beq c d = true <-> c = d.
Proof. now destruct c, d. Qed.

Lemma op_eqb_eq o p : op_eqb o p = true <-> o = p.
Proof.
  destruct o, p; simpl; try (split; (discriminate || reflexivity));
    rewrite ?primitive_beq_eq, ?action_beq_eq, ?claim_beq_eq; same_parts.
Qed.

Lemma term_eqb_eq s t : term_eqb s t = true <-> s = t.
Proof.
  revert t; induction s as [|o x a Ha b Hb c Hc d Hd]; destruct t; simpl;
    try (split; (discriminate || reflexivity)).
  rewrite !if_true_iff, op_eqb_eq, atom_eqb_eq, Ha, Hb, Hc, Hd. same_parts.
Qed.

(** The same facts in the form that [destruct] takes. *)
Lemma type_eqb_spec x y : reflect (x = y) (type_eqb x y).
Proof. apply iff_reflect; symmetry; apply type_eqb_eq. Qed.

Lemma variable_eqb_spec x y : reflect (x = y) (variable_eqb x y).
Proof. apply iff_reflect; symmetry; apply variable_eqb_eq. Qed.

Lemma effects_eqb_spec x y : reflect (x = y) (effects_eqb x y).
Proof. apply iff_reflect; symmetry; apply effects_eqb_eq. Qed.

Lemma fn_eqb_spec x y : reflect (x = y) (fn_eqb x y).
Proof. apply iff_reflect; symmetry; apply fn_eqb_eq. Qed.

Lemma atom_eqb_spec x y : reflect (x = y) (atom_eqb x y).
Proof. apply iff_reflect; symmetry; apply atom_eqb_eq. Qed.

Lemma op_eqb_spec x y : reflect (x = y) (op_eqb x y).
Proof. apply iff_reflect; symmetry; apply op_eqb_eq. Qed.

Lemma term_eqb_spec x y : reflect (x = y) (term_eqb x y).
Proof. apply iff_reflect; symmetry; apply term_eqb_eq. Qed.

Lemma type_eqb_refl x : type_eqb x x = true.
Proof. now apply type_eqb_eq. Qed.

Lemma variable_eqb_refl x : variable_eqb x x = true.
Proof. now apply variable_eqb_eq. Qed.

Lemma effects_eqb_refl x : effects_eqb x x = true.
Proof. now apply effects_eqb_eq. Qed.

Lemma fn_eqb_refl x : fn_eqb x x = true.
Proof. now apply fn_eqb_eq. Qed.

Lemma atom_eqb_refl x : atom_eqb x x = true.
Proof. now apply atom_eqb_eq. Qed.

Lemma op_eqb_refl x : op_eqb x x = true.
Proof. now apply op_eqb_eq. Qed.

Lemma term_eqb_refl x : term_eqb x x = true.
Proof. now apply term_eqb_eq. Qed.
