(** What a piece of code leaves alone, and runs of bytes. *)
From Coq Require Import Lia.
From Cairn Require Import Heap.Bits.
From Cairn Require Export Heap.Exported.

(** [t] differs from [s] at most in what the bytes of [region] hold. *)
Definition only (region : Z -> Prop) (s t : state) : Prop :=
  globals t = globals s /\ tags t = tags s /\
  forall i, ~ region (i / 8) -> same_at (memory t) (memory s) i.

(** Regions: [n] bytes from [p]; the objects at [nodes]; one field of those. *)
Definition span (p n a : Z) : Prop := p <= a < p + n.
Definition objects (t : type) (nodes : Z -> Prop) (a : Z) : Prop :=
  exists p, nodes p /\ span p (size_of t) a.
Definition members (u : type) (place : Z -> Z) (nodes : Z -> Prop) (a : Z) : Prop :=
  exists p, nodes p /\ span (place p) (size_of u) a.

Lemma only_refl region s : only region s s.
Proof. now repeat split. Qed.

Lemma only_trans region s t u : only region s t -> only region t u -> only region s u.
Proof.
  intros (? & ? & ?) (? & ? & ?). split; [|split]; [congruence..|]. eauto using same_at_trans.
Qed.

Lemma only_weaken (small large : Z -> Prop) s t :
  only small s t -> (forall a, small a -> large a) -> only large s t.
Proof. intros (? & ? & ?) ?. split; [|split]; auto. Qed.

Lemma occupies_span t a i : laid_out t = true -> occupies t a i -> span a (size_of t) (i / 8).
Proof. intros ?%bits_within. unfold occupies, span. Z.div_mod_to_equations. lia. Qed.

Lemma only_put {A} (u : ctype A) (region : Z -> Prop) a x s t : only region s t ->
  laid_out u = true -> (forall b, span a (size_of u) b -> region b) -> only region s (put u a x t).
Proof.
  intros before Hu inside. apply (only_trans _ _ _ _ before). split; [|split]; [reflexivity..|].
  intros i outside. apply (proj1 (stores_local i) u Hu). auto using occupies_span.
Qed.

(** The frame: an object outside the region keeps its value, and stays written or unwritten. *)
Theorem only_keeps {A} (u : ctype A) region a s t : only region s t ->
  laid_out u = true -> (forall b, span a (size_of u) b -> ~ region b) ->
  load u t a = load u s a /\ is_written u t a = is_written u s a.
Proof.
  intros (_ & _ & same) Hu outside. unfold load, is_written.
  destruct (proj1 (reads_local (memory t) (memory s)) u Hu a) as [-> ->]; auto using occupies_span.
Qed.

Section World.
  Context {w : world}.

  Lemma only_valid {region s t} : only region s t -> forall u p, is_valid u t p = is_valid u s p.
  Proof. unfold is_valid. now intros (_ & -> & _). Qed.

  Lemma is_valid_to_read u s p : is_valid u s p = true -> is_valid_read u s p = true.
  Proof. apply valid_to_read. Qed.

  (** The [n] bytes from [p] lie in one object, and may be written. *)
  Definition buffer (s : state) (p n : Z) : Prop :=
    forall a, span p n a -> in_one_object s p a = true /\ is_writable byte s a = true.

  Lemma only_buffer {region s t p n} : only region s t -> buffer s p n -> buffer t p n.
  Proof. unfold buffer, in_one_object, is_writable. now intros (_ & -> & _). Qed.

  (** The tags describe objects: each byte lies in its own, whose bytes agree on it. *)
  Definition well_tagged (s : state) : Prop :=
    coherent (tags s) /\ forall a g, tags s a = Some g -> 0 < base g <= a.

  Lemma well_tagged_blank : well_tagged blank.
  Proof. now split. Qed.

  Lemma well_tagged_allocate t a s :
    vacant (top w) (tags s) t a -> well_tagged s -> well_tagged (allocate t a s).
  Proof.
    intros free (whole & based). split; [exact (coherent_allocate _ _ _ _ free whole)|].
    intros b g. cbn [allocate tags]. case between_spec; [|auto].
    intros ? [= <-]. destruct free. cbn [base]. lia.
  Qed.

  (** A typed object may be written byte by byte. *)
  Theorem valid_buffer t s p : well_tagged s -> is_valid t s p = true -> buffer s p (size_of t).
  Proof.
    intros (whole & based) (access & _)%andb_true_iff a inside. unfold span in inside. split.
    - apply accessible_iff in access as (g & found & _ & _ & ? & _). specialize (based p g found).
      apply orb_true_iff. left. apply orb_true_iff. right. unfold spans. rewrite found.
      rewrite !andb_true_iff, !Z.ltb_lt, !Z.leb_le. lia.
    - replace a with (p + (a - p)) by lia.
      apply (part_accessible _ _ whole true t); try apply Z.divide_1_l; try assumption;
        change (size_of byte) with 1; lia.
  Qed.
End World.
