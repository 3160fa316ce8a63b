(** The rules of rules/congruence.ts: rewriting the operands of a primitive or an action. *)
From Cairn Require Import Rules.Statements.

Section Operands.
  Variables (w : world) (k : callees) (x : atom) (g a a2 b b2 c c2 : term).
  Hypothesis first : equal w g a a2.

  Lemma primitive_congruence p :
    equal w g b b2 -> equal w g c c2 ->
    equal w g (Node (OPrimitive p) x a b c Nil) (Node (OPrimitive p) x a2 b2 c2 Nil).
  Proof. intros second third r l s typed all. cbn [eval]. now rewrite first, second, third. Qed.

  Lemma action_congruence what :
    equal w g b b2 ->
    refines w k g (Node (OAction what) x a b Nil Nil) (Node (OAction what) x a2 b2 Nil Nil).
  Proof. intros second r l s typed all _ o. cbn [exec]. now rewrite first, second. Qed.
End Operands.

Local Ltac operands := intro; intros; now apply primitive_congruence.
Local Ltac arguments := intro; intros; now apply action_congruence.

(** An operand that matters only in one case is rewritten knowing that case. *)
Local Ltac by_cases :=
  hnf; intros w k x g a a2; intros; intros r l s typed all; cbn [eval primitive_value];
  replace (eval w a r l s) with (eval w a2 r l s) by (symmetry; auto);
  destruct (as_bool (eval w a2 r l s)) eqn:case; try reflexivity;
  match goal with H : equal _ _ _ _ |- _ => rewrite H by (simpl; rewrite ?case; auto); easy end.

Lemma in_And_sound : in_And_statement. Proof. by_cases. Qed.
Lemma in_Or_sound : in_Or_statement. Proof. by_cases. Qed.
Lemma in_Implies_sound : in_Implies_statement. Proof. by_cases. Qed.
Lemma in_Ite_sound : in_Ite_statement. Proof. by_cases. Qed.

Lemma in_Cons_sound : in_Cons_statement. Proof. operands. Qed.
Lemma in_Add_sound : in_Add_statement. Proof. operands. Qed.
Lemma in_Sub_sound : in_Sub_statement. Proof. operands. Qed.
Lemma in_Mul_sound : in_Mul_statement. Proof. operands. Qed.
Lemma in_Quot_sound : in_Quot_statement. Proof. operands. Qed.
Lemma in_Rem_sound : in_Rem_statement. Proof. operands. Qed.
Lemma in_Neg_sound : in_Neg_statement. Proof. operands. Qed.
Lemma in_BitAnd_sound : in_BitAnd_statement. Proof. operands. Qed.
Lemma in_BitOr_sound : in_BitOr_statement. Proof. operands. Qed.
Lemma in_BitXor_sound : in_BitXor_statement. Proof. operands. Qed.
Lemma in_BitNot_sound : in_BitNot_statement. Proof. operands. Qed.
Lemma in_Shl_sound : in_Shl_statement. Proof. operands. Qed.
Lemma in_Shr_sound : in_Shr_statement. Proof. operands. Qed.
Lemma in_Clz_sound : in_Clz_statement. Proof. operands. Qed.
Lemma in_Ctz_sound : in_Ctz_statement. Proof. operands. Qed.
Lemma in_Popcount_sound : in_Popcount_statement. Proof. operands. Qed.
Lemma in_Bswap_sound : in_Bswap_statement. Proof. operands. Qed.
Lemma in_Wrap_sound : in_Wrap_statement. Proof. operands. Qed.
Lemma in_Fits_sound : in_Fits_statement. Proof. operands. Qed.
Lemma in_Eq_sound : in_Eq_statement. Proof. operands. Qed.
Lemma in_Ne_sound : in_Ne_statement. Proof. operands. Qed.
Lemma in_Lt_sound : in_Lt_statement. Proof. operands. Qed.
Lemma in_Le_sound : in_Le_statement. Proof. operands. Qed.
Lemma in_Gt_sound : in_Gt_statement. Proof. operands. Qed.
Lemma in_Ge_sound : in_Ge_statement. Proof. operands. Qed.
Lemma in_Not_sound : in_Not_statement. Proof. operands. Qed.
Lemma in_OfBool_sound : in_OfBool_statement. Proof. operands. Qed.
Lemma in_Build_sound : in_Build_statement. Proof. operands. Qed.
Lemma in_Fill_sound : in_Fill_statement. Proof. operands. Qed.
Lemma in_Field_sound : in_Field_statement. Proof. operands. Qed.
Lemma in_SetField_sound : in_SetField_statement. Proof. operands. Qed.
Lemma in_Index_sound : in_Index_statement. Proof. operands. Qed.
Lemma in_SetIndex_sound : in_SetIndex_statement. Proof. operands. Qed.
Lemma in_Some_sound : in_Some_statement. Proof. operands. Qed.
Lemma in_IsSome_sound : in_IsSome_statement. Proof. operands. Qed.
Lemma in_The_sound : in_The_statement. Proof. operands. Qed.
Lemma in_Offset_sound : in_Offset_statement. Proof. operands. Qed.
Lemma in_MemberAt_sound : in_MemberAt_statement. Proof. operands. Qed.
Lemma in_Distance_sound : in_Distance_statement. Proof. operands. Qed.
Lemma in_SameObject_sound : in_SameObject_statement. Proof. operands. Qed.
Lemma in_Read_sound : in_Read_statement. Proof. operands. Qed.
Lemma in_Load_sound : in_Load_statement. Proof. operands. Qed.
Lemma in_Written_sound : in_Written_statement. Proof. operands. Qed.
Lemma in_Readable_sound : in_Readable_statement. Proof. operands. Qed.
Lemma in_Writable_sound : in_Writable_statement. Proof. operands. Qed.
Lemma in_ValidRead_sound : in_ValidRead_statement. Proof. operands. Qed.
Lemma in_Valid_sound : in_Valid_statement. Proof. operands. Qed.
Lemma in_Hint_sound : in_Hint_statement. Proof. operands. Qed.
Lemma in_Stable_sound : in_Stable_statement. Proof. operands. Qed.
Lemma in_Unchanged_sound : in_Unchanged_statement. Proof. operands. Qed.
Lemma in_Apply_sound : in_Apply_statement. Proof. operands. Qed.
Lemma in_Consult_sound : in_Consult_statement. Proof. operands. Qed.

Lemma in_Return_sound : in_Return_statement. Proof. arguments. Qed.
Lemma in_Guard_sound : in_Guard_statement. Proof. arguments. Qed.
Lemma in_Assume_sound : in_Assume_statement. Proof. arguments. Qed.
Lemma in_Throw_sound : in_Throw_statement. Proof. arguments. Qed.
Lemma in_Exit_sound : in_Exit_statement. Proof. arguments. Qed.
Lemma in_Call_sound : in_Call_statement. Proof. arguments. Qed.
Lemma in_SetGlobal_sound : in_SetGlobal_statement. Proof. arguments. Qed.
Lemma in_Write_sound : in_Write_statement. Proof. arguments. Qed.
Lemma in_Store_sound : in_Store_statement. Proof. arguments. Qed.
Lemma in_Adopt_sound : in_Adopt_statement. Proof. arguments. Qed.
Lemma in_Retype_sound : in_Retype_statement. Proof. arguments. Qed.
Lemma in_Choose_sound : in_Choose_statement. Proof. arguments. Qed.
