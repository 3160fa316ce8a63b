(** What expressions, commands and functions mean. *)
From Cairn Require Export Memory.

(** What a program does not fix. Theorems hold for every world. *)
Record world := {
  pointer_bits : Z;
  placement : N -> Z;
  (** The functions that expressions apply: floating point, and lifted pure functions. *)
  applied : fn -> value -> state -> value;
  (** The quantifier. A proof about annotations takes it to be the true one. *)
  for_all : (Z -> bool) -> bool;
  for_all_ext : forall p q, (forall z, p z = q z) -> for_all p = for_all q }.

Definition top (w : world) : Z := 2 ^ pointer_bits w.

(** The bits of [z] as a word of [t], the least significant first. *)
Definition bits_of (t : type) (z : Z) : list bool :=
  map (Z.testbit z) (steps 0 1 (Z.to_nat (width t))).

Fixpoint leading_zeros (bits : list bool) : Z :=
  match bits with false :: more => 1 + leading_zeros more | _ => 0 end.

Definition clz (t : type) (z : Z) : Z := leading_zeros (rev (bits_of t z)).
Definition ctz (t : type) (z : Z) : Z := leading_zeros (bits_of t z).
Definition popcount (t : type) (z : Z) : Z :=
  fold_right (fun b n => Z.b2z b + n) 0 (bits_of t z).
Definition bswap (t : type) (z : Z) : Z :=
  fold_left (fun high i => 256 * high + Z.shiftr z i mod 256)
    (steps 0 8 (Z.to_nat (width t / 8))) 0.

Definition element_of (t : type) : type := match t with TArray of _ => of | _ => TUnit end.
Definition length_of (t : type) : Z := match t with TArray _ n => n | _ => 0 end.

Definition same_owner (a b : option (N * nat)) : bool :=
  match a, b with
  | Some (s, f), Some (t, g) => N.eqb s t && Nat.eqb f g
  | None, None => true
  | _, _ => false
  end.

Definition same_view (a b : view) : bool :=
  match a, b with
  | Untyped, Untyped | Padding, Padding | Bits None, Bits None => true
  | Part k o i, Part h p j => type_eqb k h && same_owner o p && (i =? j)
  | Bits (Some s), Bits (Some t) => N.eqb s t
  | _, _ => false
  end.

(** The byte at [a] has kept its tag, and if it is allocated, its marks. *)
Definition stable_byte (old new : state) (a : Z) : bool :=
  match tags old a, tags new a with
  | Some g, Some h =>
      (base g =? base h) && (limit g =? limit h) && eqb (constant g) (constant h) &&
      same_view (viewed g) (viewed h) &&
      all_from (8 * a) 8 (fun i => implb (mark (memory old) i) (mark (memory new) i))
  | None, None => true
  | _, _ => false
  end.

Definition unchanged_byte (old new : state) (a : Z) : bool :=
  match tags old a with
  | Some _ =>
      all_from (8 * a) 8 (fun i =>
        eqb (bit (memory old) i) (bit (memory new) i) &&
        eqb (mark (memory old) i) (mark (memory new) i))
  | None => true
  end.

Definition primitive_value (w : world) (s : state) (p : primitive) (x : atom) (a b c : value)
    : value :=
  let t := type_of x in
  let m := as_int a in
  let n := as_int b in
  match p with
  | PWild => VUnit
  | PInt => VInt (constant_of x)
  | PTrue => VBool true
  | PFalse => VBool false
  | PGlobal => checked (globals s) (variable_of x)
  | PAddressOf => VInt (placement w (symbol_of x))
  | PDefault => default t
  | PMin => VInt (min_of t)
  | PMax => VInt (max_of t)
  | PCons => VPair a b
  | PAdd => VInt (m + n)
  | PSub => VInt (m - n)
  | PMul => VInt (m * n)
  | PQuot => VInt (Z.quot m n)
  | PRem => VInt (Z.rem m n)
  | PNeg => VInt (- m)
  | PBitAnd => VInt (Z.land m n)
  | PBitOr => VInt (Z.lor m n)
  | PBitXor => VInt (Z.lxor m n)
  | PBitNot => VInt (Z.lnot m)
  | PShl => VInt (Z.shiftl m n)
  | PShr => VInt (Z.shiftr m n)
  | PClz => VInt (clz t m)
  | PCtz => VInt (ctz t m)
  | PPopcount => VInt (popcount t m)
  | PBswap => VInt (bswap t m)
  | PWrap => VInt (wrap t m)
  | PFits => VBool (fits t m)
  | PEq => VBool (m =? n)
  | PNe => VBool (negb (m =? n))
  | PLt => VBool (m <? n)
  | PLe => VBool (m <=? n)
  | PGt => VBool (m >? n)
  | PGe => VBool (m >=? n)
  | PNot => VBool (negb (as_bool a))
  | PAnd => VBool (as_bool a && as_bool b)
  | POr => VBool (as_bool a || as_bool b)
  | PImplies => VBool (implb (as_bool a) (as_bool b))
  | PIte => if as_bool a then b else c
  | POfBool => VInt (Z.b2z (as_bool a))
  | PBuild => a
  | PFill => chain (repeat a (Z.to_nat (length_of t)))
  | PField => shaped (snd (member_of x)) (item (index_of x) a)
  | PSetField => set_item (index_of x) a b
  | PIndex =>
      shaped (element_of t)
        (if between 0 (length_of t) n then item (Z.to_nat n) a else default (element_of t))
  | PSetIndex => if between 0 (length_of t) n then set_item (Z.to_nat n) a c else a
  | PSome => VSome a
  | PIsSome => VBool (match a with VSome _ => true | _ => false end)
  | PThe => shaped t (match a with VSome v => v | _ => default t end)
  | POffset => VInt (m + n * size_of t)
  | PMemberAt => VInt (m + fst (member_of x))
  | PDistance => VInt (Z.quot (m - n) (size_of t))
  | PSameObject => VBool (same_object (top w) (tags s) m n)
  | PRead | PLoad => decode t (memory s) m
  | PWritten => VBool (written t (memory s) m)
  | PReadable => VBool (accessible (top w) (tags s) false t m)
  | PWritable => VBool (accessible (top w) (tags s) true t m)
  | PValidRead => VBool (valid (top w) (tags s) false t m)
  | PValid => VBool (valid (top w) (tags s) true t m)
  | PHere => of_state s
  | PHint => VBool true
  | PStable => VBool (for_all w (stable_byte (as_state a) s))
  | PUnchanged => VBool (unchanged_byte (as_state a) s n)
  | PApply => shaped (fn_result (fn_of x)) (applied w (fn_of x) a blank)
  | PConsult => shaped (fn_result (fn_of x)) (applied w (fn_of x) a s)
  end.

(** A pattern is a variable, a list of patterns, or anything else, which ignores its value. *)
Fixpoint bind (p : term) (v : value) (r : env) : env :=
  match p with
  | Node OVar x _ _ _ _ => update r (variable_of x) v
  | Node (OPrimitive PCons) _ a b _ _ => bind b (rest_of v) (bind a (first_of v) r)
  | _ => r
  end.

(** A command goes on only with values that have the types of the variables that take them.
    The front end converts every value first, so this never stops a run of a C program; what it
    gives is the range of each variable, without an invariant to prove. *)
Fixpoint matches (p : term) (v : value) : bool :=
  match p with
  | Nil => match v with VUnit => true | _ => false end
  | Node OVar x _ _ _ _ => has_type (var_type (variable_of x)) v
  | Node (OPrimitive PCons) _ a b _ _ =>
      match v with VPair x rest => matches a x && matches b rest | _ => false end
  | _ => true
  end.

(** [r] holds the bound variables and [l] the locals. *)
Fixpoint eval (w : world) (e : term) (r l : env) (s : state) : value :=
  match e with
  | Node OVar x _ _ _ _ => r (variable_of x)
  | Node OLocal x _ _ _ _ => checked l (variable_of x)
  | Node (OPrimitive p) x a b c _ =>
      primitive_value w s p x (eval w a r l s) (eval w b r l s) (eval w c r l s)
  | Node OLet _ p a b _ => eval w b (bind p (eval w a r l s) r) l s
  | Node OForall _ p a _ _ =>
      VBool (for_all w (fun z => as_bool (eval w a (bind p (VInt z) r) l s)))
  | Node OAt _ a b _ _ => eval w b r l (as_state (eval w a r l s))
  | _ => VUnit
  end.

(** A run ends in one of five ways. These three end the whole program. *)
Inductive stop := Exited (code : Z) (s : state) | Faulted | Diverged.

Inductive result :=
| Returned (v : value) (l : env) (s : state)
| Thrown (label : atom) (v : value) (l : env) (s : state)
| Stopped (why : stop).

(** How a call ends. *)
Inductive reply := Replied (v : value) (s : state) | Halted (why : stop).

Definition behaviour := value -> state -> reply -> Prop.
Definition callees := fn -> behaviour.

Definition abrupt (o : result) : Prop := match o with Returned _ _ _ => False | _ => True end.

(** Going from [s] to [t] has no effect beyond [e]. *)
Definition confined (e : effects) (s t : state) : Prop :=
  (on_globals e = false -> globals t = globals s) /\
  (on_contents e = false -> memory t = memory s) /\
  (on_shape e = false ->
   tags t = tags s /\ forall i, mark (memory s) i = true -> mark (memory t) i = true).

(** A function's name states its result type and its effects. A C function with a body states
    every effect; a lifted one states fewer only where the kernel has checked its body. *)
Definition called (k : callees) (f : fn) : behaviour := fun v s o =>
  k f v s o /\
  match o with
  | Replied x t => has_type (fn_result f) x = true /\ confined (fn_writes f) s t
  | Halted _ => True
  end.

Definition act (k : callees) (what : action) (x : atom) (a b : value) (l : env) (s : state)
    (o : result) : Prop :=
  match what with
  | DoReturn => o = Returned a l s
  | DoGuard => o = if as_bool a then Returned VUnit l s else Stopped Faulted
  | DoAssume => as_bool a = true /\ o = Returned VUnit l s
  | DoThrow => o = Thrown x a l s
  | DoExit => o = Stopped (Exited (as_int a) s)
  | DoCall =>
      exists answer, called k (fn_of x) a s answer /\
        o = match answer with Replied v t => Returned v l t | Halted why => Stopped why end
  | DoSetGlobal =>
      o = Returned VUnit l (Build_state (update (globals s) (variable_of x) a) (memory s) (tags s))
  | DoWrite | DoStore => o = Returned VUnit l (store (type_of x) (as_int a) b s)
  | DoAdopt => o = Returned VUnit l (adopt (type_of x) (as_int a) s)
  | DoRetype => o = Returned VUnit l (retype (type_of x) (as_int a) (as_int b) s)
  | DoChoose =>
      match o with
      | Returned _ l' t => l' = l /\ confined (fn_writes (fn_of x)) s t
      | Stopped Diverged => as_bool a = true
      | Stopped (Exited _ _) => as_bool b = true
      | _ => False
      end
  | DoSave => o = Returned (of_state s) l s
  end.

Definition and_then (first : result -> Prop) (rest : value -> env -> state -> result -> Prop)
    (o : result) : Prop :=
  (first o /\ abrupt o) \/ exists v l s, first (Returned v l s) /\ rest v l s o.

Section Loop.
  Variable finished : value -> env -> state -> Prop.
  Variable round : value -> env -> state -> result -> Prop.

  Inductive loop (v : value) (l : env) (s : state) : result -> Prop :=
  | loop_ends : finished v l s -> loop v l s (Returned v l s)
  | loop_leaves o : round v l s o -> abrupt o -> loop v l s o
  | loop_repeats v' l' s' o : round v l s (Returned v' l' s') -> loop v' l' s' o -> loop v l s o
  | loop_for_ever (inside : value -> env -> state -> Prop) :
      inside v l s ->
      (forall v l s, inside v l s ->
         exists v' l' s', round v l s (Returned v' l' s') /\ inside v' l' s') ->
      loop v l s (Stopped Diverged).
End Loop.

Definition caught (label : atom) (o : result) : result :=
  match o with
  | Thrown other v l s => if atom_eqb other label then Returned v l s else o
  | _ => o
  end.

Definition released (t : type) (a : Z) (o : result) : result :=
  match o with
  | Returned v l s => Returned v l (release t a s)
  | Thrown label v l s => Thrown label v l (release t a s)
  | Stopped _ => o
  end.

(** The object gets any free address; where there is none, the run has no outcome. *)
Definition scoped (w : world) (t : type) (s : state) (body : Z -> state -> result -> Prop)
    (o : result) : Prop :=
  exists a inner, vacant (top w) (tags s) t a /\ body a (allocate t a s) inner /\
    o = released t a inner.

Definition atom_of (t : term) : atom := match t with Node _ x _ _ _ _ => x | Nil => ANone end.

Definition assigned (x : variable) (v : value) (l : env) (next : env -> Prop) : Prop :=
  has_type (var_type x) v = true /\ next (update l x v).

(** The outcomes that a command can have. A term that is no command faults. *)
Fixpoint exec (w : world) (k : callees) (c : term) (r l : env) (s : state) : result -> Prop :=
  match c with
  | Node (OAction what) x a b _ _ => act k what x (eval w a r l s) (eval w b r l s) l s
  | Node OBind _ p a b _ =>
      and_then (exec w k a r l s)
        (fun v l s o => matches p v = true /\ exec w k b (bind p v r) l s o)
  | Node OIf _ test a b _ =>
      if as_bool (eval w test r l s) then exec w k a r l s else exec w k b r l s
  | Node OWhile _ p test body start =>
      loop
        (fun v l s => matches p v = true /\ as_bool (eval w test (bind p v r) l s) = false)
        (fun v l s o =>
           matches p v = true /\ as_bool (eval w test (bind p v r) l s) = true /\
           exec w k body (bind p v r) l s o)
        (eval w start r l s) l s
  | Node OBlock label a _ _ _ =>
      fun o => exists inner, exec w k a r l s inner /\ o = caught label inner
  | Node OScope x p body _ _ =>
      scoped w (type_of x) s
        (fun a s o => matches p (VInt a) = true /\ exec w k body (bind p (VInt a) r) l s o)
  | Node OLocalScope x p body _ _ =>
      scoped w (type_of x) s
        (fun a s o =>
           assigned (variable_of (atom_of p)) (VInt a) l (fun l => exec w k body r l s o))
  | Node OAssign x a _ _ _ =>
      and_then (exec w k a r l s)
        (fun v l s o => assigned (variable_of x) v l (fun l => o = Returned VUnit l s))
  | _ => fun o => o = Stopped Faulted
  end.

Definition initial_env : env := fun x => default (var_type x).

(** An exception cannot leave its function. *)
Definition reply_of (o : result) : reply :=
  match o with
  | Returned v _ s => Replied v s
  | Thrown _ _ _ _ => Halted Faulted
  | Stopped why => Halted why
  end.

(** The behaviour of a lambda, given that of its callees. *)
Definition run (w : world) (k : callees) (f : term) : behaviour := fun v s o =>
  match f with
  | Node OLambda _ p body _ _ =>
      let r := bind p v initial_env in
      matches p v = true /\ exists inner, exec w k body r r s inner /\ o = reply_of inner
  | _ => o = Halted Faulted
  end.

(** Recursion. [step] gives the behaviour of each function from that of its callees. *)
Section Solution.
  Context {name : Type}.
  Variable step : (name -> behaviour) -> name -> behaviour.

  (** The outcomes that need only finitely many nested calls: the least fixed point. *)
  Definition finite : name -> behaviour := fun f v s o =>
    forall k : name -> behaviour, (forall f v s o, step k f v s o -> k f v s o) -> k f v s o.

  Definition or_stuck (deep : name -> value -> state -> Prop) : name -> behaviour :=
    fun f v s o => finite f v s o \/ (o = Halted Diverged /\ deep f v s).

  (** A call also runs for ever if it belongs to a set of calls each of which can run for ever
      or make another of them: the greatest fixed point. *)
  Definition solution : name -> behaviour :=
    or_stuck (fun f v s =>
      exists deep : name -> value -> state -> Prop, deep f v s /\
        forall f v s, deep f v s -> step (or_stuck deep) f v s (Halted Diverged)).
End Solution.

(** A program gives a lambda for each function that has a body; [outside] is the others. *)
Definition program := fn -> option term.

Definition meaning (w : world) (outside : callees) (p : program) : callees :=
  solution (fun k f => match p f with Some body => run w k body | None => outside f end).
