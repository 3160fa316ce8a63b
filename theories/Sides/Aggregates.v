(** Constant folding for structs, arrays and values that may be unwritten:
    the twin of sides/aggregates.ts. *)
From Cairn Require Import Semantics Sides.Typing.

(** An unwritten or filled array is spelled out only up to this length. *)
Definition short : Z := 8.

Definition default_term (t : type) : term := Node (OPrimitive PDefault) (AType t) Nil Nil Nil Nil.
Definition truth_term (b : bool) : term :=
  Node (OPrimitive (if b then PTrue else PFalse)) ANone Nil Nil Nil Nil.

Definition list_term : list term -> term :=
  fold_right (fun part rest => Node (OPrimitive PCons) ANone part rest Nil Nil) Nil.

(** The items of a list that is spelled out to its end. *)
Fixpoint listed (e : term) : option (list term) :=
  match e with
  | Nil => Some []
  | Node (OPrimitive PCons) _ a b _ _ => option_map (cons a) (listed b)
  | _ => None
  end.

Fixpoint default_terms (fs : fields) : list term :=
  match fs with NoField => [] | MoreFields _ t more => default_term t :: default_terms more end.

Definition copies (part : term) (n : Z) : option (list term) :=
  if n <=? short then Some (repeat part (Z.to_nat n)) else None.

Definition parts_of (e : term) : option (list term) :=
  match e with
  | Node (OPrimitive PBuild) _ a _ _ _ => listed a
  | Node (OPrimitive PFill) x a _ _ _ =>
      match type_of x with TArray _ n => copies a n | _ => None end
  | Node (OPrimitive PDefault) x _ _ _ _ =>
      match type_of x with
      | TArray of n => copies (default_term of) n
      | TStruct _ _ _ fs => Some (default_terms fs)
      | _ => None
      end
  | _ => None
  end.

(** Positions are binary numbers, since an array may be long. *)
Definition constant_index (x : atom) (index : term) : option Z :=
  match index with
  | Node (OPrimitive PInt) i _ _ _ _ =>
      if between 0 (length_of (type_of x)) (constant_of i) then Some (constant_of i) else None
  | _ => None
  end.

(** The whole that [e] selects from, and the position, if that is a constant within bounds. *)
Definition as_selection (e : term) : option (term * Z) :=
  match e with
  | Node (OPrimitive PField) x a _ _ _ => Some (a, Z.of_nat (index_of x))
  | Node (OPrimitive PIndex) x a b _ _ => option_map (pair a) (constant_index x b)
  | _ => None
  end.

(** Likewise for an update, with the new part. *)
Definition as_update (e : term) : option (term * Z * term) :=
  match e with
  | Node (OPrimitive PSetField) x a b _ _ => Some (a, Z.of_nat (index_of x), b)
  | Node (OPrimitive PSetIndex) x a b c _ => option_map (fun i => (a, i, c)) (constant_index x b)
  | _ => None
  end.

(** A selection forces the sort of its result, so it goes only where the part has that sort. *)
Definition selected (selection part : term) : option term :=
  match sort_of selection with
  | Unsorted => Some part
  | s => if sort_eqb s (sort_of part) then Some part else None
  end.

Fixpoint replace_part (i : nat) (parts : list term) (new : term) : list term :=
  match parts, i with
  | [], _ => []
  | _ :: rest, O => new :: rest
  | part :: rest, S j => part :: replace_part j rest new
  end.

Definition with_whole (e whole : term) : term :=
  match e with Node o x _ b c d => Node o x whole b c d | Nil => Nil end.

Definition fold_selection (e whole : term) (i : Z) : option term :=
  match parts_of whole with
  | Some parts =>
      if i <? Z.of_nat (length parts) then selected e (nth (Z.to_nat i) parts Nil) else None
  | None =>
      match as_update whole with
      | Some (before, j, new) => if j =? i then selected e new else Some (with_whole e before)
      | None => None
      end
  end.

Definition fold_update (whole : term) (i : Z) (new : term) : option term :=
  match parts_of whole with
  | Some parts =>
      if i <? Z.of_nat (length parts) then
        let updated := list_term (replace_part (Z.to_nat i) parts new) in
        Some (Node (OPrimitive PBuild) (atom_of whole) updated Nil Nil Nil)
      else None
  | None => None
  end.

Definition fold_maybe (e : term) : option term :=
  match e with
  | Node (OPrimitive PThe) _ (Node (OPrimitive PSome) _ part _ _ _) _ _ _ => selected e part
  | Node (OPrimitive PIsSome) _ (Node (OPrimitive PSome) _ _ _ _ _) _ _ _ => Some (truth_term true)
  | Node (OPrimitive PIsSome) _ (Node (OPrimitive PDefault) _ _ _ _ _) _ _ _ =>
      Some (truth_term false)
  | _ => None
  end.

(** An equal expression, where [e] selects from or updates a value that is spelled out. *)
Definition fold_aggregate (e : term) : option term :=
  match as_selection e with
  | Some (whole, i) => fold_selection e whole i
  | None =>
      match as_update e with
      | Some (whole, i, new) => fold_update whole i new
      | None => fold_maybe e
      end
  end.
