(** What the side conditions of Sides/Contracts.v give. *)
From Cairn Require Import Refinement Notations Sides.All.
From Cairn Require Import Lemmas.Equality Lemmas.Typing Lemmas.Simulation Lemmas.Variables.
From Cairn Require Import Lemmas.Effects Lemmas.Flow Lemmas.Sorts.

Lemma every_node_weaken (test test' : op -> atom -> bool) t :
  (forall o x, test o x = true -> test' o x = true) ->
  every_node test t = true -> every_node test' t = true.
Proof. intro. induction t; simpl; rewrite ?andb_true_iff; intuition. Qed.

Lemma covers_sound w k choice c s0 r l s v l' s' :
  covers choice c = true -> exec w k c r l s (Returned v l' s') ->
  confined (fn_writes (fn_of (atom_of choice))) s0 s ->
  l' = l /\ confined (fn_writes (fn_of (atom_of choice))) s0 s'.
Proof.
  unfold covers. destruct (fn_writes _) as [g m t locals]. simpl. intros H runs before.
  apply (exec_changes_within w k (Build_effects g m t false) l s0) in runs.
  - destruct runs as [? ?]. auto.
  - split_tests. destruct (writes c) as [[] [] [] []], g, m, t; easy.
  - now split.
Qed.

Lemma receives_state x s : receives (tVar x) tSave = true ->
  has_type (var_type (variable_of x)) (of_state s) = true.
Proof. unfold receives. simpl. now intros ->%type_eqb_eq. Qed.

Lemma receives_integer w x e r l s : receives (tVar x) (tReturn e) = true -> well_typed r ->
  has_type (var_type (variable_of x)) (eval w e r l s) = true.
Proof.
  unfold receives. simpl. intros [->%type_eqb_eq H]%andb_true_iff typed.
  now rewrite (is_int_sound w r l s typed e H).
Qed.

Lemma fresh_variable x t : fresh (tVar x) t = true -> free (variable_of x) t = false.
Proof. intro H. apply (avoids_sound _ _ _ H). now left. Qed.

Lemma free_cons x a b : free x (tCons a b) = false -> free x a = false /\ free x b = false.
Proof. simpl. now destruct (free x a), (free x b). Qed.

Lemma update_agree x t r v : free x t = false -> agree t (update r x v) r.
Proof. intros H y used. apply update_other. congruence. Qed.

Lemma binds_free p x : binds p x = true -> free x p = true.
Proof.
  pattern_induction p. strict_tests. rewrite !orb_true_iff. intuition.
Qed.

(** * Terms that stand alone *)

Lemma free_occurs (test : op -> atom -> bool) x t : free x t = true ->
  every_node test t = true -> exists y, variable_of y = x /\ test OVar y = true.
Proof.
  induction t as [|o y a IHa b IHb c IHc d IHd]; [easy|]. cbn [every_node]. intros used all.
  split_tests. destruct (op_eqb_spec o OVar) as [->|]; [apply variable_eqb_eq in used; eauto|].
  destruct (free x a) eqn:A; [auto|]. destruct (free x b) eqn:B; [auto|].
  destruct (free x c) eqn:C; [auto|]. destruct (free x d) eqn:D; [auto|].
  destruct o; try easy; simpl in used; rewrite ?A, ?B, ?C, ?D in used; now destruct (binds a x).
Qed.

Lemma closed_agree p t v r r' : closed_by p t = true -> agree t (bind p v r) (bind p v r').
Proof.
  intro H. apply agree_bind. intros x unbound used.
  destruct (free_occurs _ _ _ used H) as (y & <- & found). now rewrite unbound, used in found.
Qed.

Lemma throw_occurs (test : op -> atom -> bool) label t :
  may_throw label t = true -> every_node test t = true -> test (OAction DoThrow) label = true.
Proof.
  induction t as [|o y a IHa b IHb c IHc d IHd]; [easy|]. cbn [every_node]. intros used all.
  split_tests. destruct (op_eqb_spec o (OAction DoThrow)) as [->|].
  { now apply atom_eqb_eq in used as <-. }
  destruct (may_throw label a) eqn:A; [auto|]. destruct (may_throw label b) eqn:B; [auto|].
  destruct (may_throw label c) eqn:C; [auto|]. destruct (may_throw label d) eqn:D; [auto|].
  destruct o as [| | | | | |[]| | | | | | | | | | | | | |]; try easy; simpl in used;
    rewrite ?A, ?B, ?C, ?D in used; now destruct (atom_eqb y label).
Qed.

Lemma throws_nothing_sound w k c r l s label v l' s' :
  throws_nothing c = true -> ~ exec w k c r l s (Thrown label v l' s').
Proof.
  intros H runs. destruct (may_throw label c) eqn:may.
  - generalize (throw_occurs _ _ _ may H). now rewrite may.
  - apply (may_throw_sound _ _ _ _ _ _ _ _ may) in runs. simpl in runs.
    now destruct (atom_eqb_spec label label).
Qed.

Definition with_locals (l : env) (o : result) : result :=
  match o with
  | Returned v _ s => Returned v l s
  | Thrown label v _ s => Thrown label v l s
  | Stopped _ => o
  end.

(** A command without locals runs alike with other locals, and in a world that gives its
    expressions the same values. *)
Section Elsewhere.
  Variables (w w' : world) (k : callees) (test : op -> atom -> bool).
  Hypothesis no_local : forall o x, test o x = true -> not_local o x = true.
  Hypothesis same_top : top w' = top w.
  Hypothesis same_value :
    forall e r l l' s, every_node test e = true -> eval w' e r l' s = eval w e r l s.

  Lemma exec_elsewhere c : every_node test c = true -> forall r l l' s o,
    exec w k c r l s o -> exec w' k c r l' s (with_locals l' o).
  Proof.
    induction c as [|op x a IHa b IHb c IHc d _]; intros H r l l' s o; [now intros ->|].
    cbn [every_node] in H. rewrite !andb_true_iff in H. destruct H as ((((own & A) & B) & C) & D).
    apply no_local in own. destruct op; try discriminate; simpl; try (now intros ->).
    - rewrite (same_value a r l l'), (same_value b r l l') by assumption.
      destruct k0; simpl; try (intros ->; try destruct (as_bool _); easy).
      + now intros [? ->].
      + intros (answer & ? & ->). exists answer. now destruct answer.
      + now destruct o.
    - intros [[runs ?]|(v & l1 & s1 & runs & ? & rest)]; apply (IHb B _ _ l') in runs.
      + left. now destruct o.
      + right. exists v, l', s1. eauto.
    - rewrite (same_value a r l l') by assumption. destruct (as_bool _); eauto.
    - rewrite (same_value d r l l') by assumption. generalize (eval w d r l s). intros v looping.
      induction looping as [v l s [? ?]|v l s o (? & ? & ?)|v l s v1 l1 s1 o (? & ? & runs)
        |v l s inside within next].
      + apply loop_ends. now rewrite (same_value b _ l l').
      + apply loop_leaves; [|now destruct o]. rewrite (same_value b _ l l'); eauto.
      + apply loop_repeats with v1 l' s1; [|assumption]. apply (IHc C _ _ l') in runs.
        now rewrite (same_value b _ l l').
      + apply loop_for_ever with (fun v l1 s => l1 = l' /\ exists l, inside v l s); [eauto|].
        intros v1 ? s1 (-> & l1 & (v2 & l2 & s2 & (? & ? & runs) & ?)%next).
        apply (IHc C _ _ l') in runs. exists v2, l', s2. rewrite (same_value b _ l1 l'); eauto 6.
    - intros (inner & runs & ->). exists (with_locals l' inner). split; [eauto|].
      destruct inner; simpl; try reflexivity. now destruct (atom_eqb _ _).
    - intros (at_ & inner & ? & [? runs] & ->). exists at_, (with_locals l' inner).
      rewrite same_top. split; [assumption|]. split; [eauto|now destruct inner].
  Qed.
End Elsewhere.

Lemma eval_without_locals w e : forall r l l' s,
  uses_no_local e = true -> eval w e r l' s = eval w e r l s.
Proof.
  unfold uses_no_local.
  induction e as [|o x a IHa b IHb c IHc d _]; intros r l l' s H; [reflexivity|].
  cbn [every_node] in H. split_tests. destruct o; try easy; simpl.
  - now rewrite (IHa r l l'), (IHb r l l'), (IHc r l l').
  - rewrite (IHb r l l'); auto.
  - f_equal. apply for_all_ext. intro. f_equal. auto.
  - rewrite (IHa r l l'); auto.
Qed.

Lemma exec_without_locals w k c r l l' s o :
  uses_no_local c = true -> exec w k c r l s o -> exec w k c r l' s (with_locals l' o).
Proof.
  intro H. apply (exec_elsewhere w w k not_local); auto. intros. now apply eval_without_locals.
Qed.

(** * Quantifiers *)

Lemma quantified_sound w l s formula : true_quantifier w -> forall xs closed r,
  quantified xs formula = Some closed -> well_typed r ->
  (forall r', well_typed r' -> (forall x, free x xs = false -> r' x = r x) ->
     as_bool (eval w formula r' l s) = true) ->
  as_bool (eval w closed r l s) = true.
Proof.
  intros exact xs. pattern_induction xs; intros closed r.
  - intros [= <-]. auto.
  - destruct a as [|[] y]; try discriminate.
    destruct (type_eqb _ _) eqn:integer; [apply type_eqb_eq in integer|discriminate].
    destruct (quantified b formula) as [inner|]; [|discriminate]. intros [= <-] typed H.
    apply exact. intro z. apply IHb; [reflexivity|apply update_typed; now rewrite ?integer|].
    intros r' typed' same. apply H; [assumption|]. intros u unlisted. simpl in unlisted.
    destruct (variable_eqb_spec u (variable_of y)); [discriminate|].
    rewrite same; [now apply update_other|now destruct (free u b)].
Qed.
