(** The typed reading of an expression stands for its value. *)
From Coq Require Import Lia.
From Cairn Require Export Typed.Expressions.
From Cairn Require Import Lemmas.Equality Lemmas.Typing.

(** Splits the checks in the context, and puts equal sorts in place. *)
Ltac split_checks :=
  repeat match goal with
  | H : _ && _ = true |- _ => apply andb_prop in H as [? ?]
  | H : sort_eqb _ _ = true |- _ => apply sort_eqb_eq in H; try subst
  end.

Lemma chain_items {A} (f : A -> value) ok n : forall l,
  all_items ok n (chain (map f l)) = true -> length l = n.
Proof.
  induction n; intros [|x l]; simpl; try easy. intros (_ & ?)%andb_prop. f_equal. auto.
Qed.

Lemma item_nth {A} (f : A -> value) d : forall i l,
  (i < length l)%nat -> item i (chain (map f l)) = f (nth i l d).
Proof. induction i; intros [|x l]; simpl; try easy. intro. apply IHi. lia. Qed.

Lemma set_item_nth {A} (f : A -> value) x : forall i l,
  (i < length l)%nat -> set_item i (chain (map f l)) (f x) = chain (map f (set_nth l i x)).
Proof. induction i; intros [|y l]; simpl; try easy. intro. f_equal. apply IHi. lia. Qed.

Lemma set_nth_beyond {A} (x : A) : forall l i, (length l <= i)%nat -> set_nth l i x = l.
Proof. induction l; intros [|i]; simpl; try easy. intro. f_equal. apply IHl. lia. Qed.

Section Sound.
  Variable g : setting.
  Variable w : world.

  Notation all := (records_in g).
  Notation interp := (interp all).
  Notation codec_of := (codec_of all).
  Notation stands_for := (stands_for all).
  Notation agrees := (agrees all (structures_in g)).

  Hypothesis lengths : forall c, In c (callees_in g) ->
    keeps_lengths (codec_of (takes c)) (codec_of (gives c)) (defined c).

  Lemma cons_stands_for a b x y u v :
    stands_for a x u -> stands_for b y v -> stands_for (SCons a b) (x, y) (VPair u v).
  Proof. intros (-> & ?) (-> & ?). split; [easy|]. now apply andb_true_intro. Qed.

  Lemma stands_for_cons a b p v : stands_for (SCons a b) p v ->
    stands_for a (fst p) (first_of v) /\ stands_for b (snd p) (rest_of v).
  Proof. intros (-> & []%andb_prop). now repeat split. Qed.

  Lemma stands_for_tuple a b x y v :
    stands_for (STuple a b) (gather _ b x y) v <-> stands_for (SCons a b) (x, y) v.
  Proof. unfold Sorts.stands_for. simpl. now rewrite spread_gather. Qed.

  Lemma stands_for_record st x v :
    stands_for (record_sort g st) x v <->
    stands_for (struct_parts _ st) (to_parts (struct_parted _ st) x) v.
  Proof. unfold Sorts.stands_for, record_sort. now rewrite struct_coded. Qed.

  Lemma pick_sound a : forall i p v, has_part i a = true ->
    stands_for a p v -> stands_for (part_sort i a) (pick g i a p) (item i v).
  Proof.
    induction a; intros [|i] p v ok H; try easy; apply stands_for_cons in H as []; simpl; auto.
  Qed.

  Lemma place_sound a : forall i p v x u, has_part i a = true ->
    stands_for a p v -> stands_for (part_sort i a) x u ->
    stands_for a (place g i a p x) (set_item i v u).
  Proof.
    induction a; intros [|i] p v x u ok H Hx; try easy; apply stands_for_cons in H as [];
      apply cons_stands_for; auto.
  Qed.

  Lemma listed_sound a n p v :
    stands_for (copies a (Z.to_nat n)) p v -> stands_for (SList a n) (listed g a _ p) v.
  Proof.
    unfold Sorts.stands_for. cbn [Sorts.codec_of list_codec enc sorted]. revert p v.
    induction (Z.to_nat n) as [|m IH]; intros p v (-> & ok); [easy|].
    apply andb_prop in ok as (first & rest). destruct (IH (snd p) _ (conj eq_refl rest)).
    split; simpl; [now f_equal | now apply andb_true_intro].
  Qed.

  Lemma filled_sound a n x v :
    stands_for a x v -> stands_for (SList a n) (filled n x) (chain (repeat v (Z.to_nat n))).
  Proof.
    intros (-> & ok). split; [|now apply all_items_repeat].
    unfold filled. simpl. induction (Z.to_nat n); simpl; congruence.
  Qed.

  Lemma element_sound a n l v d u i :
    stands_for (SList a n) l v -> stands_for a d u ->
    stands_for a (element d l i) (if between 0 n i then item (Z.to_nat i) v else u).
  Proof.
    intros (-> & ok) Hd. pose proof (chain_items _ _ _ _ ok). unfold element, between.
    destruct (Z.ltb_spec i 0), (Z.leb_spec 0 i), (Z.ltb_spec i (0 + n)); try lia; try easy.
    - split; [apply item_nth | apply all_items_item with (1 := ok)]; lia.
    - now rewrite nth_overflow by lia.
  Qed.

  Lemma set_element_sound a n (l : list (interp a)) v x u i :
    stands_for (SList a n) l v -> stands_for a x u ->
    stands_for (SList a n) (set_element l i x)
      (if between 0 n i then set_item (Z.to_nat i) v u else v).
  Proof.
    intros (-> & ok) (-> & Hx). pose proof (chain_items _ _ _ _ ok). unfold set_element, between.
    destruct (Z.ltb_spec i 0), (Z.leb_spec 0 i), (Z.ltb_spec i (0 + n)); try lia; try easy.
    - split; [apply set_item_nth | apply all_items_set_item]; auto; lia.
    - now rewrite set_nth_beyond by lia.
  Qed.

  Lemma zero_sound t a : agrees t a = true -> stands_for a (zero (ctype_of all t a)) (default t).
  Proof. intro ok. apply typed_stands_for with (1 := ok), default_typed. Qed.

  Definition reads (ok : sort -> bool) (x : any all) (v : value) : Prop :=
    forall a, ok a = true -> stands_for a (x a) v.

  Lemma applying_sound f s first ok a v : reads ok a v ->
    reads (check_applying g f first ok) (applying g w f s first a)
      (shaped (fn_result f) (applied (lifting g w) f v s)).
  Proof.
    intros Ha r (result%sort_eqb_eq & checked)%andb_prop. unfold applying. simpl.
    destruct (callee_for g f) as [c|] eqn:found.
    - apply find_some in found as (member & _). apply shaped_stands_for; [assumption|].
      clear result. split_checks. rewrite only_same.
      destruct (Ha (takes c)) as (-> & sized); [assumption|]. rewrite dec_enc.
      split; [easy|]. generalize (lengths c member s _ sized). unfold value_of.
      now destruct (defined c).
    - apply andb_prop in checked as (simple & (-> & _)%Ha).
      apply orb_prop in simple as [<-%sort_eqb_eq | <-%sort_eqb_eq]; now destruct (fn_result f).
  Qed.

  Lemma primitive_sound s p x first oka okb okc a b c u v y :
    reads oka a u -> reads okb b v -> reads okc c y ->
    reads (check_primitive g p x first oka okb okc) (read_primitive g w s p x first a b c)
      (primitive_value (lifting g w) s p x u v y).
  Proof.
    intros Ha Hb Hc r ok.
    destruct p; cbv beta iota zeta delta [check_primitive read_primitive primitive_value] in *;
      try discriminate ok; try (revert ok; now apply applying_sound); split_checks;
      repeat match goal with
      | H : oka _ = true |- _ => apply Ha in H
      | H : okb _ = true |- _ => apply Hb in H
      | H : okc _ = true |- _ => apply Hc in H
      | H : stands_for SInt _ ?v |- _ => destruct H as (H & _); rewrite ?H
      | H : stands_for SBool _ ?v |- _ => destruct H as (H & _); rewrite ?H
      end;
      rewrite ?only_same; try (split; reflexivity);
      try (eapply typed_stands_for; [eassumption|]);
      auto using checked_typed, default_typed, decode_typed, filled_sound, set_element_sound.
    - apply checked_typed.
    - destruct r; try easy; split_checks; [|apply stands_for_tuple]; apply cons_stands_for; auto.
    - simpl. now destruct (a SBool).
    - destruct (type_of x); try easy.
      + split_checks. rewrite only_same. auto using listed_sound.
      + destruct (structure_of g _) as [st|]; [|easy]. split_checks.
        rewrite only_same, stands_for_record, to_of_parts. auto.
    - destruct (structure_of g _) as [st|]; [|easy]. split_checks.
      apply shaped_stands_for; [reflexivity|].
      match goal with H : part_sort _ _ = _ |- _ => rewrite <- H end. rewrite only_same.
      apply pick_sound, stands_for_record; auto.
    - destruct (structure_of g _) as [st|]; [|easy]. split_checks. unfold updating.
      rewrite only_same, stands_for_record, to_of_parts.
      apply place_sound; [|apply stands_for_record|]; auto.
    - apply shaped_stands_for; eauto using agrees_sort, element_sound, zero_sound.
    - destruct r; try easy. now destruct (Ha _ ok) as (-> & ?).
    - destruct (guess first) as [| | | |of| | | |]; try easy. split_checks. rewrite only_same.
      destruct (Ha (SOption of)) as (-> & _); [assumption|]. now destruct (a _).
    - apply shaped_stands_for; [eauto using agrees_sort|].
      match goal with H : stands_for _ _ u |- _ => destruct H as (-> & ?) end.
      destruct (a _); [now split | now apply zero_sound].
  Qed.

  Definition env_stands_for (e : typed_env g) (r : env) : Prop :=
    forall x a, agrees (var_type x) a = true -> stands_for a (e x a) (r x).

  Lemma no_variables_sound : env_stands_for (no_variables g) initial_env.
  Proof. intros x a. apply zero_sound. Qed.

  Lemma unpack_sound p : forall a x v e r,
    check_pattern p a = true -> stands_for a x v -> env_stands_for e r ->
    exists e', env_stands_for e' (bind p v r) /\ forall R (k : _ -> R), unpack g p a x e k = k e'.
  Proof.
    induction p as [|o y p IHp q IHq ? _ ? _]; intros a x v e r ok Hx He; [now exists e|].
    destruct o as [| |[]| | | | | | | | | | | | | | | | | |]; try now exists e.
    - eexists. split; [|reflexivity]. intros z b agreed. simpl in *. unfold update.
      destruct (variable_eqb_spec z (variable_of y)) as [->|]; [|auto].
      apply agrees_sort in agreed. split_checks. now rewrite only_same.
    - assert (both : forall h more x y, check_pattern p h && check_pattern q more = true ->
        stands_for (SCons h more) (x, y) v ->
        exists e', env_stands_for e' (bind q (rest_of v) (bind p (first_of v) r)) /\
          forall R (k : _ -> R), unpack g p h x e (fun e => unpack g q more y e k) = k e').
      { intros h more x1 x2 (ok1 & ok2)%andb_prop (H1 & H2)%stands_for_cons.
        destruct (IHp _ _ _ _ _ ok1 H1 He) as (e1 & He1 & first).
        destruct (IHq _ _ _ _ _ ok2 H2 He1) as (e2 & He2 & second).
        exists e2. split; [assumption|]. intros. now rewrite first, second. }
      destruct a; try easy.
      + destruct x. now apply both.
      + destruct (gather_onto _ _ _ x) as (x1 & x2 & ->).
        apply (proj1 (stands_for_tuple _ _ _ _ _)) in Hx.
        destruct (both _ _ _ _ ok Hx) as (e' & ? & ?). exists e'. split; [assumption|].
        intros. simpl. now rewrite spread_gather.
  Qed.

  Theorem read_sound t : forall e r l s, env_stands_for e r ->
    reads (check g t) (read g w t e s) (eval (lifting g w) t r l s).
  Proof.
    induction t as [|o x a IHa b IHb c IHc d _]; intros e r l s He sort ok.
    { simpl in ok. now split_checks. }
    destruct o; try discriminate ok; cbn [check] in ok; cbn [read eval].
    - now apply He.
    - revert ok. apply primitive_sound; auto.
    - apply andb_prop in ok as ((pattern & first)%andb_prop & rest).
      destruct (unpack_sound _ _ _ _ _ _ pattern (IHb _ _ l s He _ first) He) as (e' & He' & same).
      unfold let_in. destruct (sharing g); rewrite same; now apply IHc.
    - apply andb_prop in ok as ((<-%sort_eqb_eq & pattern)%andb_prop & body). rewrite only_same.
      split; [|easy]. simpl. f_equal. apply for_all_ext. intro z.
      destruct (unpack_sound a SInt z (VInt z) e r) as (e' & He' & ->); try easy.
      now destruct (IHb _ _ l s He' _ body) as (-> & _).
    - apply andb_prop in ok as (saved & body). destruct (IHa _ _ l s He _ saved) as (-> & _).
      rewrite (dec_enc state_codec : forall s, as_state (enc (codec_of SState) s) = s).
      now apply IHb.
  Qed.
End Sound.
