(** What expressions read and commands change, and which facts outlast a command: the twin of
    src/kernel/sides/effects.ts. *)
From Cairn Require Export Sides.Variables.
From Cairn Require Import Lemmas.Equality.
Local Open Scope lazy_bool_scope.

Definition globals_effect := Build_effects true false false false.
Definition contents_effect := Build_effects false true false false.
Definition shape_effect := Build_effects false false true false.
Definition locals_effect := Build_effects false false false true.
Definition shared_effects := Build_effects true true true false.
Definition allocation := Build_effects false true true false.

Definition join (e f : effects) : effects :=
  Build_effects (on_globals e ||| on_globals f) (on_contents e ||| on_contents f)
    (on_shape e ||| on_shape f) (on_locals e ||| on_locals f).

(** No part of the state is in both. *)
Definition apart (e f : effects) : bool :=
  negb (on_globals e &&& on_globals f ||| on_contents e &&& on_contents f |||
        on_shape e &&& on_shape f ||| on_locals e &&& on_locals f).

Definition own_reads (o : op) : effects :=
  match o with
  | OLocal => locals_effect
  | OPrimitive PGlobal => globals_effect
  | OPrimitive (PRead | PLoad | PWritten) => contents_effect
  | OPrimitive (PSameObject | PReadable | PWritable | PValidRead | PValid) => shape_effect
  | OPrimitive (PHere | PStable | PUnchanged | PConsult) => shared_effects
  | _ => no_effects
  end.

(** The parts of the state on which the value of an expression depends. *)
Fixpoint reads (e : term) : effects :=
  match e with
  | Nil => no_effects
  | Node o _ a b c d =>
      join (own_reads o) (join (reads a) (join (reads b) (join (reads c) (reads d))))
  end.

(** Whether a value of this type has a part that may be unwritten. *)
Fixpoint has_gaps (t : type) : bool :=
  match t with
  | TMaybe _ => true
  | TArray of _ => has_gaps of
  | TStruct _ _ _ fs => fields_have_gaps fs
  | _ => false
  end
with fields_have_gaps (fs : fields) : bool :=
  match fs with NoField => false | MoreFields _ t more => has_gaps t ||| fields_have_gaps more end.

Definition action_writes (what : action) (x : atom) : effects :=
  match what with
  | DoCall | DoChoose => fn_writes (fn_of x)
  | DoSetGlobal => globals_effect
  | DoWrite | DoStore => if has_gaps (type_of x) then allocation else contents_effect
  | DoAdopt | DoRetype => shape_effect
  | _ => no_effects
  end.

(** The parts of the state that a command may change. *)
Fixpoint writes (command : term) : effects :=
  match command with
  | Node (OAction what) x _ _ _ _ => action_writes what x
  | Node (OBind | OIf) _ _ b c _ => join (writes b) (writes c)
  | Node OWhile _ _ _ c _ => writes c
  | Node OBlock _ a _ _ _ => writes a
  | Node OScope _ _ b _ _ => join allocation (writes b)
  | Node OLocalScope _ _ b _ _ => join allocation (join locals_effect (writes b))
  | Node OAssign _ a _ _ _ => join locals_effect (writes a)
  | _ => no_effects
  end.

(** The part of a fact that must keep its value. Unless the shape changes, marks are only gained. *)
Definition fragile_part (fact : term) (changes : effects) : term :=
  match fact with
  | Node (OPrimitive PWritten) _ a _ _ _ => if on_shape changes then fact else a
  | _ => fact
  end.

(** The fact stays true when [changes] happen and the pattern binds its variables anew. *)
Definition lasts (fact pattern : term) (changes : effects) : bool :=
  (effects_eqb changes no_effects ||| apart (reads (fragile_part fact changes)) changes) &&&
  fresh pattern fact.

Definition is_nil (t : term) : bool := match t with Nil => true | _ => false end.

Definition uncons (t : term) : option (term * term) :=
  match t with Node (OPrimitive PCons) _ a b _ _ => Some (a, b) | _ => None end.

Fixpoint outlast (before after pattern : term) (changes : effects) : bool :=
  match before, uncons after with
  | Node (OPrimitive PCons) _ fact more _ _, Some (wanted, rest) =>
      if term_eqb fact wanted
      then lasts wanted pattern changes &&& outlast more rest pattern changes
      else outlast more after pattern changes
  | _, _ => is_nil after
  end.

(** [after] lists some of the facts of [before], in order, and each outlasts the command. *)
Definition survives (before after pattern command : term) : bool :=
  is_nil after ||| outlast before after pattern (writes command).

Definition is_var (t : term) : bool := match t with Node OVar _ _ _ _ _ => true | _ => false end.

(** A fact that is true once the command has returned and the pattern has taken its result. *)
Definition established (pattern command : term) : option term :=
  match command with
  | Node (OAction (DoGuard | DoAssume)) _ a _ _ _ => if is_nil pattern then Some a else None
  | Node (OAction DoReturn) _ a _ _ _ =>
      if is_var pattern &&& fresh pattern a
      then Some (Node (OPrimitive PEq) ANone pattern a Nil Nil) else None
  | Node (OAction (DoWrite | DoStore)) x a _ _ _ =>
      if is_nil pattern &&& negb (has_gaps (type_of x)) &&& apart (reads a) contents_effect
      then Some (Node (OPrimitive PWritten) x a Nil Nil Nil) else None
  | Node OWhile _ a b _ _ =>
      if term_eqb pattern a then Some (Node (OPrimitive PNot) ANone b Nil Nil Nil) else None
  | _ => None
  end.

(** As [survives], but [after] may start with the fact that the command establishes. *)
Definition follows (before after pattern command : term) : bool :=
  let older :=
    match uncons after, established pattern command with
    | Some (first, rest), Some learned => if term_eqb first learned then rest else after
    | _, _ => after
    end in
  survives before older pattern command.
