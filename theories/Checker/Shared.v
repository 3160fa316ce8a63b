(** Terms that can be compared quickly. Coq cannot see that two terms are one object, so each
    term of a certificate carries its position, and equal positions end a comparison. *)
From Cairn Require Export Syntax.
From Cairn Require Import Lemmas.Equality.

(** A term that a rule built has no position. One that a side condition gave is [Plain]. *)
Inductive shared :=
| Plain (whole : term)
| Shared (position : option positive) (whole : term) (a b c d : shared).

Definition term_of (s : shared) : term := match s with Plain t | Shared _ t _ _ _ _ => t end.

Definition share (position : option positive) (o : op) (x : atom) (a b c d : shared) : shared :=
  Shared position (Node o x (term_of a) (term_of b) (term_of c) (term_of d)) a b c d.

Definition has_position (s : shared) : bool :=
  match s with Shared (Some _) _ _ _ _ _ => true | _ => false end.

Definition same_position (i j : option positive) : bool :=
  match i, j with Some p, Some q => Pos.eqb p q | _, _ => false end.

Definition same_head (s t : term) : bool :=
  match s, t with
  | Node o x _ _ _ _, Node p y _ _ _ _ => if op_eqb o p then atom_eqb x y else false
  | _, _ => false
  end.

Fixpoint same_term (s t : shared) : bool :=
  match s, t with
  | Shared i u a b c d, Shared j v a' b' c' d' =>
      if same_position i j then true
      else if same_head u v then
        if same_term a a' then
          if same_term b b' then if same_term c c' then same_term d d' else false else false
        else false
      else false
  | _, _ => term_eqb (term_of s) (term_of t)
  end.

Section Coherence.
  (** The term at each position. *)
  Variable listed : positive -> term.

  Inductive coherent : shared -> Prop :=
  | plain_coherent t : coherent (Plain t)
  | share_coherent i o x a b c d :
      (forall p, i = Some p -> listed p = term_of (share i o x a b c d)) ->
      coherent a -> coherent b -> coherent c -> coherent d -> coherent (share i o x a b c d).

  Lemma same_term_sound s t :
    coherent s -> coherent t -> same_term s t = true -> term_of s = term_of t.
  Proof.
    intros Hs. revert t.
    induction Hs as [u|i o x a b c d Hi _ Ha _ Hb _ Hc _ Hd]; intros t Ht.
    - apply term_eqb_eq.
    - destruct Ht as [v|j p y a' b' c' d' Hj]; [apply term_eqb_eq|].
      cbn [same_term share same_head]. destruct (same_position i j) eqn:Hij.
      + destruct i as [m|], j as [n|]; try discriminate. apply Pos.eqb_eq in Hij as <-.
        intros _. now rewrite <- (Hi m), <- (Hj m).
      + rewrite !if_true_iff, op_eqb_eq, atom_eqb_eq. intros ((-> & ->) & ? & ? & ? & ?).
        simpl. f_equal; auto.
  Qed.
End Coherence.
