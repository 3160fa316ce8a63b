(** The commonest laws again, in the words that exported definitions use. *)
From Cairn Require Export Heap.Laws Typed.Access.

Lemma load_read {A} (t : ctype A) s p : load t s p = dec (coding t) (read t p s).
Proof. reflexivity. Qed.

Theorem load_put_same {A} (t : ctype A) p x s :
  laid_out t = true -> has_type t (enc (coding t) x) = true -> load t (put t p x s) p = x.
Proof. intros. unfold put. now rewrite load_read, read_store_same, dec_enc. Qed.

(** Heap/Separation.v and Heap/Layout.v show what is [apart]. *)
Theorem load_put_apart {A B} (t : ctype A) (u : ctype B) p q x s :
  laid_out t = true -> laid_out u = true -> apart t p u q -> load u (put t p x s) q = load u s q.
Proof. intros. unfold put. now rewrite !load_read, read_store_apart. Qed.

Theorem load_put {w : world} {A} (t : ctype A) p q x s :
  is_valid t s p = true -> is_valid_read t s q = true ->
  is_scalar t = true -> has_type t (enc (coding t) x) = true ->
  load t (put t p x s) q = if p =? q then x else load t s q.
Proof.
  intros Hp Hq ? ?. unfold put.
  rewrite !load_read, (read_store _ _ _ _ _ _ _ _ Hp Hq) by assumption.
  destruct (p =? q); [apply dec_enc | reflexivity].
Qed.

Theorem is_valid_put {w : world} {A} (t : ctype A) p x s u q :
  is_valid u (put t p x s) q = is_valid u s q.
Proof. reflexivity. Qed.

Theorem is_valid_read_put {w : world} {A} (t : ctype A) p x s u q :
  is_valid_read u (put t p x s) q = is_valid_read u s q.
Proof. reflexivity. Qed.
