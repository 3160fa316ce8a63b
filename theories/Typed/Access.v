(** The words of exported definitions for memory, globals, arrays and functions without a body. *)
From Cairn Require Export Typed.Codec Typed.Monad.

(** [load t s p] is the [t] at the address [p]; [put t p x s] is the state with [x] there. *)
Definition load {A} (t : ctype A) (s : state) (p : Z) : A := dec (coding t) (decode t (memory s) p).
Definition put {A} (t : ctype A) (p : Z) (x : A) (s : state) : state :=
  store t p (enc (coding t) x) s.

Definition is_written (t : type) (s : state) (p : Z) : bool := written t (memory s) p.

Section World.
  Context {w : world}.

  (** [p] is aligned, and points at enough bytes of one live object. *)
  Definition is_readable (t : type) (s : state) (p : Z) := accessible (top w) (tags s) false t p.
  Definition is_writable (t : type) (s : state) (p : Z) := accessible (top w) (tags s) true t p.

  (** Likewise, and the memory has the type [t]. *)
  Definition is_valid_read (t : type) (s : state) (p : Z) := valid (top w) (tags s) false t p.
  Definition is_valid (t : type) (s : state) (p : Z) := valid (top w) (tags s) true t p.

  Definition in_one_object (s : state) (p q : Z) := same_object (top w) (tags s) p q.
  Definition address (name : N) : Z := placement w name.
  Definition every (test : Z -> bool) : bool := for_all w test.

  (** A function that the world interprets, such as floating-point addition. *)
  Definition intrinsic {A} (f : fn) (result : codec A) (s : state) (arguments : value) : A :=
    dec result (applied w f arguments s).
End World.

(** C's [p + n] and [p - q] on pointers to [t]. *)
Definition offset (t : type) (p n : Z) : Z := p + n * size_of t.
Definition distance (t : type) (p q : Z) : Z := Z.quot (p - q) (size_of t).

Definition get_global {A} (x : variable) (c : codec A) (s : state) : A :=
  dec c (checked (globals s) x).
Definition set_global {A} (x : variable) (c : codec A) (v : A) (s : state) : state :=
  Build_state (update (globals s) x (enc c v)) (memory s) (tags s).

(** Arrays are lists. Beyond its ends, an array holds [beyond] and does not change. *)
Definition element {A} (beyond : A) (l : list A) (i : Z) : A :=
  if i <? 0 then beyond else nth (Z.to_nat i) l beyond.

Fixpoint set_nth {A} (l : list A) (i : nat) (x : A) : list A :=
  match l, i with
  | [], _ => []
  | _ :: more, O => x :: more
  | y :: more, S j => y :: set_nth more j x
  end.

Definition set_element {A} (l : list A) (i : Z) (x : A) : list A :=
  if i <? 0 then l else set_nth l (Z.to_nat i) x.

Definition filled {A} (n : Z) (x : A) : list A := repeat x (Z.to_nat n).

Notation "l .[ i ]" := (element 0 l i) (at level 2, left associativity, format "l .[ i ]").
Notation "l .[ i := x ]" := (set_element l i x)
  (at level 2, left associativity, format "l .[ i  :=  x ]").

Definition is_some {A} (o : option A) : bool := match o with Some _ => true | None => false end.
Definition or_else {A} (o : option A) (other : A) : A :=
  match o with Some x => x | None => other end.

(** Setters of records go through this. Were they unfolded, each field would copy the record, and
    comparing a chain of updates would take exponential time. *)
Definition updating {R A} (set : R -> A -> R) (r : R) (x : A) : R := set r x.

Definition reply_for {A} (c : codec A) (o : outcome Empty_set A) : reply :=
  match o with
  | Done x s => Replied (enc c x) s
  | Raised e _ => match e with end
  | Ended why => Halted why
  end.

(** How the functions without a body behave. *)
Class externals := outside_of : callees.

Definition external {outside : externals} {A} (f : fn) (result : codec A) (arguments : value)
    : proc A :=
  fun s o => called outside f arguments s (reply_for result o).

(** What each exported theorem says. From a state where [m] cannot fault, each way in which the
    call [concrete] can end is a way in which [m] can end. So [concrete] does not fault, and it
    runs for ever only if [m] can. *)
Definition refined_by {A} (result : codec A) (concrete : state -> reply -> Prop) (m : proc A) :=
  forall s, ~ m s (Ended Faulted) ->
    forall o, concrete s o -> exists o', o = reply_for result o' /\ m s o'.

Fixpoint program_of (functions : list (fn * term)) : program := fun f =>
  match functions with
  | [] => None
  | (other, body) :: more => if fn_eqb f other then Some body else program_of more f
  end.
