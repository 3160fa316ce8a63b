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

Lemma all_parts {A B} (P : A * B -> Prop) : (forall a b, P (a, b)) -> forall p, P p.
Proof. now intros H []. Qed.

(** Proves either law of [parted] for a record. *)
Ltac parts_law := repeat (apply all_parts; intro); intros []; reflexivity.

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
