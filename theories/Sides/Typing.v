(** What the shape of an expression says about its value: the twin of sides/typing.ts. *)
From Cairn Require Import Semantics.

(** The type that a variable, a read or a selection names for its result. *)
Definition named_type (o : op) (x : atom) : option type :=
  match o with
  | OVar | OLocal | OPrimitive PGlobal => Some (var_type (variable_of x))
  | OPrimitive (PDefault | PRead | PLoad | PThe) => Some (type_of x)
  | OPrimitive PField => Some (snd (member_of x))
  | OPrimitive PIndex => Some (element_of (type_of x))
  | OPrimitive (PApply | PConsult) => Some (fn_result (fn_of x))
  | _ => None
  end.

Definition is_type (found : option type) (t : type) : bool :=
  match found with Some u => type_eqb u t | None => false end.

(** A type that the value surely has, range and all. *)
Fixpoint sure_type (e : term) : option type :=
  match e with
  | Nil => None
  | Node o x a _ _ _ =>
      match o with
      | OPrimitive (PApply | PConsult) => None
      | OPrimitive PField =>
          match x with
          | AMember (TStruct _ _ _ _ as owner) _ =>
              if is_type (sure_type a) owner then named_type o x else None
          | _ => None
          end
      | OPrimitive PIndex =>
          match type_of x with
          | TArray of _ as array => if is_type (sure_type a) array then Some of else None
          | _ => None
          end
      | OPrimitive PThe =>
          if is_type (sure_type a) (TMaybe (type_of x)) then Some (type_of x) else None
      | _ => named_type o x
      end
  end.

Inductive sort := Integer | Truth | Unsorted.

Definition sort_eqb (s t : sort) : bool :=
  match s, t with Integer, Integer | Truth, Truth | Unsorted, Unsorted => true | _, _ => false end.

Definition sort_of_type (t : type) : sort :=
  if integer_like t then Integer else match t with TBool => Truth | _ => Unsorted end.

Fixpoint sort_of (e : term) : sort :=
  match e with
  | Nil => Unsorted
  | Node o x _ b c _ =>
      match o with
      | OPrimitive
          ( PAdd | PSub | PMul | PQuot | PRem | PNeg | PBitAnd | PBitOr | PBitXor | PBitNot | PShl
          | PShr | PClz | PCtz | PPopcount | PBswap | PWrap | PDistance | PInt | PAddressOf | PMin
          | PMax | POfBool | POffset | PMemberAt ) => Integer
      | OPrimitive
          ( PFits | PEq | PNe | PLt | PLe | PGt | PGe | PNot | PAnd | POr | PImplies | PWritten
          | PReadable | PWritable | PValidRead | PValid | PTrue | PFalse | PIsSome
          | PSameObject ) => Truth
      | OPrimitive PIte => let s := sort_of b in if sort_eqb s (sort_of c) then s else Unsorted
      | _ => match named_type o x with Some t => sort_of_type t | None => Unsorted end
      end
  end.

Definition is_int (e : term) : bool := sort_eqb (sort_of e) Integer.
Definition is_bool (e : term) : bool := sort_eqb (sort_of e) Truth.
