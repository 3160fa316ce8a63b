(** Folding a selection or an update keeps the value. *)
From Coq Require Import Lia.
From Cairn Require Import Semantics Lemmas.Typing Sides.Typing Sides.Aggregates Lemmas.Sorts.

Lemma item_set_same i : forall v x, item i (set_item i v x) = x.
Proof. induction i; simpl; auto. Qed.

Lemma item_set_other i : forall j v x, i <> j -> item i (set_item j v x) = item i v.
Proof. induction i; intros [|j] v x H; simpl; auto. congruence. Qed.

Lemma set_item_twice i : forall v x y, set_item i (set_item i v x) y = set_item i v y.
Proof. induction i; intros; simpl; [|rewrite IHi]; reflexivity. Qed.

Local Ltac by_operator e :=
  destruct e as [|[| |[]| | | | | | | | | | | | | | | | | |] x a b c d]; try discriminate.

Section Aggregates.
  Variables (w : world) (r l : env) (s : state).
  Hypothesis typed : well_typed r.
  Local Notation value_of e := (eval w e r l s).

  Lemma listed_sound e : forall parts,
    listed e = Some parts -> value_of e = value_of (list_term parts).
  Proof.
    induction e as [|o x a _ b IH c _ d _]; intro parts; [now intros [= <-]|].
    destruct o as [| |[]| | | | | | | | | | | | | | | | | |]; try discriminate. cbn [listed].
    destruct (listed b) as [rest|]; [intros [= <-]|discriminate]. simpl. now rewrite (IH rest).
  Qed.

  Lemma copies_sound part n parts :
    copies part n = Some parts ->
    chain (repeat (value_of part) (Z.to_nat n)) = value_of (list_term parts).
  Proof.
    unfold copies. destruct (n <=? short); [intros [= <-]|discriminate].
    induction (Z.to_nat n); simpl; congruence.
  Qed.

  Lemma parts_of_sound e parts : parts_of e = Some parts -> value_of e = value_of (list_term parts).
  Proof.
    by_operator e; cbn [parts_of eval primitive_value].
    - destruct (type_of x) as [| | | | | | | | |of n|? ? ? fs]; try discriminate.
      + apply (copies_sound (default_term of)).
      + intros [= <-]. simpl. induction fs; simpl; congruence.
    - apply listed_sound.
    - destruct (type_of x); try discriminate. apply copies_sound.
  Qed.

  Lemma item_listed parts : forall i,
    item i (value_of (list_term parts)) = value_of (nth i parts Nil).
  Proof. induction parts; intros [|i]; simpl; auto using item_unit. Qed.

  Lemma set_item_listed new parts : forall i, (i < length parts)%nat ->
    set_item i (value_of (list_term parts)) (value_of new) =
    value_of (list_term (replace_part i parts new)).
  Proof.
    induction parts; intros [|i] H; simpl in *; try lia; [|rewrite IHparts by lia]; reflexivity.
  Qed.

  Lemma constant_index_sound x b i : constant_index x b = Some i ->
    0 <= i /\ as_int (value_of b) = i /\ between 0 (length_of (type_of x)) i = true.
  Proof.
    destruct b as [|[| |[]| | | | | | | | | | | | | | | | | |] ? ? ? ? ?]; try discriminate. simpl.
    destruct (between _ _ _) eqn:H; [intros [= <-]|discriminate].
    repeat split; [|assumption]. now apply between_iff in H.
  Qed.

  (** A selection gives the same part, in the same sort, of any whole that is put into it. *)
  Lemma as_selection_sound e whole i : as_selection e = Some (whole, i) ->
    0 <= i /\ with_whole e whole = e /\
    exists t, sort_of e = sort_of_type t /\
      forall other, value_of (with_whole e other) = shaped t (item (Z.to_nat i) (value_of other)).
  Proof.
    by_operator e; cbn [as_selection].
    - intros [= <- <-]. rewrite Nat2Z.id. repeat split; [lia|]. now exists (snd (member_of x)).
    - destruct (constant_index x b) eqn:H; [intros [= <- <-]|discriminate].
      apply constant_index_sound in H as (? & index & inside). repeat split; [assumption|].
      exists (element_of (type_of x)). split; [reflexivity|].
      intro. simpl. now rewrite index, inside.
  Qed.

  Lemma as_update_sound e whole i new : as_update e = Some (whole, i, new) ->
    0 <= i /\ value_of e = set_item (Z.to_nat i) (value_of whole) (value_of new).
  Proof.
    by_operator e; cbn [as_update].
    - intros [= <- <- <-]. rewrite Nat2Z.id. split; [lia|reflexivity].
    - destruct (constant_index x b) eqn:H; [intros [= <- <- <-]|discriminate].
      apply constant_index_sound in H as (? & index & inside). simpl. now rewrite index, inside.
  Qed.

  Lemma selected_sound e t part result :
    sort_of e = sort_of_type t -> selected e part = Some result ->
    shaped t (value_of part) = value_of result.
  Proof.
    unfold selected. intros -> H.
    enough (result = part /\ has_sort (sort_of_type t) (value_of part)) as [-> ?]
      by now apply sorted_shaped.
    generalize (sort_of_sound w r l s typed part).
    destruct (sort_of_type t), (sort_of part); try discriminate H; now injection H as <-.
  Qed.

  Lemma fold_selection_sound e whole i result :
    as_selection e = Some (whole, i) -> fold_selection e whole i = Some result ->
    value_of e = value_of result.
  Proof.
    intros (Hi & same & t & sorted & selects)%as_selection_sound.
    rewrite <- same at 2. rewrite selects. unfold fold_selection.
    destruct (parts_of whole) as [parts|] eqn:spelled.
    - destruct (i <? _); [|discriminate].
      rewrite (parts_of_sound _ _ spelled), item_listed. now apply selected_sound.
    - destruct (as_update whole) as [[[before j] new]|] eqn:updates; [|discriminate].
      apply as_update_sound in updates as [Hj ->]. destruct (Z.eqb_spec j i) as [->|].
      + rewrite item_set_same. now apply selected_sound.
      + intros [= <-]. now rewrite selects, item_set_other by lia.
  Qed.

  Lemma fold_update_sound e whole i new result :
    as_update e = Some (whole, i, new) -> fold_update whole i new = Some result ->
    value_of e = value_of result.
  Proof.
    intros [Hi ->]%as_update_sound. unfold fold_update.
    destruct (parts_of whole) as [parts|] eqn:spelled; [|discriminate].
    destruct (Z.ltb_spec i (Z.of_nat (length parts))); [intros [= <-]|discriminate].
    rewrite (parts_of_sound _ _ spelled). apply set_item_listed. lia.
  Qed.

  Lemma fold_maybe_sound e result : fold_maybe e = Some result -> value_of e = value_of result.
  Proof.
    by_operator e;
      destruct a as [|[| |[]| | | | | | | | | | | | | | | | | |] y ? ? ? ?]; try discriminate.
    - intros [= <-]. simpl.
      destruct (type_of y) as [| | | | | | | | |? n|? ? ? []]; try reflexivity.
      simpl. now destruct (Z.to_nat n).
    - now intros [= <-].
    - now apply (selected_sound _ (type_of x)).
  Qed.

  Theorem fold_aggregate_value e result :
    fold_aggregate e = Some result -> value_of e = value_of result.
  Proof.
    unfold fold_aggregate.
    destruct (as_selection e) as [[whole i]|] eqn:selects; [now apply fold_selection_sound|].
    destruct (as_update e) as [[[whole i] new]|] eqn:updates; [now apply fold_update_sound|].
    apply fold_maybe_sound.
  Qed.
End Aggregates.
