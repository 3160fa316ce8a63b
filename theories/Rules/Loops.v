(** The rules of rules/contracts.ts that cut a loop at its invariant. *)
From Coq Require Import Lia.
From Cairn Require Import Rules.CommandTactics Lemmas.Contracts.

(** [cut] has each outcome of a loop that keeps an invariant, and makes a measure fall unless
    [cut] may run for ever. A round may give a value that is not [fitting], and the run ends. *)
Lemma loop_within (finished : value -> env -> state -> Prop)
    (round : value -> env -> state -> outcomes) (cut : outcomes) l
    (fitting : value -> Prop) (inv : value -> state -> Prop) (measure : value -> state -> Z) :
  (forall v l s, finished v l s -> fitting v) ->
  (forall v l s o, round v l s o -> fitting v) ->
  (forall v s, inv v s -> finished v l s -> cut (Returned v l s)) ->
  (forall v s o, inv v s -> round v l s o ->
     match o with
     | Returned v' l' s' => fitting v' ->
         l' = l /\ inv v' s' /\
         (cut (Stopped Diverged) \/ 0 <= measure v s /\ measure v' s' < measure v s)
     | _ => cut o
     end) ->
  forall v s o, inv v s -> loop finished round v l s o -> cut o.
Proof.
  intros fits fits' ends rounds v s o holds looping. remember l as l0 in looping.
  revert Heql0 holds.
  induction looping as [|v l0 s o runs|v l0 s v' l' s' o runs rest|v l0 s inside within next];
    intros -> holds; auto.
  - apply rounds in runs; [|assumption]. now destruct o.
  - apply rounds in runs as (? & ? & _); auto. apply loop_starts in rest as [?|[? ?]]; eauto.
  - remember (Z.to_nat (measure v s + 1)) as n eqn:rank. revert v s rank within holds.
    induction n as [n IH] using lt_wf_ind. intros v s -> (v' & l' & s' & runs & within)%next holds.
    destruct (next _ _ _ within) as (? & ? & ? & fit%fits' & _).
    destruct (rounds _ _ _ holds runs fit) as (-> & ? & [?|?]); [assumption|].
    apply (IH (Z.to_nat (measure v' s' + 1))) with v' s'; auto. lia.
Qed.

Lemma eval_rebound w e p v u r l s :
  eval w e (bind p v (bind p u r)) l s = eval w e (bind p v r) l s.
Proof. apply eval_ext, bind_twice. Qed.

Section Cut.
  Variables (w : world) (k : callees) (site f : atom) (p c b i j m round hang : term).
  Hypothesis tuple : is_tuple p = true.
  Hypothesis covered : covers (tChoose f Nil Nil) b = true.

  (** Where [round] cannot fault, it has checked a run of the body. *)
  Hypothesis checks : forall r l s o, well_typed r -> ~ exec w k round r l s fault ->
    exec w k b r l s o ->
    match o with
    | Returned v l' s' => matches p v = true ->
        as_bool (eval w j (bind p v r) l' s') = true /\
        (hang = tTrue \/ 0 <= as_int (eval w m r l s) /\
                         as_int (eval w m (bind p v r) l' s') < as_int (eval w m r l s))
    | _ => exec w k round r l s o
    end.

  Lemma cut_refines g :
    refines w k g (tWhile p c b i)
      (tBind p (tReturn i) (tBind Nil (tGuard site j)
        (tBind p (tChoose f hang tFalse) (tBind Nil (tAssume j) (tIf c round (tReturn p)))))).
  Proof.
    intros r l s0 typed _. set (cut := exec w k (tBind _ _ _) r l s0). intros safe o looping.
    simpl in looping. set (v0 := eval w i r l s0) in *.
    assert (fits : matches p v0 = true) by (apply loop_starts in looping as [[]|[? []]]; auto).
    assert (entry : as_bool (eval w j (bind p v0 r) l s0) = true).
    { destruct (as_bool _) eqn:E in |- *; [reflexivity|]. destruct safe.
      apply and_then_return. split; [assumption|]. left. simpl. fold v0. now rewrite E. }
    assert (chooses : forall o rest, exec w k rest (bind p v0 r) l s0 o ->
      exec w k (tBind p (tReturn i) (tBind Nil (tGuard site j) rest)) r l s0 o).
    { intros o' rest runs. apply and_then_return. split; [assumption|].
      apply and_then_goes with VUnit l s0; [|now split]. simpl. fold v0. now rewrite entry. }
    set (inv v s :=
      confined (fn_writes (fn_of f)) s0 s /\ as_bool (eval w j (bind p v r) l s) = true).
    assert (reaches : forall v s o, matches p v = true -> inv v s ->
      exec w k (tIf c round (tReturn p)) (bind p v r) l s o -> cut o).
    { intros v s o' ? [? ?] runs. apply chooses, and_then_goes with v l s; [now split|].
      split; [assumption|]. apply and_then_goes with VUnit l s.
      - simpl. now rewrite eval_rebound.
      - split; [reflexivity|].
        exact (proj2 (exec_ext _ _ _ _ _ _ _ _ (bind_twice p v v0 r)) runs). }
    revert looping. apply loop_within with (fun v => matches p v = true) inv
      (fun v s => as_int (eval w m (bind p v r) l s)); try tauto.
    - intros v s holds [? stops]. apply (reaches v s); auto. simpl.
      now rewrite stops, eval_bound_tuple.
    - intros v s o' holds (fit & goes & runs).
      assert (inside : forall o, exec w k round (bind p v r) l s o -> cut o).
      { intros. apply (reaches v s); auto. simpl. now rewrite goes. }
      pose proof (checks _ _ _ _ (bind_typed _ _ _ typed fit) (fun H => safe (inside _ H)) runs)
        as checked.
      destruct o' as [v' l' s'| |]; auto. intros [kept falls]%checked.
      rewrite eval_rebound in kept, falls.
      destruct (covers_sound _ _ _ _ s0 _ _ _ _ _ _ covered runs (proj1 holds)) as [-> ?].
      repeat (split; [easy|]). destruct falls as [always|]; [left|now right].
      apply chooses. left. now rewrite always.
    - split; [apply confined_refl|assumption].
  Qed.
End Cut.

(** A guard that cannot fault holds, and what follows it cannot fault. *)
Lemma guard_passes w k x condition rest r l s :
  ~ exec w k (tBind Nil (tGuard x condition) rest) r l s fault ->
  as_bool (eval w condition r l s) = true /\ ~ exec w k rest r l s fault.
Proof.
  simpl. destruct (as_bool _); intro safe; [|destruct safe; now left].
  split; [reflexivity|]. contradict safe. now apply and_then_return.
Qed.

Lemma bind_passes w k p first rest r l s v l' s' :
  ~ exec w k (tBind p first rest) r l s fault -> exec w k first r l s (Returned v l' s') ->
  matches p v = true -> ~ exec w k rest (bind p v r) l' s' fault.
Proof. intros safe ? ?. contradict safe. now apply and_then_goes with v l' s'. Qed.

Lemma loop_cut_partial_sound : loop_cut_partial_statement.
Proof.
  metavariables. intros ? ?. apply cut_refines with Nil; try assumption.
  intros r l st o _ safe runs. destruct o; try now left. intro fit.
  destruct (guard_passes _ _ _ _ _ _ _ _ (bind_passes _ _ _ _ _ _ _ _ _ _ _ safe runs fit)). auto.
Qed.

Lemma loop_cut_sound : loop_cut_statement.
Proof.
  metavariables. intros ? ? integer apart%fresh_variable.
  apply free_cons in apart as [in_p [in_b [in_j in_m]%free_cons]%free_cons].
  apply cut_refines with m; try assumption. intros r l st o typed safe runs.
  apply (receives_integer w _ _ r l st) in integer; [|assumption].
  set (r' := update r (variable_of n) (eval w m r l st)).
  apply (exec_agree _ _ _ r') in runs; [|now apply update_agree].
  destruct o as [v l' s'| |]; try (apply and_then_return; split; [assumption|now left]).
  intro fit. eapply bind_passes in safe; [|reflexivity|assumption].
  eapply bind_passes in safe; [|exact runs|assumption].
  apply guard_passes in safe as [kept [falls _]%guard_passes]. simpl in kept, falls.
  fold r' in kept, falls.
  assert (same : forall e, free (variable_of n) e = false ->
    eval w e (bind p v r') l' s' = eval w e (bind p v r) l' s').
  { intros e unused. apply eval_agree, agree_bind. intros x _. now apply update_agree. }
  rewrite same in kept, falls by assumption. split; [assumption|right].
  rewrite bind_other in falls.
  - unfold r' in falls. rewrite update_same in falls. lia.
  - destruct (binds p _) eqn:E; [apply binds_free in E; congruence|reflexivity].
Qed.
