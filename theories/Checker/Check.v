(** The checker of certificates. Checker/Sound.v joins it to the proofs of the rules. *)
From Coq Require Import FMapPositive.
From Coq Require PrimInt63.
From Cairn Require Export Refinement.
From Cairn Require Import Checker.Derivation Checker.Table Checker.Unpack.

Notation packed := Unpack.packed.
Notation Words := Unpack.Words.
Notation Join := Unpack.Join.

(** How src/coq/pack.ts writes the integers of a certificate. *)
Declare Scope packed_scope.
Delimit Scope packed_scope with packed.
Number Notation PrimInt63.int PrimInt63.parser PrimInt63.printer : packed_scope.
Arguments Unpack.Words (a b c d e f g h i j k l m n o p q r s t)%packed.

Fixpoint number_from (next : positive) (rules : list rule) : PositiveMap.t rule :=
  match rules with
  | [] => PositiveMap.empty rule
  | r :: more => PositiveMap.add next r (number_from (Pos.succ next) more)
  end.

Definition numbered_rules : PositiveMap.t rule := number_from 1 rule_table.

(** The certificate derives, from some of [hypotheses], just these [conclusions], in order. *)
Definition check (certificate : packed) (hypotheses conclusions : list term) : bool :=
  replays numbered_rules hypotheses (unpack certificate) conclusions.

Definition table_valid : Prop := Forall rule_valid rule_table.

Lemma number_from_every P rules : Forall P rules -> forall next, every P (number_from next rules).
Proof. induction 1; simpl; auto using every_empty, every_add. Qed.

Theorem check_sound_if : table_valid ->
  forall certificate hypotheses conclusions, check certificate hypotheses conclusions = true ->
  forall w k, Forall (holds w k) hypotheses -> Forall (holds w k) conclusions.
Proof.
  intros valid certificate hypotheses conclusions accepted w k hold.
  exact (replays_sound w k _ _ (number_from_every _ _ valid _) hold _ _ accepted).
Qed.
