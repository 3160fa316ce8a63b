(** The rules of rules/words.ts: arithmetic, and the wraps that can go. *)
From Cairn Require Import Rules.Equations Lemmas.Words.

(** For an inner wrap under sums, differences and products. *)
Ltac modular :=
  open_equation; f_equal; apply wrap_congruent;
  match goal with
  | H : (max_of ?t - _ <=? max_of ?u - _) = true |- context [wrap ?u ?z] =>
      destruct (wider_wrap t u z H) as [q ->]; generalize (2 ^ width t); intro modulus
  end;
  match goal with |- (_ | ?difference) => ring_simplify difference end;
  auto 6 using Z.divide_mul_l, Z.divide_mul_r, Z.divide_refl,
    (fun m n => proj2 (Z.divide_opp_r m n)).

Lemma known_value_sound : known_value_statement. Proof. equation. Qed.

Lemma wrap_idle_sound : wrap_idle_statement.
Proof. open_equation. now rewrite wrap_idle. Qed.

Lemma wrap_wrap_sound : wrap_wrap_statement. Proof. modular. Qed.
Lemma wrap_add_left_sound : wrap_add_left_statement. Proof. modular. Qed.
Lemma wrap_add_right_sound : wrap_add_right_statement. Proof. modular. Qed.
Lemma wrap_sub_left_sound : wrap_sub_left_statement. Proof. modular. Qed.
Lemma wrap_sub_right_sound : wrap_sub_right_statement. Proof. modular. Qed.
Lemma wrap_mul_left_sound : wrap_mul_left_statement. Proof. modular. Qed.
Lemma wrap_mul_right_sound : wrap_mul_right_statement. Proof. modular. Qed.

Lemma mask_left_sound : mask_left_statement.
Proof. open_equation. now rewrite masked_wrap. Qed.

Lemma mask_right_sound : mask_right_statement.
Proof. open_equation. now rewrite Z.land_comm, masked_wrap, Z.land_comm. Qed.

Lemma fits_upper_sound : fits_upper_statement. Proof. equation. Qed.
Lemma fits_lower_sound : fits_lower_statement. Proof. equation. Qed.

Lemma add_zero_sound : add_zero_statement. Proof. equation. Qed.
Lemma zero_add_sound : zero_add_statement. Proof. equation. Qed.
Lemma sub_zero_sound : sub_zero_statement. Proof. equation. Qed.
Lemma mul_one_sound : mul_one_statement. Proof. equation. Qed.
Lemma one_mul_sound : one_mul_statement. Proof. equation. Qed.
Lemma or_zero_sound : or_zero_statement. Proof. equation. Qed.
Lemma zero_or_sound : zero_or_statement. Proof. equation. Qed.
Lemma shl_zero_sound : shl_zero_statement. Proof. equation. Qed.
Lemma shr_zero_sound : shr_zero_statement. Proof. equation. Qed.
