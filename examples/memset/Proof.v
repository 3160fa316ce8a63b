(** The byte-level [memset] fills just its bytes, and a typed caller then sees a zeroed word. Both
    end, and neither has a fault. *)
From Cairn Require Import Library.All.
From Exported Require Import Theorems.

Section Memset.
  Context {w : world}.

  Definition holds (c p n : Z) (s : state) : Prop :=
    forall a, span p n a -> is_written u8 s a = true /\ load u8 s a = c.

  Lemma holds_one_more c p n s :
    holds (wrap u8 c) p n s -> holds (wrap u8 c) p (n + 1) (put u8 (p + n) (wrap u8 c) s).
  Proof.
    intros before a inside. destruct (Z.eq_dec a (p + n)) as [->|earlier].
    - split; [now apply written_store_same|apply load_put_same; [easy|apply wrap_fits]].
    - destruct (only_keeps u8 (span (p + n) 1) a s (put u8 (p + n) (wrap u8 c) s)) as [-> ->].
      + apply only_put; [apply only_refl|easy|easy].
      + reflexivity.
      + change (size_of u8) with 1. unfold span. lia.
      + apply before. unfold span in *. lia.
  Qed.

  Lemma memset'_fills p c n s0 :
    total (fun s => s = s0 /\ 0 <= n /\ buffer s p n) (memset' p c n)
      (fun q t => q = p /\ holds (wrap u8 c) p n t /\ only (span p n) s0 t).
  Proof.
    intros s (-> & ? & room). unfold memset'.
    wp with (fun i s => 0 <= i <= n /\ holds (wrap u8 c) p i s /\ only (span p n) s0 s)
      (fun i _ => n - i).
    - split; [lia|split; [unfold holds, span; lia|apply only_refl]].
    - intros i s (? & done & frame) more. facts.
      replace (offset u8 p i) with (p + i) by (change (p + i = p + i * 1); lia).
      destruct (only_buffer frame room (p + i)); [unfold span; lia|].
      wp. split; [split; [|split]|]; [lia|now apply holds_one_more| |lia].
      apply only_put; [easy..|]. change (size_of u8) with 1. unfold span. lia.
    - intros i s (? & done & frame) stop. wp. now replace i with n in done by lia.
  Qed.

  Lemma cleared'_clears p s0 :
    total (fun s => s = s0 /\ well_tagged s /\ is_valid u32 s p = true) (cleared' p)
      (fun x t => x = 0 /\ is_valid u32 t p = true /\ is_written u32 t p = true /\
         load u32 t p = 0 /\ only (span p 4) s0 t).
  Proof.
    intros s (-> & tagged & valid). unfold cleared'. wp.
    apply (wp_triple (memset'_fills p 0 4 s0)).
    { split; [easy|split; [easy|exact (valid_buffer _ _ _ tagged valid)]]. }
    intros _ t (_ & zeroed & frame). rewrite <- (only_valid frame) in valid.
    assert (is_written u32 t p = true) by (apply written_bytes; [easy|apply zeroed]).
    assert (load u32 t p = 0) by (rewrite load_read, read_zeroed; [easy..|apply zeroed]).
    wp; auto 6 using is_valid_to_read.
  Qed.

  Theorem c_memset outside p c n s : 0 <= n -> buffer s p n ->
    returns (meaning w outside c_program memset_fn (chain [VInt p; VInt c; VInt n])) s
      (fun v t => exists q, v = VInt q /\ q = p /\ holds (wrap u8 c) p n t /\ only (span p n) s t).
  Proof. intros. now apply (total_literal (memset_correct _ _ p c n) (memset'_fills p c n s)). Qed.

  Theorem c_cleared outside p s : well_tagged s -> is_valid u32 s p = true ->
    returns (meaning w outside c_program cleared_fn (chain [VInt p])) s
      (fun v t => exists x, v = VInt x /\ x = 0 /\ is_valid u32 t p = true /\
         is_written u32 t p = true /\ load u32 t p = 0 /\ only (span p 4) s t).
  Proof. intros. now apply (total_literal (cleared_correct _ _ p) (cleared'_clears p s)). Qed.
End Memset.

(** Both preconditions can be met, by a word that was never written. *)
Example a_word : exists w s, well_tagged s /\ @is_valid w u32 s 8 = true /\ @buffer w s 8 4.
Proof.
  exists (plain_world 64), (allocate u32 8 blank).
  assert (well_tagged (allocate u32 8 blank)) as tagged.
  { apply (@well_tagged_allocate (plain_world 64)); [easy|apply well_tagged_blank]. }
  split; [assumption|split; [reflexivity|now apply (valid_buffer u32)]].
Qed.

Definition results := (@c_memset, @c_cleared, a_word).
Print Assumptions results.
