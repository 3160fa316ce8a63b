(** The C function [schorr_waite] ends without a fault. It marks exactly the nodes that the root
    reaches, restores every pointer, and changes nothing outside the nodes. *)
From Cairn Require Import Library.All.
From Exported Require Import Theorems.

Section Graph.
  (** The graph as it is at the start. No pointer leads out of [nodes]. *)
  Variables (nodes : list Z) (l0 r0 : Z -> Z) (root : Z).

  Definition is_node (p : Z) : Prop := In p nodes.
  Definition link (p : Z) : Prop := p <> 0 -> is_node p.
  Definition closed : Prop := link root /\ forall p, is_node p -> link (l0 p) /\ link (r0 p).
  Definition reached : Z -> Prop := reachable [l0; r0] root.

  Hypothesis graph_closed : closed.

  Lemma reached_node p : reached p -> is_node p.
  Proof.
    destruct graph_closed as (start & step).
    induction 1 as [|f p _ IH [<-|[<-|[]]] ?]; [auto|now apply (step p IH)..].
  Qed.

  Lemma reached_l p : reached p -> l0 p <> 0 -> reached (l0 p).
  Proof. intros. apply reachable_step; simpl; auto. Qed.

  Lemma reached_r p : reached p -> r0 p <> 0 -> reached (r0 p).
  Proof. intros. apply reachable_step; simpl; auto. Qed.

  (** * The algorithm, on fields as functions *)

  (** There is no need to go down to [p]. *)
  Definition seen (m : Z -> Z) (p : Z) : Prop := p <> 0 -> m p <> 0.

  (** [way l r m c tip back stack n]: the way up from [tip] to the root passes the nodes [stack],
      from [back] on. Each keeps the next in the field that was followed down. [n] counts the
      moves that are still to be made at them. *)
  Inductive way (l r m c : Z -> Z) : Z -> Z -> list Z -> nat -> Prop :=
  | at_root : way l r m c root 0 [] 0
  | went_left p stack n :
      way l r m c p (l p) stack n -> ~ In p stack -> reached p -> m p <> 0 ->
      c p = 0 -> r p = r0 p ->
      way l r m c (l0 p) p (p :: stack) (2 + n)
  | went_right p stack n :
      way l r m c p (r p) stack n -> ~ In p stack -> reached p -> m p <> 0 ->
      c p <> 0 -> l p = l0 p -> seen m (l0 p) ->
      way l r m c (r0 p) p (p :: stack) (1 + n).

  Lemma way_marked {l r m c tip back stack n} :
    way l r m c tip back stack n -> forall p, In p stack -> m p <> 0.
  Proof. induction 1; [easy|intros q [<-|]; auto..]. Qed.

  Lemma way_reached {l r m c tip back stack n} :
    way l r m c tip back stack n -> (tip <> 0 -> reached tip) /\ (back <> 0 -> reached back).
  Proof. destruct 1; split; auto using reached_l, reached_r; [apply reachable_root|easy]. Qed.

  (** The way survives more marks, and stores to nodes that are not on it. *)
  Lemma way_frame {l r m c tip back stack n} l' r' m' c' :
    way l r m c tip back stack n -> (forall p, m p <> 0 -> m' p <> 0) ->
    (forall p, In p stack -> l' p = l p /\ r' p = r p /\ c' p = c p) ->
    way l' r' m' c' tip back stack n.
  Proof.
    intros H more. induction H as [|p stack n _ IH|p stack n _ IH]; intro same; [constructor|..].
    all: destruct (same p (in_eq _ _)) as (Hl & Hr & Hc).
    all: constructor; unfold seen in *; rewrite ?Hl, ?Hr, ?Hc; auto using in_cons.
  Qed.

  (** A node off the way has its own pointers. If it is marked, it is finished. *)
  Definition at_rest (l r m : Z -> Z) (p : Z) : Prop :=
    l p = l0 p /\ r p = r0 p /\
    (is_node p -> m p <> 0 -> reached p /\ seen m (l0 p) /\ seen m (r0 p)).

  (** The invariant, with [moves] at most still to make: three at each node. *)
  Definition marking (l r m c : Z -> Z) (tip back : Z) (moves : nat) : Prop :=
    exists stack n, way l r m c tip back stack n /\ (forall p, ~ In p stack -> at_rest l r m p) /\
      moves = (3 * zeros m nodes + n)%nat.

  Lemma marking_links {l r m c tip back moves} :
    marking l r m c tip back moves -> link tip /\ link back.
  Proof. intros (? & ? & (? & ?)%way_reached & _). unfold link. auto using reached_node. Qed.

  Lemma marking_starts m c :
    (forall p, is_node p -> m p = 0) -> exists moves, marking l0 r0 m c root 0 moves.
  Proof.
    intro unmarked. eexists _, [], O. split; [constructor|split; [|reflexivity]].
    intros p _. split; [easy|split; [easy|]]. now intros ?%unmarked.
  Qed.

  Lemma go_down {l r m c tip back moves} :
    marking l r m c tip back moves -> tip <> 0 -> m tip = 0 ->
    exists fewer, marking (upd l tip back) r (upd m tip 1) (upd c tip 0) (l tip) tip fewer /\
      (fewer < moves)%nat.
  Proof.
    intros (stack & n & up & rest & ->) some unmarked.
    assert (off : ~ In tip stack) by now intros ?%(way_marked up).
    assert (reached tip) by now apply (way_reached up).
    assert (more : forall p, m p <> 0 -> upd m tip 1 p <> 0).
    { intro p. unfold upd. now destruct (tip =? p). }
    destruct (rest tip off) as (-> & ? & _).
    eexists. split; [exists (tip :: stack), (2 + n)%nat; split; [|split; [|reflexivity]]|].
    - apply went_left; rewrite ?upd_same; try easy.
      apply (way_frame _ _ _ _ up more). intros p ?. now rewrite !upd_other by congruence.
    - intros p (? & (? & ? & finished)%rest)%not_in_cons. unfold at_rest.
      rewrite !(upd_other _ tip _ p) by congruence. split; [easy|split; [easy|]].
      intros node marked. destruct (finished node marked) as (? & ? & ?). unfold seen in *. auto 6.
    - enough (zeros (upd m tip 1) nodes < zeros m nodes)%nat by lia.
      apply zeros_upd; [easy..|now apply reached_node].
  Qed.

  Lemma go_over {l r m c tip back moves} :
    marking l r m c tip back moves -> back <> 0 -> seen m tip -> c back = 0 ->
    exists fewer,
      marking (upd l back tip) (upd r back (l back)) m (upd c back 1) (r back) back fewer /\
      (fewer < moves)%nat.
  Proof.
    intros (stack & n & H & rest & ->) some done side.
    destruct H as [|p stack n up off ? ? _ ->|]; [easy| |easy].
    eexists. split; [exists (p :: stack), (1 + n)%nat; split; [|split; [|reflexivity]]|]; [..|lia].
    - apply went_right; rewrite ?upd_same; try easy.
      apply (way_frame _ _ _ _ up); [easy|]. intros q ?. now rewrite !upd_other by congruence.
    - intros q outside. unfold at_rest.
      rewrite !upd_other by (intros ->; apply outside, in_eq). now apply rest.
  Qed.

  Lemma go_up {l r m c tip back moves} :
    marking l r m c tip back moves -> back <> 0 -> seen m tip -> c back <> 0 ->
    exists fewer, marking l (upd r back tip) m c back (r back) fewer /\ (fewer < moves)%nat.
  Proof.
    intros (stack & n & H & rest & ->) some done side.
    destruct H as [| |p stack n up off]; [easy|easy|].
    eexists. split; [exists stack, n; split; [|split; [|reflexivity]]|]; [..|lia].
    - apply (way_frame _ _ _ _ up); [easy|]. intros q ?. now rewrite upd_other by congruence.
    - intros q outside. unfold at_rest. destruct (Z.eq_dec p q) as [<-|].
      + rewrite upd_same. auto 6.
      + rewrite upd_other by assumption. apply rest. now intros [].
  Qed.

  Lemma marking_ends {l r m c tip moves} : marking l r m c tip 0 moves -> seen m tip ->
    forall p, is_node p -> l p = l0 p /\ r p = r0 p /\ (m p <> 0 <-> reached p).
  Proof.
    intros (stack & n & H & rest & _) done. remember 0 as back eqn:null in H.
    destruct H as [|p ? ? _ _ ?%reachable_not_null|p ? ? _ _ ?%reachable_not_null]; [|easy..].
    assert (all : forall p, at_rest l r m p) by (intro; now apply rest).
    intros p node. destruct (all p) as (? & ? & finished). split; [easy|split; [easy|split]].
    - intro. now apply finished.
    - clear - all done graph_closed. induction 1 as [|f p above IH edge some]; [auto|].
      destruct (all p) as (_ & _ & finished).
      destruct (finished (reached_node p above) IH) as (_ & ? & ?), edge as [<-|[<-|[]]]; auto.
  Qed.

  (** * The C *)

  Context {w : world} (pointers : pointer_bits w = 64).

  (** The nodes are valid, and their four fields have been written and hold these values. *)
  Definition graph (l r m c : Z -> Z) (s : state) : Prop :=
    field node_ctype ptr node_l_at is_node l s /\ field node_ctype ptr node_r_at is_node r s /\
    field node_ctype u32 node_m_at is_node m s /\ field node_ctype u32 node_c_at is_node c s.

  Definition unmarked (s : state) : Prop :=
    exists m c, graph l0 r0 m c s /\ forall p, is_node p -> m p = 0.

  Definition marked (s t : state) : Prop :=
    exists m c, graph l0 r0 m c t /\ (forall p, is_node p -> m p <> 0 <-> reached p) /\
      only (objects node_ctype is_node) s t.

  Definition invariant s0 (moves : nat) '(tip, back) s : Prop :=
    exists l r m c, graph l r m c s /\ only (objects node_ctype is_node) s0 s /\
      marking l r m c tip back moves.

  Lemma invariant_kept s0 l r m c tip back moves s :
    (exists fewer, marking l r m c tip back fewer /\ (fewer < moves)%nat) ->
    graph l r m c s -> only (objects node_ctype is_node) s0 s ->
    exists fewer, invariant s0 fewer (tip, back) s /\ (fewer < moves)%nat.
  Proof. intros (fewer & ? & ?) ? ?. exists fewer. split; [now exists l, r, m, c|easy]. Qed.

  Lemma schorr_waite'_marks s0 :
    total (fun s => s = s0 /\ unmarked s) (schorr_waite' root) (fun _ => marked s0).
  Proof.
    intros s (-> & m0 & c0 & heap & clean). pose proof heap as (_ & _ & marks & _).
    pose proof (proj1 graph_closed) as start. unfold link in start.
    assert (storable : forall p, (p <> 0 -> is_node p) -> fits ptr p = true).
    { intro p. now apply (pointer_fits marks). }
    unfold schorr_waite', NULL. wp using (invariant s0) (fun moves => moves).
    - destruct (marking_starts m0 c0 clean) as (moves & ?).
      exists moves, l0, r0, m0, c0. auto using only_refl.
    - clear marks. intros moves (tip, back) s (l & r & m & c & (? & ? & ? & ?) & frame & inv) more.
      destruct (marking_links inv) as (Htip & Hback). unfold link in Htip, Hback.
      wp; eapply invariant_kept;
        try solve [apply (go_down inv); easy | apply (go_over inv); easy | apply (go_up inv); easy].
      all: unfold graph; auto.
    - intros moves (tip, back) s (l & r & m & c & (Hl & Hr & ? & ?) & frame & inv) stop.
      destruct (marking_links inv) as (Htip & _). unfold link in Htip.
      assert (back = 0 /\ seen m tip) as (-> & done) by now wp.
      pose proof (marking_ends inv done) as final. clear stop. wp.
      exists m, c. split; [|split; [apply final|assumption]].
      split; [apply (field_ext Hl)|split; [apply (field_ext Hr)|easy]];
        intros p node; now destruct (final p node) as (? & ? & _).
  Qed.

  Theorem c_schorr_waite outside s : unmarked s ->
    returns (meaning w outside c_program schorr_waite_fn (chain [VInt root])) s
      (fun v t => exists _ : unit, v = VUnit /\ marked s t).
  Proof.
    intro. now apply (total_literal (schorr_waite_correct _ _ root) (schorr_waite'_marks s)).
  Qed.
End Graph.

(** The precondition can be met: 24 and 48 form a cycle, and nothing leads to 72. *)
Example a_graph : exists w l r s,
  pointer_bits w = 64 /\ closed [24; 48; 72] l r 24 /\ @unmarked [24; 48; 72] l r w s.
Proof.
  pose (make p l r := put node_ctype p (Build_node l r 0 0)).
  pose (s := make 24 48 48 (make 48 0 24 (make 72 24 0 (allocate (TArray node_type 3) 24 blank)))).
  exists (plain_world 64), (load_node_l s), (load_node_r s), s. split; [reflexivity|split].
  - split; [now left|]. intros p [<-|[<-|[<-|[]]]]; vm_compute; tauto.
  - exists (fun _ => 0), (fun _ => 0). split; [|reflexivity].
    split; [|split; [|split]]; intros p [<-|[<-|[<-|[]]]]; now vm_compute.
Qed.

Definition results := (@c_schorr_waite, a_graph).
Print Assumptions results.
