(** The rules of rules/heap.ts. Both levels have the same memory; Heap/ has its laws. *)
From Cairn Require Import Rules.Equations.

Lemma read_typed_sound : read_typed_statement. Proof. equation. Qed.
Lemma offset_zero_sound : offset_zero_statement. Proof. equation. Qed.

Lemma write_typed_sound : write_typed_statement.
Proof. intros w k t g p v r l s _ _ _ o H. exact H. Qed.
