(** The one memory of every level: bytes, with tags that say what is allocated and at which
    type, and marks that say what has been written. All targets are little-endian. *)
From Cairn Require Export Values.

Definition shift_of (t : type) : Z := match t with TBitfield _ _ shift => shift | _ => 0 end.

Fixpoint size_of (t : type) : Z :=
  match t with
  | TMaybe of => size_of of
  | TArray of n => size_of of * n
  | TStruct _ size _ _ => size
  | _ => (shift_of t + width t + 7) / 8
  end.

Fixpoint align_of (t : type) : Z :=
  match t with
  | TStruct _ _ align _ => align
  | TMaybe of | TArray of _ => align_of of
  | TBitfield _ _ _ => 1
  | _ => Z.max 1 (size_of t)
  end.

(** The bits that a scalar at [a] occupies. A bit-field leaves the rest of its bytes alone. *)
Definition first_bit (t : type) (a : Z) : Z := 8 * a + shift_of t.
Definition bit_count (t : type) : Z :=
  match t with TBitfield _ _ _ => width t | _ => 8 * size_of t end.

Definition between (from count i : Z) : bool := (from <=? i) && (i <? from + count).

(** [from], [from + step] and so on. *)
Fixpoint steps (from step : Z) (count : nat) : list Z :=
  match count with O => [] | S n => from :: steps (from + step) step n end.

Definition all_from (from count : Z) (ok : Z -> bool) : bool :=
  forallb ok (steps from 1 (Z.to_nat count)).

Definition number (bits : Z -> bool) (from count : Z) : Z :=
  fold_right (fun i high => Z.b2z (bits i) + 2 * high) 0 (steps from 1 (Z.to_nat count)).

Definition overwrite (old new : Z -> bool) (from count : Z) : Z -> bool :=
  fun i => if between from count i then new (i - from) else old i.

Fixpoint written (t : type) (m : contents) (a : Z) : bool :=
  match t with
  | TMaybe _ => true
  | TArray of n => forallb (written of m) (steps a (size_of of) (Z.to_nat n))
  | TStruct _ _ _ fs => written_fields fs m a
  | _ => all_from (first_bit t a) (bit_count t) (mark m)
  end
with written_fields (fs : fields) (m : contents) (a : Z) : bool :=
  match fs with
  | NoField => true
  | MoreFields offset t more => written t m (a + offset) && written_fields more m a
  end.

Fixpoint decode (t : type) (m : contents) (a : Z) : value :=
  match t with
  | TUnit | TBool | TInteger | TState => default t
  | TMaybe of => if written of m a then VSome (decode of m a) else VNone
  | TArray of n => chain (map (decode of m) (steps a (size_of of) (Z.to_nat n)))
  | TStruct _ _ _ fs => decode_fields fs m a
  | _ => VInt (wrap t (number (bit m) (first_bit t a) (bit_count t)))
  end
with decode_fields (fs : fields) (m : contents) (a : Z) : value :=
  match fs with
  | NoField => VUnit
  | MoreFields offset t more => VPair (decode t m (a + offset)) (decode_fields more m a)
  end.

Definition unmark (m : contents) (from count : Z) : contents :=
  Build_contents (bit m) (overwrite (mark m) (fun _ => false) from count).

Fixpoint encode_items (one : contents -> Z -> value -> contents) (addresses : list Z)
    (m : contents) (v : value) : contents :=
  match addresses with
  | [] => m
  | a :: more => encode_items one more (one m a (first_of v)) (rest_of v)
  end.

(** Padding stays as it was. *)
Fixpoint encode (t : type) (m : contents) (a : Z) (v : value) : contents :=
  match t with
  | TMaybe of =>
      match v with VSome x => encode of m a x | _ => unmark m (first_bit of a) (bit_count of) end
  | TArray of n => encode_items (encode of) (steps a (size_of of) (Z.to_nat n)) m v
  | TStruct _ _ _ fs => encode_fields fs m a v
  | _ =>
      Build_contents
        (overwrite (bit m) (Z.testbit (as_int v)) (first_bit t a) (bit_count t))
        (overwrite (mark m) (fun _ => true) (first_bit t a) (bit_count t))
  end
with encode_fields (fs : fields) (m : contents) (a : Z) (v : value) : contents :=
  match fs with
  | NoField => m
  | MoreFields offset t more =>
      encode_fields more (encode t m (a + offset) (first_of v)) a (rest_of v)
  end.

(** The view of byte [i] of an object of type [t]. *)
Fixpoint view_of (t : type) (owner : option (N * nat)) (i : Z) : view :=
  match t with
  | TWord _ _ => Part (TWord false (Z.to_pos (8 * size_of t))) owner i
  | TPointer _ | TFloat _ => Part t owner i
  | TBitfield _ _ _ => Bits (option_map fst owner)
  | TMaybe of => view_of of owner i
  | TArray of _ => view_of of owner (i mod size_of of)
  | TStruct name _ _ fs => view_of_fields fs name O i
  | _ => Padding
  end
with view_of_fields (fs : fields) (name : N) (index : nat) (i : Z) : view :=
  match fs with
  | NoField => Padding
  | MoreFields offset t more =>
      if between offset (size_of t) i then view_of t (Some (name, index)) (i - offset)
      else view_of_fields more name (S index) i
  end.

(** A pointer to a scalar may point at any field or element of that kind, and a pointer to a
    character at anything. A field must be that very field. *)
Definition view_allows (wanted found : view) : bool :=
  match wanted, found with
  | Untyped, _ | Padding, _ => true
  | Part (TWord _ 8%positive) None _, _ => true
  | Part k None i, Part h _ j => type_eqb k h && (i =? j)
  | Part k (Some (s, f)) i, Part h (Some (t, g)) j =>
      type_eqb k h && N.eqb s t && Nat.eqb f g && (i =? j)
  | Bits (Some s), Bits (Some t) => N.eqb s t
  | _, _ => false
  end.

Definition typed_at (t : type) (tags : Z -> option tag) (a : Z) : bool :=
  all_from 0 (size_of t) (fun i =>
    match tags (a + i) with Some g => view_allows (view_of t None i) (viewed g) | None => false end).

Section Addresses.
  (** No object reaches this address. *)
  Variable top : Z.
  Variable tags : Z -> option tag.

  Definition accessible (to_write : bool) (t : type) (a : Z) : bool :=
    match tags a with
    | Some g =>
        (0 <? a) && (a mod align_of t =? 0) && (a + size_of t <=? limit g) && (limit g <? top) &&
        negb (to_write && constant g)
    | None => false
    end.

  Definition valid (to_write : bool) (t : type) (a : Z) : bool :=
    accessible to_write t a && typed_at t tags a.

  Definition spans (at_ b : Z) : bool :=
    match tags at_ with
    | Some g => (0 <? base g) && (base g <=? b) && (b <=? limit g) && (limit g <? top)
    | None => false
    end.

  (** The byte before [a] is asked too, since [a] may point just past its object. *)
  Definition same_object (a b : Z) : bool := (a =? b) || spans a b || spans (a - 1) b.

  (** Even an empty object takes a byte, so that it has an address of its own. *)
  Definition extent (t : type) : Z := Z.max 1 (size_of t).

  Definition vacant (t : type) (a : Z) : Prop :=
    0 < a /\ a mod align_of t = 0 /\ a + extent t < top /\
    forall i, between a (extent t) i = true -> tags i = None.
End Addresses.

Definition with_memory (s : state) (m : contents) : state := Build_state (globals s) m (tags s).
Definition with_tags (s : state) (t : Z -> option tag) : state :=
  Build_state (globals s) (memory s) t.

Definition store (t : type) (a : Z) (v : value) (s : state) : state :=
  with_memory s (encode t (memory s) a v).

Definition allocate (t : type) (a : Z) (s : state) : state :=
  Build_state (globals s) (unmark (memory s) (8 * a) (8 * extent t))
    (fun i =>
       if between a (extent t) i
       then Some (Build_tag a (a + extent t) false (view_of t None (i - a)))
       else tags s i).

Definition release (t : type) (a : Z) (s : state) : state :=
  with_tags s (fun i => if between a (extent t) i then None else tags s i).

(** Views the chosen bytes as part of an array of [t] that starts at [a]. *)
Definition review (chosen : Z -> tag -> bool) (t : type) (a : Z) (s : state) : state :=
  with_tags s (fun i =>
    option_map
      (fun g =>
         if chosen i g
         then Build_tag (base g) (limit g) (constant g) (view_of t None ((i - a) mod size_of t))
         else g)
      (tags s i)).

Definition untyped (g : tag) : bool := match viewed g with Untyped => true | _ => false end.

Definition adopt (t : type) (a : Z) (s : state) : state :=
  match tags s a with
  | Some g =>
      if untyped g then review (fun i h => between a (limit g - a) i && untyped h) t a s else s
  | None => s
  end.

Definition retype (t : type) (a count : Z) (s : state) : state :=
  review (fun i _ => between a (count * size_of t) i) t a s.
