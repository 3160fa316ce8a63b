(** Linked lists and reachability, over fields seen as functions. The null pointer is 0. *)
From Coq Require Import Lia.
From Cairn Require Export Library.Fields.

(** Following [next] from [p] passes just [nodes], and comes to the null pointer. *)
Fixpoint linked (next : Z -> Z) (p : Z) (nodes : list Z) : Prop :=
  match nodes with
  | [] => p = 0
  | first :: rest => p = first /\ p <> 0 /\ linked next (next p) rest
  end.

Lemma linked_null {next nodes} : linked next 0 nodes -> nodes = [].
Proof. destruct nodes; simpl; tauto. Qed.

Lemma linked_head {next p nodes} : linked next p nodes -> p <> 0 -> In p nodes.
Proof. destruct nodes; simpl; intuition. Qed.

Lemma linked_unique {next xs} : forall {p ys}, linked next p xs -> linked next p ys -> xs = ys.
Proof.
  induction xs as [|x xs IH]; intros p [|y ys]; simpl; try tauto.
  intros (<- & _ & ?) (<- & _ & ?). f_equal. eauto.
Qed.

Lemma linked_suffix {next x ys} xs : forall p, linked next p (xs ++ x :: ys) ->
  linked next x (x :: ys).
Proof.
  induction xs as [|y xs IH]; intro p; [|intros (_ & _ & ?); eauto].
  intros (-> & ?). now split.
Qed.

Lemma linked_distinct {next nodes} : forall {p}, linked next p nodes -> NoDup nodes.
Proof.
  induction nodes as [|x rest IH]; intros p H; constructor; [|destruct H as (_ & _ & ?); eauto].
  intros (xs & ys & ->)%in_split.
  pose proof (linked_unique (linked_suffix [] _ H) (linked_suffix (x :: xs) _ H)) as same.
  apply (f_equal (@length Z)) in same. simpl in same. rewrite app_length in same.
  simpl in same. lia.
Qed.

(** A store outside the list leaves it as it was. *)
Lemma linked_upd next q x nodes : ~ In q nodes ->
  forall p, linked next p nodes -> linked (upd next q x) p nodes.
Proof.
  induction nodes as [|y rest IH]; simpl; [auto|]. intros outside p (-> & ? & ?).
  rewrite upd_other; intuition.
Qed.

(** [p] is not null, and following some of the fields [edges] leads to it from [root]. *)
Inductive reachable (edges : list (Z -> Z)) (root : Z) : Z -> Prop :=
| reachable_root : root <> 0 -> reachable edges root root
| reachable_step f p :
    reachable edges root p -> In f edges -> f p <> 0 -> reachable edges root (f p).

Lemma reachable_not_null {edges root p} : reachable edges root p -> p <> 0.
Proof. now intros []. Qed.

Lemma reachable_trans edges root p q :
  reachable edges root p -> reachable edges p q -> reachable edges root q.
Proof. intros ? H. induction H; auto using reachable_step. Qed.

Lemma linked_reachable {next nodes} : forall {p}, linked next p nodes ->
  forall q, In q nodes -> reachable [next] p q.
Proof.
  induction nodes as [|x rest IH]; [easy|]. intros p (<- & ? & more) q [<-|later].
  - now constructor.
  - apply (reachable_trans _ _ (next p)); [|auto].
    apply reachable_step; [now constructor|now left|]. intro null. rewrite null in more.
    now rewrite (linked_null more) in later.
Qed.

(** A measure: how many of [nodes] have 0 in the field [f]. *)
Definition zeros (f : Z -> Z) (nodes : list Z) : nat := length (filter (fun p => f p =? 0) nodes).

Lemma zeros_upd f p x nodes :
  f p = 0 -> x <> 0 -> In p nodes -> (zeros (upd f p x) nodes < zeros f nodes)%nat.
Proof.
  intros was%Z.eqb_eq now%Z.eqb_neq.
  enough ((zeros (upd f p x) nodes <= zeros f nodes)%nat /\
    (In p nodes -> zeros (upd f p x) nodes < zeros f nodes)%nat) by tauto.
  unfold zeros. induction nodes as [|q rest (fewer & less)]; [now split|]. cbn [filter In].
  destruct (Z.eq_dec p q) as [<-|different].
  - rewrite upd_same, was, now. simpl. lia.
  - rewrite upd_other by assumption.
    destruct (f q =? 0); simpl; (split; [|intros [?|?%less]]); lia.
Qed.
