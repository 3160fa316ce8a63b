(** Applying a rule: the twin of src/kernel/pattern.ts and of [Thm.attempt]. *)
From Coq Require Import FMapPositive.
From Cairn Require Import Lemmas.Equality.
From Cairn Require Export Checker.Shared Checker.Rule.
Import PositiveMap (find, add, empty).

Local Notation "'try' x := e 'in' rest" := (match e with Some x => rest | None => None end)
  (at level 200, x name, e at level 100, rest at level 200).

Record bindings := Bindings {
  bound_terms : PositiveMap.t shared;
  bound_atoms : PositiveMap.t atom }.

Definition match_atom (p : atom_pattern) (x : atom) (m : bindings) : option bindings :=
  match p with
  | ThisAtom y => if atom_eqb y x then Some m else None
  | AnyAtom slot =>
      match find slot (bound_atoms m) with
      | Some y => if atom_eqb y x then Some m else None
      | None => Some (Bindings (bound_terms m) (add slot x (bound_atoms m)))
      end
  end.

Definition with_term (slot : positive) (s : shared) (m : bindings) : bindings :=
  Bindings (add slot s (bound_terms m)) (bound_atoms m).

(** Of two equal terms, one with a position is kept. Otherwise each step along a sequence of
    commands would compare the whole rest of it again. *)
Definition match_slot (slot : positive) (s : shared) (m : bindings) : option bindings :=
  match find slot (bound_terms m) with
  | Some t =>
      if same_term t s then Some (if has_position t then m else with_term slot s m) else None
  | None => Some (with_term slot s m)
  end.

Fixpoint match_term (p : pattern) (s : shared) (m : bindings) : option bindings :=
  match p with
  | AnyTerm slot => match_slot slot s m
  | ThisNil => match term_of s with Nil => Some m | _ => None end
  | ThisNode o px pa pb pc pd =>
      match s with
      | Shared _ (Node found x _ _ _ _) a b c d =>
          if op_eqb o found then
            try m := match_atom px x m in
            try m := match_term pa a m in try m := match_term pb b m in
            try m := match_term pc c m in match_term pd d m
          else None
      | Plain (Node found x a b c d) =>
          if op_eqb o found then
            try m := match_atom px x m in
            try m := match_term pa (Plain a) m in try m := match_term pb (Plain b) m in
            try m := match_term pc (Plain c) m in match_term pd (Plain d) m
          else None
      | _ => None
      end
  end.

Fixpoint match_all (ps : list pattern) (ss : list shared) (m : bindings) : option bindings :=
  match ps, ss with
  | [], [] => Some m
  | p :: ps, s :: ss => try m := match_term p s m in match_all ps ss m
  | _, _ => None
  end.

Fixpoint instantiate (m : bindings) (p : pattern) : option shared :=
  match p with
  | AnyTerm slot => find slot (bound_terms m)
  | ThisNil => Some (Plain Nil)
  | ThisNode o x a b c d =>
      try x := match x with ThisAtom y => Some y | AnyAtom slot => find slot (bound_atoms m) end in
      try a := instantiate m a in try b := instantiate m b in
      try c := instantiate m c in try d := instantiate m d in
      Some (share None o x a b c d)
  end.

Definition call_side {A : Type} (f : term -> term -> term -> term -> A) (m : bindings)
    (a b c d : pattern) : option A :=
  try a := instantiate m a in try b := instantiate m b in
  try c := instantiate m c in try d := instantiate m d in
  Some (f (term_of a) (term_of b) (term_of c) (term_of d)).

Definition satisfy (s : side) (m : bindings) : option bindings :=
  match s with
  | Passes test a b c d => try passed := call_side test m a b c d in if passed then Some m else None
  | Gives f a b c d result =>
      try answer := call_side f m a b c d in try t := answer in match_term result (Plain t) m
  end.

Fixpoint satisfy_all (sides : list side) (m : bindings) : option bindings :=
  match sides with [] => Some m | s :: more => try m := satisfy s m in satisfy_all more m end.

Definition apply_rule (r : rule) (premises given : list shared) : option shared :=
  try m := match_all (rule_premises r) premises (Bindings (empty _) (empty _)) in
  try m := match_all (rule_given r) given m in
  try m := satisfy_all (rule_sides r) m in
  instantiate m (rule_conclusion r).

(** Takes apart a hypothesis that a chain of attempts succeeded. *)
Ltac succeeded H :=
  repeat match type of H with
  | match ?e with _ => _ end = Some _ => destruct e eqn:?; try discriminate H
  end.

Lemma find_kept {A : Type} i j (x y : A) m :
  find j m = None -> find i m = Some x -> find i (add j y m) = Some x.
Proof. intros. rewrite PositiveMap.gso; congruence. Qed.

Lemma find_added {A : Type} i j (x y : A) m :
  find i (add j y m) = Some x -> i = j /\ x = y \/ find i m = Some x.
Proof.
  destruct (Pos.eq_dec i j) as [->|]; [rewrite PositiveMap.gss|rewrite PositiveMap.gso];
    intuition congruence.
Qed.

Section Soundness.
  Variable listed : positive -> term.
  Notation coherent := (coherent listed).

  Definition sound (m : bindings) : Prop :=
    forall slot s, find slot (bound_terms m) = Some s -> coherent s.

  Definition agrees (v : assignment) (m : bindings) : Prop :=
    (forall slot s, find slot (bound_terms m) = Some s -> term_in v slot = term_of s) /\
    (forall slot x, find slot (bound_atoms m) = Some x -> atom_in v slot = x).

  (** [after] binds more than [before], and so much that [fact] is true of its assignments. *)
  Definition learns (before after : bindings) (fact : assignment -> Prop) : Prop :=
    sound before -> sound after /\ forall v, agrees v after -> agrees v before /\ fact v.

  Lemma learns_nothing m (P : assignment -> Prop) :
    (sound m -> forall v, agrees v m -> P v) -> learns m m P.
  Proof. unfold learns. auto. Qed.

  Lemma learns_then m n o P (Q : assignment -> Prop) :
    learns m n P -> learns n o (fun v => P v -> Q v) -> learns m o Q.
  Proof.
    intros first second Hm. destruct (first Hm) as [Hn HP], (second Hn) as [Ho HQ].
    split; [exact Ho|]. intros v Hv. destruct (HQ v Hv) as [Hv' ?], (HP v Hv'). auto.
  Qed.

  Lemma match_atom_sound p x m n :
    match_atom p x m = Some n -> learns m n (fun v => atom_instance v p = x).
  Proof.
    intros H. unfold match_atom in H. succeeded H; injection H as <-.
    - apply learns_nothing. intros. now apply atom_eqb_eq.
    - apply learns_nothing. intros _ v [_ Hv]. apply Hv. now rewrite <- (proj1 (atom_eqb_eq a x)).
    - intros Hm. split; [exact Hm|]. intros v [terms atoms].
      repeat split; [exact terms| |apply atoms, PositiveMap.gss].
      intros. now apply atoms, find_kept.
  Qed.

  Lemma with_term_sound slot s m :
    coherent s ->
    (sound m -> forall t, find slot (bound_terms m) = Some t -> term_of t = term_of s) ->
    learns m (with_term slot s m) (fun v => term_in v slot = term_of s).
  Proof.
    intros Hs same Hm. split.
    - intros i t [[_ ->]|]%find_added; eauto.
    - intros v [terms atoms]. pose proof (terms slot s (PositiveMap.gss _ _ _)) as new.
      repeat split; [|exact atoms|exact new]. intros i t old.
      destruct (Pos.eq_dec i slot) as [->|other]; [now rewrite (same Hm t old)|].
      apply terms. simpl. now rewrite PositiveMap.gso.
  Qed.

  Lemma match_slot_sound slot s m n :
    match_slot slot s m = Some n -> coherent s -> learns m n (fun v => term_in v slot = term_of s).
  Proof.
    intros H Hs. unfold match_slot in H. destruct (find _ _) as [t|] eqn:old.
    - destruct (same_term t s) eqn:same; [|discriminate]. injection H as <-.
      assert (equal : sound m -> term_of t = term_of s) by eauto using same_term_sound.
      destruct (has_position t).
      + apply learns_nothing. intros Hm v [Hv _]. rewrite (Hv _ _ old). auto.
      + apply with_term_sound; [exact Hs|]. rewrite old. intros Hm ? [= <-]. auto.
    - injection H as <-. apply with_term_sound; congruence.
  Qed.

  Lemma match_term_sound p : forall s m n,
    match_term p s m = Some n -> coherent s -> learns m n (fun v => instance v p = term_of s).
  Proof.
    induction p as [slot| |o x a Ha b Hb c Hc d Hd]; intros s m n H Hs.
    - now apply match_slot_sound.
    - simpl in H. succeeded H. injection H as <-. now apply learns_nothing.
    - destruct Hs; simpl in H; succeeded H;
        (eapply learns_then; [eapply match_atom_sound; eassumption|]);
        (eapply learns_then; [eapply Ha; eauto using plain_coherent|]);
        (eapply learns_then; [eapply Hb; eauto using plain_coherent|]);
        (eapply learns_then; [eapply Hc; eauto using plain_coherent|]);
        (eapply learns_then; [eapply Hd; eauto using plain_coherent|]);
        apply learns_nothing; simpl; intros; f_equal; auto; now apply op_eqb_eq.
  Qed.

  Lemma match_all_sound ps : forall ss m n,
    match_all ps ss m = Some n -> Forall coherent ss ->
    learns m n (fun v => map (instance v) ps = map term_of ss).
  Proof.
    induction ps as [|p ps IH]; intros ss m n H Hs; destruct Hs; try discriminate; simpl in H.
    - injection H as <-. now apply learns_nothing.
    - succeeded H. eapply learns_then; [eapply match_term_sound; eassumption|].
      eapply learns_then; [eapply IH; eassumption|]. apply learns_nothing. simpl. congruence.
  Qed.

  Lemma instantiate_coherent m p : sound m -> forall s, instantiate m p = Some s -> coherent s.
  Proof.
    intros Hm. induction p; intros s H; simpl in H; [eauto| |succeeded H]; injection H as <-;
      constructor; auto; discriminate.
  Qed.

  Lemma instantiate_instance v m p :
    agrees v m -> forall s, instantiate m p = Some s -> instance v p = term_of s.
  Proof.
    intros [terms atoms]. induction p as [| |o x]; intros s H; simpl in H.
    - now apply terms.
    - now injection H as <-.
    - succeeded H. injection H as <-. simpl. f_equal; auto. destruct x; simpl; auto; congruence.
  Qed.

  Lemma call_side_sound {A : Type} f v m a b c d (answer : A) :
    call_side f m a b c d = Some answer -> agrees v m ->
    f (instance v a) (instance v b) (instance v c) (instance v d) = answer.
  Proof.
    unfold call_side. intros H Hv. succeeded H. injection H as <-.
    f_equal; eapply instantiate_instance; eassumption.
  Qed.

  Lemma satisfy_sound s m n : satisfy s m = Some n -> learns m n (fun v => side_holds v s).
  Proof.
    intros H. destruct s; simpl in H; succeeded H.
    - injection H as <-. apply learns_nothing. intros. eapply call_side_sound; eassumption.
    - intros Hm. destruct (match_term_sound _ _ _ _ H (plain_coherent _ _) Hm) as [Hn more].
      split; [exact Hn|]. intros v Hv. destruct (more v Hv) as [before same].
      split; [exact before|]. simpl. rewrite same. eapply call_side_sound; eassumption.
  Qed.

  Lemma satisfy_all_sound sides : forall m n,
    satisfy_all sides m = Some n -> learns m n (fun v => Forall (side_holds v) sides).
  Proof.
    induction sides as [|s more IH]; intros m n H; simpl in H.
    - injection H as <-. now apply learns_nothing.
    - succeeded H. eapply learns_then; [eapply satisfy_sound; eassumption|].
      eapply learns_then; [eapply IH; eassumption|]. apply learns_nothing. auto.
  Qed.

  Lemma some_assignment m : exists v, agrees v m.
  Proof.
    exists (Build_assignment
      (fun slot => match find slot (bound_terms m) with Some s => term_of s | None => Nil end)
      (fun slot => match find slot (bound_atoms m) with Some x => x | None => ANone end)).
    split; simpl; now intros slot x ->.
  Qed.

  Theorem apply_rule_sound w k r premises given claim :
    apply_rule r premises given = Some claim -> rule_valid r ->
    Forall coherent premises -> Forall coherent given ->
    Forall (fun s => holds w k (term_of s)) premises ->
    coherent claim /\ holds w k (term_of claim).
  Proof.
    unfold apply_rule. intros H valid Hp Hg proved.
    destruct (match_all _ premises _) as [m|] eqn:Em; [|discriminate].
    destruct (match_all _ given _) as [n|] eqn:En; [|discriminate].
    destruct (satisfy_all _ n) as [o|] eqn:Eo; [|discriminate].
    destruct (match_all_sound _ _ _ _ Em Hp) as [Hm from_premises].
    { intros slot s. simpl. now rewrite PositiveMap.gempty. }
    destruct (match_all_sound _ _ _ _ En Hg Hm) as [Hn from_given].
    destruct (satisfy_all_sound _ _ _ Eo Hn) as [Ho from_sides].
    split; [eapply instantiate_coherent; eassumption|].
    destruct (some_assignment o) as [v Hv]. rewrite <- (instantiate_instance v o _ Hv _ H).
    apply from_sides in Hv as [Hv sides]. apply from_given in Hv as [Hv _].
    apply from_premises in Hv as [_ same].
    refine (assuming_all _ _ _ (assuming_all _ _ _ (valid w k v) _) sides).
    apply Forall_map. rewrite same. now apply Forall_map.
  Qed.
End Soundness.
