(** Codes for the Gallina types that exported definitions use. With them, Expressions.v and
    Commands.v compute from a term the very definition that the export prints for it. *)
From Cairn Require Export Typed.Access.
From Cairn Require Import Lemmas.Equality Lemmas.Typing.

(** [SCons] makes nested pairs, [(a, (b, tt))]; [STuple] makes what people write, [(a, b)]. *)
Inductive sort :=
| SUnit | SBool | SInt | SState
| SOption (of : sort)
| SList (of : sort) (length : Z)
| SRecord (name : N)
| SCons (first rest : sort)
| STuple (first rest : sort).

Fixpoint sort_of (t : type) : sort :=
  match t with
  | TUnit => SUnit
  | TBool => SBool
  | TState => SState
  | TMaybe of => SOption (sort_of of)
  | TArray of n => SList (sort_of of) n
  | TStruct name _ _ _ => SRecord name
  | _ => SInt
  end.

Fixpoint sorts_of (fs : fields) : sort :=
  match fs with NoField => SUnit | MoreFields _ t more => SCons (sort_of t) (sorts_of more) end.

(** Equality tests whose proofs compute to [eq_refl], so that a cast along one disappears. *)
Definition under {A B} (f : A -> B) {x y} (same : option (x = y)) : option (f x = f y) :=
  match same with
  | Some e => Some match e in _ = z return f x = f z with eq_refl => eq_refl end
  | None => None
  end.

Definition under2 {A B C} (f : A -> B -> C) {x y u v} (a : option (x = y)) (b : option (u = v))
    : option (f x u = f y v) :=
  match a with
  | Some e => match e in _ = z return option (f x u = f z v) with eq_refl => under (f x) b end
  | None => None
  end.

Fixpoint same_positive (p q : positive) : option (p = q) :=
  match p, q with
  | xH, xH => Some eq_refl
  | xO p, xO q => under xO (same_positive p q)
  | xI p, xI q => under xI (same_positive p q)
  | _, _ => None
  end.

Definition same_N (m n : N) : option (m = n) :=
  match m, n with
  | N0, N0 => Some eq_refl
  | Npos p, Npos q => under Npos (same_positive p q)
  | _, _ => None
  end.

Definition same_Z (m n : Z) : option (m = n) :=
  match m, n with
  | Z0, Z0 => Some eq_refl
  | Zpos p, Zpos q => under Zpos (same_positive p q)
  | Zneg p, Zneg q => under Zneg (same_positive p q)
  | _, _ => None
  end.

Fixpoint same_sort (a b : sort) : option (a = b) :=
  match a, b with
  | SUnit, SUnit | SBool, SBool | SInt, SInt | SState, SState => Some eq_refl
  | SOption a, SOption b => under SOption (same_sort a b)
  | SList a m, SList b n => under2 SList (same_sort a b) (same_Z m n)
  | SRecord m, SRecord n => under SRecord (same_N m n)
  | SCons a c, SCons b d => under2 SCons (same_sort a b) (same_sort c d)
  | STuple a c, STuple b d => under2 STuple (same_sort a b) (same_sort c d)
  | _, _ => None
  end.

Lemma same_sort_refl a : same_sort a a = Some eq_refl.
Proof.
  assert (P : forall p, same_positive p p = Some eq_refl)
    by (induction p; simpl; now rewrite ?IHp).
  induction a as [| | | |a IH|a IH []|[]|a IH b IH'|a IH b IH']; simpl;
    now rewrite ?IH, ?IH', ?P.
Qed.

Definition sort_eqb (a b : sort) : bool := is_some (same_sort a b).

Lemma sort_eqb_eq a b : sort_eqb a b = true -> a = b.
Proof. unfold sort_eqb. now destruct (same_sort a b). Qed.

(** The Gallina type of each struct, by its name. *)
Record coded := { carrier : Type; codec_for : codec carrier }.
Definition records := list (N * coded).

Fixpoint record_named (all : records) (name : N) : coded :=
  match all with
  | [] => Build_coded unit unit_codec
  | (other, found) :: more => if N.eqb name other then found else record_named more name
  end.

Section Types.
  Variable all : records.

  Fixpoint interp (a : sort) : Type :=
    match a with
    | SUnit => unit
    | SBool => bool
    | SInt => Z
    | SState => state
    | SOption a => option (interp a)
    | SList a _ => list (interp a)
    | SRecord name => carrier (record_named all name)
    | SCons a b => interp a * interp b
    | STuple a b => tuple_of b (interp a)
    end
  (** The product of [front] and the sorts in [rest], nested to the left. *)
  with tuple_of (rest : sort) (front : Type) : Type :=
    match rest with
    | SCons a b => tuple_of b (front * interp a)
    | SUnit => front
    | SBool => front * bool
    | SInt => front * Z
    | SState => front * state
    | SOption a => front * option (interp a)
    | SList a _ => front * list (interp a)
    | SRecord name => front * carrier (record_named all name)
    | STuple a b => front * tuple_of b (interp a)
    end.

  Fixpoint gather {F : Type} (rest : sort) (x : F) : interp rest -> tuple_of rest F :=
    match rest with
    | SCons a b => fun y => gather b (x, fst y) (snd y)
    | SUnit => fun _ => x
    | _ => fun y => (x, y)
    end.

  (** Takes a tuple apart with the same matches as the pattern ['(a, b, c)]. *)
  Fixpoint spread {F R : Type} (rest : sort) : tuple_of rest F -> (F -> interp rest -> R) -> R :=
    match rest with
    | SCons a b => fun t k => spread b t (fun p more => let (x, y) := p in k x (y, more))
    | SUnit => fun t k => k t tt
    | _ => fun t k => k (fst t) (snd t)
    end.

  Lemma spread_gather rest : forall F R (x : F) y (k : _ -> _ -> R),
    spread rest (gather rest x y) k = k x y.
  Proof. induction rest; intros F R x y k; try easy; simpl; rewrite ?IHrest2; now destruct y. Qed.

  Lemma gather_onto rest : forall F (t : tuple_of rest F), exists x y, t = gather rest x y.
  Proof.
    induction rest; intros F t; try (exists (fst t), (snd t); now destruct t).
    - now exists t, tt.
    - destruct (IHrest2 _ t) as ((x, y) & more & ->). now exists x, (y, more).
  Qed.

  Definition tuple_parts (F : Type) (rest : sort) : parted (tuple_of rest F) (F * interp rest).
  Proof.
    refine {| to_parts t := spread rest t pair; of_parts p := gather rest (fst p) (snd p) |}.
    - abstract (intro t; destruct (gather_onto _ _ t) as (x & y & ->); now rewrite spread_gather).
    - abstract (intros []; now rewrite spread_gather).
  Defined.

  Fixpoint codec_of (a : sort) : codec (interp a) :=
    match a with
    | SUnit => unit_codec
    | SBool => bool_codec
    | SInt => int_codec
    | SState => state_codec
    | SOption a => option_codec (codec_of a)
    | SList a n => list_codec (codec_of a) n
    | SRecord name => codec_for (record_named all name)
    | SCons a b => cons_codec (codec_of a) (codec_of b)
    | STuple a b => parts_codec (tuple_parts _ b) (cons_codec (codec_of a) (codec_of b))
    end.

  (** Stands where a term does not have the sort that is asked of it. *)
  Definition junk (a : sort) : interp a := dec (codec_of a) VUnit.

  (** A value at whichever sort is asked for. *)
  Definition any := forall a, interp a.

  Definition only (a : sort) (x : interp a) : any := fun b =>
    match same_sort a b with
    | Some same => match same with eq_refl => x end
    | None => junk b
    end.

  Lemma only_same a x : only a x a = x.
  Proof. unfold only. now rewrite same_sort_refl. Qed.

  Definition ctype_of (t : type) (a : sort) : ctype (interp a) := Build_ctype t (codec_of a).

  Definition stands_for (a : sort) (x : interp a) (v : value) : Prop :=
    v = enc (codec_of a) x /\ sorted (codec_of a) v = true.

  Lemma dec_stands_for a v : sorted (codec_of a) v = true -> stands_for a (dec (codec_of a) v) v.
  Proof. split; [now rewrite enc_dec|assumption]. Qed.

  (** The members of a record. *)
  Record structure := {
    struct_name : N;
    struct_parts : sort;
    struct_parted : parted (interp (SRecord struct_name)) (interp struct_parts);
    struct_coded :
      codec_of (SRecord struct_name) = parts_codec struct_parted (codec_of struct_parts) }.

  Variable structures : list structure.

  Definition structure_named (name : N) : option structure :=
    find (fun st => N.eqb (struct_name st) name) structures.

  (** Each struct in the type has a record with the right members. *)
  Fixpoint known (t : type) : bool :=
    match t with
    | TMaybe of | TArray of _ => known of
    | TStruct name _ _ fs =>
        match structure_named name with
        | Some st => sort_eqb (struct_parts st) (sorts_of fs) && known_fields fs
        | None => false
        end
    | _ => true
    end
  with known_fields (fs : fields) : bool :=
    match fs with NoField => true | MoreFields _ t more => known t && known_fields more end.

  Lemma all_items_weaken (p q : value -> bool) n :
    (forall v, p v = true -> q v = true) ->
    forall v, all_items p n v = true -> all_items q n v = true.
  Proof.
    intro weaker. induction n; intros []; simpl; try easy. rewrite !andb_true_iff. intuition.
  Qed.

  Lemma typed_sorted t :
    known t = true -> forall v, has_type t v = true -> sorted (codec_of (sort_of t)) v = true.
  Proof.
    induction t using type_mind with (P0 := fun fs => known_fields fs = true ->
      forall v, has_fields fs v = true -> sorted (codec_of (sorts_of fs)) v = true);
      intros ok v; try now destruct v.
    - destruct v; try easy. now apply IHt.
    - apply all_items_weaken. now apply IHt.
    - cbn [known] in ok. destruct (structure_named name) as [st|] eqn:found; [|easy].
      apply find_some in found as (_ & <-%N.eqb_eq).
      apply andb_prop in ok as (same%sort_eqb_eq & ok).
      intro typed. cbn [sort_of]. rewrite struct_coded. cbn [sorted parts_codec].
      rewrite same. now apply IHt.
    - destruct v; try easy. simpl in *. rewrite !andb_true_iff in *. intuition.
  Qed.

  (** Values of the type [t] may be taken at the sort [a]. *)
  Definition agrees (t : type) (a : sort) : bool := sort_eqb (sort_of t) a && known t.

  Lemma agrees_sort t a : agrees t a = true -> sort_of t = a.
  Proof. now intros (?%sort_eqb_eq & _)%andb_prop. Qed.

  Lemma typed_stands_for t a v :
    agrees t a = true -> has_type t v = true -> stands_for a (dec (codec_of a) v) v.
  Proof.
    intros (<-%sort_eqb_eq & ok)%andb_prop typed. now apply dec_stands_for, typed_sorted.
  Qed.

  Lemma shaped_stands_for t a x v :
    sort_of t = a -> stands_for a x v -> stands_for a x (shaped t v).
  Proof. intros <- (-> & ok). now destruct t. Qed.
End Types.
