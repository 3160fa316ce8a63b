(** The refinement judgement, and what each claim of the kernel says in terms of it. *)
From Cairn Require Export Semantics.

(** If the abstract side cannot fault, each outcome of the concrete side is related to one of
    its outcomes. Faults, exits and running for ever are outcomes too, and every relation in use
    relates each of them to itself alone. *)
Definition simulates {C A : Type} (related : C -> A -> Prop) (fault : A)
    (concrete : C -> Prop) (abstract : A -> Prop) : Prop :=
  ~ abstract fault -> forall o, concrete o -> exists o', related o o' /\ abstract o'.

(** The judgement where both sides have the same outcomes. *)
Definition below {A : Type} (fault : A) (concrete abstract : A -> Prop) : Prop :=
  ~ abstract fault -> forall o, concrete o -> abstract o.

Lemma below_simulates {A : Type} (fault : A) concrete abstract :
  below fault concrete abstract <-> simulates eq fault concrete abstract.
Proof.
  split; intros H safe o Ho.
  - exists o. auto.
  - destruct (H safe o Ho) as (o' & -> & Ho'). exact Ho'.
Qed.

Definition behaviour_refines (concrete abstract : behaviour) : Prop :=
  forall v s, below (Halted Faulted) (concrete v s) (abstract v s).

(** A list of facts, all true. *)
Fixpoint facts (w : world) (g : term) (r l : env) (s : state) : Prop :=
  match g with
  | Node (OPrimitive PCons) _ fact more _ _ =>
      as_bool (eval w fact r l s) = true /\ facts w more r l s
  | _ => True
  end.

(** The value that makes the pattern [p] bind its variables as they are in [r]. *)
Fixpoint tuple (p : term) (r : env) : value :=
  match p with
  | Node OVar x _ _ _ _ => r (variable_of x)
  | Node (OPrimitive PCons) _ a b _ _ => VPair (tuple a r) (tuple b r)
  | _ => VUnit
  end.

(** [exits] is a list of throws, which shows the tuple that goes with each label. *)
Fixpoint exit_tuple (exits : term) (label : atom) : option term :=
  match exits with
  | Node (OPrimitive PCons) _ (Node _ x p _ _ _) more _ _ =>
      if atom_eqb x label then Some p else exit_tuple more label
  | _ => None
  end.

(** The abstract side hands on the locals that [p] and [exits] name, and keeps its own, [l]. *)
Definition hands_on (p exits : term) (l : env) (concrete abstract : result) : Prop :=
  match concrete with
  | Returned _ locals s => abstract = Returned (tuple p (checked locals)) l s
  | Thrown label _ locals s =>
      exists q, exit_tuple exits label = Some q /\
        abstract = Thrown label (tuple q (checked locals)) l s
  | Stopped why => abstract = Stopped why
  end.

Section Claims.
  Variable w : world.
  Variable k : callees.

  Definition equal (g a b : term) : Prop :=
    forall r l s, well_typed r -> facts w g r l s -> eval w a r l s = eval w b r l s.

  Definition refines (g concrete abstract : term) : Prop :=
    forall r l s, well_typed r -> facts w g r l s ->
      below (Stopped Faulted) (exec w k concrete r l s) (exec w k abstract r l s).

  (** On entry, the variables of the abstract side are the locals of the concrete side. *)
  Definition lifts (concrete abstract p exits : term) : Prop :=
    forall r locals l s,
      simulates (hands_on p exits l) (Stopped Faulted)
        (exec w k concrete r locals s) (exec w k abstract (checked locals) l s).

  Definition body_refines (concrete abstract : term) : Prop :=
    behaviour_refines (run w k concrete) (run w k abstract).

  Definition implements (f g : fn) : Prop := behaviour_refines (called k f) (called k g).

  Definition computes (f : fn) (e : term) : Prop :=
    match e with
    | Node (OPrimitive p) x _ _ _ _ =>
        forall v s o, called k f v s o -> o = Replied (primitive_value w s p x v VUnit VUnit) s
    | _ => False
    end.

  Definition meets (f : fn) (lambda : term) : Prop :=
    behaviour_refines (called k f) (run w k lambda).

  Definition true_quantifier : Prop := forall p, for_all w p = true <-> forall z, p z = true.

  Definition always_true (formula : term) : Prop :=
    true_quantifier /\ forall r l s, well_typed r -> as_bool (eval w formula r l s) = true.

  Definition refines_given (formula concrete abstract : term) : Prop :=
    always_true formula -> refines Nil concrete abstract.

  Definition holds (claim : term) : Prop :=
    match claim with
    | Node OEqual _ g a b _ => equal g a b
    | Node ORefines _ g concrete abstract _ => refines g concrete abstract
    | Node OLifts _ concrete abstract p exits => lifts concrete abstract p exits
    | Node OBodyRefines _ concrete abstract _ _ => body_refines concrete abstract
    | Node OImplements _ f g _ _ => implements (fn_of (atom_of f)) (fn_of (atom_of g))
    | Node OComputes _ f e _ _ => computes (fn_of (atom_of f)) e
    | Node (OClaim CMeets) _ f lambda _ _ => meets (fn_of (atom_of f)) lambda
    | Node (OClaim CTruth) _ formula _ _ _ => always_true formula
    | Node (OClaim CGiven) _ formula concrete abstract _ => refines_given formula concrete abstract
    | _ => False
    end.
End Claims.
