(** Values, states, and what it is for a value to have a type. *)
From Cairn Require Export Syntax.

(** What a byte is part of. [kind] is a scalar type without its sign; [owner] names the innermost
    struct and its field; [index] counts the bytes of the scalar. *)
Inductive view :=
| Untyped
| Padding
| Part (kind : type) (owner : option (N * nat)) (index : Z)
| Bits (owner : option N).

(** The ghost tag of an allocated byte. Its object lies from [base] up to [limit]. *)
Record tag := { base : Z; limit : Z; constant : bool; viewed : view }.

(** Bit [i] of the byte at [a] is at [8 * a + i], so that bit-fields are no special case.
    A mark says that a bit has been written. *)
Record contents := { bit : Z -> bool; mark : Z -> bool }.

(** Tuples, structs and arrays are chains of [VPair] that end in [VUnit]. *)
Inductive value :=
| VUnit
| VInt (z : Z)
| VBool (b : bool)
| VPair (first rest : value)
| VNone
| VSome (v : value)
| VState (globals : variable -> value) (memory : contents) (tags : Z -> option tag).

(** Bound variables, locals and named globals are each kept in one of these. *)
Definition env := variable -> value.

(** Names that the program does not use stand for the world outside it. *)
Record state := { globals : env; memory : contents; tags : Z -> option tag }.

Definition blank : state :=
  Build_state (fun _ => VUnit) (Build_contents (fun _ => false) (fun _ => false)) (fun _ => None).

Definition update (r : env) (x : variable) (v : value) : env :=
  fun y => if variable_eqb y x then v else r y.

Definition as_int (v : value) : Z := match v with VInt z => z | _ => 0 end.
Definition as_bool (v : value) : bool := match v with VBool b => b | _ => false end.
Definition as_state (v : value) : state :=
  match v with VState g m t => Build_state g m t | _ => blank end.
Definition of_state (s : state) : value := VState (globals s) (memory s) (tags s).
Definition first_of (v : value) : value := match v with VPair x _ => x | _ => VUnit end.
Definition rest_of (v : value) : value := match v with VPair _ r => r | _ => VUnit end.

Fixpoint item (i : nat) (v : value) : value :=
  match i with O => first_of v | S j => item j (rest_of v) end.

Fixpoint set_item (i : nat) (v x : value) : value :=
  match i with
  | O => VPair x (rest_of v)
  | S j => VPair (first_of v) (set_item j (rest_of v) x)
  end.

Definition chain (vs : list value) : value := fold_right VPair VUnit vs.

(** The sign and the width of a type that has a range. *)
Definition format (t : type) : option (bool * positive) :=
  match t with
  | TWord signed bits | TBitfield signed bits _ => Some (signed, bits)
  | TPointer bits | TFloat bits => Some (false, bits)
  | _ => None
  end.

Definition width (t : type) : Z := match format t with Some (_, n) => Zpos n | None => 0 end.

(** A type without a range counts as having the one value 0. *)
Definition min_of (t : type) : Z :=
  match format t with Some (true, n) => - 2 ^ (Zpos n - 1) | _ => 0 end.
Definition max_of (t : type) : Z := min_of t + 2 ^ width t - 1.
Definition fits (t : type) (z : Z) : bool := (min_of t <=? z) && (z <=? max_of t).
Definition wrap (t : type) (z : Z) : Z := (z - min_of t) mod 2 ^ width t + min_of t.

Definition integer_like (t : type) : bool :=
  match t with
  | TInteger | TWord _ _ | TBitfield _ _ _ | TPointer _ | TFloat _ => true
  | _ => false
  end.

Fixpoint all_items (ok : value -> bool) (n : nat) (v : value) : bool :=
  match n, v with
  | O, VUnit => true
  | S m, VPair x rest => ok x && all_items ok m rest
  | _, _ => false
  end.

Fixpoint has_type (t : type) (v : value) : bool :=
  match t with
  | TUnit => match v with VUnit => true | _ => false end
  | TBool => match v with VBool _ => true | _ => false end
  | TInteger => match v with VInt _ => true | _ => false end
  | TState => match v with VState _ _ _ => true | _ => false end
  | TWord _ _ | TBitfield _ _ _ | TPointer _ | TFloat _ =>
      match v with VInt z => fits t z | _ => false end
  | TMaybe of => match v with VNone => true | VSome x => has_type of x | _ => false end
  | TArray of n => all_items (has_type of) (Z.to_nat n) v
  | TStruct _ _ _ fs => has_fields fs v
  end
with has_fields (fs : fields) (v : value) : bool :=
  match fs, v with
  | NoField, VUnit => true
  | MoreFields _ t more, VPair x rest => has_type t x && has_fields more rest
  | _, _ => false
  end.

Fixpoint default (t : type) : value :=
  match t with
  | TUnit => VUnit
  | TBool => VBool false
  | TState => of_state blank
  | TInteger | TWord _ _ | TBitfield _ _ _ | TPointer _ | TFloat _ => VInt 0
  | TMaybe _ => VNone
  | TArray of n => chain (repeat (default of) (Z.to_nat n))
  | TStruct _ _ _ fs => default_fields fs
  end
with default_fields (fs : fields) : value :=
  match fs with
  | NoField => VUnit
  | MoreFields _ t more => VPair (default t) (default_fields more)
  end.

(** Locals and globals are read through this, so that no state can give them a wrong type. *)
Definition checked (r : env) : env :=
  fun x => if has_type (var_type x) (r x) then r x else default (var_type x).

Definition well_typed (r : env) : Prop := forall x, has_type (var_type x) (r x) = true.

(** Forces only the sort of a value, not its range. *)
Definition shaped (t : type) (v : value) : value :=
  if integer_like t then VInt (as_int v) else match t with TBool => VBool (as_bool v) | _ => v end.
