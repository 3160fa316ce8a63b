(** The rules of rules/words.ts: arithmetic, and the wraps that can go. *)
From Cairn Require Import Rules.Equations.

Lemma wrap_congruent t m n : (2 ^ width t | m - n) -> wrap t m = wrap t n.
Proof.
  intros [q H]. unfold wrap. replace (m - min_of t) with (n - min_of t + q * 2 ^ width t) by lia.
  now rewrite Z_mod_plus_full.
Qed.

(** A wrap at a type that is no narrower than [t] adds a multiple of the modulus of [t]. *)
Lemma wider_wrap t u z :
  (max_of t - min_of t <=? max_of u - min_of u) = true -> exists q, wrap u z = z + q * 2 ^ width t.
Proof.
  intro H. pose proof (width_nonneg t). pose proof (width_nonneg u).
  assert (width t <= width u) by (apply (Z.pow_le_mono_r_iff 2); unfold max_of in H; lia).
  exists (- ((z - min_of u) / 2 ^ width u) * 2 ^ (width u - width t)).
  rewrite <- Z.mul_assoc, <- Z.pow_add_r, Z.sub_add by lia.
  unfold wrap. rewrite Z.mod_eq by (pose proof (modulus_pos u); lia). ring.
Qed.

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

Lemma masked_wrap t m n :
  (min_of t =? 0) = true -> fits t n = true -> Z.land (wrap t m) n = Z.land m n.
Proof.
  intros unsigned%Z.eqb_eq small%wrap_idle. revert small. unfold wrap.
  rewrite unsigned, !Z.sub_0_r, !Z.add_0_r, <- !Z.land_ones by apply width_nonneg. intro small.
  now rewrite <- Z.land_assoc, (Z.land_comm _ n), small.
Qed.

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
