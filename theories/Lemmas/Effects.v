(** An expression depends only on what it reads, a command changes only what it writes, and so
    facts outlast commands. *)
From Coq Require Import Lia.
From Cairn Require Import Refinement Sides.Effects.
From Cairn Require Import Lemmas.Equality Lemmas.Typing Lemmas.Simulation Lemmas.Variables.

(** * Changes *)

(** Going from [l] and [s] to [l'] and [s'] has no effect beyond [e]. *)
Definition changed (e : effects) (l : env) (s : state) (l' : env) (s' : state) : Prop :=
  confined e s s' /\ (on_locals e = false -> l' = l).

(** Each part of the state in [e] is in [f]. *)
Definition among_effects (e f : effects) : Prop :=
  (on_globals f = false -> on_globals e = false) /\
  (on_contents f = false -> on_contents e = false) /\
  (on_shape f = false -> on_shape e = false) /\
  (on_locals f = false -> on_locals e = false).

Lemma among_effects_refl e : among_effects e e.
Proof. red. auto. Qed.

Lemma among_join e f all :
  among_effects (join e f) all -> among_effects e all /\ among_effects f all.
Proof. unfold among_effects. simpl. strict_tests. rewrite !orb_false_iff. tauto. Qed.

Lemma confined_refl e s : confined e s s.
Proof. red. auto. Qed.

Lemma changed_refl e l s : changed e l s l s.
Proof. split; auto using confined_refl. Qed.

(** One more step, whose effects are among those allowed. *)
Lemma changed_step e all l0 s0 l s l' s' :
  among_effects e all -> changed all l0 s0 l s -> changed e l s l' s' -> changed all l0 s0 l' s'.
Proof.
  intros (? & ? & within & ?) [(? & ? & before) ?] [(? & ? & after) ?].
  split; [split; [|split]|]; try (intuition congruence).
  intro kept. destruct (before kept), (after (within kept)). split; [congruence|auto].
Qed.

(** * Marks *)

Definition gains (m m' : contents) : Prop := forall i, mark m i = true -> mark m' i = true.

Lemma forallb_weaken {A : Type} (p q : A -> bool) xs :
  (forall x, p x = true -> q x = true) -> forallb p xs = true -> forallb q xs = true.
Proof. rewrite !forallb_forall. auto. Qed.

Lemma written_gains m m' t : gains m m' -> forall a, written t m a = true -> written t m' a = true.
Proof.
  intro H. induction t using type_mind with
    (P0 := fun fs => forall a, written_fields fs m a = true -> written_fields fs m' a = true);
    intro a; try (now apply forallb_weaken); simpl; auto.
  rewrite !andb_true_iff. intuition.
Qed.

Lemma in_steps count :
  forall from i, In i (steps from 1 count) -> from <= i < from + Z.of_nat count.
Proof. induction count; intros from i []; [|specialize (IHcount _ _ H)]; lia. Qed.

(** What it is for [write] to write the object whose marks [done] tests. *)
Local Definition fills (write : contents -> contents) (done : contents -> bool) : Prop :=
  forall m, gains m (write m) /\ done (write m) = true.

Local Lemma fills_scalar bits from count :
  fills (fun m => Build_contents (bits m) (overwrite (mark m) (fun _ => true) from count))
    (fun m => all_from from count (mark m)).
Proof.
  intro m. unfold gains, overwrite. simpl. split; [now intro i; destruct (between _ _ i)|].
  apply forallb_forall. intros i range%in_steps. unfold between.
  destruct (Z.leb_spec from i), (Z.ltb_spec i (from + count)); (reflexivity || lia).
Qed.

Lemma encode_without_gaps t : has_gaps t = false -> forall a v m,
  gains m (encode t m a v) /\ written t (encode t m a v) a = true.
Proof.
  induction t using type_mind with
    (P0 := fun fs => fields_have_gaps fs = false -> forall a v m,
       gains m (encode_fields fs m a v) /\ written_fields fs (encode_fields fs m a v) a = true);
    intros solid a v m; try discriminate;
    try exact (fills_scalar (fun m => overwrite (bit m) _ _ _) _ _ m); simpl in *; auto.
  - revert v m. induction (steps _ _ _) as [|first more IH]; intros v m; simpl; [now split|].
    destruct (IHt solid first (first_of v) m) as [? done].
    destruct (IH (rest_of v) (encode t m first (first_of v))) as [later ->].
    rewrite (written_gains _ _ _ later _ done). unfold gains in *. auto.
  - now split.
  - apply orb_false_iff in solid as [solid solid'].
    destruct (IHt solid (a + offset) (first_of v) m) as [? done].
    destruct (IHt0 solid' a (rest_of v) (encode t m (a + offset) (first_of v))) as [later ->].
    rewrite (written_gains _ _ _ later _ done). unfold gains in *. auto.
Qed.

(** * What commands write *)

Lemma store_confined t a v s :
  confined (if has_gaps t then allocation else contents_effect) s (store t a v s).
Proof.
  destruct (has_gaps t) eqn:gaps; [easy|]. repeat split; try easy. now apply encode_without_gaps.
Qed.

Lemma act_changes k what x a b l s o :
  act k what x a b l s o -> ends_in (changed (action_writes what x) l s) o.
Proof.
  destruct what; simpl; try intros ->; simpl; auto using changed_refl;
    try (split; [apply store_confined|reflexivity]); try easy.
  - destruct (as_bool a); easy.
  - now intros [_ ->].
  - intros ([|] & [_ ?] & ->); [now split|exact I].
  - unfold adopt. destruct (tags s _); [destruct (untyped _)|]; easy.
  - now destruct o.
Qed.

Lemma exec_changes_within w k all l0 s0 c : among_effects (writes c) all -> forall r l s o,
  changed all l0 s0 l s -> exec w k c r l s o -> ends_in (changed all l0 s0) o.
Proof.
  induction c as [|op x a IHa b IHb c IHc d _]; intros H r l s o before; [now intros ->|].
  assert (scope : forall t at_ l s, among_effects allocation all -> changed all l0 s0 l s ->
    changed all l0 s0 l (allocate t at_ s) /\ changed all l0 s0 l (release t at_ s)).
  { intros t at_ l1 s1 allowed so_far.
    split; now apply (changed_step _ _ _ _ _ _ _ _ allowed so_far). }
  assert (assign : forall l' l s, among_effects locals_effect all -> changed all l0 s0 l s ->
    changed all l0 s0 l' s).
  { intros l' l1 s1 allowed so_far. now apply (changed_step _ _ _ _ _ _ _ _ allowed so_far). }
  destruct op; simpl in *; try (now intros ->);
    repeat match goal with H :
      among_effects (join _ _) _ |- _ => apply among_join in H as [? ?] end.
  - intros runs%act_changes. apply (ends_in_weaken _ _ _ runs). eauto using changed_step.
  - intros [[runs _]|(v & l' & s' & runs & _ & rest)]; apply IHb in runs; eauto.
  - destruct (as_bool _); eauto.
  - apply ends_in_loop; [|assumption]. intros v l' s' o' ? (_ & _ & ?). eauto.
  - intros (inner & ? & ->). eauto using ends_in_caught.
  - intros (at_ & inner & _ & [_ runs] & ->). apply IHb in runs; [|assumption|now apply scope].
    apply ends_in_released, (ends_in_weaken _ _ _ runs). intros. now apply scope.
  - intros (at_ & inner & _ & [_ runs] & ->). apply IHb in runs; [|assumption|apply scope; eauto].
    apply ends_in_released, (ends_in_weaken _ _ _ runs). intros. now apply scope.
  - intros [[runs _]|(v & l' & s' & runs & _ & ->)]; apply IHa in runs; simpl; eauto.
Qed.

Theorem exec_changes w k c r l s o : exec w k c r l s o -> ends_in (changed (writes c) l s) o.
Proof. apply exec_changes_within; auto using among_effects_refl, changed_refl. Qed.

(** One more round of a loop. *)
Lemma exec_changes_again w k c r l0 s0 l s v l' s' :
  changed (writes c) l0 s0 l s -> exec w k c r l s (Returned v l' s') ->
  changed (writes c) l0 s0 l' s'.
Proof. apply (exec_changes_within w k), among_effects_refl. Qed.

(** * What expressions read *)

(** The two states, with their locals, are the same in each part that [e] names. *)
Definition alike (e : effects) (l : env) (s : state) (l' : env) (s' : state) : Prop :=
  (on_globals e = true -> globals s' = globals s) /\
  (on_contents e = true -> memory s' = memory s) /\
  (on_shape e = true -> tags s' = tags s) /\
  (on_locals e = true -> l' = l).

Lemma alike_join e f l s l' s' :
  alike (join e f) l s l' s' -> alike e l s l' s' /\ alike f l s l' s'.
Proof. unfold alike. simpl. strict_tests. rewrite !orb_true_iff. tauto. Qed.

Lemma primitive_reads w p x a b c l s l' s' : alike (own_reads (OPrimitive p)) l s l' s' ->
  primitive_value w s' p x a b c = primitive_value w s p x a b c.
Proof.
  destruct s, s'. intros (g & m & t & _).
  destruct p; try reflexivity; simpl in *; now rewrite ?g, ?m, ?t.
Qed.

Theorem eval_reads w e : forall r l s l' s',
  alike (reads e) l s l' s' -> eval w e r l' s' = eval w e r l s.
Proof.
  induction e as [|o x a IHa b IHb c IHc d _]; intros r l s l' s'; [reflexivity|]. cbn [reads].
  intros [own [Ha [Hb [Hc _]%alike_join]%alike_join]%alike_join]%alike_join.
  destruct o; try reflexivity; simpl.
  - destruct own as (_ & _ & _ & same). now rewrite same.
  - rewrite (IHa _ _ _ _ _ Ha), (IHb _ _ _ _ _ Hb), (IHc _ _ _ _ _ Hc).
    apply (primitive_reads _ _ _ _ _ _ _ _ _ _ own).
  - rewrite (IHb _ _ _ _ _ Hb). auto.
  - f_equal. apply for_all_ext. intro z. f_equal. auto.
  - rewrite (IHa _ _ _ _ _ Ha). apply IHb. unfold alike in *. tauto.
Qed.

Lemma apart_alike e f l s l' s' : apart e f = true -> changed f l s l' s' -> alike e l s l' s'.
Proof.
  unfold apart. intros H [(g & m & t) locals]. split_tests.
  repeat split; intro needed; rewrite needed in *; auto. now apply t.
Qed.

Lemma eval_apart w e changes r l s l' s' :
  apart (reads e) changes = true -> changed changes l s l' s' ->
  eval w e r l' s' = eval w e r l s.
Proof. eauto using eval_reads, apart_alike. Qed.

(** * Facts that last *)

Lemma apart_nothing e : apart e no_effects = true.
Proof. now destruct e as [[] [] [] []]. Qed.

Lemma lasts_sound w fact p changes v r l s l' s' :
  lasts fact p changes = true -> changed changes l s l' s' ->
  as_bool (eval w fact r l s) = true -> as_bool (eval w fact (bind p v r) l' s') = true.
Proof.
  intros [steady unbound]%andb_true_iff change. rewrite eval_fresh by assumption.
  assert (H : apart (reads (fragile_part fact changes)) changes = true).
  { apply orb_true_iff in steady as [->%effects_eqb_eq|]; auto using apart_nothing. }
  apply (eval_apart w _ _ r l s l' s') in H; [|assumption]. clear steady unbound.
  destruct fact as [|[| |[]| | | | | | | | | | | | | | | | | |]]; [easy|..];
    try (cbn [fragile_part] in H; now rewrite H).
  unfold fragile_part in H. destruct (on_shape changes) eqn:shape; [now rewrite H|].
  simpl. rewrite H. apply written_gains. red. now apply change.
Qed.

Lemma uncons_facts w g first rest r l s : uncons g = Some (first, rest) ->
  as_bool (eval w first r l s) = true -> facts w rest r l s -> facts w g r l s.
Proof. pattern_induction g. now intros [= -> ->]. Qed.

Lemma is_nil_sound t : is_nil t = true -> t = Nil.
Proof. now destruct t. Qed.

Lemma outlast_sound w p changes v r l s l' s' : changed changes l s l' s' -> forall before after,
  outlast before after p changes = true ->
  facts w before r l s -> facts w after (bind p v r) l' s'.
Proof.
  intros change before. pattern_induction before; intros after; try (now intros ->%is_nil_sound).
  destruct (uncons after) as [[wanted rest]|] eqn:parts; [|now intros ->%is_nil_sound].
  destruct (term_eqb_spec a wanted) as [->|]; intros H [? ?]; [|auto].
  split_tests. eauto using uncons_facts, lasts_sound.
Qed.

Theorem survives_sound w before after p c v r l s l' s' :
  survives before after p c = true -> changed (writes c) l s l' s' ->
  facts w before r l s -> facts w after (bind p v r) l' s'.
Proof. intros [->%is_nil_sound|H]%orb_true_iff; [easy|eauto using outlast_sound]. Qed.

Lemma established_sound w k p c fact v r l s l' s' :
  established p c = Some fact -> exec w k c r l s (Returned v l' s') ->
  as_bool (eval w fact (bind p v r) l' s') = true.
Proof.
  assert (stored : forall x a b,
    is_nil p && negb (has_gaps (type_of x)) && apart (reads a) contents_effect = true ->
    let after := store (type_of x) (as_int (eval w a r l s)) b s in
    written (type_of x) (memory after) (as_int (eval w a (bind p VUnit r) l after)) = true).
  { intros x a b [[->%is_nil_sound solid%negb_true_iff]%andb_true_iff steady]%andb_true_iff after.
    rewrite (eval_apart w a contents_effect _ l s); [now apply encode_without_gaps|assumption|].
    split; [|reflexivity]. generalize (store_confined (type_of x)). rewrite solid. intro H.
    apply H. }
  destruct c as [|[| | | | | |[]| | | | | | | | | | | | | |] x a b c d]; try discriminate; simpl;
    match goal with |- (if ?test then _ else _) = _ -> _ => destruct test eqn:H end;
    intros [= <-]; try (intros [= -> -> ->]; now apply stored).
  - intros [= -> -> ->]. apply andb_true_iff in H as [? unbound]. simpl.
    rewrite (eval_fresh _ _ _ _ _ _ _ unbound). destruct p as [|[]]; try discriminate.
    simpl. rewrite update_same. apply Z.eqb_refl.
  - apply is_nil_sound in H as ->. destruct (as_bool _) eqn:?; now intros [= -> -> ->].
  - apply is_nil_sound in H as ->. now intros [? [= -> -> ->]].
  - apply term_eqb_eq in H as ->.
    apply loop_invariant with (inv := fun _ _ _ => True) (o := Returned v l' s') (post := fun o =>
      match o with
      | Returned v l s => negb (as_bool (eval w b (bind a v r) l s)) = true
      | _ => True
      end);
      auto.
    + now intros ? ? ? _ [_ ->].
    + now intros ? ? ? [].
Qed.

Theorem follows_sound w k before after p c v r l s l' s' :
  follows before after p c = true -> exec w k c r l s (Returned v l' s') ->
  facts w before r l s -> facts w after (bind p v r) l' s'.
Proof.
  unfold follows. intros H runs known.
  apply (survives_sound w _ _ _ _ v r l s l' s') in H;
    [|apply (exec_changes _ _ _ _ _ _ _ runs)|easy].
  destruct (uncons after) as [[first rest]|] eqn:parts; [|assumption].
  destruct (established p c) as [learned|] eqn:new; [|assumption].
  destruct (term_eqb_spec first learned) as [->|]; eauto using uncons_facts, established_sound.
Qed.
