(** What Sides/Decide.v decides is so, wherever the facts are true. *)
From Coq Require Import Lia ZifyBool.
From Cairn Require Import Refinement Lemmas.Equality Lemmas.Typing.
From Cairn Require Import Sides.Typing Sides.Ranges Sides.Decide Lemmas.Sorts Lemmas.Ranges.

(** * Orders *)

Definition allows (o : orders) (m n : Z) : bool :=
  match m ?= n with Lt => less o | Eq => same o | Gt => more o end.

Lemma allows_mirrored o m n : allows (mirrored o) m n = allows o n m.
Proof. unfold allows. rewrite (Z.compare_antisym m n). now destruct (m ?= n). Qed.

Lemma allows_others o m n : allows (others o) m n = negb (allows o m n).
Proof. unfold allows. now destruct (m ?= n). Qed.

Lemma allows_common o p m n : allows (common o p) m n = allows o m n && allows p m n.
Proof. unfold allows. now destruct (m ?= n). Qed.

Lemma no_order_allows o m n : no_order o = true -> allows o m n = false.
Proof. unfold allows. now destruct o as [[] [] []], (m ?= n). Qed.

Lemma range_orders_sound m n x y : inside m x -> inside n y -> allows (range_orders x y) m n = true.
Proof.
  unfold allows, inside. intros. destruct (Z.compare_spec m n); simpl; try lia.
  apply andb_true_iff. lia.
Qed.

Lemma meet_sound z r least most : inside z r -> least <= z <= most -> inside z (meet r least most).
Proof. unfold meet, inside. intros. destruct (_ <=? _); simpl; lia. Qed.

Lemma narrowed_sound m n r o other :
  inside m r -> inside n other -> allows o m n = true -> inside m (narrowed r o other).
Proof.
  intros Hm Hn. unfold narrowed, allows, is_point.
  destruct o as [[] [] []]; cbn [less same more andb negb];
    destruct (Z.compare_spec m n); try discriminate; intros _;
    repeat match goal with |- context [?x =? ?y] => destruct (Z.eqb_spec x y) end;
    try assumption; (apply meet_sound; [assumption | unfold inside in *; lia]).
Qed.

Lemma both_eqb_spec a b c d : reflect (a = b /\ c = d) (both_eqb a b c d).
Proof. apply iff_reflect. unfold both_eqb. now rewrite if_true_iff, !term_eqb_eq. Qed.

(** * Truths that may be unknown *)

Definition agrees (b : bool) (answer : option bool) : Prop :=
  match answer with Some c => b = c | None => True end.

Lemma negated_sound b x : agrees b x -> agrees (negb b) (negated x).
Proof. destruct x; simpl; congruence. Qed.

Lemma either_sound a b x y : agrees a x -> agrees b (y tt) -> agrees (a || b) (either x y).
Proof. unfold either. now destruct x as [[]|], (y tt) as [[]|], a, b. Qed.

Lemma accessible_read top tags to_write t a :
  accessible top tags to_write t a = true -> accessible top tags false t a = true.
Proof.
  unfold accessible. destruct (tags a); [|discriminate]. now intros [-> _]%andb_true_iff.
Qed.

Section Facts.
  Variables (w : world) (r l : env) (s : state).
  Hypothesis typed : well_typed r.
  Local Notation int e := (as_int (eval w e r l s)).
  Local Notation truth_of e := (as_bool (eval w e r l s)).

  (** * The list of what is known *)

  Definition bound_holds (b : bound) : Prop :=
    match b with
    | Compared a b allowed => allows allowed (int a) (int b) = true
    | Fitting t a => fits t (int a) = true
    | NoBound => True
    end.

  Definition known_holds (k : known) : Prop :=
    truth_of (condition k) = truth k /\ bound_holds (says k).

  Lemma orders_of_sound o x a b c d allowed :
    orders_of o = Some allowed -> truth_of (Node o x a b c d) = allows allowed (int a) (int b).
  Proof.
    destruct o as [| |p| | | | | | | | | | | | | | | | | |]; try discriminate.
    destruct p; try discriminate; intros [= <-]; unfold allows;
      cbn [eval primitive_value as_bool less same more];
      destruct (Z.compare_spec (int a) (int b)); lia.
  Qed.

  Lemma bound_of_sound e : bound_holds (bound_of e (truth_of e)).
  Proof.
    destruct e as [|o x a b c d]; [exact I|]. unfold bound_of. destruct (orders_of o) eqn:compares.
    - rewrite (orders_of_sound _ _ _ _ _ _ _ compares). simpl.
      destruct (allows _ (int a) (int b)) eqn:H at 2; [|rewrite allows_others]; now rewrite H.
    - destruct o as [| |[]| | | | | | | | | | | | | | | | | |]; try exact I.
      simpl. now destruct (fits _ _) eqn:H.
  Qed.

  Lemma split_fact_sound e : forall b next,
    truth_of e = b -> Forall known_holds next -> Forall known_holds (split_fact e b next).
  Proof.
    assert (whole : forall e b next, truth_of e = b -> Forall known_holds next ->
                      Forall known_holds (Known e b (bound_of e b) :: next)).
    { intros ? ? ? <- ?. repeat constructor; [apply bound_of_sound | assumption]. }
    induction e as [|o x a IHa b IHb c _ d _]; intros told next H rest; [now apply whole|].
    destruct o as [| |[]| | | | | | | | | | | | | | | | | |]; try exact (whole _ _ _ H rest).
    - apply IHa; [|assumption]. rewrite <- H. symmetry. apply negb_involutive.
    - destruct told; [|exact (whole _ _ _ H rest)]. apply andb_true_iff in H as [? ?]. simpl. auto.
    - destruct told; [exact (whole _ _ _ H rest)|]. apply orb_false_iff in H as [? ?]. simpl. auto.
  Qed.

  Lemma known_in_sound g : facts w g r l s -> Forall known_holds (known_in g).
  Proof.
    induction g as [|o x a _ b IH c _ d _]; [constructor|].
    destruct o as [| |[]| | | | | | | | | | | | | | | | | |]; try solve [constructor].
    intros [? ?]. apply split_fact_sound; auto.
  Qed.

  (** * Ranges under facts *)

  Lemma stated_orders_sound ks a b :
    Forall known_holds ks -> allows (stated_orders ks a b) (int a) (int b) = true.
  Proof.
    induction 1 as [|k ks [_ H] _ IH]; cbn [stated_orders].
    - unfold allows. destruct (term_eqb_spec a b) as [->|_].
      + now rewrite Z.compare_refl.
      + now destruct (_ ?= _).
    - destruct (says k) as [x y allowed| |]; try assumption. simpl in H.
      destruct (both_eqb_spec x a y b) as [[-> ->]|_]; [now rewrite allows_common, H|].
      destruct (both_eqb_spec x b y a) as [[-> ->]|_]; [|assumption].
      now rewrite allows_common, allows_mirrored, H.
  Qed.

  Definition bounds_all (f : term -> option range) : Prop := forall e, bounded (int e) (f e).

  Lemma refined_sound far e x k :
    bounds_all far -> known_holds k -> bounded (int e) x -> bounded (int e) (refined far e x k).
  Proof.
    intros Hfar [_ H] Hx. unfold refined. destruct (says k) as [a b allowed|t a|]; simpl in H.
    - destruct x as [x|]; [|exact I]. pose proof (Hfar a) as Ha. pose proof (Hfar b) as Hb.
      destruct (term_eqb_spec a e) as [->|_].
      { destruct (far b); [|assumption]. now apply (narrowed_sound _ (int b)). }
      destruct (term_eqb_spec b e) as [->|_]; [|assumption]. destruct (far a); [|assumption].
      apply (narrowed_sound _ (int a)); now rewrite ?allows_mirrored.
    - destruct (term_eqb_spec a e) as [->|_]; [|assumption]. apply inside_limits in H.
      destruct (range_of t) eqn:all; [|assumption]. apply range_of_limits in all as [_ ->].
      destruct x; [now apply meet_sound | assumption].
    - assumption.
  Qed.

  Lemma all_refined_sound far e ks : bounds_all far -> Forall known_holds ks ->
    forall x, bounded (int e) x -> bounded (int e) (fold_left (refined far e) ks x).
  Proof. intro. induction 1; simpl; auto using refined_sound. Qed.

  Lemma range_by_sound improve :
    (forall e x, bounded (int e) x -> bounded (int e) (improve e x)) ->
    bounds_all (range_by improve).
  Proof.
    intros H e. induction e as [|o x a IHa b IHb c IHc d _].
    - now apply H.
    - apply H, (own_range_sound w r l s typed (range_by improve) (Node o x a b c d)).
      now intros e [->|[->| ->]].
  Qed.

  Variable ks : list known.
  Hypothesis all_known : Forall known_holds ks.

  Lemma with_facts_sound far e x :
    bounds_all far -> bounded (int e) x -> bounded (int e) (with_facts ks far e x).
  Proof.
    intros Hfar Hx. pose proof (all_refined_sound far e ks Hfar all_known) as refine_all.
    destruct e as [|o at_ a b c d]; [exact (refine_all _ Hx)|].
    destruct o as [| |[]| | | | | | | | | | | | | | | | | |]; try exact (refine_all _ Hx).
    - exact Hx.
    - destruct x; [|exact (refine_all _ Hx)]. apply refine_all.
      apply (narrowed_sound _ 0); [assumption | apply point_sound|].
      rewrite <- (stated_orders_sound ks a b all_known). unfold allows.
      now rewrite (Z.compare_sub (int a) (int b)).
  Qed.

  Lemma range_under_sound depth : bounds_all (range_under ks depth).
  Proof. induction depth; apply range_by_sound; auto using with_facts_sound. Qed.

  Lemma range_given_sound : bounds_all (range_given ks).
  Proof. apply range_under_sound. Qed.

  Lemma possible_orders_sound a b : allows (possible_orders ks a b) (int a) (int b) = true.
  Proof.
    unfold possible_orders. pose proof (stated_orders_sound ks a b all_known) as stated.
    generalize (range_given_sound a) (range_given_sound b).
    destruct (range_given ks a), (range_given ks b); try easy. intros.
    now rewrite allows_common, stated, range_orders_sound.
  Qed.

  (** * Conditions *)

  Lemma grants_sound held wanted :
    grants held wanted = true -> truth_of held = true -> truth_of wanted = true.
  Proof.
    destruct held as [|o x a ? ? ?], wanted as [|p y b ? ? ?]; try discriminate. cbn [grants].
    rewrite !if_true_iff, term_eqb_eq, atom_eqb_eq. intros (stronger & -> & ->).
    destruct p as [| |[]| | | | | | | | | | | | | | | | | |]; try discriminate stronger;
      destruct o as [| |[]| | | | | | | | | | | | | | | | | |]; try discriminate stronger;
      cbn [eval primitive_value as_bool]; unfold valid; rewrite ?andb_true_iff;
      intuition eauto using accessible_read.
  Qed.

  Lemma recalled_sound e : agrees (truth_of e) (recalled ks e).
  Proof.
    induction all_known as [|k more [H _] others IH]; [exact I|]. cbn [recalled].
    destruct (term_eqb_spec (condition k) e) as [<-|_]; [exact H|].
    destruct (truth k); [|auto]. destruct (grants _ e) eqn:granted; [|auto].
    exact (grants_sound _ _ granted H).
  Qed.

  Lemma decide_fits_sound t a : agrees (fits t (int a)) (decide_fits ks t a).
  Proof.
    unfold decide_fits. generalize (range_given_sound a).
    destruct (range_given ks a) as [x|]; [intro H|easy].
    destruct (range_of t) eqn:all; [|exact I]. apply range_of_limits in all as [_ ->].
    destruct (within x _) eqn:small; [|exact I]. now apply inside_limits, (within_sound _ x).
  Qed.

  Lemma decide_comparison_sound o x a b c d :
    agrees (truth_of (Node o x a b c d)) (decide_comparison ks o a b).
  Proof.
    unfold decide_comparison. destruct (orders_of o) as [wanted|] eqn:compares; [|exact I].
    rewrite (orders_of_sound _ _ _ _ _ _ _ compares).
    assert (excluded : forall p, no_order (common (possible_orders ks a b) p) = true ->
                         allows p (int a) (int b) = false).
    { intros p H%(no_order_allows _ (int a) (int b)).
      now rewrite allows_common, possible_orders_sound in H. }
    destruct (no_order (common _ (others wanted))) eqn:always.
    - apply negb_false_iff. rewrite <- allows_others. auto.
    - destruct (no_order (common _ wanted)) eqn:never; simpl; auto.
  Qed.

  Lemma decide_sound e : agrees (truth_of e) (decide ks e).
  Proof.
    induction e as [|o x a IHa b IHb c _ d _]; [apply recalled_sound|].
    assert (recall : forall otherwise, agrees (truth_of (Node o x a b c d)) otherwise ->
              agrees (truth_of (Node o x a b c d))
                match recalled ks (Node o x a b c d) with
                | Some answer => Some answer
                | None => otherwise
                end).
    { generalize (recalled_sound (Node o x a b c d)). now destruct (recalled _ _). }
    pose proof (recall _ (decide_comparison_sound o x a b c d)) as compare.
    destruct o as [| |[]| | | | | | | | | | | | | | | | | |]; try exact compare; clear compare;
      cbn [decide]; try apply recall; clear recall; cbn [eval primitive_value as_bool].
    - reflexivity.
    - reflexivity.
    - apply decide_fits_sound.
    - now apply negated_sound.
    - rewrite <- (negb_involutive (_ && _)), negb_andb. auto using negated_sound, either_sound.
    - now apply either_sound.
    - rewrite implb_orb. auto using negated_sound, either_sound.
    - destruct (term_eqb_spec a b) as [->|_]; [|exact I].
      unfold same_object. now rewrite Z.eqb_refl.
  Qed.
End Facts.

Theorem decides_sound w g e r l s :
  decides g e = true -> well_typed r -> facts w g r l s -> as_bool (eval w e r l s) = true.
Proof.
  unfold decides. intros H typed all.
  generalize (decide_sound w r l s typed _ (known_in_sound w r l s g all) e).
  now destruct (decide _ e) as [[]|].
Qed.

Theorem inhabits_sound w g e x r l s :
  inhabits g e x = true -> well_typed r -> facts w g r l s ->
  has_type (var_type (variable_of (atom_of x))) (eval w e r l s) = true.
Proof.
  unfold inhabits. generalize (var_type (variable_of (atom_of x))). intros t H typed all.
  destruct (is_type _ t) eqn:sure; [now apply sure_type_sound, is_type_eq|].
  apply if_true_iff in H as [integer H]. rewrite (is_int_sound w r l s typed e integer).
  destruct t; try discriminate H; exact (decides_sound w g _ r l s H typed all).
Qed.
