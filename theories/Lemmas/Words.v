(** When a wrap makes no difference. *)
From Coq Require Import Lia ZifyBool.
From Cairn Require Import Values Lemmas.Typing.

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

Lemma masked_wrap t m n :
  (min_of t =? 0) = true -> fits t n = true -> Z.land (wrap t m) n = Z.land m n.
Proof.
  intros unsigned%Z.eqb_eq small%wrap_idle. revert small. unfold wrap.
  rewrite unsigned, !Z.sub_0_r, !Z.add_0_r, <- !Z.land_ones by apply width_nonneg. intro small.
  now rewrite <- Z.land_assoc, (Z.land_comm _ n), small.
Qed.
