(** Unless it faults, the typed reading of a command has each of the command's outcomes. *)
From Cairn Require Export Typed.Commands Typed.ExpressionsSound Refinement.
From Cairn Require Import Lemmas.Equality Lemmas.Typing.

(** A typed definition, as a behaviour on values. *)
Definition embedded {A B} (a : codec A) (b : codec B) (f : A -> proc B) : behaviour :=
  fun v s o => exists o', o = reply_for b o' /\ f (dec a v) s o'.

(** The callees with which certificates are read: lifted functions have their typed definitions. *)
Definition lifted_callees (g : setting) (k : callees) : callees := fun f =>
  match callee_for g f with
  | Some c => embedded (codec_of _ (takes c)) (codec_of _ (gives c)) (as_proc (defined c))
  | None => k f
  end.

Section Sound.
  Variable g : setting.
  Variable w : world.
  Variable outside : externals.
  Variable k : callees.

  Notation all := (records_in g).
  Notation interp := (interp all).
  Notation codec_of := (codec_of all).
  Notation stands_for := (stands_for all).
  Notation exec := (exec (lifting g w) (lifted_callees g k)).

  Hypothesis lengths : forall c, In c (callees_in g) ->
    keeps_lengths (codec_of (takes c)) (codec_of (gives c)) (defined c).
  Hypothesis foreign : forall f, In f (foreign_in g) -> forall v s o, k f v s o -> outside f v s o.

  Fixpoint raised (around : blocks) (label : atom) (v : value) : exception g around -> Prop :=
    match around with
    | [] => fun _ => False
    | (other, a) :: more => fun e =>
        match e with
        | inl x => atom_eqb label other = true /\ stands_for a x v
        | inr e => atom_eqb label other = false /\ raised more label v e
        end
    end.

  Inductive alike around a : result -> outcome (exception g around) (interp a) -> Prop :=
  | alike_done v l s x : stands_for a x v -> alike around a (Returned v l s) (Done x s)
  | alike_raised label v l s e :
      raised around label v e -> alike around a (Thrown label v l s) (Raised e s)
  | alike_ended why : alike around a (Stopped why) (Ended why).

  Definition covers around a := simulates (alike around a) (Ended Faulted).

  Lemma returning_same around a (m : M (exception g around) _) : returning g a m a = m.
  Proof. unfold returning. now rewrite same_sort_refl. Qed.

  Lemma raise_sound label ok x v : reads g ok x v -> forall around a,
    sort_thrown around label = Some a -> ok a = true ->
    exists e, raise g around label x = Some e /\ raised around label v e.
  Proof.
    intros Hx. induction around as [|(other, b) more IH]; intros a found fine; [easy|]. simpl in *.
    destruct (atom_eqb label other).
    - injection found as ->. eexists. split; [reflexivity|]. simpl. auto.
    - destruct (IH a found fine) as (e & -> & ?). now exists (inr e).
  Qed.

  Lemma call_sound around x a v u l s (m : proc (interp a)) :
    agrees all (structures_in g) (fn_result (fn_of x)) a = true ->
    (forall o, called (lifted_callees g k) (fn_of x) v s o ->
       exists o', o = reply_for (codec_of a) o' /\ m s o') ->
    covers around a (act (lifted_callees g k) DoCall x v u l s) (call m s).
  Proof.
    intros agreed typed _ o (answer & H & ->). destruct (typed _ H) as ([y t|[]|why] & -> & Hm).
    - exists (Done y t). split; constructor; [|assumption]. split; [easy|].
      apply typed_stands_for with (1 := agreed), H.
    - exists (Ended why). now split; constructor.
  Qed.

  Lemma action_sound around what x first oka okb a b u v l s r :
    reads g oka (a s) u -> reads g okb (b s) v ->
    check_action g around what x first oka okb r = true ->
    covers around r (act (lifted_callees g k) what x u v l s)
      (read_action g outside around what x first a b r s).
  Proof.
    intros Ha Hb ok. destruct what; cbn [check_action read_action] in *; try discriminate ok;
      split_checks; rewrite ?returning_same;
      repeat match goal with
      | H : oka _ = true |- _ => apply Ha in H as (-> & ?)
      | H : okb _ = true |- _ => apply Hb in H as (-> & ?)
      end;
      try (intros _ o ->; eexists; split; [|reflexivity]; now constructor).
    - intros _ o ->. eexists. split; [|reflexivity]. simpl. now destruct (a s SBool); constructor.
    - intros _ o (holds & ->). eexists. split; [|split; [exact holds|reflexivity]]. now constructor.
    - destruct (sort_thrown around x) eqn:found; [|easy]. unfold with_state.
      destruct (raise_sound x _ _ _ Ha _ _ found ok) as (e & -> & ?).
      intros _ o ->. exists (Raised e s). now split; constructor.
    - destruct (callee_for g (fn_of x)) as [c|] eqn:found; split_checks; rewrite ?returning_same;
        match goal with H : oka _ = true |- _ => apply Ha in H as (-> & _) end;
        (apply call_sound; [assumption|]); unfold called, lifted_callees; rewrite found.
      + unfold embedded. rewrite dec_enc. now intros o [].
      + match goal with H : existsb _ _ = true |- _ =>
          apply existsb_exists in H as (f & member & <-%fn_eqb_eq) end.
        intros [y t|why] (answer%(foreign _ member) & fine); [|now exists (Ended why)].
        destruct (typed_stands_for all (structures_in g) (fn_result (fn_of x)) r y) as (same & _);
          try easy.
        exists (Done (dec (codec_of r) y) t). unfold external. simpl. now rewrite <- same.
  Qed.

  Lemma bind_sound around a b first rest m f s :
    covers around a first (m s) ->
    (forall x v l t, stands_for a x v -> covers around b (rest v l t) (f x t)) ->
    covers around b (and_then first rest) (mbind m f s).
  Proof.
    intros Hm Hf safe o. assert (~ m s (Ended Faulted)) as Hs by auto using mbind_ended.
    intros [(H & abrupt)|(v & l & t & H & next)]; destruct (Hm Hs _ H) as (o' & like & Ho').
    - destruct like; [easy| |]; eexists; eauto using alike, mbind_raised, mbind_ended.
    - inversion like as [? ? ? x Hx| |]; subst.
      destruct (Hf x v l t Hx) with (o := o) as (? & ? & ?); eauto using mbind_done.
  Qed.

  Lemma while_sound around a (finished : value -> env -> state -> Prop)
      (round : value -> env -> state -> result -> Prop) test (body : _ -> M _ _) :
    (forall x v l s, stands_for a x v -> finished v l s -> test x s = false) ->
    (forall x v l s o, stands_for a x v -> round v l s o -> test x s = true) ->
    (forall x v l s, stands_for a x v -> covers around a (round v l s) (body x s)) ->
    forall x v l s, stands_for a x v ->
      covers around a (loop finished round v l s) (while test body x s).
  Proof.
    intros stops goes_on Hbody.
    assert (one : forall x v l s o, stands_for a x v -> ~ while test body x s (Ended Faulted) ->
      round v l s o -> test x s = true /\ exists o', alike around a o o' /\ body x s o').
    { intros x v l s o Hx safe H. assert (test x s = true) by eauto.
      split; [assumption|]. apply (Hbody x v l s); auto using while_ended. }
    intros x v l s Hx safe o H. revert x Hx safe.
    induction H as [v l s H|v l s o H abrupt|v l s v' l' s' o H _ IH|v l s inside start always];
      intros x Hx safe.
    - exists (Done x s). eauto using alike, while_done.
    - destruct (one _ _ _ _ _ Hx safe H) as (? & ? & like & ?). destruct like; [easy| |];
        eexists; eauto using alike, while_raised, while_ended.
    - destruct (one _ _ _ _ _ Hx safe H) as (? & ? & like & ?).
      inversion like as [? ? ? y Hy| |]; subst.
      destruct (IH y Hy) as (? & ? & ?); eauto using while_repeats.
    - exists (Ended Diverged). split; [constructor|].
      apply while_for_ever with (inside := fun x s =>
        ~ while test body x s (Ended Faulted) /\ exists v l, stands_for a x v /\ inside v l s);
        [eauto|].
      clear x v l s Hx safe start. intros x s (safe & v & l & Hx & (v' & l' & t & H & ?)%always).
      destruct (one _ _ _ _ _ Hx safe H) as (? & ? & like & ?).
      inversion like as [? ? ? y Hy| |]; subst. split; [assumption|].
      exists y, t. repeat split; eauto using while_repeats.
  Qed.

  Lemma then_fail_sound around a b c m s :
    covers around a c (m s) -> covers around b c (mbind m (fun _ => fail) s).
  Proof.
    intros Hm safe o H. destruct Hm with (o := o) as (o' & like & Ho'); auto using mbind_ended.
    destruct like; eauto using alike, mbind_raised, mbind_ended.
    destruct safe. now apply mbind_done with (1 := Ho').
  Qed.

  Lemma block_sound around label a body m s :
    covers ((label, a) :: around) a body (m s) ->
    covers around a (fun o => exists inner, body inner /\ o = caught label inner) (block m s).
  Proof.
    intros Hm safe o (inner & H & ->). destruct Hm with (o := inner) as (o' & like & Ho'); trivial.
    { intro fault. exact (safe (block_intro m s _ fault)). }
    exists (catch o'). split; [|now constructor].
    destruct like as [| ? ? ? ? [x|e] (same & ?) |]; simpl; rewrite ?same; now constructor.
  Qed.

  Lemma local_sound around a t body f s :
    (forall z s, covers around a (body z s) (f z s)) ->
    covers around a (scoped (lifting g w) t s body) (with_local (w := w) t f s).
  Proof.
    intros Hf safe o (z & inner & free & H & ->).
    destruct (Hf z (allocate t z s)) with (o := inner) as (o' & like & Ho'); trivial.
    { intro fault. exact (safe (with_local_intro (w := w) t f s z _ free fault)). }
    eexists. split; [|exact (with_local_intro (w := w) t f s z _ free Ho')].
    now destruct like; constructor.
  Qed.

  Theorem read_command_sound c : forall e r l s around a,
    env_stands_for g e r -> check_command g c around a = true ->
    covers around a (exec c r l s) (read_command g w outside c e around a s).
  Proof.
    pose proof (read_sound g w lengths) as expression.
    induction c as [|o x p IHp c IHc d IHd start _]; intros e r l s around a He ok; [easy|].
    destruct o; try discriminate ok; cbn [check_command] in ok; cbn [read_command Semantics.exec].
    - destruct (always_fails _ p); [now intros []|]. eapply action_sound; [| |exact ok]; auto.
    - apply andb_prop in ok as ((pattern & first)%andb_prop & rest).
      eapply bind_sound; [now apply IHc|]. intros y v l' t Hy.
      destruct (unpack_sound g _ _ _ _ _ _ pattern Hy He) as (e' & He' & ->).
      intros safe o (_ & H). now apply (IHd _ _ _ _ _ _ He' rest safe _ H).
    - apply andb_prop in ok as ((test & yes)%andb_prop & no). unfold with_state.
      destruct (expression _ _ _ l s He _ test) as (-> & _). simpl.
      destruct (read g w p e s SBool); auto.
    - apply andb_prop in ok as (((pattern & test)%andb_prop & body)%andb_prop & first).
      unfold with_state. destruct (is_true c) eqn:endless.
      + destruct c as [|[| |[]| | | | | | | | | | | | | | | | | |]]; try discriminate endless.
        apply then_fail_sound with (a := guess start).
        apply while_sound; [now intros ? ? ? ? ? []|easy| |now apply expression].
        intros y v l' t Hy. destruct (unpack_sound g _ _ _ _ _ _ pattern Hy He) as (e' & He' & ->).
        intros safe o (_ & _ & H). now apply (IHd _ _ _ _ _ _ He' body safe _ H).
      + apply while_sound; [| | |now apply expression]; intros y v l' t;
          [|intro o|]; intro Hy;
          destruct (unpack_sound g _ _ _ _ _ _ pattern Hy He) as (e' & He' & ->);
          destruct (expression _ _ _ l' t He' _ test) as (-> & _); try easy.
        intros safe o (_ & _ & H). now apply (IHd _ _ _ _ _ _ He' body safe _ H).
    - apply block_sound. now apply IHp.
    - apply andb_prop in ok as (pattern & body). apply local_sound. intros z t.
      destruct (unpack_sound g p SInt z (VInt z) e r) as (e' & He' & ->); try easy.
      intros safe o (_ & H). now apply (IHc _ _ _ _ _ _ He' body safe _ H).
  Qed.
End Sound.
