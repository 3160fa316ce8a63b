(** How Gallina's numbers, records, lists and options stand for the values of the semantics. *)
From Cairn Require Export Semantics.

(** [sorted] picks out the values that stand for some [A]. It knows lengths, but no ranges. *)
Record codec (A : Type) := {
  enc : A -> value;
  dec : value -> A;
  sorted : value -> bool;
  dec_enc : forall x, dec (enc x) = x;
  enc_dec : forall v, sorted v = true -> enc (dec v) = v }.
Arguments enc {A}.
Arguments dec {A}.
Arguments sorted {A}.
Arguments dec_enc {A}.
Arguments enc_dec {A}.

Lemma enc_injective {A} (c : codec A) x y : enc c x = enc c y -> x = y.
Proof. intro same. now rewrite <- (dec_enc c x), same, dec_enc. Qed.

Definition unit_codec : codec unit.
Proof.
  refine {| enc _ := VUnit; dec _ := tt; sorted := has_type TUnit |}; abstract now intros [].
Defined.

Definition bool_codec : codec bool.
Proof.
  refine {| enc := VBool; dec := as_bool; sorted := has_type TBool |}; abstract now intros [].
Defined.

Definition int_codec : codec Z.
Proof.
  refine {| enc := VInt; dec := as_int; sorted := has_type TInteger |}; abstract now intros [].
Defined.

Definition state_codec : codec state.
Proof.
  refine {| enc := of_state; dec := as_state; sorted := has_type TState |}; abstract now intros [].
Defined.

Definition option_codec {A} (c : codec A) : codec (option A).
Proof.
  refine {|
    enc o := match o with Some x => VSome (enc c x) | None => VNone end;
    dec v := match v with VSome x => Some (dec c x) | _ => None end;
    sorted v := match v with VNone => true | VSome x => sorted c x | _ => false end |}.
  - abstract (intros [x|]; now rewrite ?dec_enc).
  - abstract (intros [] ok; now rewrite ?enc_dec).
Defined.

Fixpoint unchain (v : value) : list value :=
  match v with VPair x rest => x :: unchain rest | _ => [] end.

Definition list_codec {A} (c : codec A) (n : Z) : codec (list A).
Proof.
  refine {|
    enc l := chain (map (enc c) l);
    dec v := map (dec c) (unchain v);
    sorted := all_items (sorted c) (Z.to_nat n) |}.
  - abstract (induction x as [|x l IH]; simpl; now rewrite ?dec_enc, ?IH).
  - abstract (
      induction (Z.to_nat n) as [|m IH]; intros [] ok; try easy;
      apply andb_prop in ok as []; simpl; now rewrite enc_dec, IH).
Defined.

(** The first of several values, and the rest. *)
Definition cons_codec {A B} (c : codec A) (d : codec B) : codec (A * B).
Proof.
  refine {|
    enc p := VPair (enc c (fst p)) (enc d (snd p));
    dec v := (dec c (first_of v), dec d (rest_of v));
    sorted v := match v with VPair x rest => sorted c x && sorted d rest | _ => false end |}.
  - abstract (intros []; simpl; now rewrite !dec_enc).
  - abstract (intros [] ok; try easy; apply andb_prop in ok as []; simpl; now rewrite !enc_dec).
Defined.

(** A record or a tuple [A] is the same as the nested pairs [P] of its parts. *)
Record parted (A P : Type) := {
  to_parts : A -> P;
  of_parts : P -> A;
  of_to_parts : forall x, of_parts (to_parts x) = x;
  to_of_parts : forall p, to_parts (of_parts p) = p }.
Arguments to_parts {A P}.
Arguments of_parts {A P}.

Definition parts_codec {A P} (i : parted A P) (c : codec P) : codec A.
Proof.
  refine {| enc x := enc c (to_parts i x); dec v := of_parts i (dec c v); sorted := sorted c |}.
  - abstract (intro; now rewrite dec_enc, of_to_parts).
  - abstract (intros; now rewrite to_of_parts, enc_dec).
Defined.

(** A record is given by the list of its fields' types. Spelling out the projections of nested
    pairs would take space cubic in the number of fields. *)
Fixpoint product (types : list Type) : Type :=
  match types with [] => unit | A :: more => A * product more end.

Fixpoint curried (types : list Type) (R : Type) : Type :=
  match types with [] => R | A :: more => A -> curried more R end.

Fixpoint uncurried (types : list Type) {R} : curried types R -> product types -> R :=
  match types with
  | [] => fun f _ => f
  | _ :: more => fun f p => uncurried more (f (fst p)) (snd p)
  end.

Fixpoint for_parts (types : list Type) : (product types -> Prop) -> Prop :=
  match types with
  | [] => fun P => P tt
  | _ :: more => fun P => forall x, for_parts more (fun rest => P (x, rest))
  end.

Lemma for_parts_all types : forall P, for_parts types P -> forall p, P p.
Proof. induction types as [|A more IH]; intros P H []; [exact H | exact (IH _ (H _) _)]. Qed.

Definition record_parted (A : Type) (types : list Type) (build : curried types A)
    (split : A -> product types) (built : forall x, uncurried types build (split x) = x)
    (parts : for_parts types (fun p => split (uncurried types build p) = p)) :=
  Build_parted A (product types) split (uncurried types build) built (for_parts_all _ _ parts).

(** Proves either law of [record_parted]. *)
Ltac parts_law :=
  lazymatch goal with
  | |- for_parts _ _ => lazy; reflexivity
  | _ => intros []; lazy; reflexivity
  end.

(** A C type, with the Gallina type [A] of its values. *)
Record ctype (A : Type) := { layout :> type; coding : codec A }.
Arguments Build_ctype {A}.
Arguments layout {A}.
Arguments coding {A}.

Definition scalar (t : type) : ctype Z := Build_ctype t int_codec.
Definition maybe {A} (t : ctype A) : ctype (option A) :=
  Build_ctype (TMaybe t) (option_codec (coding t)).
Definition array {A} (t : ctype A) (n : Z) : ctype (list A) :=
  Build_ctype (TArray t n) (list_codec (coding t) n).

(** What an unwritten variable of the type holds. *)
Definition zero {A} (t : ctype A) : A := dec (coding t) (default t).
