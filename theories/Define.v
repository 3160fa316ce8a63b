(** The kernel's rule for definitions (src/kernel/theory.ts) is sound. The program holds both
    each C function and its abstraction as lambdas, and [define] concludes claims about its
    meaning. *)
From Cairn Require Import Refinement Notations Sides.Effects.
From Cairn Require Import Lemmas.Equality Lemmas.Typing Lemmas.Recursion Lemmas.Effects.

(** A C function with its lambda, and the name and the derived lambda of its abstraction. *)
Record candidate := { concrete : fn; abstract : fn; literal : term; derived : term }.

Definition implements_claim (c : candidate) : term :=
  tImplements (tCall (AFunction (concrete c)) Nil) (tCall (AFunction (abstract c)) Nil).

(** The name [f] states every effect of the lambda that a caller can see. *)
Definition states_effects (f : fn) (lambda : term) : Prop :=
  match lambda with
  | Node OLambda _ _ body _ _ => among_effects (writes body) (join (fn_writes f) locals_effect)
  | _ => False
  end.

Lemma run_confined w k f lambda v s x t :
  states_effects f lambda -> run w k lambda v s (Replied x t) -> confined (fn_writes f) s t.
Proof.
  destruct lambda as [|[]]; try easy. intros stated (_ & inner & runs & same).
  eapply exec_changes_within in runs; [|exact stated|apply changed_refl].
  destruct inner; try discriminate. injection same as -> ->. destruct runs as [runs _].
  now destruct (fn_writes f) as [[] [] [] ?].
Qed.

(** * A group of functions *)

Section Group.
  Variables (w : world) (outside : callees) (p : program).
  Variables (group : list candidate) (hypotheses : list term).

  Notation meant := (meaning w outside p).
  Notation step := (program_step w outside p).

  Definition apart_from_group (f : fn) : Prop :=
    forall c, In c group -> f <> concrete c /\ f <> abstract c.

  (** A user's rule, or a claim about earlier definitions. *)
  Definition earlier (claim : term) : Prop :=
    match claim with
    | Node OEqual _ _ _ _ _ => True
    | Node OImplements _ f g _ _ =>
        apart_from_group (fn_of (atom_of f)) /\ apart_from_group (fn_of (atom_of g))
    | Node OComputes _ f _ _ _ => apart_from_group (fn_of (atom_of f))
    | _ => False
    end.

  (** What the kernel checks of each candidate. *)
  Record acceptable (c : candidate) : Prop := {
    has_literal : p (concrete c) = Some (literal c);
    has_derived : p (abstract c) = Some (derived c);
    name_is_new : forall other, In other group -> abstract other <> concrete c;
    same_result : fn_result (abstract c) = fn_result (concrete c);
    effects_stated : states_effects (abstract c) (derived c);
    derivation :
      forall k, Forall (holds w k) hypotheses -> body_refines w k (literal c) (derived c) }.

  Hypothesis accepted : forall c, In c group -> acceptable c.
  Hypothesis grounded : forall h, In h hypotheses ->
    In h (map implements_claim group) \/ (earlier h /\ holds w meant h).

  Lemma earlier_holds (k : callees) claim :
    (forall f v s o, apart_from_group f -> k f v s o <-> meant f v s o) ->
    earlier claim -> holds w meant claim -> holds w k claim.
  Proof.
    intro same. destruct claim as [|[| | | | | | | | | | | | | | | | | | | |[]] x f g c d];
      try easy; simpl.
    - intros [foreign foreign'] H v s. specialize (H v s). unfold below, called in *. intros safe o.
      rewrite !same in * by assumption. auto.
    - intro. destruct g as [|[]]; try easy. intros computed v s o [runs ?].
      apply same in runs; [|assumption]. now apply computed.
  Qed.

  Let paired (f g : fn) : Prop := exists c, In c group /\ f = concrete c /\ g = abstract c.
  Let is_abstract (f : fn) : bool := existsb (fun c => fn_eqb (abstract c) f) group.

  Local Lemma is_abstract_spec f : reflect (exists c, In c group /\ abstract c = f) (is_abstract f).
  Proof.
    apply iff_reflect. unfold is_abstract. rewrite existsb_exists.
    split; intros (c & ? & ?%fn_eqb_eq); eauto.
  Qed.

  (** A derivation speaks of one set of callees, and the induction of two. This one lies between. *)
  Lemma callees_between X Y : approximates step step paired X Y ->
    group_refines paired (fun f _ => promised f) (fun _ g => promised g) X Y ->
    exists k, included X k /\ included k Y /\ Forall (holds w k) hypotheses.
  Proof.
    intros [X_within X_outside Y_contains _] IH.
    exists (fun f => if is_abstract f then Y f else X f).
    split; [|split]; try (intros f v s o; destruct (is_abstract f); now auto).
    apply Forall_forall. intros h [(c & <- & member)%in_map_iff|[? ?]]%grounded.
    - apply called_refines_with. simpl.
      destruct (is_abstract_spec (concrete c)) as [(other & ? & ?)|_].
      { now destruct (name_is_new _ (accepted c member) other). }
      destruct (is_abstract_spec (abstract c)) as [_|[]]; [|eauto]. apply IH. now exists c.
    - apply earlier_holds; try assumption. intros f v s o foreign.
      destruct (is_abstract_spec f) as [(c & [_ ?]%foreign & ?)|_]; [congruence|].
      split; [apply X_within|apply X_outside]. now intros g (c & [? _]%foreign & ? & _).
  Qed.

  Theorem define_sound c : In c group -> holds w meant (implements_claim c).
  Proof.
    intro member. apply called_refines_with. pose proof (program_step_monotone w outside p) as mono.
    apply (solution_refines_with step step paired mono mono
      (fun f _ => promised f) (fun _ g => promised g)); [easy| |now exists c].
    clear c member. intros X Y near IH f g (c & checks%accepted & -> & ->).
    destruct checks as [is_literal is_derived _ result stated proof].
    destruct (callees_between X Y near IH) as (k & more & less & assumed).
    unfold program_step. rewrite is_literal, is_derived. intros v s safe o runs given.
    assert (runs' : run w Y (derived c) v s o).
    { apply (run_included w k Y less), (proof k assumed).
      - contradict safe. now apply (run_included w k).
      - now apply (run_included w X). }
    split; [assumption|]. destruct o; [|exact I]. split; [|eauto using run_confined].
    rewrite result. apply given.
  Qed.
End Group.

(** * Functions that may stand in an expression *)

(** The parameters and the result of a lambda that only returns. *)
Definition returned (lambda : term) : option (term * term) :=
  match lambda with
  | Node OLambda _ q (Node (OAction DoReturn) _ e _ _ _) _ _ => Some (q, e)
  | _ => None
  end.

Definition as_expression (f : fn) (e : term) : term :=
  if effects_eqb (reads e) no_effects then tApply (AFunction f) Nil else tConsult (AFunction f) Nil.

Definition value_at (w : world) (q e : term) (v : value) (s : state) : value :=
  eval w e (bind q v initial_env) (bind q v initial_env) s.

(** In this world, applying [f] is evaluating its body. *)
Definition interprets (w : world) (f : fn) (q e : term) : Prop :=
  forall v s, applied w f v s = value_at w q e v s.

Theorem define_computes w outside p f lambda q e :
  p f = Some lambda -> returned lambda = Some (q, e) -> interprets w f q e ->
  holds w (meaning w outside p) (tComputes (tCall (AFunction f) Nil) (as_expression f e)).
Proof.
  intros defined form interpreted.
  assert (H : forall v s o, called (meaning w outside p) f v s o ->
    o = Replied (shaped (fn_result f) (value_at w q e v s)) s).
  { intros v s o [runs%(meaning_body _ _ _ _ _ _ _ _ defined) typed].
    destruct lambda as [|[] ? ? [|[| | | | | |[]| | | | | | | | | | | | | |]]]; try discriminate.
    injection form as -> ->. destruct runs as (_ & inner & -> & ->).
    now rewrite shaped_idle by apply typed. }
  unfold as_expression. destruct (effects_eqb_spec (reads e) no_effects) as [pure|_];
    intros v s o ->%H; simpl; rewrite interpreted; [|reflexivity].
  do 2 f_equal. apply eval_reads. now rewrite pure.
Qed.

(** There is such a world, since a body may apply only what was defined before it: each
    definition extends the world, and the earlier ones keep their meaning. *)
Definition defining (w : world) (f : fn) (q e : term) : world := {|
  pointer_bits := pointer_bits w;
  placement := placement w;
  applied g := if fn_eqb g f then value_at w q e else applied w g;
  for_all := for_all w;
  for_all_ext := for_all_ext w |}.

Fixpoint applies (f : fn) (e : term) : bool :=
  match e with
  | Nil => false
  | Node o x a b c _ =>
      match o with OPrimitive (PApply | PConsult) => fn_eqb (fn_of x) f | _ => false end ||
      applies f a || applies f b || applies f c
  end.

Lemma eval_defining w f q body e : applies f e = false ->
  forall r l s, eval (defining w f q body) e r l s = eval w e r l s.
Proof.
  induction e as [|o x a IHa b IHb c IHc d _]; [reflexivity|]. cbn [applies].
  intros [[[other ?]%orb_false_iff ?]%orb_false_iff ?]%orb_false_iff r l s.
  destruct o as [| |p| | | | | | | | | | | | | | | | | |]; try reflexivity; cbn [eval];
    rewrite ?IHa, ?IHb, ?IHc by assumption; try reflexivity.
  - destruct p; try reflexivity; simpl; now rewrite other.
  - f_equal. apply (for_all_ext w). intro. now rewrite IHb.
Qed.

Theorem defining_interprets w f q e : applies f e = false -> interprets (defining w f q e) f q e.
Proof. intros ? v s. simpl. rewrite fn_eqb_refl. symmetry. now apply eval_defining. Qed.

Theorem defining_keeps w f q e g q' e' :
  g <> f -> applies f e' = false -> interprets w g q' e' -> interprets (defining w f q e) g q' e'.
Proof.
  intros ? ? H v s. simpl. destruct (fn_eqb_spec g f); [contradiction|].
  rewrite H. symmetry. now apply eval_defining.
Qed.
