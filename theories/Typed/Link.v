(** From a certificate to a theorem about a typed definition. A certificate holds for any world
    and any callees, so we choose those in which lifted functions have their typed definitions. *)
From Cairn Require Export Typed.CommandsSound.
From Cairn Require Import Lemmas.Equality Lemmas.Typing Lemmas.Recursion Lemmas.Effects.
From Cairn Require Import Sides.Effects.

Definition keeps (e : effects) (s : state) (o : reply) : Prop :=
  match o with Replied _ t => confined e s t | Halted _ => True end.

(** What we show of each function. Callers need more than refinement: their certificates rely on
    the effects that the lifted name states. *)
Definition realises {A B} (concrete : behaviour) (e : effects) (a : codec A) (b : codec B)
    (d : definition A B) : Prop :=
  keeps_lengths a b d /\
  forall v s, ~ as_proc d (dec a v) s (Ended Faulted) ->
    forall o, concrete v s o -> embedded a b (as_proc d) v s o /\ keeps e s o.

Lemma realises_less {A B} (small large : behaviour) e a b (d : definition A B) :
  (forall v s o, small v s o -> large v s o) -> realises large e a b d -> realises small e a b d.
Proof. intros less (lengths & H). split; auto. Qed.

Lemma realises_refined {A B} concrete e a b (d : definition A B) :
  realises concrete e a b d -> forall x, refined_by b (concrete (enc a x)) (as_proc d x).
Proof.
  intros (_ & H) x s safe o Ho. rewrite <- (dec_enc a x) in safe |- *. now apply H.
Qed.

Definition realised {all} (k : callees) (c : callee all) : Prop :=
  realises (k (source c)) (fn_writes (lifted c))
    (codec_of all (takes c)) (codec_of all (gives c)) (defined c).

(** A conjunction that computes, so that its proof is a plain tuple. *)
Fixpoint each {A} (P : A -> Prop) (l : list A) : Prop :=
  match l with [] => True | x :: more => P x /\ each P more end.

Lemma each_in {A} (P : A -> Prop) l : each P l <-> forall x, In x l -> P x.
Proof. induction l; simpl; [easy|]. rewrite IHl. intuition; subst; auto. Qed.

(** The certificate's conclusion, as the checker gives it. *)
Definition certified (hypotheses : list term) (literal final : term) : Prop :=
  forall w k, Forall (holds w k) hypotheses -> body_refines w k literal final.

(** A user's rule. *)
Definition rule_holds (w : world) (rule : term) : Prop :=
  match rule with Node OEqual _ g a b _ => equal w g a b | _ => False end.

Section Link.
  Variable g : setting.
  Variable w : world.
  Variable outside : externals.
  Variable k : callees.

  Notation all := (records_in g).
  Notation w' := (lifting g w).
  Notation k' := (lifted_callees g k).

  Definition unlifted (f : fn) : bool := negb (is_some (callee_for g f)).

  (** The term names no lifted function, so it means the same whatever those are. *)
  Fixpoint plain (t : term) : bool :=
    match t with
    | Nil => true
    | Node o x a b c d =>
        match o with
        | OPrimitive (PApply | PConsult) | OAction DoCall => unlifted (fn_of x)
        | _ => true
        end && plain a && plain b && plain c && plain d
    end.

  Lemma unlifted_none f : unlifted f = true -> callee_for g f = None.
  Proof. unfold unlifted. now destruct (callee_for g f). Qed.

  Lemma plain_eval t : plain t = true -> forall r l s, eval w' t r l s = eval w t r l s.
  Proof.
    induction t as [|o x a IHa b IHb c IHc d _]; [easy|]. cbn [plain]. intros ok r l s.
    split_checks. destruct o as [| |p| | | | | | | | | | | | | | | | | |]; try easy; cbn [eval];
      rewrite ?IHa, ?IHb, ?IHc by assumption; try easy.
    - destruct p; try easy; simpl; now rewrite unlifted_none.
    - f_equal. apply (for_all_ext w). intro. now rewrite IHb.
  Qed.

  Lemma loop_more (finished finished' : _ -> _ -> _ -> Prop)
      (round round' : _ -> _ -> _ -> _ -> Prop) :
    (forall v l s, finished v l s -> finished' v l s) ->
    (forall v l s o, round v l s o -> round' v l s o) ->
    forall v l s o, loop finished round v l s o -> loop finished' round' v l s o.
  Proof.
    intros ends rounds. induction 1 as [| | |v l s inside start always]; eauto using loop.
    apply loop_for_ever with inside; [assumption|].
    intros ? ? ? (? & ? & ? & ? & ?)%always. eauto 6.
  Qed.

  Lemma plain_exec t : plain t = true -> forall r l s o, exec w k t r l s o -> exec w' k' t r l s o.
  Proof.
    induction t as [|op x a IHa b IHb c IHc d _]; [easy|]. cbn [plain]. intros ok r l s o.
    split_checks. destruct op as [| | | | | |what| | | | | | | | | | | | | |]; try easy; cbn [exec];
      rewrite ?plain_eval by assumption.
    - destruct what; try easy. unfold act, called, lifted_callees. now rewrite unlifted_none.
    - intros [[]|(v & l' & t & ? & ? & ?)]; [left|right; exists v, l', t]; auto.
    - destruct (as_bool _); auto.
    - apply loop_more; intros v l' t; rewrite plain_eval by assumption; intuition.
    - intros (inner & ? & ?). eauto.
    - intros (z & inner & ? & [] & ?). exists z, inner. auto.
    - intros (z & inner & ? & [] & ?). exists z, inner. unfold assigned. auto.
    - intros [[]|(v & l' & t & ? & ?)]; [left|right; exists v, l', t]; auto.
  Qed.

  Lemma plain_run f v s o : plain f = true -> run w k f v s o -> run w' k' f v s o.
  Proof.
    destruct f as [|[] x p body c d]; try easy. cbn [plain]. intro ok. split_checks.
    intros (? & inner & ? & ?). split; [assumption|]. eauto using plain_exec.
  Qed.

  Lemma plain_rule rule : plain rule = true -> rule_holds w rule -> holds w' k' rule.
  Proof.
    destruct rule as [|[] x known a b d]; try easy. cbn [plain]. intro ok. split_checks.
    intros same r l s typed given. rewrite !plain_eval by assumption. apply same; [assumption|].
    assert (ok : plain known = true) by assumption. clear - ok given. revert ok given.
    induction known as [|[| |[]| | | | | | | | | | | | | | | | | |] ? ? _ ? IH ? _ ? _]; try easy.
    cbn [plain facts]. intro ok. split_checks. rewrite plain_eval by assumption. intuition.
  Qed.

  Hypothesis callees_realised : each (realised k) (callees_in g).
  Hypothesis foreign : forall f, In f (foreign_in g) -> forall v s o, k f v s o -> outside f v s o.

  Lemma lengths c : In c (callees_in g) ->
    keeps_lengths (codec_of all (takes c)) (codec_of all (gives c)) (defined c).
  Proof. intro member. now apply (each_in (realised k) _) with (1 := callees_realised). Qed.

  Definition discharged (claim : term) : bool :=
    match claim with
    | Node OImplements _ f f' _ _ =>
        let f := fn_of (atom_of f) in
        let f' := fn_of (atom_of f') in
        match callee_for g f' with
        | Some c => fn_eqb (source c) f && unlifted f && type_eqb (fn_result f) (fn_result f')
        | None => false
        end
    | Node OComputes _ f (Node (OPrimitive p) x _ _ _ _) _ _ =>
        fn_eqb (fn_of (atom_of f)) (fn_of x) &&
        match callee_for g (fn_of x) with
        | Some c =>
            match defined c, p with Pure _, PApply | Reader _, PConsult => true | _, _ => false end
        | None => false
        end
    | _ => false
    end.

  Lemma discharged_holds claim : discharged claim = true -> holds w' k' claim.
  Proof.
    destruct claim as [|[| | | | | | | | | | | | | | | | | | | |[]] x f f' ? ?]; try easy;
      cbn [discharged holds].
    - destruct (callee_for g _) as [c|] eqn:found; [|easy].
      intros ((<-%fn_eqb_eq & none%unlifted_none)%andb_prop & result%type_eqb_eq)%andb_prop.
      unfold implements, called, lifted_callees. rewrite found, none, result.
      apply find_some in found as (member & <-%fn_eqb_eq).
      destruct (proj1 (each_in _ _) callees_realised c member) as (_ & H).
      intros v s safe o (Ho & fine). destruct (H v s) with (2 := Ho) as (? & ?).
      + intro fault. apply safe. split; [|easy]. now exists (Ended Faulted).
      + split; [assumption|]. now destruct o.
    - destruct f' as [|[| |p| | | | | | | | | | | | | | | | | |] y ? ? ? ?]; try easy.
      intros (->%fn_eqb_eq & ok)%andb_prop v s o. unfold called, lifted_callees.
      destruct (callee_for g _) as [c|] eqn:found; [|easy]. intros ((o' & -> & H) & fine).
      destruct (defined c) eqn:d; destruct p; try easy; simpl; rewrite found; unfold value_of;
        rewrite d; simpl in H; rewrite H in *; now rewrite shaped_idle by apply fine.
  Qed.

  Definition within (e f : effects) : bool :=
    implb (on_globals e) (on_globals f) && implb (on_contents e) (on_contents f) &&
    implb (on_shape e) (on_shape f).

  Lemma within_confined e f s t : within e f = true -> confined e s t -> confined f s t.
  Proof.
    unfold within, confined. destruct e as [[] [] [] ?], f as [[] [] [] ?]; simpl; tauto || easy.
  Qed.

  (** The parameters are variables, whose types give the sorts. *)
  Fixpoint check_parameters (p : term) (a : sort) : bool :=
    match p, a with
    | Nil, SUnit => true
    | Node (OPrimitive PCons) _ (Node OVar x _ _ _ _) more _ _, SCons first rest =>
        agrees all (structures_in g) (var_type (variable_of x)) first && check_parameters more rest
    | _, _ => false
    end.

  Lemma parameters_sorted p : forall a v,
    check_parameters p a = true -> matches p v = true -> sorted (codec_of all a) v = true.
  Proof.
    induction p as [|[| |[]| | | | | | | | | | | | | | | | | |] ? x _ more IH ? _ ? _]; try easy.
    - now intros [].
    - destruct x as [|[] ? ? ? ? ?]; try easy. intros [] []; try easy. simpl. intros. split_checks.
      apply andb_true_intro. split; [|auto]. eapply typed_stands_for; eassumption.
  Qed.

  Variable c : callee all.

  Definition check_function (f : term) : bool :=
    match f with
    | Node OLambda _ p body _ _ =>
        check_parameters p (takes c) && check_pattern p (takes c) &&
        check_command g body [] (gives c) && within (writes body) (fn_writes (lifted c)) &&
        match defined c, body with
        | Monadic _, _ | _, Node (OAction DoReturn) _ _ _ _ _ => true
        | _, _ => false
        end
    | _ => false
    end.

  Lemma reading_realises f :
    check_function f = true -> is_reading g w outside f c -> realised (fun _ => run w' k' f) c.
  Proof.
    destruct f as [|[] name p body ? ?]; try easy. cbn [check_function].
    intros ((((typed & pattern)%andb_prop & ok)%andb_prop & mild)%andb_prop & form)%andb_prop same.
    assert (entry : forall x v, stands_for all (takes c) x v -> exists e,
      env_stands_for g e (bind p v initial_env) /\
      (forall s o,
         as_proc (defined c) x s o <-> read_command g w outside body e [] (gives c) s o) /\
      (has_value (defined c) = true ->
       forall s, value_of c s x = read g w (parameters_of body) e s (gives c))).
    { intros x v Hx.
      destruct (unpack_sound g _ _ _ _ _ _ pattern Hx (no_variables_sound g)) as (e & He & enter).
      exists e. split; [assumption|]. unfold is_reading, entering, returned, value_of in *.
      cbn [parameters_of body_of] in same. destruct (defined c) as [d|d|d].
      3: { subst d. simpl. now rewrite enter. }
      all: destruct body as [|[| | | | | |[]| | | | | | | | | | | | | |] ? a ? ? ?]; try easy.
      all: pose proof (fun s => f_equal (fun h => h s x) same) as at_x; cbv beta in at_x.
      all: split; [intros s o; unfold as_proc, ret, gets | intros _ s];
        now rewrite (at_x s), enter. }
    split.
    - intros s x sized. destruct (entry x _ (conj eq_refl sized)) as (e & He & _ & value).
      unfold value_of in value. destruct (defined c); [| |easy].
      all: destruct body as [|[| | | | | |[]| | | | | | | | | | | | | |] ? a ? ? ?]; try easy.
      all: rewrite (value eq_refl s); cbn [parameters_of].
      all: now destruct (read_sound g w lengths a _ _ initial_env s He _ ok) as (<- & ?).
    - intros v s safe o (matched & inner & H & ->).
      destruct (entry _ v (dec_stands_for _ _ _ (parameters_sorted _ _ _ typed matched)))
        as (e & He & alike_runs & _).
      rewrite alike_runs in safe.
      destruct (read_command_sound g w outside k lengths foreign _ _ _ _ _ _ _ He ok safe _ H)
        as (o' & like & Ho'%alike_runs).
      destruct like as [u l t x (-> & _)|? ? ? ? []|why].
      + split; [now exists (Done x t)|]. apply (within_confined _ _ _ _ mild).
        apply exec_changes in H. apply H.
      + split; [now exists (Ended why)|easy].
  Qed.

  Definition check_link (hypotheses rules : list term) (literal final : term) : bool :=
    forallb (fun h => discharged h || existsb (term_eqb h) rules && plain h) hypotheses &&
    plain literal && check_function final.

  Theorem link_body hypotheses rules literal final :
    certified hypotheses literal final -> each (rule_holds w) rules ->
    check_link hypotheses rules literal final = true -> is_reading g w outside final c ->
    realised (fun _ => run w k literal) c.
  Proof.
    intros proof users ((given & literal_plain)%andb_prop & ok)%andb_prop same.
    destruct (reading_realises _ ok same) as (sized & H). split; [assumption|].
    intros v s safe o Ho. apply H; [assumption|].
    apply (proof w' k'); [| |now apply plain_run].
    - apply Forall_forall. intros h member.
      apply (proj1 (forallb_forall _ _) given), orb_prop in member as [?|rule].
      + now apply discharged_holds.
      + apply andb_prop in rule as ((? & ? & <-%term_eqb_eq)%existsb_exists & ?).
        apply plain_rule; [assumption|]. now apply (each_in (rule_holds w) rules).
    - intros (([|[]|why] & [=] & fault) & _)%(H v s safe). subst why. auto.
  Qed.
End Link.
