(** The typed reading of a command and of a function, and the check that says where it is right. *)
From Cairn Require Export Typed.Expressions.

Definition either {A} (a b : option A) : option A := match a with Some _ => a | None => b end.

(** A guard that is false and a loop whose test is true never return. The passes drop what follows
    them, so they may stand where any type is wanted. *)
Definition is_false (e : term) :=
  match e with Node (OPrimitive PFalse) _ _ _ _ _ => true | _ => false end.
Definition is_true (e : term) :=
  match e with Node (OPrimitive PTrue) _ _ _ _ _ => true | _ => false end.
Definition always_fails (what : action) (e : term) : bool :=
  match what with DoGuard => is_false e | _ => false end.

(** Guesses again: the sort of what a command throws to a label, and of what it returns. *)
Fixpoint guess_thrown (label : atom) (c : term) : option sort :=
  match c with
  | Node (OAction DoThrow) x a _ _ _ => if atom_eqb x label then Some (guess a) else None
  | Node (OBind | OIf) _ _ a b _ => either (guess_thrown label a) (guess_thrown label b)
  | Node OWhile _ _ _ a _ | Node OScope _ _ a _ _ => guess_thrown label a
  | Node OBlock x a _ _ _ => if atom_eqb x label then None else guess_thrown label a
  | _ => None
  end.

Fixpoint guess_result (c : term) : option sort :=
  match c with
  | Node (OAction DoReturn) _ a _ _ _ => Some (guess a)
  | Node OWhile _ _ test _ a => if is_true test then None else Some (guess a)
  | Node (OAction DoGuard) _ a _ _ _ => if is_false a then None else Some SUnit
  | Node (OAction (DoThrow | DoExit)) _ _ _ _ _ => None
  | Node (OAction DoCall) x _ _ _ _ => Some (sort_of (fn_result (fn_of x)))
  | Node (OAction DoSave) _ _ _ _ _ => Some SState
  | Node OBind _ _ _ a _ | Node OScope _ _ a _ _ => guess_result a
  | Node OIf _ _ a b _ => either (guess_result a) (guess_result b)
  | Node OBlock label a _ _ _ => either (guess_result a) (guess_thrown label a)
  | _ => Some SUnit
  end.

Fixpoint has_wild (p : term) : bool :=
  match p with
  | Node (OPrimitive PWild) _ _ _ _ _ => true
  | Node (OPrimitive PCons) _ a b _ _ => if has_wild a then true else has_wild b
  | _ => false
  end.

(** The sort that passes from the command [c] to the pattern [p]. *)
Definition guess_bound (p c : term) : sort :=
  if has_wild p then match guess_result c with Some a => a | None => guess p end else guess p.

(** The blocks around a command, the innermost first. *)
Definition blocks := list (atom * sort).

Fixpoint sort_thrown (around : blocks) (label : atom) : option sort :=
  match around with
  | [] => None
  | (other, a) :: more => if atom_eqb label other then Some a else sort_thrown more label
  end.

Definition as_proc {A B} (d : definition A B) (x : A) : proc B :=
  match d with
  | Pure f => ret (f x)
  | Reader f => gets (fun s => f s x)
  | Monadic f => f x
  end.
Strategy expand [as_proc].

Section Reading.
  Variable g : setting.
  Variable w : world.
  Variable outside : externals.

  Notation interp := (interp (records_in g)).
  Notation codec_of := (codec_of (records_in g)).
  Notation any := (any (records_in g)).
  Notation only := (only (records_in g)).
  Notation agrees := (agrees (records_in g) (structures_in g)).

  Fixpoint exception (around : blocks) : Type :=
    match around with [] => Empty_set | (_, a) :: more => interp a + exception more end.

  Fixpoint raise (around : blocks) (label : atom) (x : any) : option (exception around) :=
    match around with
    | [] => None
    | (other, a) :: more =>
        if atom_eqb label other then Some (inl (x a)) else option_map inr (raise more label x)
    end.

  Definition any_command (around : blocks) := forall a, M (exception around) (interp a).

  Definition returning {around} (a : sort) (m : M (exception around) (interp a))
      : any_command around := fun b =>
    match same_sort a b with
    | Some same => match same with eq_refl => m end
    | None => fail
    end.

  Definition read_action (around : blocks) (what : action) (x : atom) (first : term)
      (a b : state -> any) : any_command around :=
    let t := type_of x in
    let changing f := returning SUnit (modify f) in
    match what with
    | DoReturn => fun r => gets (fun s => a s r)
    | DoGuard => returning SUnit (guard (fun s => a s SBool))
    | DoAssume => returning SUnit (assume (fun s => a s SBool))
    | DoThrow => fun r =>
        with_state (fun s => match raise around x (a s) with Some e => throw e | None => fail end)
    | DoExit => fun r => with_state (fun s => exit (a s SInt))
    | DoCall =>
        match callee_for g (fn_of x) with
        | Some c =>
            returning (gives c) (with_state (fun s => call (as_proc (defined c) (a s (takes c)))))
        | None => fun r =>
            with_state (fun s =>
              call (external (fn_of x) (codec_of r) (enc (codec_of (guess_each first)) (a s _))))
        end
    | DoSetGlobal =>
        let v := variable_of x in
        changing (fun s => set_global v (codec_of (sort_of (var_type v))) (a s _) s)
    | DoWrite | DoStore =>
        changing (fun s => put (ctype_of _ t (sort_of t)) (a s SInt) (b s _) s)
    | DoAdopt => changing (fun s => adopt t (a s SInt) s)
    | DoRetype => changing (fun s => retype t (a s SInt) (b s SInt) s)
    | DoChoose => fun _ => fail
    | DoSave => returning SState (gets (fun s => s))
    end.

  Definition check_action (around : blocks) (what : action) (x : atom) (first : term)
      (a b : sort -> bool) (r : sort) : bool :=
    match what with
    | DoReturn => a r
    | DoGuard | DoAssume => sort_eqb SUnit r && a SBool
    | DoThrow => match sort_thrown around x with Some thrown => a thrown | None => false end
    | DoExit => a SInt
    | DoCall =>
        agrees (fn_result (fn_of x)) r &&
        match callee_for g (fn_of x) with
        | Some c => sort_eqb (gives c) r && a (takes c)
        | None => existsb (fn_eqb (fn_of x)) (foreign_in g) && a (guess_each first)
        end
    | DoSetGlobal => sort_eqb SUnit r && a (sort_of (var_type (variable_of x)))
    | DoWrite | DoStore => sort_eqb SUnit r && a SInt && b (sort_of (type_of x))
    | DoAdopt => sort_eqb SUnit r && a SInt
    | DoRetype => sort_eqb SUnit r && a SInt && b SInt
    | DoChoose => false
    | DoSave => sort_eqb SState r
    end.

  Fixpoint read_command (c : term) (e : typed_env g) (around : blocks) (r : sort)
      : M (exception around) (interp r) :=
    match c with
    | Node (OAction what) x a b _ _ =>
        if always_fails what a then fail
        else read_action around what x a (read g w a e) (read g w b e) r
    | Node OBind _ p a b _ =>
        let bound := guess_bound p a in
        mbind (read_command a e around bound)
          (fun x => unpack g p bound x e (fun e => read_command b e around r))
    | Node OIf _ test a b _ =>
        with_state (fun s =>
          if read g w test e s SBool then read_command a e around r else read_command b e around r)
    | Node OWhile _ p test body start =>
        let round a x := unpack g p a x e (fun e => read_command body e around a) in
        with_state (fun s =>
          if is_true test then forever (round (guess start)) (read g w start e s _)
          else
            while (fun x => unpack g p r x e (fun e s => read g w test e s SBool)) (round r)
              (read g w start e s r))
    | Node OBlock label a _ _ _ => block (read_command a e ((label, r) :: around) r)
    | Node OScope x p a _ _ =>
        with_local (type_of x) (fun z => unpack g p SInt z e (fun e => read_command a e around r))
    | _ => fail
    end.

  Fixpoint check_command (c : term) (around : blocks) (r : sort) : bool :=
    match c with
    | Node (OAction what) x a b _ _ =>
        always_fails what a || check_action around what x a (check g a) (check g b) r
    | Node OBind _ p a b _ =>
        let bound := guess_bound p a in
        check_pattern p bound && check_command a around bound && check_command b around r
    | Node OIf _ test a b _ =>
        check g test SBool && check_command a around r && check_command b around r
    | Node OWhile _ p test body start =>
        let a := if is_true test then guess start else r in
        check_pattern p a && check g test SBool && check_command body around a && check g start a
    | Node OBlock label a _ _ _ => check_command a ((label, r) :: around) r
    | Node OScope _ p a _ _ => check_pattern p SInt && check_command a around r
    | _ => false
    end.

  Definition parameters_of (f : term) : term := match f with Node _ _ p _ _ _ => p | Nil => Nil end.
  Definition body_of (f : term) : term := match f with Node _ _ _ b _ _ => b | Nil => Nil end.

  Section Function.
    Variable f : term.
    Variable c : callee (records_in g).

    Definition entering {R} (x : interp (takes c)) (k : typed_env g -> R) : R :=
      unpack g (parameters_of f) (takes c) x (no_variables g) k.

    (** The body of a pure function or a reader is [Return] of this expression. *)
    Definition returned : term := parameters_of (body_of f).

    (** The definition in [c] is the reading of the lambda [f]. Coq sees this by unfolding; where
        both sides could be unfolded it starts on the right, so the reading stands there. *)
    Definition is_reading : Prop :=
      let value s x := entering x (fun e => read g w returned e s (gives c)) in
      match defined c with
      | Pure d => (fun _ => d) = value
      | Reader d => d = value
      | Monadic d => d = fun x => entering x (fun e => read_command (body_of f) e [] (gives c))
      end.
  End Function.
End Reading.
