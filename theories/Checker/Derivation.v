(** Replaying a derivation: the twin of src/certificate/replay.ts. *)
From Coq Require Import FMapPositive Lia.
From Cairn Require Import Lemmas.Equality.
From Cairn Require Export Checker.Match.
Import PositiveMap (find, add, empty).

Local Notation "'try' x := e 'in' rest" := (match e with Some x => rest | None => None end)
  (at level 200, x name, e at level 100, rest at level 200).

(** Terms and steps are numbered from 1, and refer to earlier ones. Term 1 is [Nil], and has no
    entry. *)
Inductive entry := Entry (o : op) (x : atom) (a b c d : positive).

Inductive inference :=
| Assume (claim : positive)
| Infer (rule : positive) (premises given : list positive).

Record derivation := Derivation {
  entries : list entry;
  inferences : list inference;
  (** The step that proves each conclusion. *)
  proofs : list positive }.

Definition store_of := PositiveMap.t shared.

Fixpoint read_terms (es : list entry) (next : positive) (terms : store_of) : option store_of :=
  match es with
  | [] => Some terms
  | Entry o x a b c d :: more =>
      try a := find a terms in try b := find b terms in
      try c := find c terms in try d := find d terms in
      read_terms more (Pos.succ next) (add next (share (Some next) o x a b c d) terms)
  end.

Fixpoint find_all (positions : list positive) (m : store_of) : option (list shared) :=
  match positions with
  | [] => Some []
  | p :: more => try s := find p m in try rest := find_all more m in Some (s :: rest)
  end.

Fixpoint is_among (t : term) (ts : list term) : bool :=
  match ts with [] => false | u :: more => if term_eqb t u then true else is_among t more end.

Fixpoint are_claims (found : list shared) (wanted : list term) : bool :=
  match found, wanted with
  | [], [] => true
  | s :: found, t :: wanted => if term_eqb (term_of s) t then are_claims found wanted else false
  | _, _ => false
  end.

Section Replay.
  Variable rules : PositiveMap.t rule.
  Variable hypotheses : list term.

  Definition infer (terms theorems : store_of) (i : inference) : option shared :=
    match i with
    | Assume claim =>
        try s := find claim terms in if is_among (term_of s) hypotheses then Some s else None
    | Infer r premises given =>
        try r := find r rules in
        try premises := find_all premises theorems in
        try given := find_all given terms in
        apply_rule r premises given
    end.

  Fixpoint infer_all (terms theorems : store_of) (next : positive) (todo : list inference)
      : option store_of :=
    match todo with
    | [] => Some theorems
    | i :: more =>
        try claim := infer terms theorems i in
        infer_all terms (add next claim theorems) (Pos.succ next) more
    end.

  Definition derived (d : derivation) : option (list shared) :=
    try terms := read_terms (entries d) 2 (add 1%positive (Plain Nil) (empty _)) in
    try theorems := infer_all terms (empty _) 1 (inferences d) in
    find_all (proofs d) theorems.

  Definition replays (d : derivation) (conclusions : list term) : bool :=
    match derived d with Some claims => are_claims claims conclusions | None => false end.
End Replay.

Definition every {A : Type} (P : A -> Prop) (m : PositiveMap.t A) : Prop :=
  forall i x, find i m = Some x -> P x.

Lemma every_empty {A : Type} (P : A -> Prop) : every P (empty _).
Proof. intros i x. now rewrite PositiveMap.gempty. Qed.

Lemma every_add {A : Type} (P : A -> Prop) i x m : P x -> every P m -> every P (add i x m).
Proof.
  intros Hx Hm j y found.
  apply find_added in found as [[_ ->]|found]; [exact Hx|exact (Hm j y found)].
Qed.

Lemma find_all_every (P : shared -> Prop) m positions :
  every P m -> forall found, find_all positions m = Some found -> Forall P found.
Proof.
  intros Hm. induction positions; intros found H; simpl in H; succeeded H; injection H as <-; eauto.
Qed.

Definition listed_in (terms : store_of) (p : positive) : term :=
  match find p terms with Some s => term_of s | None => Nil end.

Lemma read_terms_keeps es : forall next terms all p,
  read_terms es next terms = Some all -> (p < next)%positive -> find p all = find p terms.
Proof.
  induction es as [|[] es IH]; intros next terms all p H earlier; simpl in H; [congruence|].
  succeeded H. rewrite (IH _ _ _ p H) by lia. apply PositiveMap.gso. lia.
Qed.

Lemma read_terms_coherent es : forall next terms all,
  read_terms es next terms = Some all ->
  every (coherent (listed_in all)) terms -> every (coherent (listed_in all)) all.
Proof.
  induction es as [|[] es IH]; intros next terms all H Hterms; simpl in H.
  - now injection H as <-.
  - succeeded H. apply (IH _ _ _ H), every_add; [|exact Hterms]. constructor; eauto.
    intros p [= <-]. unfold listed_in.
    now rewrite (read_terms_keeps _ _ _ _ next H), PositiveMap.gss by lia.
Qed.

Lemma is_among_in t ts : is_among t ts = true -> In t ts.
Proof. induction ts as [|u]; simpl; [discriminate|]. destruct (term_eqb_spec t u); auto. Qed.

Lemma are_claims_eq found : forall wanted,
  are_claims found wanted = true -> wanted = map term_of found.
Proof.
  induction found as [|s found IH]; intros [|t wanted]; simpl; try easy.
  rewrite if_true_iff, term_eqb_eq. now intros [-> <-%IH].
Qed.

Section Soundness.
  Variables (w : world) (k : callees) (rules : PositiveMap.t rule) (hypotheses : list term).
  Hypothesis rules_valid : every rule_valid rules.
  Hypothesis hypotheses_hold : Forall (holds w k) hypotheses.

  Definition proved (listed : positive -> term) (s : shared) : Prop :=
    coherent listed s /\ holds w k (term_of s).

  Lemma infer_sound listed terms theorems i claim :
    infer rules hypotheses terms theorems i = Some claim ->
    every (coherent listed) terms -> every (proved listed) theorems -> proved listed claim.
  Proof.
    intros H Hterms Htheorems. destruct i; simpl in H; succeeded H.
    - injection H as <-. split; [eauto|].
      eapply (Forall_forall (holds w k)); eauto using is_among_in.
    - eapply apply_rule_sound; eauto; (eapply find_all_every; [|eassumption]); auto;
        intros p s found; apply (Htheorems p s found).
  Qed.

  Lemma infer_all_sound listed terms todo : forall theorems next all,
    infer_all rules hypotheses terms theorems next todo = Some all ->
    every (coherent listed) terms -> every (proved listed) theorems -> every (proved listed) all.
  Proof.
    induction todo as [|i todo IH]; intros theorems next all H Hterms Htheorems; simpl in H.
    - now injection H as <-.
    - succeeded H. eapply IH; eauto using every_add, infer_sound.
  Qed.

  Theorem replays_sound d conclusions :
    replays rules hypotheses d conclusions = true -> Forall (holds w k) conclusions.
  Proof.
    unfold replays. destruct (derived _ _ d) as [claims|] eqn:H; [|discriminate].
    intros ->%are_claims_eq. apply Forall_map. unfold derived in H.
    destruct (read_terms _ _ _) as [terms|] eqn:Hterms; [|discriminate].
    destruct (infer_all _ _ _ _ _ _) as [theorems|] eqn:Htheorems; [|discriminate].
    apply read_terms_coherent in Hterms; [|auto using every_add, every_empty, plain_coherent].
    eapply infer_all_sound in Htheorems; eauto using every_empty.
    eapply find_all_every; [|exact H]. intros p s found. apply (Htheorems p s found).
  Qed.
End Soundness.
