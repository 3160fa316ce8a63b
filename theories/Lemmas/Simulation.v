(** How sequences, loops and scopes carry invariants and simulations. *)
From Cairn Require Import Refinement.

Notation fault := (Stopped Faulted).
Notation outcomes := (result -> Prop).

(** * Sequences and scopes *)

Lemma and_then_leaves (first : outcomes) rest o : first o -> abrupt o -> and_then first rest o.
Proof. now left. Qed.

Lemma and_then_goes (first : outcomes) (rest : value -> env -> state -> outcomes) v l s o :
  first (Returned v l s) -> rest v l s o -> and_then first rest o.
Proof. right. eauto. Qed.

Lemma and_then_return v l s (rest : value -> env -> state -> outcomes) o :
  and_then (fun o => o = Returned v l s) rest o <-> rest v l s o.
Proof.
  split; [|now apply and_then_goes].
  intros [[-> []]|(? & ? & ? & [= -> -> ->] & ?)]. assumption.
Qed.

Lemma and_then_iff (first first' : outcomes) (rest rest' : value -> env -> state -> outcomes) :
  (forall o, first o <-> first' o) ->
  (forall v l s o, first (Returned v l s) -> rest v l s o <-> rest' v l s o) ->
  forall o, and_then first rest o <-> and_then first' rest' o.
Proof.
  intros H H' o. split; intros [[runs%H ?]|(v & l & s & runs & ?)]; try now left.
  - apply and_then_goes with v l s; [now apply H|now apply H'].
  - apply H in runs. apply and_then_goes with v l s; [assumption|now apply H'].
Qed.

Lemma scoped_iff w t s (body body' : Z -> state -> outcomes) :
  (forall a o, body a (allocate t a s) o <-> body' a (allocate t a s) o) ->
  forall o, scoped w t s body o <-> scoped w t s body' o.
Proof. intros H o. split; intros (a & inner & ? & ?%H & ?); now exists a, inner. Qed.

Lemma below_and_then (first first' : outcomes) (rest rest' : value -> env -> state -> outcomes) :
  below fault first first' ->
  (forall v l s, first' (Returned v l s) -> below fault (rest v l s) (rest' v l s)) ->
  below fault (and_then first rest) (and_then first' rest').
Proof.
  intros H H' safe o. assert (first_safe : ~ first' fault) by (contradict safe; now left).
  intros [[runs%(H first_safe) ?]|(v & l & s & runs%(H first_safe) & ?)]; [now left|].
  apply and_then_goes with v l s; [assumption|]. apply H'; try assumption.
  contradict safe. now apply and_then_goes with v l s.
Qed.

Lemma below_scoped w t s (body body' : Z -> state -> outcomes) :
  (forall a, below fault (body a (allocate t a s)) (body' a (allocate t a s))) ->
  below fault (scoped w t s body) (scoped w t s body').
Proof.
  intros H safe o (a & inner & ? & ? & ->). exists a, inner. split; [assumption|].
  split; [|reflexivity]. apply H; [|assumption]. contradict safe. now exists a, fault.
Qed.

(** Both sides go on only if [condition] holds. *)
Lemma below_provided (condition : Prop) (concrete abstract : outcomes) :
  (condition -> below fault concrete abstract) ->
  below fault (fun o => condition /\ concrete o) (fun o => condition /\ abstract o).
Proof. intros H safe o [? ?]. split; [assumption|]. apply H; tauto. Qed.

Lemma below_trans {A : Type} (failure : A) (a b c : A -> Prop) :
  below failure a b -> below failure b c -> below failure a c.
Proof. intros ab bc safe o runs. apply (bc safe), ab; auto. Qed.

(** * Loops *)

Section Loops.
  Variables finished finished' : value -> env -> state -> Prop.
  Variables round round' : value -> env -> state -> outcomes.

  (** A loop that has any outcome either ends at once or starts a round. *)
  Lemma loop_starts v l s o :
    loop finished round v l s o -> finished v l s \/ exists o', round v l s o'.
  Proof.
    destruct 1 as [| | |inside H next]; eauto. destruct (next _ _ _ H) as (? & ? & ? & ? & _).
    eauto.
  Qed.

  Lemma loop_invariant (inv : value -> env -> state -> Prop) (post : outcomes) :
    post (Stopped Diverged) ->
    (forall v l s, inv v l s -> finished v l s -> post (Returned v l s)) ->
    (forall v l s o, inv v l s -> round v l s o ->
       match o with Returned v l s => inv v l s | _ => post o end) ->
    forall v l s o, inv v l s -> loop finished round v l s o -> post o.
  Proof.
    intros endless ends rounds v l s o holds looping.
    induction looping as [|v l s o runs|v l s v' l' s' o runs|]; auto.
    - apply rounds in runs; [|assumption]. now destruct o.
    - apply rounds in runs; auto.
  Qed.

  (** Two loops in step. The concrete one may end by a round where the abstract one finishes, and
      a round needs a match only if the concrete loop has an outcome after it. *)
  Lemma loop_simulates (related : result -> result -> Prop)
      (inv : value -> env -> state -> value -> env -> state -> Prop) :
    related (Stopped Diverged) (Stopped Diverged) ->
    (forall v l s v' l' s', inv v l s v' l' s' -> ~ loop finished' round' v' l' s' fault ->
       (finished v l s ->
          exists o', related (Returned v l s) o' /\ loop finished' round' v' l' s' o') /\
       (forall o, round v l s o -> abrupt o ->
          exists o', related o o' /\ loop finished' round' v' l' s' o') /\
       (forall v1 l1 s1 o, round v l s (Returned v1 l1 s1) -> loop finished round v1 l1 s1 o ->
          exists v2 l2 s2, round' v' l' s' (Returned v2 l2 s2) /\ inv v1 l1 s1 v2 l2 s2)) ->
    forall v l s v' l' s', inv v l s v' l' s' ->
      simulates related fault (loop finished round v l s) (loop finished' round' v' l' s').
  Proof.
    intros endless step v l s v' l' s' holds safe o looping. revert v' l' s' holds safe.
    induction looping as [| |v l s v1 l1 s1 o runs rest IH|v l s inside within next];
      intros v' l' s' holds safe;
        pose proof (step _ _ _ _ _ _ holds safe) as (ends & leaves & goes);
      auto.
    - destruct (goes _ _ _ _ runs rest) as (v2 & l2 & s2 & runs' & holds').
      destruct (IH _ _ _ holds') as (o' & ? & ?); [|exists o']; eauto using loop_repeats.
    - exists (Stopped Diverged). split; [assumption|].
      apply loop_for_ever with (fun v' l' s' => ~ loop finished' round' v' l' s' fault /\
        exists v l s, inside v l s /\ inv v l s v' l' s'); [eauto 6|].
      clear - step next. intros v' l' s' (safe & v & l & s & within & holds).
      destruct (next _ _ _ within) as (v1 & l1 & s1 & runs & within').
      destruct (step _ _ _ _ _ _ holds safe) as (_ & _ & goes).
      destruct (goes _ _ _ (Stopped Diverged) runs) as (v2 & l2 & s2 & runs' & holds').
      + now apply loop_for_ever with inside.
      + exists v2, l2, s2. repeat split; eauto 6 using loop_repeats.
  Qed.

  Lemma below_loop (inv : value -> env -> state -> Prop) :
    (forall v l s, inv v l s -> finished v l s -> finished' v l s) ->
    (forall v l s, inv v l s -> below fault (round v l s) (round' v l s)) ->
    (forall v l s v' l' s', inv v l s -> round v l s (Returned v' l' s') -> inv v' l' s') ->
    forall v l s, inv v l s ->
      below fault (loop finished round v l s) (loop finished' round' v l s).
  Proof.
    intros ends rounds keeps v l s holds. apply below_simulates.
    apply loop_simulates with (fun v l s v' l' s' => (v', l', s') = (v, l, s) /\ inv v l s); auto.
    clear v l s holds. intros v l s ? ? ? [[= -> -> ->] holds] safe.
    assert (~ round' v l s fault) by (contradict safe; now apply loop_leaves).
    unfold below in rounds. repeat split; eauto 9 using loop_ends, loop_leaves.
  Qed.

  Lemma loop_map (inv : value -> env -> state -> Prop) :
    (forall v l s, inv v l s -> finished v l s -> finished' v l s) ->
    (forall v l s o, inv v l s -> round v l s o -> round' v l s o) ->
    (forall v l s v' l' s', inv v l s -> round v l s (Returned v' l' s') -> inv v' l' s') ->
    forall v l s o, inv v l s -> loop finished round v l s o -> loop finished' round' v l s o.
  Proof.
    intros ends rounds keeps v l s o holds looping.
    induction looping as [| | |v l s inside within next];
      eauto using loop_ends, loop_leaves, loop_repeats.
    apply loop_for_ever with (fun v l s => inv v l s /\ inside v l s); [auto|].
    intros v1 l1 s1 [? (v' & l' & s' & ? & ?)%next]. exists v', l', s'. eauto.
  Qed.
End Loops.

Lemma loop_iff (finished finished' : value -> env -> state -> Prop)
    (round round' : value -> env -> state -> outcomes) (inv : value -> env -> state -> Prop) :
  (forall v l s, inv v l s -> finished v l s <-> finished' v l s) ->
  (forall v l s o, inv v l s -> round v l s o <-> round' v l s o) ->
  (forall v l s v' l' s', inv v l s -> round v l s (Returned v' l' s') -> inv v' l' s') ->
  forall v l s o, inv v l s -> loop finished round v l s o <-> loop finished' round' v l s o.
Proof.
  intros ends rounds keeps v l s o holds.
  split; apply loop_map with inv; try assumption; try apply ends; try apply rounds.
  intros v1 l1 s1 v' l' s' holds' ?%(rounds _ _ _ _ holds'). eauto.
Qed.

(** * What holds after a command *)

(** [post] holds of the locals and the state wherever the program goes on. *)
Definition ends_in (post : env -> state -> Prop) (o : result) : Prop :=
  match o with Returned _ l s | Thrown _ _ l s => post l s | Stopped _ => True end.

Lemma ends_in_weaken (post post' : env -> state -> Prop) o :
  ends_in post o -> (forall l s, post l s -> post' l s) -> ends_in post' o.
Proof. destruct o; simpl; auto. Qed.

Lemma ends_in_caught post label o : ends_in post o -> ends_in post (caught label o).
Proof. destruct o; simpl; auto. now destruct (atom_eqb _ _). Qed.

Lemma ends_in_released (post : env -> state -> Prop) t a o :
  ends_in (fun l s => post l (release t a s)) o -> ends_in post (released t a o).
Proof. now destruct o. Qed.

Lemma ends_in_loop (post : env -> state -> Prop) finished (round : _ -> _ -> _ -> outcomes) :
  (forall v l s o, post l s -> round v l s o -> ends_in post o) ->
  forall v l s o, post l s -> loop finished round v l s o -> ends_in post o.
Proof.
  intro H. apply (loop_invariant finished round (fun _ => post)); simpl; auto.
  intros v l s o holds runs%(H _ _ _ _ holds). now destruct o.
Qed.
