(** Refinement of a hand-written specification, whose states [S] and results are its own. *)
From Cairn Require Export Library.Triples.

(** Relates a state to the results and next states that are allowed. *)
Definition spec (S A : Type) := S -> A -> S -> Prop.

Definition does {S} (f : S -> S) : spec S unit := fun u _ v => v = f u.
Definition gives {S A} (x : A) : spec S A := fun u y v => y = x /\ v = u.
Definition then_ {S A B} (a : spec S A) (rest : A -> spec S B) : spec S B :=
  fun u y v => exists x between, a u x between /\ rest x between y v.

Section Corres.
  Context {S : Type} (related : S -> state -> Prop).

  (** From related states, of which the abstract one is in [P], [m] ends without a fault, and does
      what [a] allows. *)
  Definition corres {A B} (results : A -> B -> Prop) (P : S -> Prop) (a : spec S A) (m : proc B) :=
    forall u, P u ->
      total (related u) m (fun y t => exists x v, a u x v /\ results x y /\ related v t).

  Lemma corres_ret {A B} (results : A -> B -> Prop) P x y :
    results x y -> corres results P (gives x) (ret y).
  Proof. intros ? u _ s ?. apply wp_ret. now exists x, u. Qed.

  Lemma corres_weaken {A B} (results : A -> B -> Prop) (P P' : S -> Prop) a m :
    corres results P a m -> (forall u, P' u -> P u) -> corres results P' a m.
  Proof. intros H ? u ?. auto. Qed.

  (** Splits both sides. That [a] leads from [P] into [Q] is shown of the specification alone. *)
  Lemma corres_bind {A B C D} (first : A -> B -> Prop) (results : C -> D -> Prop)
      (P : S -> Prop) (Q : A -> S -> Prop) a m rest more :
    corres first P a m -> (forall u x v, P u -> a u x v -> Q x v) ->
    (forall x y, first x y -> corres results (Q x) (rest x) (more y)) ->
    corres results P (then_ a rest) (mbind m more).
  Proof.
    intros head keeps tail u given s ?. apply wp_bind, (wp_triple (head u given)); [easy|].
    intros y t (x & v & step & same & ?).
    apply (wp_triple (tail x y same v (keeps u x v given step))); [easy|].
    intros z t' (x' & v' & ? & ?). exists x', v'. split; [now exists x, v|easy].
  Qed.

  (** Forward simulation: if each operation corresponds and keeps [P], so does any sequence. *)
  Theorem corres_sequence {Op} (P : S -> Prop) (a : Op -> spec S unit) (m : Op -> proc unit) :
    (forall op, corres eq P (a op) (m op)) -> (forall op u x v, P u -> a op u x v -> P v) ->
    forall ops,
    corres eq P (fold_right (fun op rest => then_ (a op) (fun _ => rest)) (gives tt) ops)
      (fold_right (fun op rest => m op ;; rest) (ret tt) ops).
  Proof.
    intros each keeps. induction ops; [now apply corres_ret|].
    apply (corres_bind eq eq P (fun _ => P)); eauto.
  Qed.
End Corres.
