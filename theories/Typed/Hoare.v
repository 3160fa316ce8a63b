(** Weakest preconditions for total correctness, and how they carry over to the literal program. *)
From Cairn Require Export Typed.Access.

(** From [s], [m] can only return into [Q] or throw into [X]. It cannot fault, exit or run for
    ever. *)
Definition wp {E A} (m : M E A) (Q : A -> state -> Prop) (X : E -> state -> Prop) (s : state) :=
  forall o, m s o ->
    match o with Done x t => Q x t | Raised e t => X e t | Ended _ => False end.

Definition no_exception (e : Empty_set) (s : state) : Prop := False.

(** Each run of the call [concrete] from [s] returns, with a result and a state in [Q]. *)
Definition returns (concrete : state -> reply -> Prop) (s : state) (Q : value -> state -> Prop) :=
  forall o, concrete s o -> exists v t, o = Replied v t /\ Q v t.

Theorem wp_literal {A} (result : codec A) concrete m Q s :
  refined_by result concrete m -> wp m (fun x => Q (enc result x)) no_exception s ->
  returns concrete s Q.
Proof.
  intros refined safe o Ho. destruct (refined s (safe _) o Ho) as (o' & -> & H%safe).
  destruct o'; simpl; [eauto|easy|easy].
Qed.

Section Rules.
  Context {E : Type}.
  Implicit Type X : E -> state -> Prop.

  Lemma wp_weaken {A} m (Q Q' : A -> state -> Prop) X X' s :
    wp m Q X s -> (forall x t, Q x t -> Q' x t) -> (forall e t, X e t -> X' e t) -> wp m Q' X' s.
  Proof. intros H ? ? o Ho%H. destruct o; auto. Qed.

  Lemma wp_gets {A} f (Q : A -> state -> Prop) X s : Q (f s) s -> wp (gets f) Q X s.
  Proof. now intros ? ? ->. Qed.

  Lemma wp_ret {A} x (Q : A -> state -> Prop) X s : Q x s -> wp (ret x) Q X s.
  Proof. now intros ? ? ->. Qed.

  Lemma wp_modify f (Q : unit -> state -> Prop) X s : Q tt (f s) -> wp (modify f) Q X s.
  Proof. now intros ? ? ->. Qed.

  Lemma wp_throw {A} e (Q : A -> state -> Prop) X s : X e s -> wp (throw e) Q X s.
  Proof. now intros ? ? ->. Qed.

  Lemma wp_guard test (Q : unit -> state -> Prop) X s :
    test s = true -> Q tt s -> wp (guard test) Q X s.
  Proof. intros holds ? ? ->. now rewrite holds. Qed.

  Lemma wp_require test (Q : unit -> state -> Prop) X s :
    test = true -> Q tt s -> wp (require test) Q X s.
  Proof. apply (wp_guard (fun _ => test)). Qed.

  Lemma wp_assume test (Q : unit -> state -> Prop) X s :
    (test s = true -> Q tt s) -> wp (assume test) Q X s.
  Proof. intros ? ? (? & ->). auto. Qed.

  Lemma wp_with_state {A} m (Q : A -> state -> Prop) X s :
    wp (m s) Q X s -> wp (with_state m) Q X s.
  Proof. easy. Qed.

  Lemma wp_if {A} (test : bool) yes no (Q : A -> state -> Prop) X s :
    (test = true -> wp yes Q X s) -> (test = false -> wp no Q X s) ->
    wp (if test then yes else no) Q X s.
  Proof. destruct test; auto. Qed.

  Lemma wp_condition {A} test yes no (Q : A -> state -> Prop) X s :
    (test s = true -> wp yes Q X s) -> (test s = false -> wp no Q X s) ->
    wp (condition test yes no) Q X s.
  Proof. apply wp_if. Qed.

  Lemma wp_call {A} m (Q : A -> state -> Prop) X s : wp m Q no_exception s -> wp (call m) Q X s.
  Proof. now intros H o [? ? ?%H|? ?%H]. Qed.

  Lemma wp_bind {A B} (m : M E A) rest (Q : B -> state -> Prop) X s :
    wp m (fun x => wp (rest x) Q X) X s -> wp (mbind m rest) Q X s.
  Proof. intros H ? [? ? ? next%H ?|? ? ?%H|? ?%H]; [now apply next|easy|easy]. Qed.

  Lemma wp_block {A} m (Q : A -> state -> Prop) X s :
    wp m Q (fun e => match e with inl x => Q x | inr e => X e end) s -> wp (block m) Q X s.
  Proof. now intros H ? [[|[]|] ?%H]. Qed.

  Lemma wp_with_local {A} {w : world} t body (Q : A -> state -> Prop) X s :
    (forall a, vacant (top w) (tags s) t a ->
       wp (body a) (fun x s => Q x (release t a s)) (fun e s => X e (release t a s))
         (allocate t a s)) ->
    wp (with_local t body) Q X s.
  Proof. intros H ? [a o free Ho%(H a free)]. now destruct o. Qed.

  (** Each round keeps the invariant, and lowers a measure that is not negative. *)
  Lemma wp_while {A} (invariant : A -> state -> Prop) (measure : A -> state -> Z)
      test body x (Q : A -> state -> Prop) X s :
    invariant x s ->
    (forall x s, invariant x s -> test x s = true ->
       wp (body x) (fun y t => invariant y t /\ 0 <= measure y t < measure x s) X s) ->
    (forall x s, invariant x s -> test x s = false -> Q x s) ->
    wp (while test body x) Q X s.
  Proof.
    intros start round finish o H.
    induction H as [x s stop|x s e t go H|x s why go H|x s y t o go H _ IH|x s inside first always].
    - auto.
    - exact (round x s start go _ H).
    - exact (round x s start go _ H).
    - apply IH, (round x s start go _ H).
    - remember (measure x s) as n eqn:same. revert x s start first same.
      induction n as [n IH] using (well_founded_induction (Z.lt_wf 0)). intros x s start first ->.
      destruct (always x s first) as (go & y & t & (? & lower)%(round x s start go) & ?). eauto.
  Qed.

  (** Only an exception leaves it. *)
  Lemma wp_forever {A B} (invariant : A -> state -> Prop) (measure : A -> state -> Z)
      body x (Q : B -> state -> Prop) X s :
    invariant x s ->
    (forall x s, invariant x s ->
       wp (body x) (fun y t => invariant y t /\ 0 <= measure y t < measure x s) X s) ->
    wp (forever body x) Q X s.
  Proof. intros. apply wp_bind, (wp_while invariant measure); auto. discriminate. Qed.
End Rules.

(** A recursive function meets its specification if its body does, given that the calls of a lower
    measure do. *)
Lemma wp_recursive {request} (step : answers request -> answers request)
    (pre : forall A, request A -> state -> Prop)
    (post : forall A, request A -> state -> A -> state -> Prop)
    (measure : forall A, request A -> state -> Z) :
  (forall self A r s, pre A r s ->
     (forall B q t, pre B q t -> 0 <= measure B q t < measure A r s ->
        wp (self B q) (post B q t) no_exception t) ->
     wp (step self A r) (post A r s) no_exception s) ->
  forall A r s, pre A r s -> wp (recursive step r) (post A r s) no_exception s.
Proof.
  intros body A r s. remember (measure A r s) as n eqn:same. revert A r s same.
  induction n as [n IH] using (well_founded_induction (Z.lt_wf 0)). intros A r s -> given.
  assert (H : forall self : answers request,
    (forall B q t o, self B q t o -> @recursive request step B q t o) ->
    wp (step self A r) (post A r s) no_exception s).
  { intros self less. apply body; [assumption|]. intros B q t ? ? o Ho%less. revert o Ho.
    now apply (IH (measure B q t)). }
  intros o [Ho|(-> & deep & first & always)].
  - destruct Ho as [self A r s o less Ho]. apply (H self); [|assumption]. left. auto.
  - assert (wp (step (or_deep step deep) A r) (post A r s) no_exception s) as total.
    { apply H. intros B q t o [|[]]; [now left|right]. split; [assumption|]. now exists deep. }
    exact (total _ (always _ _ _ first (total _))).
Qed.

(** Goes through straight-line code. It stops at loops, at the bodies of callees, and at what is
    left to prove. *)
Ltac wp_step :=
  lazymatch goal with
  | |- wp (mbind _ _) _ _ _ => apply wp_bind
  | |- wp fail _ _ _ => exfalso
  | |- wp (ret _) _ _ _ => apply wp_ret
  | |- wp (gets _) _ _ _ => apply wp_gets
  | |- wp (modify _) _ _ _ => apply wp_modify
  | |- wp (throw _) _ _ _ => apply wp_throw
  | |- wp (require _) _ _ _ => apply wp_require
  | |- wp (guard _) _ _ _ => apply wp_guard
  | |- wp (assume _) _ _ _ => apply wp_assume; intro
  | |- wp (condition _ _ _) _ _ _ => apply wp_condition; intro
  | |- wp (if _ then _ else _) _ _ _ => apply wp_if; intro
  | |- wp (with_state _) _ _ _ => apply wp_with_state
  | |- wp (call _) _ _ _ => apply wp_call
  | |- wp (block _) _ _ _ => apply wp_block
  | |- wp (with_local _ _) _ _ _ => apply wp_with_local; intros ? ?
  end.

Ltac wp := cbv beta iota; repeat (wp_step; cbv beta iota).
