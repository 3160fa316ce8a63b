(** The side conditions of the rules for loops, calls and lemmas: the twin of
    src/kernel/sides/contracts.ts. *)
From Cairn Require Import Sides.Effects Sides.Flow Sides.Typing.

Fixpoint every_node (test : op -> atom -> bool) (t : term) : bool :=
  match t with
  | Nil => true
  | Node o x a b c d =>
      test o x && every_node test a && every_node test b && every_node test c && every_node test d
  end.

(** The command changes no local, and no more than the choice may. *)
Definition covers (choice command : term) : bool :=
  let e := writes command in
  let allowed := fn_writes (fn_of (atom_of choice)) in
  implb (on_globals e) (on_globals allowed) && implb (on_contents e) (on_contents allowed) &&
  implb (on_shape e) (on_shape allowed) && negb (on_locals e).

(** Every result of the action has the type of the variable. *)
Definition receives (variable action : term) : bool :=
  let t := var_type (variable_of (atom_of variable)) in
  match action with
  | Node (OAction DoSave) _ _ _ _ _ => type_eqb t TState
  | Node (OAction DoReturn) _ a _ _ _ => type_eqb t TInteger && is_int a
  | Node (OAction DoCall) x _ _ _ _ => type_eqb t (fn_result (fn_of x))
  | _ => false
  end.

Definition not_local (o : op) (_ : atom) : bool :=
  match o with OLocal | OAssign | OLocalScope => false | _ => true end.

Definition uses_no_local : term -> bool := every_node not_local.

Definition closed_by (pattern t : term) : bool :=
  every_node
    (fun o x =>
       match o with
       | OVar => binds pattern (variable_of x) || negb (free (variable_of x) t)
       | _ => true
       end)
    t.

Definition throws_nothing (command : term) : bool :=
  every_node
    (fun o x => match o with OAction DoThrow => negb (may_throw x command) | _ => true end)
    command.

(** The body of a lambda means the same wherever it is put. *)
Definition stands_alone (parameters body : term) : bool :=
  closed_by parameters body && uses_no_local body && throws_nothing body.

(** The formula, for all values of a list of integer variables. *)
Fixpoint quantified (variables formula : term) : option term :=
  match variables with
  | Nil => Some formula
  | Node (OPrimitive PCons) _ (Node OVar x _ _ _ _) rest _ _ =>
      if type_eqb (var_type (variable_of x)) TInteger
      then option_map (fun inner => Node OForall ANone (Node OVar x Nil Nil Nil Nil) inner Nil Nil)
             (quantified rest formula)
      else None
  | _ => None
  end.
