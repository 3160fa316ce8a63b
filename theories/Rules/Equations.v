(** Tactics for the rules that say that two expressions are equal.
    Most are proved by [equation]; the others by [open_equation] and a lemma on integers. *)
From Coq Require Export Lia ZifyBool.
From Cairn Require Export Rules.Statements Lemmas.Typing Lemmas.Sorts Lemmas.Decide.

(** Turns each side condition and premise into what it says about values. *)
Ltac use_sides w g r l s typed all :=
  repeat match goal with
    | H : is_int _ = true |- _ => apply (is_int_sound w r l s typed) in H
    | H : is_bool _ = true |- _ => apply (is_bool_sound w r l s typed) in H
    | H : decides Nil ?e = true |- _ =>
        apply (fun H => decides_sound w Nil e r l s H typed I) in H
    | H : decides g ?e = true |- _ => apply (fun H => decides_sound w g e r l s H typed all) in H
    | H : equal w g _ _ |- _ => specialize (H r l s typed all)
    end.

(** Leaves an equation between values, in which each metavariable is a plain variable. *)
Ltac open_equation :=
  hnf; intros;
  lazymatch goal with |- equal ?w ?g _ _ =>
    let r := fresh "r" in let l := fresh "l" in let s := fresh "s" in
    let typed := fresh "typed" in let all := fresh "all" in
    intros r l s typed all; use_sides w g r l s typed all; clear typed all;
    cbn [eval primitive_value constant_of as_int as_bool] in *;
    repeat match goal with e : term |- _ =>
      let v := fresh "v" in set (v := eval w e r l s) in *; clearbody v; clear e; rename v into e
    end;
    repeat match goal with
      | H : ?v = ?sort (?content ?v) |- _ =>
          let z := fresh "z" in set (z := content v) in *; clearbody z; subst v; rename z into v
      end;
    cbn [as_int as_bool] in *
  end.

(** What units and zeros do to the operations that [lia] does not know. Extend as needed. *)
#[export] Hint Rewrite Z.lor_0_r Z.lor_0_l Z.lxor_0_r Z.lxor_0_l Z.land_0_r Z.land_0_l
  Z.shiftl_0_r Z.shiftr_0_r Z.shiftl_0_l Z.shiftr_0_l Z.quot_1_r Z.rem_1_r : words.

Ltac split_truths :=
  repeat match goal with
    | b : bool |- _ => destruct b
    | v : value |- context [as_bool ?v] => destruct (as_bool v)
    | |- context [if ?test then _ else _] => destruct test eqn:?
    end.

(** Propositional logic and linear arithmetic. *)
Ltac equation :=
  open_equation; try reflexivity; autorewrite with words; unfold fits in *; split_truths;
  cbn [as_int as_bool Z.b2z] in *; solve [reflexivity | f_equal; lia].
