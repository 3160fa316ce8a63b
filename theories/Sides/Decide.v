(** Decides a condition from known facts, by comparing with them and by intervals:
    the twin of sides/decide.ts. *)
From Cairn Require Import Semantics Lemmas.Equality Sides.Typing Sides.Ranges.

(** A comparison is the set of the orders that it allows between its operands. *)
Record orders := Orders { less : bool; same : bool; more : bool }.

Definition orders_of (o : op) : option orders :=
  match o with
  | OPrimitive PEq => Some (Orders false true false)
  | OPrimitive PNe => Some (Orders true false true)
  | OPrimitive PLt => Some (Orders true false false)
  | OPrimitive PLe => Some (Orders true true false)
  | OPrimitive PGt => Some (Orders false false true)
  | OPrimitive PGe => Some (Orders false true true)
  | _ => None
  end.

Definition mirrored (o : orders) : orders := Orders (more o) (same o) (less o).
Definition others (o : orders) : orders := Orders (negb (less o)) (negb (same o)) (negb (more o)).
Definition common (o p : orders) : orders :=
  Orders (less o && less p) (same o && same p) (more o && more p).
Definition no_order (o : orders) : bool := negb (less o || same o || more o).

(** What a condition of known truth says about integers. *)
Inductive bound :=
| Compared (a b : term) (allowed : orders)
| Fitting (t : type) (a : term)
| NoBound.

Record known := Known { condition : term; truth : bool; says : bound }.

Definition bound_of (e : term) (truth : bool) : bound :=
  match e with
  | Node o x a b _ _ =>
      match orders_of o with
      | Some allowed => Compared a b (if truth then allowed else others allowed)
      | None =>
          match o with
          | OPrimitive PFits => if truth then Fitting (type_of x) a else NoBound
          | _ => NoBound
          end
      end
  | Nil => NoBound
  end.

Fixpoint split_fact (e : term) (truth : bool) (next : list known) : list known :=
  match e, truth with
  | Node (OPrimitive PNot) _ a _ _ _, _ => split_fact a (negb truth) next
  | Node (OPrimitive PAnd) _ a b _ _, true | Node (OPrimitive POr) _ a b _ _, false =>
      split_fact a truth (split_fact b truth next)
  | _, _ => Known e truth (bound_of e truth) :: next
  end.

Fixpoint known_in (g : term) : list known :=
  match g with
  | Node (OPrimitive PCons) _ fact rest _ _ => split_fact fact true (known_in rest)
  | _ => []
  end.

Definition both_eqb (a b c d : term) : bool := if term_eqb a b then term_eqb c d else false.

(** The orders between [a] and [b] that no comparison of these two rules out. *)
Fixpoint stated_orders (ks : list known) (a b : term) : orders :=
  match ks with
  | [] => if term_eqb a b then Orders false true false else Orders true true true
  | k :: ks =>
      let rest := stated_orders ks a b in
      match says k with
      | Compared x y allowed =>
          if both_eqb x a y b then common allowed rest
          else if both_eqb x b y a then common (mirrored allowed) rest
          else rest
      | _ => rest
      end
  end.

(** Where the facts contradict each other, the range stays as it was. *)
Definition meet (r : range) (least most : Z) : range :=
  let both := Range (Z.max (low r) least) (Z.min (high r) most) in
  if low both <=? high both then both else r.

(** The part of [r] that stands in one of these orders to some member of [other]. *)
Definition narrowed (r : range) (o : orders) (other : range) : range :=
  if less o && more o && negb (same o) then
    if is_point other then
      if low r =? low other then meet r (low r + 1) (high r)
      else if high r =? low other then meet r (low r) (high r - 1)
      else r
    else r
  else
    let gap := if same o then 0 else 1 in
    meet r (if less o then low r else low other + gap)
      (if more o then high r else high other - gap).

(** What one fact adds to the range of [e]; [far] gives the range of another expression. *)
Definition refined (far : term -> option range) (e : term) (r : option range) (k : known)
    : option range :=
  match says k, r with
  | Fitting t a, _ =>
      if term_eqb a e then
        match range_of t, r with
        | Some all, Some r => Some (meet r (low all) (high all))
        | Some all, None => Some all
        | None, _ => r
        end
      else r
  | Compared a b allowed, Some x =>
      if term_eqb a e then
        match far b with Some other => Some (narrowed x allowed other) | None => r end
      else if term_eqb b e then
        match far a with Some other => Some (narrowed x (mirrored allowed) other) | None => r end
      else r
  | _, _ => r
  end.

Definition with_facts (ks : list known) (far : term -> option range) (e : term) (r : option range)
    : option range :=
  match e, r with
  | Node (OPrimitive PInt) _ _ _ _ _, _ => r
  | Node (OPrimitive PSub) _ a b _ _, Some x =>
      fold_left (refined far e) ks (Some (narrowed x (stated_orders ks a b) (point 0)))
  | _, _ => fold_left (refined far e) ks r
  end.

(** [own_range] all the way down, with [improve] applied at each node. *)
Definition range_by (improve : term -> option range -> option range) : term -> option range :=
  fix go (e : term) : option range := improve e (own_range go e).

(** [depth] bounds how many facts in a row lead from an expression to another. *)
Fixpoint range_under (ks : list known) (depth : nat) : term -> option range :=
  match depth with
  | O => range_by (fun _ r => r)
  | S lower => range_by (with_facts ks (range_under ks lower))
  end.

Definition range_given (ks : list known) : term -> option range := range_under ks 2.

Definition range_orders (x y : range) : orders :=
  Orders (low x <? high y) (if low x <=? high y then low y <=? high x else false) (low y <? high x).

Definition possible_orders (ks : list known) (a b : term) : orders :=
  let stated := stated_orders ks a b in
  match range_given ks a with
  | Some x =>
      match range_given ks b with Some y => common stated (range_orders x y) | None => stated end
  | None => stated
  end.

Definition stronger_right (held wanted : op) : bool :=
  match wanted, held with
  | OPrimitive PReadable, OPrimitive (PWritable | PValidRead | PValid)
  | OPrimitive (PWritable | PValidRead), OPrimitive PValid => true
  | _, _ => false
  end.

(** Whether the one right of access implies the other, for the same type and address. *)
Definition grants (held wanted : term) : bool :=
  match held, wanted with
  | Node o x a _ _ _, Node p y b _ _ _ =>
      if stronger_right o p then if term_eqb a b then atom_eqb x y else false else false
  | _, _ => false
  end.

Fixpoint recalled (ks : list known) (e : term) : option bool :=
  match ks with
  | [] => None
  | k :: ks =>
      if term_eqb (condition k) e then Some (truth k)
      else if (if truth k then grants (condition k) e else false) then Some true
      else recalled ks e
  end.

Definition negated : option bool -> option bool := option_map negb.

(** [a] or [b], in the logic where a truth may be unknown. [b] is computed only if needed. *)
Definition either (a : option bool) (b : unit -> option bool) : option bool :=
  match a with
  | Some true => a
  | Some false => b tt
  | None => match b tt with Some true => Some true | _ => None end
  end.

Definition decide_fits (ks : list known) (t : type) (a : term) : option bool :=
  match range_given ks a, range_of t with
  | Some r, Some all => if within r all then Some true else None
  | _, _ => None
  end.

Definition decide_comparison (ks : list known) (o : op) (a b : term) : option bool :=
  match orders_of o with
  | Some wanted =>
      let possible := possible_orders ks a b in
      if no_order (common possible (others wanted)) then Some true
      else if no_order (common possible wanted) then Some false
      else None
  | None => None
  end.

(** The truth of [e] wherever the facts are true, if that can be told. *)
Fixpoint decide (ks : list known) (e : term) : option bool :=
  match e with
  | Nil => recalled ks e
  | Node (OPrimitive PTrue) _ _ _ _ _ => Some true
  | Node (OPrimitive PFalse) _ _ _ _ _ => Some false
  | Node (OPrimitive PNot) _ a _ _ _ => negated (decide ks a)
  | Node o x a b _ _ =>
      match recalled ks e with
      | Some answer => Some answer
      | None =>
          match o with
          | OPrimitive PAnd =>
              negated (either (negated (decide ks a)) (fun _ => negated (decide ks b)))
          | OPrimitive POr => either (decide ks a) (fun _ => decide ks b)
          | OPrimitive PImplies => either (negated (decide ks a)) (fun _ => decide ks b)
          | OPrimitive PSameObject => if term_eqb a b then Some true else None
          | OPrimitive PFits => decide_fits ks (type_of x) a
          | _ => decide_comparison ks o a b
          end
      end
  end.

Definition decides (g e : term) : bool :=
  match decide (known_in g) e with Some true => true | _ => false end.

(** The value of [e] has the type of the variable. *)
Definition inhabits (g e variable : term) : bool :=
  let t := var_type (variable_of (atom_of variable)) in
  if is_type (sure_type e) t then true
  else if is_int e then
    if format t then decides g (Node (OPrimitive PFits) (AType t) e Nil Nil Nil) else false
  else false.
