(** The core language: the twin of src/core/types.ts, atoms.ts, ops.ts and term.ts.
    Names are numbers here; only their being the same or different matters. *)
From Coq Require Export ZArith List Bool.
Export ListNotations.
Global Open Scope Z_scope.

Inductive type :=
| TUnit | TBool | TInteger | TState
| TWord (signed : bool) (bits : positive)
| TBitfield (signed : bool) (bits : positive) (shift : Z)
| TPointer (bits : positive)
| TFloat (bits : positive)
| TMaybe (of : type)
| TArray (of : type) (length : Z)
| TStruct (name : N) (size align : Z) (members : fields)
with fields :=
| NoField
| MoreFields (offset : Z) (t : type) (rest : fields).

Record variable := { var_name : N; var_type : type }.

(** Parts of the state: what an expression reads, or what a command may change. *)
Record effects := { on_globals : bool; on_contents : bool; on_shape : bool; on_locals : bool }.

Record fn := { fn_name : N; fn_result : type; fn_writes : effects }.

Inductive atom :=
| ANone
| AVariable (x : variable)
| AConstant (value : Z) (name : N)
| AType (t : type)
| AMember (owner : type) (index : nat)
| ALabel (name : N)
| ASite (name : N)
| ASymbol (name : N)
| AFunction (f : fn).

Inductive primitive :=
| PWild | PInt | PTrue | PFalse | PGlobal | PAddressOf | PDefault | PMin | PMax | PCons
| PAdd | PSub | PMul | PQuot | PRem | PNeg | PBitAnd | PBitOr | PBitXor | PBitNot | PShl | PShr
| PClz | PCtz | PPopcount | PBswap | PWrap | PFits
| PEq | PNe | PLt | PLe | PGt | PGe | PNot | PAnd | POr | PImplies | PIte | POfBool
| PBuild | PFill | PField | PSetField | PIndex | PSetIndex | PSome | PIsSome | PThe
| POffset | PMemberAt | PDistance | PSameObject
| PRead | PLoad | PWritten | PReadable | PWritable | PValidRead | PValid
| PHere | PHint | PStable | PUnchanged | PApply | PConsult.

Inductive action :=
| DoReturn | DoGuard | DoAssume | DoThrow | DoExit | DoCall | DoSetGlobal
| DoWrite | DoStore | DoAdopt | DoRetype | DoChoose | DoSave.

Inductive claim := CComputes | CMeets | CTruth | CGiven.

Inductive op :=
| OVar | OLocal | OPrimitive (p : primitive) | OLet | OForall | OAt
| OAction (k : action) | OBind | OIf | OWhile | OBlock | OScope | OLocalScope | OAssign
| OLambda
| OEqual | ORefines | OLifts | OBodyRefines | OImplements | OClaim (c : claim).

Notation OComputes := (OClaim CComputes).

(** Unused children are [Nil]. *)
Inductive term :=
| Nil
| Node (o : op) (x : atom) (a b c d : term).

(** What an atom holds. An atom of another kind holds something harmless. *)
Definition no_effects := Build_effects false false false false.

Definition variable_of (x : atom) : variable :=
  match x with AVariable v => v | _ => Build_variable 0 TUnit end.
Definition constant_of (x : atom) : Z := match x with AConstant z _ => z | _ => 0 end.
Definition type_of (x : atom) : type := match x with AType t => t | _ => TUnit end.
Definition symbol_of (x : atom) : N := match x with ASymbol n => n | _ => 0%N end.
Definition fn_of (x : atom) : fn :=
  match x with AFunction f => f | _ => Build_fn 0 TUnit no_effects end.
Definition index_of (x : atom) : nat := match x with AMember _ i => i | _ => O end.

Fixpoint nth_field (i : nat) (fs : fields) : Z * type :=
  match fs, i with
  | NoField, _ => (0, TUnit)
  | MoreFields offset t _, O => (offset, t)
  | MoreFields _ _ rest, S j => nth_field j rest
  end.

(** The offset and the type of a member. *)
Definition member_of (x : atom) : Z * type :=
  match x with AMember (TStruct _ _ _ fs) i => nth_field i fs | _ => (0, TUnit) end.

(** Equality tests. Lemmas/Equality.v shows that they decide equality. *)
Fixpoint type_eqb (s t : type) : bool :=
  match s, t with
  | TUnit, TUnit | TBool, TBool | TInteger, TInteger | TState, TState => true
  | TWord g n, TWord h m => if eqb g h then Pos.eqb n m else false
  | TBitfield g n i, TBitfield h m j => eqb g h && Pos.eqb n m && (i =? j)
  | TPointer n, TPointer m | TFloat n, TFloat m => Pos.eqb n m
  | TMaybe s, TMaybe t => type_eqb s t
  | TArray s n, TArray t m => if n =? m then type_eqb s t else false
  | TStruct x n i fs, TStruct y m j gs =>
      if N.eqb x y then (n =? m) && (i =? j) && fields_eqb fs gs else false
  | _, _ => false
  end
with fields_eqb (fs gs : fields) : bool :=
  match fs, gs with
  | NoField, NoField => true
  | MoreFields i s fs, MoreFields j t gs => (i =? j) && type_eqb s t && fields_eqb fs gs
  | _, _ => false
  end.

Definition variable_eqb (x y : variable) : bool :=
  if N.eqb (var_name x) (var_name y) then type_eqb (var_type x) (var_type y) else false.

Definition effects_eqb (e f : effects) : bool :=
  eqb (on_globals e) (on_globals f) && eqb (on_contents e) (on_contents f) &&
  eqb (on_shape e) (on_shape f) && eqb (on_locals e) (on_locals f).

Definition fn_eqb (f g : fn) : bool :=
  if N.eqb (fn_name f) (fn_name g)
  then type_eqb (fn_result f) (fn_result g) && effects_eqb (fn_writes f) (fn_writes g)
  else false.

Definition atom_eqb (x y : atom) : bool :=
  match x, y with
  | ANone, ANone => true
  | AVariable v, AVariable w => variable_eqb v w
  | AConstant z n, AConstant w m => if z =? w then N.eqb n m else false
  | AType s, AType t => type_eqb s t
  | AMember s i, AMember t j => if Nat.eqb i j then type_eqb s t else false
  | ALabel n, ALabel m | ASite n, ASite m | ASymbol n, ASymbol m => N.eqb n m
  | AFunction f, AFunction g => fn_eqb f g
  | _, _ => false
  end.
