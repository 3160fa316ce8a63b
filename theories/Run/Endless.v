(** Running for ever is not a fault. No interpreter can show that a run has no end, but the form
    of a simple main loop can. *)
From Cairn Require Import Lemmas.Equality Lemmas.Typing Lemmas.Recursion.
From Cairn Require Export Run.Start.

(** The value of [e] has the type [t] in every state. *)
Definition always_of_type (t : type) (e : term) : bool :=
  match e with
  | Node (OPrimitive PInt) x _ _ _ _ => has_type t (VInt (constant_of x))
  | Node (OPrimitive PWrap) x _ _ _ _ =>
      match t with TWord _ _ => type_eqb (type_of x) t | _ => false end
  | Node (OLocal | OPrimitive PGlobal) x _ _ _ _ => type_eqb (var_type (variable_of x)) t
  | _ => false
  end.

(** The command only assigns and branches, so it has one outcome: it reaches its end. *)
Fixpoint completes (c : term) : bool :=
  match c with
  | Node (OAction DoReturn) _ Nil _ _ _ | Node (OAction DoSetGlobal) _ _ _ _ _ => true
  | Node OAssign x (Node (OAction DoReturn) _ e _ _ _) _ _ _ =>
      always_of_type (var_type (variable_of x)) e
  | Node OBind _ Nil a b _ | Node OIf _ _ a b _ => completes a && completes b
  | Node OBlock _ a _ _ _ => completes a
  | _ => false
  end.

(** The command comes to a [while true] whose body completes. *)
Fixpoint spins (c : term) : bool :=
  match c with
  | Node OWhile _ Nil (Node (OPrimitive PTrue) _ _ _ _ _) body Nil => completes body
  | Node OBind _ Nil a b _ => spins a || completes a && spins b
  | Node OBlock _ a _ _ _ => spins a
  | _ => false
  end.

Definition only {A : Type} (outcomes : A -> Prop) (o : A) : Prop :=
  forall found, outcomes found <-> found = o.

Lemma always_of_type_sound w t e r l s :
  always_of_type t e = true -> has_type t (eval w e r l s) = true.
Proof.
  destruct e as [|[| |[]| | | | | | | | | | | | | | | | | |]]; try discriminate; simpl; auto.
  - intros <-%type_eqb_eq. apply checked_typed.
  - intros <-%type_eqb_eq. apply checked_typed.
  - destruct t; try discriminate. intros ->%type_eqb_eq. apply wrap_fits.
Qed.

Lemma only_then first rest v l s o :
  only first (Returned v l s) -> only (rest v l s) o -> only (and_then first rest) o.
Proof.
  intros Hfirst Hrest found. split.
  - intros [[->%Hfirst []]|(? & ? & ? & [= -> -> ->]%Hfirst & ?)]. now apply Hrest.
  - intros ->. right. exists v, l, s. split; [now apply Hfirst|now apply Hrest].
Qed.

Lemma only_stopped first rest why :
  only first (Stopped why) -> only (and_then first rest) (Stopped why).
Proof.
  intros Hfirst found. split.
  - intros [[->%Hfirst _]|(? & ? & ? & [=]%Hfirst & _)]. reflexivity.
  - intros ->. left. split; [now apply Hfirst|exact I].
Qed.

Lemma only_given {A : Type} (fact : Prop) (outcomes : A -> Prop) o :
  fact -> only outcomes o -> only (fun found => fact /\ outcomes found) o.
Proof. intros ? H found. rewrite <- (H found). tauto. Qed.

Lemma only_mapped {A B : Type} (f : A -> B) outcomes o :
  only outcomes o -> only (fun found => exists inner, outcomes inner /\ found = f inner) (f o).
Proof.
  intros H found. split; [now intros (? & ->%H & ->)|].
  intros ->. exists o. split; [now apply H|reflexivity].
Qed.

Lemma completes_sound w k c : completes c = true ->
  forall r l s, exists l' s', only (exec w k c r l s) (Returned VUnit l' s').
Proof.
  induction c as [|o x a Ha b Hb c Hc d _]; [discriminate|].
  destruct o as [| | | | | |[]| | | | | | | | | | | | | |]; try discriminate;
    cbn [completes exec]; intros H r l s.
  - destruct a; [|discriminate]. now exists l, s.
  - do 2 eexists. intros found. simpl. reflexivity.
  - destruct a; [|discriminate]. apply andb_true_iff in H as [first rest].
    destruct (Hb first r l s) as (l1 & s1 & ?), (Hc rest r l1 s1) as (l2 & s2 & ?).
    exists l2, s2. eapply only_then; [eassumption|now apply only_given].
  - apply andb_true_iff in H as []. destruct (as_bool _); auto.
  - destruct (Ha H r l s) as (l1 & s1 & inner). exists l1, s1.
    exact (only_mapped (caught x) _ _ inner).
  - destruct a as [|[| | | | | |[]| | | | | | | | | | | | | |] ? e]; try discriminate.
    do 2 eexists. eapply only_then; [intros found; simpl; reflexivity|].
    apply only_given; [now apply always_of_type_sound|intros found; reflexivity].
Qed.

Lemma only_for_ever (finished : value -> env -> state -> Prop) round :
  (forall v l s, ~ finished v l s) ->
  (forall l s, exists l' s', only (round VUnit l s) (Returned VUnit l' s')) ->
  forall l s, only (loop finished round VUnit l s) (Stopped Diverged).
Proof.
  intros never rounds l s found. split.
  - remember VUnit as v in |- *. induction 1 as [v l s ends|v l s o leaves|v l s ? ? ? ? again|];
      [now apply never in ends| | |reflexivity]; subst v; destruct (rounds l s) as (? & ? & next).
    + now apply next in leaves as ->.
    + apply next in again as [= -> _ _]. auto.
  - intros ->. apply (loop_for_ever _ _ _ _ _ (fun v _ _ => v = VUnit) eq_refl).
    intros v l1 s1 ->. destruct (rounds l1 s1) as (l2 & s2 & next).
    exists VUnit, l2, s2. split; [now apply next|reflexivity].
Qed.

Lemma spins_sound w k c : spins c = true ->
  forall r l s, only (exec w k c r l s) (Stopped Diverged).
Proof.
  induction c as [|o x a Ha b Hb c Hc d _]; [discriminate|].
  destruct o; try discriminate; cbn [spins exec]; intros H r l s.
  - destruct a; [|discriminate]. apply orb_true_iff in H as [first|[first rest]%andb_true_iff].
    + auto using only_stopped.
    + destruct (completes_sound w k b first r l s) as (l1 & s1 & ?).
      eapply only_then; [eassumption|apply only_given; auto].
  - destruct a; [|discriminate].
    destruct b as [|[| |[]| | | | | | | | | | | | | | | | | |]]; try discriminate.
    destruct d; [|discriminate]. apply only_for_ever; [now intros ? ? ? [_ ?]|].
    intros l1 s1. destruct (completes_sound w k c H r l1 s1) as (l2 & s2 & ?).
    exists l2, s2. now do 2 (apply only_given; [reflexivity|]).
  - exact (only_mapped (caught x) _ _ (Ha H r l s)).
Qed.

Definition is_endless (p : program) (f : fn) : bool :=
  match p f with Some (Node OLambda _ Nil body _ _) => spins body | _ => false end.

(** From every state the call runs for ever, and has no other outcome: it cannot fault. *)
Theorem is_endless_sound p f : is_endless p f = true ->
  forall w outside s o, meaning w outside p f VUnit s o <-> o = Halted Diverged.
Proof.
  unfold is_endless. destruct (p f) as [[|[] x [] body]|] eqn:defined; try discriminate.
  intros H w outside s o. rewrite (meaning_body _ _ _ _ _ _ _ _ defined). revert o.
  apply only_given; [reflexivity|]. exact (only_mapped reply_of _ _ (spins_sound _ _ _ H _ _ _)).
Qed.
