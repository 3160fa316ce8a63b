(** Rules as data, and what it is for one to be valid. The twin of src/kernel/rule.ts. *)
From Cairn Require Export Refinement.

Inductive atom_pattern := ThisAtom (x : atom) | AnyAtom (slot : positive).

Inductive pattern :=
| AnyTerm (slot : positive)
| ThisNil
| ThisNode (o : op) (x : atom_pattern) (a b c d : pattern).

(** A side condition takes four terms, and ignores those that it does not need. *)
Inductive side :=
| Passes (test : term -> term -> term -> term -> bool) (a b c d : pattern)
| Gives (function : term -> term -> term -> term -> option term) (a b c d result : pattern).

(** [rule_given] is what a step must supply because the premises leave it open. *)
Record rule := {
  rule_premises : list pattern;
  rule_given : list pattern;
  rule_sides : list side;
  rule_conclusion : pattern }.

(** What each metavariable stands for. *)
Record assignment := { term_in : positive -> term; atom_in : positive -> atom }.

Definition atom_instance (m : assignment) (p : atom_pattern) : atom :=
  match p with ThisAtom x => x | AnyAtom slot => atom_in m slot end.

Fixpoint instance (m : assignment) (p : pattern) : term :=
  match p with
  | AnyTerm slot => term_in m slot
  | ThisNil => Nil
  | ThisNode o x a b c d =>
      Node o (atom_instance m x) (instance m a) (instance m b) (instance m c) (instance m d)
  end.

Definition side_holds (m : assignment) (s : side) : Prop :=
  match s with
  | Passes test a b c d => test (instance m a) (instance m b) (instance m c) (instance m d) = true
  | Gives f a b c d result =>
      f (instance m a) (instance m b) (instance m c) (instance m d) = Some (instance m result)
  end.

(** [P x1 -> P x2 -> ... -> goal], which is the form that the rules' statements have. *)
Fixpoint assuming {A : Type} (P : A -> Prop) (xs : list A) (goal : Prop) : Prop :=
  match xs with [] => goal | x :: more => P x -> assuming P more goal end.

Lemma assuming_all {A : Type} (P : A -> Prop) xs goal : assuming P xs goal -> Forall P xs -> goal.
Proof. intros H all. induction all; simpl in H; auto. Qed.

Definition rule_valid (r : rule) : Prop :=
  forall w k m,
    assuming (fun p => holds w k (instance m p)) (rule_premises r)
      (assuming (side_holds m) (rule_sides r) (holds w k (instance m (rule_conclusion r)))).
