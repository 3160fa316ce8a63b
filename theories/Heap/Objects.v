(** Where valid addresses and coherent tags come from, and what keeps them. *)
From Coq Require Import Lia ZifyBool.
From Cairn Require Import Memory Lemmas.Equality Heap.Bits Heap.Validity.

Lemma allows_itself v : v <> Bits None -> view_allows v v = true.
Proof.
  destruct v as [| |k owner i|[name|]]; try easy; intros _; [|apply N.eqb_refl].
  rewrite allows_part, type_eqb_refl. destruct owner as [[]|]; lia.
Qed.

Lemma bits_have_owner t : forall owner i,
  addressable t = true \/ owner <> None -> view_of t owner i <> Bits None.
Proof.
  induction t using type_mind
    with (P0 := fun fs => forall name k i, view_of_fields fs name k i <> Bits None);
    cbn [view_of view_of_fields addressable]; auto; try discriminate.
  - intros [owner|] _ [?|?]; easy.
  - intros. destruct (between _ _ _); [apply IHt; now right | apply IHt0].
Qed.

(** A new object is valid. *)
Theorem valid_allocate top t a s : addressable t = true -> vacant top (tags s) t a ->
  valid top (tags (allocate t a s)) true t a = true.
Proof.
  intros Ht (? & ?%mod_divides & ? & _). apply andb_true_iff.
  rewrite accessible_iff, typed_at_iff. cbn [allocate tags]. unfold extent in *. split.
  - case between_spec; [intros _ | lia]. eexists. repeat split; auto. cbn [limit]. lia.
  - intros i Hi. case between_spec; [intros _ | lia]. eexists. split; [reflexivity|].
    rewrite Z.add_simpl_l. apply allows_itself, bits_have_owner. now left.
Qed.

Lemma allocate_keeps_tag top t a s b g :
  vacant top (tags s) t a -> tags s b = Some g -> tags (allocate t a s) b = Some g.
Proof.
  intros (_ & _ & _ & free) H. cbn [allocate tags].
  destruct (between _ _ b) eqn:inside; [now rewrite free in H | assumption].
Qed.

Theorem allocate_keeps_valid top t a s to_write u b : vacant top (tags s) t a ->
  valid top (tags s) to_write u b = true -> valid top (tags (allocate t a s)) to_write u b = true.
Proof.
  intro free. unfold valid. rewrite !andb_true_iff, !accessible_iff, !typed_at_iff.
  intros [(g & ? & ?) views]. split; [|intros i (h & ? & ?)%views]; eauto using allocate_keeps_tag.
Qed.

Theorem coherent_blank : coherent (tags blank).
Proof. discriminate. Qed.

Theorem coherent_store t a v s : coherent (tags s) -> coherent (tags (store t a v s)).
Proof. exact (fun H => H). Qed.

Theorem coherent_allocate top t a s :
  vacant top (tags s) t a -> coherent (tags s) -> coherent (tags (allocate t a s)).
Proof.
  intros free H b g. unfold allocate at 1. cbn [tags]. case between_spec; intro place.
  - intros [= <-] c Hc. cbn [allocate tags limit] in *. case between_spec; [eauto | lia].
  - intros found c Hc. destruct (H b g found c Hc) as (h & ? & ?). eauto using allocate_keeps_tag.
Qed.

(** No object from below reaches into what is released, as when it starts at [a]. *)
Theorem coherent_release t a s :
  (forall b g, b < a -> tags s b = Some g -> limit g <= a) ->
  coherent (tags s) -> coherent (tags (release t a s)).
Proof.
  intros starts H b g. cbn [release with_tags tags]. case between_spec; [discriminate|].
  intros outside found c Hc. case between_spec; [|eauto].
  specialize (fun below => starts b g below found). lia.
Qed.

Lemma coherent_review chosen t a s : coherent (tags s) -> coherent (tags (review chosen t a s)).
Proof.
  intros H b g. cbn [review with_tags tags].
  destruct (tags s b) as [old|] eqn:found; [|discriminate].
  intros [= <-] c Hc. destruct (H b old found c) as (h & -> & ?); [now destruct (chosen b old)|].
  eexists. split; [reflexivity|]. now destruct (chosen b old), (chosen c h).
Qed.

Theorem coherent_retype t a count s : coherent (tags s) -> coherent (tags (retype t a count s)).
Proof. apply coherent_review. Qed.

Theorem coherent_adopt t a s : coherent (tags s) -> coherent (tags (adopt t a s)).
Proof.
  unfold adopt. destruct (tags s a) as [g|]; [destruct (untyped g)|]; auto using coherent_review.
Qed.
