(** The rules of rules/logic.ts: conditions, choices and aggregates. *)
From Cairn Require Import Rules.Equations Lemmas.Aggregates.

Lemma known_true_sound : known_true_statement. Proof. equation. Qed.
Lemma known_false_sound : known_false_statement. Proof. equation. Qed.

Lemma not_not_sound : not_not_statement. Proof. equation. Qed.
Lemma not_eq_sound : not_eq_statement. Proof. equation. Qed.
Lemma not_ne_sound : not_ne_statement. Proof. equation. Qed.
Lemma not_lt_sound : not_lt_statement. Proof. equation. Qed.
Lemma not_le_sound : not_le_statement. Proof. equation. Qed.
Lemma not_gt_sound : not_gt_statement. Proof. equation. Qed.
Lemma not_ge_sound : not_ge_statement. Proof. equation. Qed.

Lemma true_and_sound : true_and_statement. Proof. equation. Qed.
Lemma and_true_sound : and_true_statement. Proof. equation. Qed.
Lemma false_or_sound : false_or_statement. Proof. equation. Qed.
Lemma or_false_sound : or_false_statement. Proof. equation. Qed.
Lemma true_implies_sound : true_implies_statement. Proof. equation. Qed.
Lemma implies_false_sound : implies_false_statement. Proof. equation. Qed.

Lemma truth_set_sound : truth_set_statement. Proof. equation. Qed.
Lemma truth_clear_sound : truth_clear_statement. Proof. equation. Qed.
Lemma of_true_sound : of_true_statement. Proof. equation. Qed.
Lemma of_false_sound : of_false_statement. Proof. equation. Qed.

Lemma ite_true_sound : ite_true_statement. Proof. equation. Qed.
Lemma ite_false_sound : ite_false_statement. Proof. equation. Qed.
Lemma ite_same_sound : ite_same_statement. Proof. equation. Qed.
Lemma ite_and_sound : ite_and_statement. Proof. equation. Qed.
Lemma ite_or_sound : ite_or_statement. Proof. equation. Qed.
Lemma ite_and_int_sound : ite_and_int_statement. Proof. equation. Qed.
Lemma ite_or_int_sound : ite_or_int_statement. Proof. equation. Qed.

Lemma fold_aggregate_sound : fold_aggregate_statement.
Proof. intros w k g a b H r l s typed _. now apply fold_aggregate_value. Qed.

Lemma set_field_twice_sound : set_field_twice_statement.
Proof. open_equation. apply set_item_twice. Qed.
