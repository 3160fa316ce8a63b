(** Substitution: the twin of src/kernel/sides/substitute.ts. It never renames: where it would
    capture a variable, it gives no result. *)
From Cairn Require Export Sides.Effects.
Local Open Scope lazy_bool_scope.

Local Notation "'let?' x := first 'in' rest" := (match first with Some x => rest | None => None end)
  (at level 200, x name).

Definition rebuild (o : op) (x : atom) (a b c d : option term) : option term :=
  let? a := a in let? b := b in let? c := c in let? d := d in Some (Node o x a b c d).

Definition is_expression (t : term) : bool :=
  match t with
  | Nil | Node (OVar | OLocal | OPrimitive _ | OLet | OForall | OAt) _ _ _ _ _ => true
  | _ => false
  end.

Section Into.
  Variable name : variable.
  Variable value : term.
  (** [reads value], which is computed once. *)
  Variable needs : effects.

  (** [needs] is nearly always empty, and then the command is not walked. *)
  Definition undisturbed (command : term) : bool :=
    effects_eqb needs no_effects ||| apart needs (writes command).

  Definition untouched (t : term) : option term := if free name t then None else Some t.

  Definition under (into : term -> option term) (pattern : term) (steady : bool) (t : term) :=
    if binds pattern name then Some t
    else if steady &&& fresh pattern value then into t else untouched t.

  Fixpoint into (t : term) : option term :=
    match t with
    | Nil => Some Nil
    | Node o x a b c d =>
        match o with
        | OVar => Some (if variable_eqb name (variable_of x) then value else t)
        | OLet | OBind => rebuild o x (Some a) (into b) (under into a (undisturbed b) c) (Some d)
        | OWhile =>
            let steady := undisturbed c in
            rebuild o x (Some a) (under into a steady b) (under into a steady c) (into d)
        | OForall => rebuild o x (Some a) (under into a true b) (Some c) (Some d)
        | OScope =>
            rebuild o x (Some a) (under into a (apart needs allocation) b) (Some c) (Some d)
        | OAt =>
            rebuild o x (into a) (under into Nil (apart needs shared_effects) b) (Some c) (Some d)
        | OPrimitive _ | OAction _ | OIf | OBlock =>
            rebuild o x (into a) (into b) (into c) (into d)
        | _ => untouched t
        end
    end.
End Into.

(** [body] with [value] for the variable. Fails where a use lies under a binder of one of
    [value]'s variables, or after a change to what [value] reads. *)
Definition substitute (x value body : term) : option term :=
  if is_var x &&& is_expression value
  then into (variable_of (atom_of x)) value (reads value) body else None.

Fixpoint unlocal_under (binders : list variable) (t : term) : option term :=
  match t with
  | Nil => Some Nil
  | Node o x a b c d =>
      match o with
      | OVar => if among (variable_of x) binders then Some (Node OVar x Nil Nil Nil Nil) else None
      | OLocal => if among (variable_of x) binders then None else Some (Node OVar x Nil Nil Nil Nil)
      | OForall => rebuild o x (Some a) (unlocal_under (bound a ++ binders) b) (Some c) (Some d)
      | OPrimitive _ | OAt =>
          rebuild o x (unlocal_under binders a) (unlocal_under binders b)
            (unlocal_under binders c) (unlocal_under binders d)
      | _ => None
      end
  end.

(** A closed expression, with a variable in place of each local. *)
Definition unlocal (expression : term) : option term := unlocal_under [] expression.

(** Likewise for an action other than a throw. *)
Definition unlocal_action (action : term) : option term :=
  match action with
  | Node (OAction DoThrow) _ _ _ _ _ => None
  | Node (OAction what) x a b c d =>
      rebuild (OAction what) x (unlocal a) (unlocal b) (unlocal c) (unlocal d)
  | _ => None
  end.
