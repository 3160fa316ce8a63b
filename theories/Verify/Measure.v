(** The kernel's rules that give a function's body and close a recursive group by a measure
    (src/kernel/ledger.ts) are sound. *)
From Coq Require Import Lia.
From Cairn Require Import Refinement Notations Sides.All Define.
From Cairn Require Import Lemmas.Equality Lemmas.Simulation Lemmas.Recursion Lemmas.Contracts.

Theorem body_meets w outside p f lambda :
  p f = Some lambda -> meets w (meaning w outside p) f lambda.
Proof. intros defined v s _ o [runs _]. now apply (meaning_body _ _ _ _ _ _ _ _ defined). Qed.

(** [limit] is a constant of the logic that no program or annotation uses. The derivations hold
    whatever its value, so they may be used once for each. *)
Section Limit.
  Variables (w : world) (k : callees) (limit : fn).
  Hypothesis integer : fn_result limit = TInteger.

  Definition with_limit (n : Z) : world := defining w limit Nil (tInt (AConstant n 0)).

  Definition ordinary : term -> bool :=
    every_node (fun o x => not_local o x && negb (fn_eqb (fn_of x) limit)).

  Lemma ordinary_value n e r l l' s :
    ordinary e = true -> eval (with_limit n) e r l' s = eval w e r l s.
  Proof.
    intro H. unfold with_limit. rewrite eval_defining.
    - apply eval_without_locals. revert H. apply every_node_weaken. now intros o x []%andb_true_iff.
    - unfold ordinary in H. induction e as [|o x a IHa b IHb c IHc d _]; [reflexivity|].
      cbn [every_node applies] in *. rewrite !andb_true_iff, negb_true_iff in H.
      rewrite IHa, IHb, IHc by tauto. replace (fn_eqb _ _) with false by (symmetry; tauto).
      now destruct o as [| |[]| | | | | | | | | | | | | | | | | |].
  Qed.

  Lemma ordinary_run n lambda v s o : ordinary lambda = true ->
    run (with_limit n) k lambda v s o <-> run w k lambda v s o.
  Proof.
    destruct lambda as [|[] x p b c d]; try reflexivity. unfold ordinary. cbn [every_node].
    intros [[[_ H]%andb_true_iff _]%andb_true_iff _]%andb_true_iff.
    split; intros (fit & inner & runs & ->); (split; [assumption|]);
      exists (with_locals (bind p v initial_env) inner); (split; [|now destruct inner]);
      revert runs; eapply exec_elsewhere; try exact H; try reflexivity;
      try (now intros ? ? []%andb_true_iff); intros; [symmetry|]; now apply ordinary_value.
  Qed.

  (** So what is known of other functions holds for each value of the limit. *)
  Theorem meets_any_limit n f lambda : ordinary lambda = true ->
    meets w k f lambda <-> meets (with_limit n) k f lambda.
  Proof.
    intro H. unfold meets, behaviour_refines, below.
    split; intros met v s safe o calls; apply (ordinary_run n _ _ _ _ H), met; try assumption;
      contradict safe; now apply (ordinary_run n _ _ _ _ H).
  Qed.

  Record member := {
    name : fn; parameters : term; body : term; site : atom; measure : term;
    requires : term; promises : term }.

  Definition contract_with (f : member) (pre : term) : term :=
    tLambda (parameters f) (tBind Nil (tGuard (site f) pre) (promises f)).

  Notation bound := (tApply (AFunction limit) Nil).
  Definition contract (f : member) := contract_with f (requires f).
  Definition under_limit (f : member) :=
    contract_with f (tAnd (tAnd (tLe tZero bound) (tLt (measure f) bound)) (requires f)).
  Definition at_limit (f : member) := contract_with f (tAnd (tEq (measure f) bound) (requires f)).

  Local Lemma narrowed w' f extra v s o :
    let r := bind (parameters f) v initial_env in
    run w' k (contract_with f (tAnd extra (requires f))) v s o <->
    if as_bool (eval w' extra r r s) then run w' k (contract f) v s o
    else matches (parameters f) v = true /\ o = Halted Faulted.
  Proof.
    simpl. destruct (as_bool (eval w' extra _ _ s)); [reflexivity|]. simpl.
    apply and_iff_compat_l. split.
    - now intros (inner & [[-> _]|(? & ? & ? & [=] & _)] & ->).
    - intros ->. exists fault. split; [now left|reflexivity].
  Qed.

  Variable group : list member.
  Hypothesis checked : forall f, In f group ->
    ordinary (contract f) = true /\ ordinary (measure f) = true /\
    meets w k (name f) (tLambda (parameters f) (body f)).
  Hypothesis derived : forall n,
    (forall g, In g group -> meets (with_limit n) k (name g) (under_limit g)) ->
    forall f, In f group -> meets (with_limit n) k (name f) (at_limit f).

  Theorem measure_sound f : In f group -> meets w k (name f) (contract f).
  Proof.
    set (size f v s := let r := bind (parameters f) v initial_env in
      as_int (eval w (measure f) r r s)).
    assert (value : forall n r l s, as_int (eval (with_limit n) bound r l s) = n).
    { intros. simpl. now rewrite fn_eqb_refl, integer. }
    intros within v s. remember (Z.to_nat (size f v s + 1)) as rank eqn:E. revert f within v s E.
    induction rank as [rank IH] using lt_wf_ind. intros f within v s ->. set (n := size f v s) in *.
    assert (smaller : forall g, In g group -> meets (with_limit n) k (name g) (under_limit g)).
    { intros g listed u t. destruct (checked g listed) as (plain & plain' & defined).
      unfold below, under_limit. intros safe o calls. rewrite narrowed in *.
      remember bound as b in *. cbn [eval primitive_value as_bool] in *. subst b.
      rewrite value, (ordinary_value n _ _ (bind (parameters g) u initial_env)) in * by assumption.
      destruct (_ && _) eqn:less.
      - rewrite ordinary_run in * by assumption. eapply IH; eauto. unfold size. simpl in less.
        cbv zeta. apply andb_true_iff in less as [?%Z.leb_le ?%Z.ltb_lt]. lia.
      - destruct (defined u t) with o as [? _]; [|assumption|tauto]. intros [? _]. tauto. }
    destruct (checked f within) as (plain & plain' & _).
    assert (same : forall o,
      run (with_limit n) k (at_limit f) v s o <-> run w k (contract f) v s o).
    { intro o. unfold at_limit. rewrite narrowed.
      remember bound as b. cbn [eval primitive_value as_bool]. subst b.
      rewrite value, (ordinary_value n _ _ (bind (parameters f) v initial_env)) by assumption.
      unfold n at 1, size. rewrite Z.eqb_refl. now apply ordinary_run. }
    intros safe o calls. apply same, (derived n smaller f within); [|assumption]. now rewrite same.
  Qed.
End Limit.
