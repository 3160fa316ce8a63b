(** The C function [move] ends without a fault, and refines the renaming of a key in a map. *)
From Cairn Require Import Library.All.
From Exported Require Import Theorems.

(** * The specification *)

Record entry := { held : Z; before : Z; after : Z }.
Definition table := Z -> option entry.

(** The neighbour [q] of [p], if there is one, is another entry, which points [back] at [p]. *)
Definition mutual (u : table) (p q : Z) (back : entry -> Z) : Prop :=
  q <> 0 -> q <> p /\ exists d, u q = Some d /\ back d = p.

Definition doubly_linked (u : table) : Prop :=
  forall p e, u p = Some e -> mutual u p (before e) after /\ mutual u p (after e) before.

Section Move.
  Variables from to : Z.

  Definition rename (p : Z) : Z := if p =? from then to else p.
  Definition relink (e : entry) : entry :=
    Build_entry (held e) (rename (before e)) (rename (after e)).

  (** The key [from] becomes [to], wherever it stands. *)
  Definition moved (u : table) : table :=
    fun p => if p =? from then None else option_map relink (u (if p =? to then from else p)).

  Definition movable (u : table) : Prop := doubly_linked u /\ u from <> None /\ u to = None.

  Lemma moved_entry u p e : movable u -> u p = Some e -> moved u (rename p) = Some (relink e).
  Proof.
    intros (_ & ? & ?) found. unfold moved, rename. destruct (Z.eqb_spec p from) as [->|other].
    - rewrite Z.eqb_refl, found. destruct (Z.eqb_spec to from); [congruence|easy].
    - rewrite (proj2 (Z.eqb_neq _ _) other). destruct (Z.eqb_spec p to); [congruence|].
      now rewrite found.
  Qed.

  Theorem moved_doubly_linked u : from <> 0 -> movable u -> doubly_linked (moved u).
  Proof.
    intros ? can q e' found. pose proof can as (links & ? & ?).
    assert (exists p e, q = rename p /\ u p = Some e /\ e' = relink e) as (p & e & -> & was & ->).
    { unfold moved in found. destruct (q =? from) eqn:other; [easy|].
      destruct (u (if q =? to then from else q)) as [e|] eqn:was; [injection found as <-|easy].
      eexists _, e. split; [|split; [exact was|easy]]. unfold rename.
      destruct (Z.eqb_spec q to); now rewrite ?Z.eqb_refl, ?other. }
    assert (kept : forall n back, (forall d, back (relink d) = rename (back d)) ->
      mutual u p n back -> mutual (moved u) (rename p) (rename n) back).
    { intros n back commutes link some. destruct link as (? & d & ? & ?).
      - intros ->. apply some. unfold rename. destruct (Z.eqb_spec 0 from); congruence.
      - split; [unfold rename; destruct (Z.eqb_spec n from), (Z.eqb_spec p from); congruence|].
        exists (relink d). split; [now apply moved_entry|congruence]. }
    split; (apply kept; [easy|now apply links]).
  Qed.

  (** * The C *)

  Context {w : world} (pointers : pointer_bits w = 64) (slots : Z -> Prop).

  Definition entry_at (cap prev next : Z -> Z) (p : Z) : option entry :=
    if cap p =? 0 then None else Some (Build_entry (cap p) (prev p) (next p)).

  (** The [slots] hold the map [u], and nothing else has changed since [s0]. *)
  Definition represents (s0 : state) (u : table) (s : state) : Prop :=
    exists cap prev next,
      field slot_ctype u64 slot_capability_at slots cap s /\
      field slot_ctype ptr slot_prev_at slots prev s /\
      field slot_ctype ptr slot_next_at slots next s /\ only (objects slot_ctype slots) s0 s /\
      (forall p, u p <> None -> slots p) /\ forall p, slots p -> u p = entry_at cap prev next p.

  Section Fields.
    Context {u : table} {cap prev next : Z -> Z} (can : movable u) (target : slots to).
    Context (inside : forall p, u p <> None -> slots p).
    Context (same : forall p, slots p -> u p = entry_at cap prev next p).

    Lemma occupied p d : u p = Some d ->
      slots p /\ cap p <> 0 /\ before d = prev p /\ after d = next p.
    Proof.
      intro found. assert (slots p) by (apply inside; congruence).
      rewrite same in found by assumption. unfold entry_at in found.
      destruct (Z.eqb_spec (cap p) 0); [easy|now injection found as <-].
    Qed.

    Lemma ends : slots from /\ cap from <> 0 /\ cap to = 0.
    Proof.
      destruct can as (_ & full & empty). destruct (u from) as [d|] eqn:found; [|easy].
      apply occupied in found as (? & ? & _). rewrite same in empty by assumption.
      unfold entry_at in empty. now destruct (Z.eqb_spec (cap to) 0).
    Qed.

    Lemma neighbours p : slots p -> cap p <> 0 ->
      (prev p <> 0 -> slots (prev p) /\ prev p <> p /\ cap (prev p) <> 0 /\ next (prev p) = p) /\
      (next p <> 0 -> slots (next p) /\ next p <> p /\ cap (next p) <> 0 /\ prev (next p) = p).
    Proof.
      intros found%same full%Z.eqb_neq. unfold entry_at in found. rewrite full in found.
      apply can in found as (back & forth). cbn [before after] in *.
      split; [intros (? & d & ?%occupied & ?)%back|intros (? & d & ?%occupied & ?)%forth];
        intuition congruence.
    Qed.

    Lemma stores_move prev' next' p : slots p -> from <> 0 -> p <> 0 ->
      prev' p = upd (upd (upd prev to (prev from)) from 0) (next from) to p ->
      next' p = upd (upd (upd next to (next from)) from 0) (prev from) to p ->
      moved u p = entry_at (upd (upd cap to (cap from)) from 0) prev' next' p.
    Proof.
      intros slot ? ? Hprev Hnext. destruct ends as (source & full & empty).
      destruct (neighbours from source full) as (back & forth).
      unfold moved, entry_at. rewrite Hprev, Hnext. clear Hprev Hnext. unfold upd.
      rewrite (Z.eqb_sym from), (Z.eqb_sym to). destruct (Z.eqb_spec p from); [easy|].
      destruct (Z.eqb_spec p to) as [->|]; rewrite same by assumption; unfold entry_at.
      - destruct (cap from =? 0); [easy|].
        unfold option_map, relink, rename. cbn [held before after].
        do 2 f_equal; do 2 case Z.eqb_spec; intuition congruence.
      - destruct (Z.eqb_spec (cap p) 0) as [|used]; [easy|].
        destruct (neighbours p slot used) as (back' & forth').
        unfold option_map, relink, rename. cbn [held before after].
        do 2 f_equal; do 2 case Z.eqb_spec; try easy; intros; exfalso.
        all: first [ destruct back' as (_ & _ & _ & ?); congruence
                   | destruct forth' as (_ & _ & _ & ?); congruence
                   | destruct back as (_ & _ & _ & ?); congruence
                   | destruct forth as (_ & _ & _ & ?); congruence ].
    Qed.
  End Fields.

  Lemma move'_corres s0 :
    slots to -> corres (represents s0) eq movable (does moved) (move' from to).
  Proof.
    intros target u can s (cap & prev & next & caps & ? & ? & frame & inside & same).
    destruct (ends can target inside same) as (source & full & _).
    destruct (neighbours can inside same from source full) as (back & forth).
    assert (prev from <> 0 -> slots (prev from)) by apply back.
    assert (next from <> 0 -> slots (next from)) by apply forth.
    assert (fits ptr to = true) by now apply (pointer_fits caps).
    assert (fits ptr (prev from) = true) by now apply (pointer_fits caps).
    assert (fits ptr (next from) = true) by now apply (pointer_fits caps).
    pose proof (field_not_null caps) as not_null. clear back forth. unfold move', NULL.
    wp; exists tt, (moved u); do 2 (split; [easy|]); eexists _, _, _; do 4 (split; [eassumption|]).
    all: split; intros p; [unfold moved|intro].
    all: try (destruct (p =? from); [easy|]; destruct (Z.eqb_spec p to) as [->|]; [easy|];
      intro some; apply inside; intro none; now rewrite none in some).
    all: assert (p <> 0) by congruence; apply (stores_move can target inside same); try congruence.
    all: symmetry; apply upd_other; congruence.
  Qed.

  Theorem c_move outside u s : slots to -> movable u -> represents s u s ->
    returns (meaning w outside c_program move_fn (chain [VInt from; VInt to])) s
      (fun _ t => represents s (moved u) t).
  Proof.
    intros target can ?. eapply wp_literal; [apply move_correct|].
    apply (wp_triple (move'_corres s target u can)); [assumption|].
    now intros ? t (? & ? & -> & _ & ?).
  Qed.
End Move.

(** The precondition can be met: 24 and 48 are linked, and 72 is empty. *)
Example a_table : exists w slots u s,
  pointer_bits w = 64 /\ slots 72 /\ movable 24 72 u /\ @represents w slots s u s.
Proof.
  pose (s := put (array slot_ctype 3) 24 [Build_slot 7 0 48; Build_slot 9 24 0; Build_slot 0 0 0]
    (allocate (TArray slot_type 3) 24 blank)).
  pose (u p := if p =? 24 then Some (Build_entry 7 0 48)
    else if p =? 48 then Some (Build_entry 9 24 0) else None).
  exists (plain_world 64), (fun p => In p [24; 48; 72]), u, s.
  split; [easy|split; [simpl; auto|split]].
  - split; [|easy]. intros p e. unfold u at 1.
    destruct (Z.eqb_spec p 24) as [->|]; [|destruct (Z.eqb_spec p 48) as [->|]; [|easy]];
      intros [= <-]; split; try easy; intros _; (split; [easy|now eexists]).
  - exists (load_slot_capability s), (load_slot_prev s), (load_slot_next s).
    do 3 (split; [intros p [<-|[<-|[<-|[]]]]; now vm_compute|]). split; [apply only_refl|split].
    + intro p. unfold u. destruct (Z.eqb_spec p 24), (Z.eqb_spec p 48); simpl; auto; easy.
    + intros p [<-|[<-|[<-|[]]]]; now vm_compute.
Qed.

Definition results := (@c_move, moved_doubly_linked, a_table).
Print Assumptions results.
