(** The C function [reverse] ends without a fault, gives the reversed list, and changes nothing but
    the [next] fields of that list. *)
From Cairn Require Import Library.All.
From Exported Require Import Theorems.

Section Reversal.
  Context {w : world} (pointers : pointer_bits w = 64).
  Variable nodes : list Z.

  Let node p := In p nodes.

  (** The [nodes] are valid, and their [next] fields lead from [p] through [order]. *)
  Definition is_list (p : Z) (order : list Z) (s : state) : Prop :=
    exists next, field node_ctype ptr node_next_at node next s /\ linked next p order.

  Definition only_links : state -> state -> Prop := only (members ptr node_next_at node).

  Definition invariant s0 (todo : list Z) '(rest, reversed) s : Prop :=
    exists next done, field node_ctype ptr node_next_at node next s /\ only_links s0 s /\
      linked next rest todo /\ linked next reversed done /\ nodes = rev done ++ todo.

  Lemma reverse'_reverses p s0 :
    total (fun s => s = s0 /\ is_list p nodes s) (reverse' p)
      (fun q t => is_list q (rev nodes) t /\ only_links s0 t).
  Proof.
    intros s (-> & next0 & heap0 & list0). pose proof (linked_distinct list0) as distinct.
    unfold reverse', NULL. wp using (invariant s0) (@length Z).
    - exists nodes, next0, []. now split; [|split; [apply only_refl|]].
    - intros todo (rest, reversed) s (next & done & heap & frame & ahead & behind & parts) more.
      unfold only_links in frame. facts.
      destruct todo as [|first todo]; [easy|]. destruct ahead as (<- & _ & ahead).
      assert (node rest) by (unfold node; rewrite parts; apply in_elt).
      assert (fits ptr reversed = true).
      { apply (pointer_fits heap); [assumption|easy|]. intros ?%(linked_head behind).
        unfold node. rewrite parts, in_app_iff, <- in_rev. now left. }
      rewrite parts in distinct. apply NoDup_remove_2 in distinct.
      rewrite in_app_iff, <- in_rev in distinct.
      wp. exists todo. split; [|auto]. exists (upd next rest reversed), (rest :: done).
      cbn [linked rev]. rewrite upd_same, <- app_assoc. intuition auto using linked_upd.
    - intros todo (rest, reversed) s (next & done & heap & frame & ahead & behind & parts) stop.
      wp. subst rest. rewrite parts, (linked_null ahead), app_nil_r, rev_involutive.
      split; [now exists next|assumption].
  Qed.

  Theorem c_reverse outside p s : is_list p nodes s ->
    returns (meaning w outside c_program reverse_fn (chain [VInt p])) s
      (fun v t => exists q, v = VInt q /\ is_list q (rev nodes) t /\ only_links s t).
  Proof. intro. now apply (total_literal (reverse_correct _ _ p) (reverse'_reverses p s)). Qed.
End Reversal.

(** The precondition can be met. *)
Example a_list : exists w s, pointer_bits w = 64 /\ @is_list w [16; 48; 32] 16 [16; 48; 32] s.
Proof.
  pose (s := put_node_next 16 48 (put_node_next 48 32 (put_node_next 32 0
    (allocate (TArray node_type 3) 16 blank)))).
  exists (plain_world 64), s. split; [reflexivity|]. exists (load_node_next s). split.
  - intros p [<-|[<-|[<-|[]]]]; now vm_compute.
  - now vm_compute.
Qed.

Definition results := (@c_reverse, a_list).
Print Assumptions results.
