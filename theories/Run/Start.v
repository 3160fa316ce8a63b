(** A whole program as src/coq/run.ts writes it: its first state, and how a run of it ends. *)
From Cairn Require Export Run.Interpreter.

(** A global in memory, or a string literal. Each initial value has an offset and a type. *)
Record static_object := Static {
  object_name : N;
  object_type : type;
  object_constant : bool;
  object_values : list (Z * type * term) }.

Record image := Image {
  image_pointer_bits : Z;
  addresses : list (N * Z);
  (** No static object reaches this address. *)
  first_free : Z;
  named_globals : list (variable * term);
  static_objects : list static_object;
  bodies : list (fn * term) }.

Definition look_up {K A : Type} (same : K -> K -> bool) (table : list (K * A)) (key : K) :=
  option_map snd (find (fun entry => same (fst entry) key) table).

Definition program_of (i : image) : program := look_up fn_eqb (bodies i).

(** A world for programs that neither apply a function in an expression nor quantify. *)
Definition world_of (i : image) : world := {|
  pointer_bits := image_pointer_bits i;
  placement := fun name => match look_up N.eqb (addresses i) name with Some a => a | None => 0 end;
  applied := fun _ _ _ => VUnit;
  for_all := fun _ => true;
  for_all_ext := fun _ _ _ => eq_refl |}.

Definition closed_value (w : world) (e : term) : value :=
  evaluate w e initial_env initial_env blank.

(** The object starts as written zeros, then gets its values. *)
Definition place (w : world) (s : state) (o : static_object) : state :=
  let a := placement w (object_name o) in
  let t := object_type o in
  let zeroed :=
    Build_state (globals s)
      (Build_contents (bit (memory s))
         (overwrite (mark (memory s)) (fun _ => true) (8 * a) (8 * extent t)))
      (fun i =>
         if between a (extent t) i
         then Some (Build_tag a (a + extent t) (object_constant o) (view_of t None (i - a)))
         else tags s i) in
  fold_left (fun s '(offset, t, e) => store t (a + offset) (closed_value w e) s)
    (object_values o) zeroed.

Definition first_state (i : image) : state :=
  let w := world_of i in
  let values := fold_left (fun r '(x, e) => update r x (closed_value w e)) (named_globals i) in
  fold_left (place w) (static_objects i)
    (Build_state (values initial_env) (memory blank) (tags blank)).

(** What can be seen of a reply, without its state. *)
Inductive ending := Returns (v : value) | Exits (code : Z) | Faults | RunsForEver.

Definition ending_of (o : reply) : ending :=
  match o with
  | Replied v _ => Returns v
  | Halted (Exited code _) => Exits code
  | Halted Faulted => Faults
  | Halted Diverged => RunsForEver
  end.

Definition run_image (i : image) (fuel : N) (f : fn) (arguments : value) : option ending :=
  option_map (fun found => ending_of (fst found))
    (interpret (world_of i) (program_of i) (N.to_nat fuel) f arguments (first_state i)
       (first_free i)).

(** The call can end so, whatever the functions without a body do. *)
Definition reaches (i : image) (f : fn) (arguments : value) (e : ending) : Prop :=
  forall outside, exists o,
    meaning (world_of i) outside (program_of i) f arguments (first_state i) o /\ ending_of o = e.

Theorem run_image_sound i fuel f arguments e :
  run_image i fuel f arguments = Some e -> reaches i f arguments e.
Proof.
  unfold run_image. intros ran outside.
  pose proof (interpret_sound (world_of i) outside (program_of i) (N.to_nat fuel) f arguments
    (first_state i) (first_free i)) as sound.
  destruct (interpret _ _ _ _ _ _ _) as [[o next]|]; [|discriminate].
  injection ran as <-. exists o. split; [apply sound|reflexivity].
Qed.
