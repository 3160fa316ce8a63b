(** An interpreter, and the proof that what it gives is an outcome of the semantics. It gives
    nothing when the fuel or the addresses run out, at a call of a function without a body, and
    where the semantics has no outcome. *)
From Coq Require Import Lia.
From Cairn Require Import Lemmas.Recursion.
From Cairn Require Export Run.Evaluate.

(** With each outcome goes the lowest address that no object has had yet. *)
Definition attempt (A : Type) := option (A * Z).

Definition is_vacant (w : world) (s : state) (t : type) (a : Z) : bool :=
  (0 <? a) && (a mod align_of t =? 0) && (a + extent t <? top w) &&
  all_from a (extent t) (fun i => match tags s i with None => true | Some _ => false end).

(** Objects lie this far apart, so that a stray pointer seldom lands in a neighbour. *)
Definition gap : Z := 64.

Definition in_scope (w : world) (t : type) (s : state) (next : Z)
    (body : Z -> state -> Z -> attempt result) : attempt result :=
  let a := next + (- next) mod align_of t in
  if is_vacant w s t a then
    match body a (allocate t a s) (a + extent t + gap) with
    | Some (inner, next) => Some (released t a inner, next)
    | None => None
    end
  else None.

Definition continue (first : attempt result) (rest : value -> env -> state -> Z -> attempt result)
    : attempt result :=
  match first with Some (Returned v l s, next) => rest v l s next | _ => first end.

Section Iterate.
  Variable accepts : value -> bool.
  Variable test : value -> env -> state -> bool.
  Variable round : value -> env -> state -> Z -> attempt result.

  Fixpoint iterate (fuel : nat) (v : value) (l : env) (s : state) (next : Z) : attempt result :=
    match fuel with
    | O => None
    | S fuel =>
        if accepts v then
          if test v l s then continue (round v l s next) (iterate fuel)
          else Some (Returned v l s, next)
        else None
    end.
End Iterate.

Section Commands.
  Variable w : world.
  Variable call : fn -> value -> state -> Z -> attempt reply.
  (** The most rounds of one loop. *)
  Variable fuel : nat.

  Definition perform_action (what : action) (x : atom) (a b : value) (l : env) (s : state)
      (next : Z) : attempt result :=
    let leaves (t : state) := Some (Returned VUnit l t, next) in
    match what with
    | DoReturn => Some (Returned a l s, next)
    | DoGuard => if as_bool a then leaves s else Some (Stopped Faulted, next)
    | DoAssume => if as_bool a then leaves s else None
    | DoThrow => Some (Thrown x a l s, next)
    | DoExit => Some (Stopped (Exited (as_int a) s), next)
    | DoCall =>
        match call (fn_of x) a s next with
        | Some (Replied v t, next) => Some (Returned v l t, next)
        | Some (Halted why, next) => Some (Stopped why, next)
        | None => None
        end
    | DoSetGlobal => leaves (Build_state (update (globals s) (variable_of x) a) (memory s) (tags s))
    | DoWrite | DoStore => leaves (store (type_of x) (as_int a) b s)
    | DoAdopt => leaves (adopt (type_of x) (as_int a) s)
    | DoRetype => leaves (retype (type_of x) (as_int a) (as_int b) s)
    | DoChoose => None
    | DoSave => Some (Returned (of_state s) l s, next)
    end.

  Fixpoint perform (c : term) (r l : env) (s : state) (next : Z) : attempt result :=
    match c with
    | Node (OAction what) x a b _ _ =>
        perform_action what x (evaluate w a r l s) (evaluate w b r l s) l s next
    | Node OBind _ p a b _ =>
        continue (perform a r l s next)
          (fun v l s next => if matches p v then perform b (bind p v r) l s next else None)
    | Node OIf _ test a b _ =>
        if as_bool (evaluate w test r l s) then perform a r l s next else perform b r l s next
    | Node OWhile _ p test body start =>
        iterate (matches p) (fun v l s => as_bool (evaluate w test (bind p v r) l s))
          (fun v => perform body (bind p v r)) fuel (evaluate w start r l s) l s next
    | Node OBlock label a _ _ _ =>
        match perform a r l s next with
        | Some (inner, next) => Some (caught label inner, next)
        | None => None
        end
    | Node OScope x p body _ _ =>
        in_scope w (type_of x) s next (fun a s next =>
          if matches p (VInt a) then perform body (bind p (VInt a) r) l s next else None)
    | Node OLocalScope x p body _ _ =>
        let y := variable_of (atom_of p) in
        in_scope w (type_of x) s next (fun a s next =>
          if has_type (var_type y) (VInt a) then perform body r (update l y (VInt a)) s next
          else None)
    | Node OAssign x a _ _ _ =>
        continue (perform a r l s next) (fun v l s next =>
          if has_type (var_type (variable_of x)) v
          then Some (Returned VUnit (update l (variable_of x) v) s, next)
          else None)
    | _ => Some (Stopped Faulted, next)
    end.

  Definition perform_body (f : term) (v : value) (s : state) (next : Z) : attempt reply :=
    match f with
    | Node OLambda _ p body _ _ =>
        if matches p v then
          let r := bind p v initial_env in
          match perform body r r s next with
          | Some (inner, next) => Some (reply_of inner, next)
          | None => None
          end
        else None
    | _ => Some (Halted Faulted, next)
    end.
End Commands.

(** States cannot be compared, so a reply is known to keep the promise of the function's name only
    if that states every effect, as the name of a C function with a body does. *)
Definition keeps_promise (f : fn) (o : reply) : bool :=
  match o with
  | Replied v _ =>
      has_type (fn_result f) v &&
      on_globals (fn_writes f) && on_contents (fn_writes f) && on_shape (fn_writes f)
  | Halted _ => true
  end.

(** [fuel] bounds the depth of calls, and the rounds of each loop. *)
Fixpoint interpret (w : world) (p : program) (fuel : nat) (f : fn) (v : value) (s : state)
    (next : Z) : attempt reply :=
  match fuel, p f with
  | S fuel, Some body =>
      match perform_body w (interpret w p fuel) fuel body v s next with
      | Some (o, next) => if keeps_promise f o then Some (o, next) else None
      | None => None
      end
  | _, _ => None
  end.

(** What is attempted, if anything, is among [outcomes]. *)
Definition among {A : Type} (found : attempt A) (outcomes : A -> Prop) : Prop :=
  match found with Some (o, _) => outcomes o | None => True end.

Lemma among_weaken {A : Type} (found : attempt A) (P Q : A -> Prop) :
  among found P -> (forall o, P o -> Q o) -> among found Q.
Proof. destruct found as [[o next]|]; simpl; auto. Qed.

Lemma among_if {A : Type} (test : bool) (found : attempt A) (P : A -> Prop) :
  among found P -> among (if test then found else None) (fun o => test = true /\ P o).
Proof. destruct test, found as [[o next]|]; simpl; auto. Qed.

Lemma in_steps count : forall from i,
  from <= i < from + Z.of_nat count -> In i (steps from 1 count).
Proof.
  induction count as [|count IH]; intros from i range; [lia|].
  destruct (Z.eq_dec from i); [now left|right; apply IH; lia].
Qed.

Lemma is_vacant_sound w s t a : is_vacant w s t a = true -> vacant (top w) (tags s) t a.
Proof.
  unfold is_vacant, vacant, all_from, between.
  rewrite !andb_true_iff, !Z.ltb_lt, Z.eqb_eq, forallb_forall.
  intros (((positive & aligned) & low) & free). repeat split; auto.
  intros i. rewrite andb_true_iff, Z.leb_le, Z.ltb_lt. intros inside.
  specialize (free i). destruct (tags s i); [|reflexivity].
  discriminate free. apply in_steps. lia.
Qed.

Lemma in_scope_sound w t s next body outcomes :
  (forall a s next, among (body a s next) (outcomes a s)) ->
  among (in_scope w t s next body) (scoped w t s outcomes).
Proof.
  intros sound. unfold in_scope. set (a := next + _).
  destruct (is_vacant w s t a) eqn:vacancy; [|exact I].
  specialize (sound a (allocate t a s) (a + extent t + gap)).
  destruct (body _ _ _) as [[inner ?]|]; [|exact I]. exists a, inner. auto using is_vacant_sound.
Qed.

Lemma continue_sound first rest P Q :
  among first P -> (forall v l s next, among (rest v l s next) (Q v l s)) ->
  among (continue first rest) (and_then P Q).
Proof.
  intros Hfirst Hrest. destruct first as [[[v l s| |] next]|]; try now left; try exact I.
  - apply (among_weaken _ _ _ (Hrest v l s next)). right. eauto.
  - exact I.
Qed.

Lemma iterate_sound accepts test round (outcomes : value -> env -> state -> result -> Prop) fuel :
  (forall v l s next, among (round v l s next) (outcomes v l s)) ->
  forall v l s next,
    among (iterate accepts test round fuel v l s next)
      (loop (fun v l s => accepts v = true /\ test v l s = false)
         (fun v l s o => accepts v = true /\ test v l s = true /\ outcomes v l s o) v l s).
Proof.
  intros sound. induction fuel as [|fuel IH]; intros v l s next; [exact I|]. cbn [iterate].
  destruct (accepts v) eqn:accepted; [|exact I].
  destruct (test v l s) eqn:tested; [|now apply loop_ends].
  apply (among_weaken _ _ _ (continue_sound _ _ _ _ (sound v l s next) IH)).
  intros o [[? ?]|(v' & l' & s' & ? & ?)]; [apply loop_leaves|eapply loop_repeats]; eauto.
Qed.

Lemma loop_weaken (finished finished' : value -> env -> state -> Prop)
    (round round' : value -> env -> state -> result -> Prop) :
  (forall v l s, finished v l s -> finished' v l s) ->
  (forall v l s o, round v l s o -> round' v l s o) ->
  forall v l s o, loop finished round v l s o -> loop finished' round' v l s o.
Proof.
  intros ends rounds. induction 1 as [| | |v l s inside start stays].
  - apply loop_ends. auto.
  - apply loop_leaves; auto.
  - eapply loop_repeats; eauto.
  - apply (loop_for_ever _ _ _ _ _ inside start). intros ? ? ? (? & ? & ? & ? & ?)%stays. eauto 6.
Qed.

Section Soundness.
  Variables (w : world) (k : callees) (call : fn -> value -> state -> Z -> attempt reply).
  Variable fuel : nat.
  Hypothesis call_sound : forall f v s next, among (call f v s next) (called k f v s).

  Lemma perform_action_sound what x a b l s next :
    among (perform_action call what x a b l s next) (act k what x a b l s).
  Proof.
    destruct what; try reflexivity; cbn [perform_action].
    - destruct (as_bool a) eqn:truth; simpl; now rewrite truth.
    - now destruct (as_bool a) eqn:truth.
    - specialize (call_sound (fn_of x) a s next).
      destruct (call _ _ _ _) as [[[v t|why] ?]|]; [| |exact I]; eexists; now split; [eassumption|].
  Qed.

  Lemma perform_sound c : forall r l s next,
    among (perform w call fuel c r l s next) (exec w k c r l s).
  Proof.
    induction c as [|o x a Ha b Hb c Hc d _]; intros r l s next; [reflexivity|].
    destruct o; try reflexivity; cbn [perform exec]; rewrite ?evaluate_eval.
    - apply perform_action_sound.
    - apply continue_sound; [apply Hb|]. intros. apply among_if, Hc.
    - destruct (as_bool _); auto.
    - eapply among_weaken; [apply iterate_sound; intros v; apply Hc|].
      apply loop_weaken; intros v l' s'; now rewrite evaluate_eval.
    - specialize (Ha r l s next). destruct (perform _ _ _ a _ _ _ _) as [[inner ?]|]; simpl; eauto.
    - apply in_scope_sound. intros. apply among_if, Hb.
    - apply in_scope_sound. intros. apply among_if, Hb.
    - apply continue_sound; [apply Ha|]. intros. now apply among_if.
  Qed.

  Lemma perform_body_sound f v s next :
    among (perform_body w call fuel f v s next) (run w k f v s).
  Proof.
    destruct f as [|[] x p body c d]; try reflexivity. apply among_if. cbv zeta.
    set (r := bind p v initial_env). pose proof (perform_sound body r r s next).
    destruct (perform _ _ _ _ _ _ _ _) as [[inner ?]|]; simpl; eauto.
  Qed.
End Soundness.

Lemma keeps_promise_sound f v s o : keeps_promise f o = true -> promised f v s o.
Proof.
  destruct o; [|easy]. simpl. rewrite !andb_true_iff. intros (((typed & g) & c) & t).
  split; [exact typed|]. unfold confined. now rewrite g, c, t.
Qed.

Theorem interpret_sound w outside p fuel : forall f v s next,
  among (interpret w p fuel f v s next) (called (meaning w outside p) f v s).
Proof.
  induction fuel as [|fuel IH]; intros f v s next; [exact I|]. cbn [interpret].
  destruct (p f) as [body|] eqn:defined; [|exact I].
  pose proof (perform_body_sound w _ _ fuel IH body v s next) as runs.
  destruct (perform_body _ _ _ _ _ _ _) as [[o ?]|]; [|exact I].
  destruct (keeps_promise f o) eqn:kept; [|exact I].
  split; [now apply (meaning_body _ _ _ _ _ _ _ _ defined)|now apply (keeps_promise_sound f v)].
Qed.
