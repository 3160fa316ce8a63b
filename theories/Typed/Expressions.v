(** The typed reading of an expression, and the check that says where it is right. *)
From Cairn Require Export Typed.Sorts.

(** The sort that an expression seems to have. Nothing rests on this guess: it is checked. *)
Fixpoint guess (e : term) : sort :=
  match e with
  | Node OVar x _ _ _ _ | Node (OPrimitive PGlobal) x _ _ _ _ => sort_of (var_type (variable_of x))
  | Node (OPrimitive p) x a b _ _ =>
      match p with
      | PCons => STuple (guess a) (guess_each b)
      | PIte => guess b
      | PSetField => guess a
      | PSome => SOption (guess a)
      | PField => sort_of (snd (member_of x))
      | PIndex => sort_of (element_of (type_of x))
      | PApply | PConsult => sort_of (fn_result (fn_of x))
      | PDefault | PBuild | PFill | PSetIndex | PThe | PRead | PLoad => sort_of (type_of x)
      | PTrue | PFalse | PFits | PEq | PNe | PLt | PLe | PGt | PGe | PNot | PAnd | POr | PImplies
      | PIsSome | PSameObject | PWritten | PReadable | PWritable | PValidRead | PValid => SBool
      | PWild => SUnit
      | _ => SInt
      end
  | Node OLet _ _ _ b _ | Node OAt _ _ b _ _ => guess b
  | Node OForall _ _ _ _ _ => SBool
  | _ => SUnit
  end
with guess_each (l : term) : sort :=
  match l with
  | Node (OPrimitive PCons) _ a b _ _ => SCons (guess a) (guess_each b)
  | _ => SUnit
  end.

(** A function's typed definition, on its arguments as nested pairs. *)
Inductive definition (A B : Type) :=
| Pure (f : A -> B)
| Reader (f : state -> A -> B)
| Monadic (f : A -> proc B).
Arguments Pure {A B}.
Arguments Reader {A B}.
Arguments Monadic {A B}.

Record callee (all : records) := {
  source : fn;
  lifted : fn;
  takes : sort;
  gives : sort;
  defined : definition (interp all takes) (interp all gives) }.
Arguments source {all}.
Arguments lifted {all}.
Arguments takes {all}.
Arguments gives {all}.
Arguments defined {all}.

(** What the reading of a function needs to know. *)
Record setting := {
  records_in : records;
  structures_in : list (structure records_in);
  callees_in : list (callee records_in);
  (** The functions without a body that it calls. *)
  foreign_in : list fn;
  (** Whether it is written with [let!]. *)
  sharing : bool }.

Definition callee_for (g : setting) (f : fn) : option (callee (records_in g)) :=
  find (fun c => fn_eqb (lifted c) f) (callees_in g).

Definition value_of {all} (c : callee all) (s : state) (x : interp all (takes c)) :=
  match defined c with
  | Pure f => f x
  | Reader f => f s x
  | Monadic _ => junk all (gives c)
  end.

Definition has_value {A B} (d : definition A B) : bool :=
  match d with Monadic _ => false | _ => true end.

(** The world in which certificates are read: lifted functions have their typed definitions. *)
Definition lifting (g : setting) (w : world) : world := {|
  pointer_bits := pointer_bits w;
  placement := placement w;
  applied f v s :=
    match callee_for g f with
    | Some c => enc (codec_of _ (gives c)) (value_of c s (dec (codec_of _ (takes c)) v))
    | None => applied w f v s
    end;
  for_all := for_all w;
  for_all_ext := for_all_ext w |}.

(** On arguments of the right lengths, the result has the right lengths. *)
Definition keeps_lengths {A B} (a : codec A) (b : codec B) (d : definition A B) : Prop :=
  forall s x, sorted a (enc a x) = true ->
    match d with
    | Pure f => sorted b (enc b (f x)) = true
    | Reader f => sorted b (enc b (f s x)) = true
    | Monadic _ => True
    end.

Section Reading.
  Variable g : setting.
  Variable w : world.

  Notation interp := (interp (records_in g)).
  Notation codec_of := (codec_of (records_in g)).
  Notation any := (any (records_in g)).
  Notation only := (only (records_in g)).
  Notation junk := (junk (records_in g)).
  Notation ctype_of := (ctype_of (records_in g)).
  Notation stands_for := (stands_for (records_in g)).
  Notation agrees := (agrees (records_in g) (structures_in g)).

  Definition structure_of (t : type) : option (structure (records_in g)) :=
    match t with TStruct name _ _ _ => structure_named _ (structures_in g) name | _ => None end.
  Definition owner_of (x : atom) : type := match x with AMember t _ => t | _ => TUnit end.
  Definition record_sort (st : structure (records_in g)) := SRecord (struct_name _ st).

  Fixpoint part_sort (i : nat) (a : sort) {struct a} : sort :=
    match a, i with
    | SCons first _, O => first
    | SCons _ rest, S j => part_sort j rest
    | _, _ => SUnit
    end.

  Fixpoint has_part (i : nat) (a : sort) {struct a} : bool :=
    match a, i with
    | SCons _ _, O => true
    | SCons _ rest, S j => has_part j rest
    | _, _ => false
    end.

  Fixpoint pick (i : nat) (a : sort) {struct a} : interp a -> interp (part_sort i a) :=
    match a, i with
    | SCons _ _, O => fun p => fst p
    | SCons _ rest, S j => fun p => pick j rest (snd p)
    | _, _ => fun _ => tt
    end.

  Fixpoint place (i : nat) (a : sort) {struct a} : interp a -> interp (part_sort i a) -> interp a :=
    match a, i with
    | SCons _ _, O => fun p x => (x, snd p)
    | SCons _ rest, S j => fun p x => (fst p, place j rest (snd p) x)
    | _, _ => fun p _ => p
    end.

  Fixpoint copies (a : sort) (n : nat) : sort :=
    match n with O => SUnit | S m => SCons a (copies a m) end.

  Fixpoint listed (a : sort) (n : nat) : interp (copies a n) -> list (interp a) :=
    match n with O => fun _ => [] | S m => fun p => fst p :: listed a m (snd p) end.

  Definition applying (f : fn) (s : state) (arguments : term) (a : any) : any :=
    match callee_for g f with
    | Some c => only (gives c) (value_of c s (a (takes c)))
    | None => fun r =>
        intrinsic f (codec_of r) s (enc (codec_of (guess_each arguments)) (a _))
    end.

  (** [a], [b] and [c] are the readings of the children, and [first] is the first child. *)
  Definition read_primitive (s : state) (p : primitive) (x : atom) (first : term) (a b c : any)
      : any :=
    let t := type_of x in
    let int := only SInt in
    let bool := only SBool in
    match p with
    | PWild => only SUnit tt
    | PInt => int (constant_of x)
    | PTrue => bool true
    | PFalse => bool false
    | PGlobal => fun r => get_global (variable_of x) (codec_of r) s
    | PAddressOf => int (address (symbol_of x))
    | PDefault => fun r => zero (ctype_of t r)
    | PMin => int (min_of t)
    | PMax => int (max_of t)
    | PCons => fun r =>
        match r with
        | SCons h more => (a h, b more)
        | STuple h more => gather _ more (a h) (b more)
        | r => junk r
        end
    | PAdd => int (a SInt + b SInt)
    | PSub => int (a SInt - b SInt)
    | PMul => int (a SInt * b SInt)
    | PQuot => int (Z.quot (a SInt) (b SInt))
    | PRem => int (Z.rem (a SInt) (b SInt))
    | PNeg => int (- a SInt)
    | PBitAnd => int (Z.land (a SInt) (b SInt))
    | PBitOr => int (Z.lor (a SInt) (b SInt))
    | PBitXor => int (Z.lxor (a SInt) (b SInt))
    | PBitNot => int (Z.lnot (a SInt))
    | PShl => int (Z.shiftl (a SInt) (b SInt))
    | PShr => int (Z.shiftr (a SInt) (b SInt))
    | PClz => int (clz t (a SInt))
    | PCtz => int (ctz t (a SInt))
    | PPopcount => int (popcount t (a SInt))
    | PBswap => int (bswap t (a SInt))
    | PWrap => int (wrap t (a SInt))
    | PFits => bool (fits t (a SInt))
    | PEq => bool (a SInt =? b SInt)
    | PNe => bool (negb (a SInt =? b SInt))
    | PLt => bool (a SInt <? b SInt)
    | PLe => bool (a SInt <=? b SInt)
    | PGt => bool (a SInt >? b SInt)
    | PGe => bool (a SInt >=? b SInt)
    | PNot => bool (negb (a SBool))
    | PAnd => bool (a SBool && b SBool)
    | POr => bool (a SBool || b SBool)
    | PImplies => bool (implb (a SBool) (b SBool))
    | PIte => fun r => if a SBool then b r else c r
    | POfBool => int (Z.b2z (a SBool))
    | PBuild =>
        match t, structure_of t with
        | TArray of n, _ => only (SList (sort_of of) n) (listed _ (Z.to_nat n) (a _))
        | _, Some st => only (record_sort st) (of_parts (struct_parted _ st) (a _))
        | _, None => junk
        end
    | PFill => only (SList (sort_of (element_of t)) (length_of t)) (filled (length_of t) (a _))
    | PField =>
        match structure_of (owner_of x) with
        | Some st => only _ (pick (index_of x) _ (to_parts (struct_parted _ st) (a _)))
        | None => junk
        end
    | PSetField =>
        match structure_of (owner_of x) with
        | Some st =>
            let i := struct_parted _ st in
            only (record_sort st)
              (updating (fun r v => of_parts i (place (index_of x) _ (to_parts i r) v)) (a _) (b _))
        | None => junk
        end
    | PIndex => fun r =>
        element (zero (ctype_of (element_of t) r)) (a (SList r (length_of t))) (b SInt)
    | PSetIndex =>
        let r := SList (sort_of (element_of t)) (length_of t) in
        only r (set_element (a r) (b SInt) (c _))
    | PSome => fun r => match r with SOption of => Some (a of) | r => junk r end
    | PIsSome =>
        match guess first with SOption of => bool (is_some (a (SOption of))) | _ => junk end
    | PThe => fun r => or_else (a (SOption r)) (zero (ctype_of t r))
    | POffset => int (offset t (a SInt) (b SInt))
    | PMemberAt => int (a SInt + fst (member_of x))
    | PDistance => int (distance t (a SInt) (b SInt))
    | PSameObject => bool (in_one_object s (a SInt) (b SInt))
    | PRead | PLoad => fun r => load (ctype_of t r) s (a SInt)
    | PWritten => bool (is_written t s (a SInt))
    | PReadable => bool (is_readable t s (a SInt))
    | PWritable => bool (is_writable t s (a SInt))
    | PValidRead => bool (is_valid_read t s (a SInt))
    | PValid => bool (is_valid t s (a SInt))
    | PHere | PHint | PStable | PUnchanged => junk
    | PApply => applying (fn_of x) blank first a
    | PConsult => applying (fn_of x) s first a
    end.

  Definition check_applying (f : fn) (arguments : term) (a : sort -> bool) (r : sort) : bool :=
    sort_eqb (sort_of (fn_result f)) r &&
    match callee_for g f with
    | Some c => sort_eqb (gives c) r && has_value (defined c) && a (takes c)
    | None => (sort_eqb SInt r || sort_eqb SBool r) && a (guess_each arguments)
    end.

  (** Whether the reading at the sort [r] is right, given where those of the children are. *)
  Definition check_primitive (p : primitive) (x : atom) (first : term) (a b c : sort -> bool)
      (r : sort) : bool :=
    let t := type_of x in
    let is s := sort_eqb s r in
    match p with
    | PWild => is SUnit
    | PInt | PAddressOf | PMin | PMax => is SInt
    | PTrue | PFalse => is SBool
    | PGlobal => agrees (var_type (variable_of x)) r
    | PDefault => agrees t r
    | PCons => match r with SCons h more | STuple h more => a h && b more | _ => false end
    | PAdd | PSub | PMul | PQuot | PRem | PBitAnd | PBitOr | PBitXor | PShl | PShr | POffset
    | PDistance => is SInt && a SInt && b SInt
    | PNeg | PBitNot | PClz | PCtz | PPopcount | PBswap | PWrap | PMemberAt => is SInt && a SInt
    | PFits | PWritten | PReadable | PWritable | PValidRead | PValid => is SBool && a SInt
    | PEq | PNe | PLt | PLe | PGt | PGe | PSameObject => is SBool && a SInt && b SInt
    | PNot => is SBool && a SBool
    | PAnd | POr | PImplies => is SBool && a SBool && b SBool
    | PIte => a SBool && b r && c r
    | POfBool => is SInt && a SBool
    | PBuild =>
        match t, structure_of t with
        | TArray of n, _ => is (SList (sort_of of) n) && a (copies (sort_of of) (Z.to_nat n))
        | _, Some st => is (record_sort st) && a (struct_parts _ st)
        | _, None => false
        end
    | PFill => is (SList (sort_of (element_of t)) (length_of t)) && a (sort_of (element_of t))
    | PField =>
        match structure_of (owner_of x) with
        | Some st =>
            is (part_sort (index_of x) (struct_parts _ st)) && is (sort_of (snd (member_of x))) &&
            has_part (index_of x) (struct_parts _ st) && a (record_sort st)
        | None => false
        end
    | PSetField =>
        match structure_of (owner_of x) with
        | Some st =>
            is (record_sort st) && has_part (index_of x) (struct_parts _ st) &&
            a (record_sort st) && b (part_sort (index_of x) (struct_parts _ st))
        | None => false
        end
    | PIndex => agrees (element_of t) r && a (SList r (length_of t)) && b SInt
    | PSetIndex =>
        let of := sort_of (element_of t) in
        is (SList of (length_of t)) && a (SList of (length_of t)) && b SInt && c of
    | PSome => match r with SOption of => a of | _ => false end
    | PIsSome => match guess first with SOption of => is SBool && a (SOption of) | _ => false end
    | PThe => agrees t r && a (SOption r)
    | PRead | PLoad => agrees t r && a SInt
    (* Only annotations have these, and an export has no annotation. *)
    | PHere | PHint | PStable | PUnchanged => false
    | PApply | PConsult => check_applying (fn_of x) first a r
    end.

  Definition typed_env := variable -> any.

  (** A variable that nothing binds has its default value. *)
  Definition no_variables : typed_env := fun x r => zero (ctype_of (var_type x) r).

  (** Binds the variables of a pattern, and goes on with [k]. *)
  Fixpoint unpack {R} (p : term) (a : sort) (v : interp a) (e : typed_env) (k : typed_env -> R) :=
    match p with
    | Node OVar x _ _ _ _ => k (fun y => if variable_eqb y (variable_of x) then only a v else e y)
    | Node (OPrimitive PCons) _ p q _ _ =>
        match a return interp a -> R with
        | SCons h more => fun v => unpack p h (fst v) e (fun e => unpack q more (snd v) e k)
        | STuple h more => fun v =>
            spread _ more v (fun x rest => unpack p h x e (fun e => unpack q more rest e k))
        | _ => fun _ => k e
        end v
    | _ => k e
    end.

  Fixpoint check_pattern (p : term) (a : sort) : bool :=
    match p with
    | Node OVar x _ _ _ _ => sort_eqb (sort_of (var_type (variable_of x))) a
    | Node (OPrimitive PCons) _ p q _ _ =>
        match a with
        | SCons h more | STuple h more => check_pattern p h && check_pattern q more
        | _ => false
        end
    | _ => true
    end.

  Fixpoint read (t : term) (e : typed_env) (s : state) : any :=
    match t with
    | Node OVar x _ _ _ _ => e (variable_of x)
    | Node (OPrimitive p) x a b c _ => read_primitive s p x a (read a e s) (read b e s) (read c e s)
    | Node OLet _ p a b _ => fun r =>
        let rest v := unpack p (guess a) v e (fun e => read b e s r) in
        if sharing g then let_in (read a e s _) rest else rest (read a e s _)
    | Node OForall _ p a _ _ =>
        only SBool (every (fun z => unpack p SInt z e (fun e => read a e s SBool)))
    | Node OAt _ a b _ _ => read b e (read a e s SState)
    | _ => only SUnit tt
    end.

  Fixpoint check (t : term) (r : sort) : bool :=
    match t with
    | Nil => sort_eqb SUnit r
    | Node OVar x _ _ _ _ => agrees (var_type (variable_of x)) r
    | Node (OPrimitive p) x a b c _ => check_primitive p x a (check a) (check b) (check c) r
    | Node OLet _ p a b _ => check_pattern p (guess a) && check a (guess a) && check b r
    | Node OForall _ p a _ _ => sort_eqb SBool r && check_pattern p SInt && check a SBool
    | Node OAt _ a b _ _ => check a SState && check b r
    | _ => false
    end.
End Reading.
