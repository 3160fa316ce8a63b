(** The monad that exported definitions are written in. A computation relates a state to the ways
    in which it can end; it returns an [A] or throws an [E].

    The compound forms are inductive, so that Coq never unfolds one while it compares two
    programs: a difference is then found at once, not after backtracking. *)
From Cairn Require Export Semantics.

Inductive outcome (E A : Type) :=
| Done (x : A) (s : state)
| Raised (e : E) (s : state)
| Ended (why : stop).
Arguments Done {E A}.
Arguments Raised {E A}.
Arguments Ended {E A}.

Definition M (E A : Type) := state -> outcome E A -> Prop.

(** No exception leaves a function. *)
Definition proc (A : Type) := M Empty_set A.

Section Actions.
  Context {E : Type}.

  Definition gets {A} (f : state -> A) : M E A := fun s o => o = Done (f s) s.
  Definition ret {A} (x : A) : M E A := gets (fun _ => x).
  Definition modify (f : state -> state) : M E unit := fun s o => o = Done tt (f s).
  Definition fail {A} : M E A := fun _ o => o = Ended Faulted.
  Definition throw {A} (e : E) : M E A := fun s o => o = Raised e s.
  Definition exit {A} (code : Z) : M E A := fun s o => o = Ended (Exited code s).

  (** Faults unless [test] holds. *)
  Definition guard (test : state -> bool) : M E unit :=
    fun s o => o = if test s then Done tt s else Ended Faulted.
  Definition require (test : bool) : M E unit := guard (fun _ => test).

  (** Has no outcome unless [test] holds. *)
  Definition assume (test : state -> bool) : M E unit := fun s o => test s = true /\ o = Done tt s.

  Definition with_state {A} (m : state -> M E A) : M E A := fun s => m s s.
  Definition condition {A} (test : state -> bool) (yes no : M E A) : M E A :=
    with_state (fun s => if test s then yes else no).

  Inductive call {A} (m : proc A) (s : state) : outcome E A -> Prop :=
  | call_done x t : m s (Done x t) -> call m s (Done x t)
  | call_ended why : m s (Ended why) -> call m s (Ended why).

  Inductive mbind {A B} (m : M E A) (rest : A -> M E B) (s : state) : outcome E B -> Prop :=
  | mbind_done x t o : m s (Done x t) -> rest x t o -> mbind m rest s o
  | mbind_raised e t : m s (Raised e t) -> mbind m rest s (Raised e t)
  | mbind_ended why : m s (Ended why) -> mbind m rest s (Ended why).

  (** While [test] holds of [x], replaces it by the result of [body]. *)
  Inductive while {A} (test : A -> state -> bool) (body : A -> M E A) (x : A) (s : state)
      : outcome E A -> Prop :=
  | while_done : test x s = false -> while test body x s (Done x s)
  | while_raised e t :
      test x s = true -> body x s (Raised e t) -> while test body x s (Raised e t)
  | while_ended why : test x s = true -> body x s (Ended why) -> while test body x s (Ended why)
  | while_repeats y t o :
      test x s = true -> body x s (Done y t) -> while test body y t o -> while test body x s o
  | while_for_ever (inside : A -> state -> Prop) :
      inside x s ->
      (forall x s, inside x s ->
         test x s = true /\ exists y t, body x s (Done y t) /\ inside y t) ->
      while test body x s (Ended Diverged).

  (** A loop that never returns, and so has any result type. *)
  Definition forever {A B} (body : A -> M E A) (x : A) : M E B :=
    mbind (while (fun _ _ => true) body x) (fun _ => fail).

  (** Inside, [throw (inl x)] ends the block with [x], and [throw (inr e)] goes on outwards. *)
  Definition catch {A} (o : outcome (A + E) A) : outcome E A :=
    match o with
    | Done x s | Raised (inl x) s => Done x s
    | Raised (inr e) s => Raised e s
    | Ended why => Ended why
    end.

  Inductive block {A} (m : M (A + E) A) (s : state) : outcome E A -> Prop :=
  | block_intro o : m s o -> block m s (catch o).

  Definition afterwards {A} (f : state -> state) (o : outcome E A) : outcome E A :=
    match o with Done x s => Done x (f s) | Raised e s => Raised e (f s) | Ended _ => o end.

  (** Runs [body] on the address of a new object of type [t], which may be any that is free. *)
  Inductive with_local {A} {w : world} (t : type) (body : Z -> M E A) (s : state)
      : outcome E A -> Prop :=
  | with_local_intro a o :
      vacant (top w) (tags s) t a -> body a (allocate t a s) o ->
      with_local t body s (afterwards (release t a) o).
End Actions.

(** A definition that needs the world takes it from the context. *)
Existing Class world.

Notation "x <- m ;; rest" := (mbind m (fun x => rest))
  (at level 61, m at next level, right associativity,
   format "'[v' x  <-  m  ;; '/' rest ']'").
Notation "' p <- m ;; rest" := (mbind m (fun p => rest))
  (at level 61, p pattern, m at next level, right associativity,
   format "'[v' ' p  <-  m  ;; '/' rest ']'").
Notation "m ;; rest" := (mbind m (fun _ : unit => rest))
  (at level 61, right associativity, format "'[v' m  ;; '/' rest ']'").

(** A [let] that Coq keeps folded, for where putting the values in place would blow a term up. *)
Definition let_in {A B} (x : A) (rest : A -> B) : B := rest x.
Notation "'let!' p := x 'in' rest" := (let_in x (fun p => rest))
  (at level 200, p pattern, rest at level 200).

(** Recursion. [request A] is a call, with its arguments, of a function that returns an [A];
    [step] answers each request, given how to answer the calls that it makes. *)
Section Recursive.
  Context {request : Type -> Type}.
  Definition answers := forall A, request A -> proc A.
  Variable step : answers -> answers.

  (** The outcomes that need only finitely many nested calls. *)
  Inductive shallow : answers :=
  | shallow_step (self : answers) A r s o :
      (forall A r s o, self A r s o -> shallow A r s o) -> step self A r s o -> shallow A r s o.

  Definition or_deep (deep : forall A, request A -> state -> Prop) : answers :=
    fun A r s o => shallow A r s o \/ (o = Ended Diverged /\ deep A r s).

  (** A call also runs for ever if it belongs to a set of calls each of which, short of a fault,
      can run for ever or make another of them. *)
  Definition recursive : answers :=
    or_deep (fun A r s =>
      exists deep : forall A, request A -> state -> Prop, deep A r s /\
        forall A r s, deep A r s ->
          ~ step (or_deep deep) A r s (Ended Faulted) ->
          step (or_deep deep) A r s (Ended Diverged)).
End Recursive.
Arguments answers : clear implicits.
Arguments recursive {request} step {A} r _ _.

(** Short forms give way to what they stand for when Coq compares two programs. *)
Strategy expand [ret require condition].
