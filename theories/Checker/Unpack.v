(** Reads what src/coq/pack.ts writes. Nothing is proved about this file, and nothing need be:
    whatever derivation it gives, the checker replays. So the theorems use none of the axioms
    with which the standard library describes machine integers and arrays. *)
From Coq Require Import Uint63 PArray.
From Cairn Require Import Checker.Derivation Checker.Operators.
Local Open Scope uint63_scope.

(** Each integer holds 15 digits of 4 bits, the first lowest. A digit gives 3 bits of a number,
    the most significant first, and its fourth bit says that more follow. *)
Inductive packed :=
| Words (a b c d e f g h i j k l m n o p q r s t : int)
| Join (first second : packed).

Fixpoint positive_of (fuel : nat) (i : int) : positive :=
  match fuel with
  | O => xH
  | S fuel =>
      if i <=? 1 then xH
      else if i land 1 =? 0 then xO (positive_of fuel (i >> 1)) else xI (positive_of fuel (i >> 1))
  end.

Definition word_bits : nat := Eval compute in 63%nat.
Definition to_positive (i : int) : positive := positive_of word_bits i.
Definition to_natural (i : int) : N := if i =? 0 then N0 else Npos (to_positive i).

(** [partial] is the number so far, and [done] the numbers before it, the last first. *)
Fixpoint split_word (digits : nat) (word partial : int) (done : list int) : int * list int :=
  match digits with
  | O => (partial, done)
  | S digits =>
      let partial := partial << 3 lor (word land 7) in
      if word land 8 =? 0 then split_word digits (word >> 4) 0 (partial :: done)
      else split_word digits (word >> 4) partial done
  end.

Fixpoint split_words (words : packed) (so_far : int * list int) : int * list int :=
  match words with
  | Words a b c d e f g h i j k l m n o p q r s t =>
      fold_left (fun so_far word => split_word 15 word (fst so_far) (snd so_far))
        [a; b; c; d; e; f; g; h; i; j; k; l; m; n; o; p; q; r; s; t] so_far
  | Join first second => split_words second (split_words first so_far)
  end.

Definition numbers_in (p : packed) : list int := rev' (snd (split_words p (0, []))).

Definition reader (A : Type) := list int -> A * list int.

Local Notation "'give' x" := (fun input => (x, input)) (at level 10, x at level 9).
Local Notation "x <- first ;; rest" :=
  (fun input => let (x, input) := (first : reader _) input in (rest : reader _) input)
  (at level 100, first at next level, right associativity).

Definition read_number : reader int := fun input =>
  match input with [] => (0, []) | n :: more => (n, more) end.

Definition read_flag : reader bool := n <- read_number ;; give (n =? 1).
Definition read_name : reader N := n <- read_number ;; give (to_natural n).
Definition read_bits : reader positive := n <- read_number ;; give (to_positive n).

(** Each item is read knowing its place and a summary of the earlier ones. *)
Definition read_fold {A : Type} (count : int) (one : int -> A -> reader A) (start : A) : reader A :=
  fun input =>
    snd (N.iter (to_natural count)
      (fun '(i, (so_far, input)) => (i + 1, one i so_far input)) (0, (start, input))).

Definition read_list {A : Type} (one : int -> reader A) : reader (list A) :=
  count <- read_number ;;
  reversed <- read_fold count (fun i earlier => x <- one i ;; give (x :: earlier)) [] ;;
  give (rev' reversed).

Definition read_table {A : Type} (filler : A) (one : array A -> reader A) : reader (array A) :=
  count <- read_number ;;
  read_fold count (fun i table => x <- one table ;; give (set table i x)) (make count filler).

Definition read_entry_of {A : Type} (table : array A) : reader A :=
  i <- read_number ;; give (table.[i]).

(** A sign, then digits of 30 bits, the most significant first. *)
Definition read_integer : reader Z :=
  negative <- read_flag ;;
  count <- read_number ;;
  size <- read_fold count (fun _ high => low <- read_name ;; give (N.shiftl high 30 + low)%N) N0 ;;
  give (if negative then Z.opp (Z.of_N size) else Z.of_N size).

Definition read_type (earlier : array type) : reader type :=
  kind <- read_name ;;
  match kind with
  | 0 => give TUnit
  | 1 => give TBool
  | 2 => give TInteger
  | 3 => give TState
  | 4 => signed <- read_flag ;; bits <- read_bits ;; give (TWord signed bits)
  | 5 =>
      signed <- read_flag ;; bits <- read_bits ;; shift <- read_integer ;;
      give (TBitfield signed bits shift)
  | 6 => bits <- read_bits ;; give (TPointer bits)
  | 7 => bits <- read_bits ;; give (TFloat bits)
  | 8 => t <- read_entry_of earlier ;; give (TMaybe t)
  | 9 => t <- read_entry_of earlier ;; n <- read_integer ;; give (TArray t n)
  | _ =>
      name <- read_name ;; size <- read_integer ;; align <- read_integer ;;
      members <- read_list (fun _ =>
        offset <- read_integer ;; t <- read_entry_of earlier ;; give (MoreFields offset t)) ;;
      give (TStruct name size align (fold_right (fun field more => field more) NoField members))
  end%N.

Definition read_atom (types : array type) : reader atom :=
  kind <- read_name ;;
  match kind with
  | 0 => give ANone
  | 1 => name <- read_name ;; t <- read_entry_of types ;; give (AVariable (Build_variable name t))
  | 2 => z <- read_integer ;; name <- read_name ;; give (AConstant z name)
  | 3 => t <- read_entry_of types ;; give (AType t)
  | 4 => t <- read_entry_of types ;; i <- read_name ;; give (AMember t (N.to_nat i))
  | 5 => name <- read_name ;; give (ALabel name)
  | 6 => name <- read_name ;; give (ASite name)
  | 7 => name <- read_name ;; give (ASymbol name)
  | _ =>
      name <- read_name ;; t <- read_entry_of types ;;
      g <- read_flag ;; c <- read_flag ;; s <- read_flag ;;
      give (AFunction (Build_fn name t (Build_effects g c s false)))
  end%N.

(** The head of a term is its operator with its arity, and its atom. *)
Definition read_head (types : array type) : reader (op * nat * atom) :=
  i <- read_name ;; x <- read_atom types ;; give (nth (N.to_nat i) operators (OVar, O), x).

(** How far back from [here] a term stands, or 0 for [Nil]. *)
Definition read_child (here : int) : reader positive :=
  back <- read_number ;; give (if back =? 0 then xH else to_positive (here - back)).

Definition read_entry (heads : array (op * nat * atom)) (i : int) : reader entry :=
  head <- read_entry_of heads ;;
  let '(o, arity, x) := head in
  let child := read_child (i + 2) in
  match arity with
  | 0 => give (Entry o x 1 1 1 1)
  | 1 => a <- child ;; give (Entry o x a 1 1 1)
  | 2 => a <- child ;; b <- child ;; give (Entry o x a b 1 1)
  | 3 => a <- child ;; b <- child ;; c <- child ;; give (Entry o x a b c 1)
  | _ => a <- child ;; b <- child ;; c <- child ;; d <- child ;; give (Entry o x a b c d)
  end%nat.

(** A rule in use: its number in the table (0 for a hypothesis), and how many premises and how
    many terms it takes. *)
Definition read_rule : reader (N * nat * nat) :=
  r <- read_name ;; premises <- read_name ;; given <- read_name ;;
  give (r, N.to_nat premises, N.to_nat given).

Fixpoint read_premises (count : nat) (here : int) : reader (list positive) :=
  match count with
  | O => give []
  | S count =>
      back <- read_number ;; more <- read_premises count here ;;
      give (to_positive (here - 1 - back) :: more)
  end.

(** A given term is near the last one that was given in the same place, as first, second and so
    on. An even number goes forward by its half, and an odd one back. *)
Fixpoint read_given (count : nat) (last : list int) : reader (list positive * list int) :=
  match count with
  | O => give ([], last)
  | S count =>
      n <- read_number ;;
      more <- read_given count (tl last) ;;
      let here := if n land 1 =? 0 then hd 1 last + n >> 1 else hd 1 last - (n + 1) >> 1 in
      give (to_positive here :: fst more, here :: snd more)
  end.

Definition read_inference (rules : array (N * nat * nat)) (i : int)
    (so_far : list inference * list int) : reader (list inference * list int) :=
  r <- read_entry_of rules ;;
  let '(number, premises, given) := r in
  premises <- read_premises premises (i + 1) ;;
  given <- read_given given (snd so_far) ;;
  let inference :=
    match number with
    | N0 => Assume (hd xH (fst given))
    | Npos r => Infer r premises (fst given)
    end in
  give (inference :: fst so_far, snd given).

Definition read_derivation : reader derivation :=
  types <- read_table TUnit read_type ;;
  heads <- read_table (OVar, O, ANone) (fun _ => read_head types) ;;
  entries <- read_list (read_entry heads) ;;
  rules <- read_table (N0, O, O) (fun _ => read_rule) ;;
  count <- read_number ;;
  inferences <- read_fold count (read_inference rules) ([], []) ;;
  proofs <- read_list (fun _ => read_bits) ;;
  give (Derivation entries (rev' (fst inferences)) proofs).

Definition unpack (p : packed) : derivation := fst (read_derivation (numbers_in p)).
