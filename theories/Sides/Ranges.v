(** Interval arithmetic: the twin of sides/ranges.ts. *)
From Cairn Require Import Semantics Sides.Typing.

Record range := Range { low : Z; high : Z }.

Definition within (inner outer : range) : bool :=
  if low outer <=? low inner then high inner <=? high outer else false.

Definition point (z : Z) : range := Range z z.
Definition is_point (r : range) : bool := low r =? high r.
Definition magnitude (r : range) : Z := Z.max (- low r) (high r).
Definition with_zero (r : range) : range := Range (Z.min (low r) 0) (Z.max (high r) 0).

Definition limits (t : type) : range := Range (min_of t) (max_of t).

(** The commonest limits are computed once, since powers are slow. *)
Definition limits_i32 : range := Eval compute in limits (TWord true 32).
Definition limits_u32 : range := Eval compute in limits (TWord false 32).
Definition limits_i64 : range := Eval compute in limits (TWord true 64).
Definition limits_u64 : range := Eval compute in limits (TWord false 64).

Definition range_of (t : type) : option range :=
  match format t with
  | Some (signed, bits) =>
      Some
        (if Pos.eqb bits 32 then if signed then limits_i32 else limits_u32
         else if Pos.eqb bits 64 then if signed then limits_i64 else limits_u64
         else limits t)
  | None => None
  end.

(** Larger shifts have no range, so that no bound grows huge. *)
Definition longest_shift : Z := 128.

Definition corners (a b c d : Z) : range :=
  Range (Z.min (Z.min a b) (Z.min c d)) (Z.max (Z.max a b) (Z.max c d)).

(** No range is empty, so the first case is only a quicker way to the same result. *)
Definition product (x y : range) : range :=
  if (0 <=? low x) && (0 <=? low y) then Range (low x * low y) (high x * high y)
  else corners (low x * low y) (low x * high y) (high x * low y) (high x * high y).

(** The narrowest range of two's-complement or of unsigned words that holds both. *)
Definition bit_span (x y : range) : range :=
  let least := Z.min (low x) (low y) in
  let most := Z.max (Z.max (high x) (high y)) (- least - 1) in
  let count := Z.shiftl 1 (if most <=? 0 then 0 else Z.log2 most + 1) in
  Range (if least <? 0 then - count else 0) (count - 1).

Definition exact (x y : range) : bool := if is_point x then is_point y else false.

Definition quot_range (x y : range) : range :=
  if low y =? 0 then with_zero x
  else if exact x y then point (Z.quot (low x) (low y))
  else if 0 <? low y then with_zero (Range (Z.quot (low x) (low y)) (Z.quot (high x) (low y)))
  else Range (- magnitude x) (magnitude x).

Definition rem_range (x y : range) : range :=
  if (low y <=? 0) && (0 <=? high y) then with_zero x
  else if exact x y then point (Z.rem (low x) (low y))
  else with_zero (Range (Z.max (low x) (1 - magnitude y)) (Z.min (high x) (magnitude y - 1))).

Definition and_range (x y : range) : range :=
  if exact x y then point (Z.land (low x) (low y))
  else if 0 <=? low x then Range 0 (if 0 <=? low y then Z.min (high x) (high y) else high x)
  else if 0 <=? low y then Range 0 (high y)
  else bit_span x y.

Definition bitwise_range (f : Z -> Z -> Z) (x y : range) : range :=
  if exact x y then point (f (low x) (low y)) else bit_span x y.

Definition shift_in_bounds (y : range) : bool :=
  (0 <=? low y) && (low y <=? high y) && (high y <=? longest_shift).

(** A product is quicker with the power of two on its left. *)
Definition shl_range (x y : range) : range :=
  product (Range (Z.shiftl 1 (low y)) (Z.shiftl 1 (high y))) x.

Definition shr_range (x y : range) : range :=
  Range (Z.min (Z.shiftr (low x) (low y)) (Z.shiftr (low x) (high y)))
    (Z.max (Z.shiftr (high x) (low y)) (Z.shiftr (high x) (high y))).

Definition binary_range (p : primitive) (x y : range) : option range :=
  match p with
  | PAdd => Some (Range (low x + low y) (high x + high y))
  | PSub => Some (Range (low x - high y) (high x - low y))
  | PMul => Some (product x y)
  | PQuot => Some (quot_range x y)
  | PRem => Some (rem_range x y)
  | PBitAnd => Some (and_range x y)
  | PBitOr => Some (bitwise_range Z.lor x y)
  | PBitXor => Some (bitwise_range Z.lxor x y)
  | PShl => if shift_in_bounds y then Some (shl_range x y) else None
  | PShr => if shift_in_bounds y then Some (shr_range x y) else None
  | _ => None
  end.

Definition wrap_range (t : type) (all : range) (operand : option range) : range :=
  match operand with
  | Some x => if within x all then x else if is_point x then point (wrap t (low x)) else all
  | None => all
  end.

(** [next] is evaluated only where there is a range. *)
Local Notation "x <- first ;; next" := (match first with Some x => next | None => None end)
  (at level 60, right associativity).

Definition typed_range (e : term) : option range := t <- sure_type e ;; range_of t.

(** The range of [e] by its operator alone; [inner] gives that of an operand. *)
Definition own_range (inner : term -> option range) (e : term) : option range :=
  match e with
  | Node (OPrimitive p) x a b c _ =>
      match p with
      | PInt => Some (point (constant_of x))
      | POfBool => Some (Range 0 1)
      | PNeg => m <- inner a ;; Some (Range (- high m) (- low m))
      | PBitNot => m <- inner a ;; Some (Range (- high m - 1) (- low m - 1))
      | PAdd | PSub | PMul | PQuot | PRem | PBitAnd | PBitOr | PBitXor | PShl | PShr =>
          m <- inner a ;; n <- inner b ;; binary_range p m n
      | PIte =>
          m <- inner b ;; n <- inner c ;;
          Some (Range (Z.min (low m) (low n)) (Z.max (high m) (high n)))
      | PMin => all <- range_of (type_of x) ;; Some (point (low all))
      | PMax => all <- range_of (type_of x) ;; Some (point (high all))
      | PClz | PCtz | PPopcount =>
          if format (type_of x) then Some (Range 0 (width (type_of x))) else None
      | PWrap => all <- range_of (type_of x) ;; Some (wrap_range (type_of x) all (inner a))
      | _ => typed_range e
      end
  | _ => typed_range e
  end.
