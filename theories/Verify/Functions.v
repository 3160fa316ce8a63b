(** The kernel's rule for logic functions (src/kernel/ledger.ts) is sound: some function
    satisfies the equation, if the body is the same when each recursive use that does not make
    the measure smaller is blanked out. *)
From Coq Require Import Lia.
From Cairn Require Import Refinement Notations Sides.All.
From Cairn Require Import Lemmas.Equality Lemmas.Typing Lemmas.Variables Lemmas.Effects.
From Cairn Require Import Lemmas.Contracts.

(** The expression reads the state only inside [At]. *)
Fixpoint stateless (e : term) : bool :=
  match e with
  | Nil => true
  | Node OAt _ a _ _ _ => stateless a
  | Node o _ a b c _ =>
      effects_eqb (own_reads o) no_effects && stateless a && stateless b && stateless c
  end.

Lemma eval_stateless w e : forall r l s s', stateless e = true -> eval w e r l s' = eval w e r l s.
Proof.
  induction e as [|o x a IHa b IHb c IHc d _]; intros r l s s' H; [reflexivity|].
  destruct o; try reflexivity; cbn [stateless] in H; split_tests; simpl.
  - rewrite (IHa r l s s'), (IHb r l s s'), (IHc r l s s') by assumption.
    apply (primitive_reads _ _ _ _ _ _ l _ l). now apply effects_eqb_eq in H as ->.
  - rewrite (IHb r l s s'); auto.
  - f_equal. apply for_all_ext. intro. f_equal. auto.
  - now rewrite (IHa r l s s').
Qed.

Definition self_contained (p e : term) : bool := closed_by p e && uses_no_local e && stateless e.

Lemma eval_self_contained w p e v r r' l l' s s' : self_contained p e = true ->
  eval w e (bind p v r) l s = eval w e (bind p v r') l' s'.
Proof.
  unfold self_contained. intro. split_tests.
  rewrite (eval_stateless w e _ l s' s), (eval_without_locals w e _ l' l) by assumption.
  now apply eval_agree, closed_agree.
Qed.

Definition equation (t : type) (a b : term) : term :=
  match t with TBool => tIte a b (tNot b) | _ => tEq a b end.

Lemma equation_holds w t a b r l s : t = TBool \/ t = TInteger ->
  as_bool (eval w (equation t a b) r l s) = true <->
  shaped t (eval w a r l s) = shaped t (eval w b r l s).
Proof.
  intros [->| ->]; unfold shaped; simpl.
  - destruct (as_bool (eval w a r l s)); simpl; now destruct (as_bool (eval w b r l s)).
  - rewrite Z.eqb_eq. split; congruence.
Qed.

Section Function.
  Variables (w : world) (f : fn) (p body measure : term) (limit : variable).

  Notation n := (tVar (AVariable limit)).

  Definition interpreting (F : value -> value) : world := {|
    pointer_bits := pointer_bits w;
    placement := placement w;
    applied g v s := if fn_eqb g f then F v else applied w g v s;
    for_all := for_all w;
    for_all_ext := for_all_ext w |}.

  Definition is_recursive (o : op) (x : atom) : bool :=
    match o with OPrimitive (PApply | PConsult) => fn_eqb (fn_of x) f | _ => false end.

  Fixpoint blanked (e : term) : term :=
    match e with
    | Nil => Nil
    | Node ((OLet | OForall) as o) x a b c d => Node o x a (blanked b) (blanked c) d
    | Node o x a b c d =>
        let inner := Node o x (blanked a) (blanked b) (blanked c) d in
        if is_recursive o x
        then tIte (tLet p (blanked a) (tAnd (tLe tZero n) (tLt measure n))) inner
               (tDefault (AType (fn_result f)))
        else inner
    end.

  Definition without_limit : term -> bool :=
    every_node (fun o x => negb (variable_eqb (variable_of x) limit)).
  Definition not_recursive : term -> bool := every_node (fun o x => negb (is_recursive o x)).

  Hypothesis result : fn_result f = TBool \/ fn_result f = TInteger.
  Hypothesis parameters : is_tuple p = true /\ without_limit p = true.
  Hypothesis good_body : self_contained p body = true /\ without_limit body = true.
  Hypothesis good_measure : self_contained p measure = true /\ not_recursive measure = true.
  (** The solver shows this with [f] uninterpreted. *)
  Hypothesis shown : forall F,
    always_true (interpreting F) (tLet n measure (equation (fn_result f) body (blanked body))).

  Local Lemma limit_unused t : without_limit t = true -> free limit t = false.
  Proof.
    intro H. destruct (free limit t) eqn:used; [|reflexivity].
    destruct (free_occurs _ _ _ used H) as (y & -> & other). now rewrite variable_eqb_refl in other.
  Qed.

  Local Lemma limit_stays t v r : without_limit t = true -> bind t v r limit = r limit.
  Proof.
    intros H%limit_unused. apply bind_other.
    destruct (binds t limit) eqn:E; [apply binds_free in E; congruence|reflexivity].
  Qed.

  Local Lemma other_primitive F G s q x a b c : is_recursive (OPrimitive q) x = false ->
    primitive_value (interpreting F) s q x a b c = primitive_value (interpreting G) s q x a b c.
  Proof. destruct q; try reflexivity; simpl; now intros ->. Qed.

  (** What was settled earlier does not use [f], and keeps its meaning. *)
  Lemma eval_not_recursive F G e : not_recursive e = true ->
    forall r l s, eval (interpreting F) e r l s = eval (interpreting G) e r l s.
  Proof.
    unfold not_recursive. induction e as [|o x a IHa b IHb c IHc d _]; [reflexivity|].
    cbn [every_node]. intros H r l s. split_tests.
    destruct o; try reflexivity; cbn [eval]; rewrite ?IHa, ?IHb, ?IHc by assumption; auto.
    - now apply other_primitive.
    - f_equal. apply (for_all_ext w). intro. now rewrite IHb.
  Qed.

  Let size (v : value) : value :=
    eval (interpreting (fun _ => VUnit)) measure (bind p v initial_env) initial_env blank.

  Local Lemma measured F v r l s : eval (interpreting F) measure (bind p v r) l s = size v.
  Proof.
    rewrite (eval_not_recursive F (fun _ => VUnit)) by apply good_measure.
    apply eval_self_contained, good_measure.
  Qed.

  Local Lemma blanked_agree F G z :
    (forall u, 0 <= as_int z -> as_int (size u) < as_int z -> F u = G u) ->
    forall e r l s, without_limit e = true -> r limit = z ->
      eval (interpreting F) (blanked e) r l s = eval (interpreting G) (blanked e) r l s.
  Proof.
    intro alike. induction e as [|o x a IHa b IHb c IHc d _]; intros r l s H at_z; [reflexivity|].
    unfold without_limit in H. cbn [every_node] in H. split_tests.
    destruct o as [| |q| | | | | | | | | | | | | | | | | |]; try reflexivity.
    - cbn [blanked]. destruct (is_recursive _ _) eqn:recursive; cbn [eval];
        rewrite ?measured, IHa, IHb, IHc by assumption; [|now apply other_primitive].
      cbn [variable_of]. rewrite limit_stays, at_z by apply parameters.
      destruct q; try discriminate; simpl in recursive |- *; rewrite recursive;
        (destruct (_ && _) eqn:smaller; [|reflexivity]); rewrite alike; (reflexivity || lia).
    - simpl. rewrite IHb by assumption. apply IHc; [assumption|now rewrite limit_stays].
    - simpl. f_equal. apply (for_all_ext w). intro. f_equal.
      apply IHb; [assumption|now rewrite limit_stays].
    - simpl. rewrite IHa by assumption. now apply IHb.
  Qed.

  Let step (F : value -> value) (v : value) : value :=
    eval (interpreting F) (blanked body) (update (bind p v initial_env) limit (size v))
      initial_env blank.
  Let rank (v : value) : nat := Z.to_nat (as_int (size v) + 1).
  Let unrolled (depth : nat) : value -> value := Nat.iter depth step (fun _ => VUnit).

  Local Lemma step_agree F G v :
    (forall u, (rank u < rank v)%nat -> F u = G u) -> step F v = step G v.
  Proof.
    intro H. apply blanked_agree with (size v); [|apply good_body|apply update_same].
    intros. apply H. unfold rank. lia.
  Qed.

  Local Lemma deep_enough i : forall j v,
    (rank v < i)%nat -> (rank v < j)%nat -> unrolled i v = unrolled j v.
  Proof. induction i; intros [|j] v ? ?; try lia. apply step_agree. intros. apply IHi; lia. Qed.

  Theorem function_exists :
    exists F, always_true (interpreting F) (equation (fn_result f) (tApply (AFunction f) p) body).
  Proof.
    set (F v := unrolled (S (rank v)) v). exists F. destruct (shown F) as [exact same].
    assert (fixed : forall v, F v = step F v).
    { intro v. apply step_agree. intros. apply deep_enough; lia. }
    split; [assumption|]. intros r l s typed. apply equation_holds; [assumption|].
    set (v := tuple p r).
    specialize (same (bind p v initial_env) initial_env blank
      (bind_typed _ _ _ initial_env_typed (tuple_matches _ _ typed))).
    cbn [eval bind variable_of] in same. rewrite measured in same.
    apply equation_holds in same; [|assumption]. fold (step F v) in same. rewrite <- fixed in same.
    rewrite (eval_agree _ body _ (bind p v initial_env)) in same
      by apply update_agree, limit_unused, good_body.
    rewrite (eval_self_contained _ p body v _ r _ l _ s) in same by apply good_body.
    rewrite (eval_ext _ body _ r) in same
      by (intro x; unfold v; rewrite bind_tuple; now destruct (binds p x)).
    rewrite same. simpl. rewrite fn_eqb_refl, eval_tuple by apply parameters.
    now destruct result as [-> | ->].
  Qed.
End Function.
