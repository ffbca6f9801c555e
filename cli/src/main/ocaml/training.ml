(* Takes every path of the dispatch loop, the common ones most often. The launcher's AOT cache keeps HotSpot's profile
   of this run. Without it, C2 compiles the loop well only for the instructions that a program has run so far.
   It also uses files and bigarrays as most programs do, so that the cache holds the lambdas of those primitives ready linked.

   It uses no library, so the executable in the cli's resources holds this code alone:

     ocamlc -nopervasives -without-runtime training.ml -o training.byte *)

type 'a ref = { mutable contents : 'a }

external ref : 'a -> 'a ref = "%makemutable"
external ( ! ) : 'a ref -> 'a = "%field0"
external ( := ) : 'a ref -> 'a -> unit = "%setfield0"
external incr : int ref -> unit = "%incr"
external raise : exn -> 'a = "%raise"
external second : _ * int -> int = "%field1"
external magic : 'a -> 'b = "%identity"
external ( && ) : bool -> bool -> bool = "%sequand"
external ( = ) : 'a -> 'a -> bool = "%equal"
external ( <> ) : 'a -> 'a -> bool = "%notequal"
external ( < ) : 'a -> 'a -> bool = "%lessthan"
external ( <= ) : 'a -> 'a -> bool = "%lessequal"
external ( > ) : 'a -> 'a -> bool = "%greaterthan"
external compare : 'a -> 'a -> int = "%compare"
external is_int : 'a -> bool = "%obj_is_int"
external ( + ) : int -> int -> int = "%addint"
external ( - ) : int -> int -> int = "%subint"
external ( * ) : int -> int -> int = "%mulint"
external ( / ) : int -> int -> int = "%divint"
external ( mod ) : int -> int -> int = "%modint"
external ( land ) : int -> int -> int = "%andint"
external ( lor ) : int -> int -> int = "%orint"
external ( lxor ) : int -> int -> int = "%xorint"
external ( lsl ) : int -> int -> int = "%lslint"
external ( lsr ) : int -> int -> int = "%lsrint"
external ( asr ) : int -> int -> int = "%asrint"
external ( +. ) : float -> float -> float = "%addfloat"
external ( -. ) : float -> float -> float = "%subfloat"
external ( *. ) : float -> float -> float = "%mulfloat"
external ( /. ) : float -> float -> float = "%divfloat"
external sqrt : float -> float = "caml_sqrt_float"
external float : int -> float = "%floatofint"
external truncate : float -> int = "%intoffloat"
external wide : int -> int64 = "%int64_of_int"
external narrow : int64 -> int32 = "%int64_to_int32"
external to_int : int32 -> int = "%int32_to_int"
external ( +! ) : int64 -> int64 -> int64 = "%int64_add"
external ( -! ) : int64 -> int64 -> int64 = "%int64_sub"
external ( *! ) : int64 -> int64 -> int64 = "%int64_mul"
external ( /! ) : int64 -> int64 -> int64 = "%int64_div"
external ( %! ) : int64 -> int64 -> int64 = "%int64_mod"
external ( ^! ) : int64 -> int64 -> int64 = "%int64_xor"
external ( <<! ) : int64 -> int -> int64 = "%int64_lsl"
external ( >>! ) : int64 -> int -> int64 = "%int64_asr"
external ( >>>! ) : int64 -> int -> int64 = "%int64_lsr"
external make : int -> 'a -> 'a array = "caml_make_vect"
external length : 'a array -> int = "%array_length"
external get : 'a array -> int -> 'a = "%array_safe_get"
external set : 'a array -> int -> 'a -> unit = "%array_safe_set"
external unsafe_get : 'a array -> int -> 'a = "%array_unsafe_get"
external unsafe_set : 'a array -> int -> 'a -> unit = "%array_unsafe_set"
external create : int -> bytes = "caml_create_bytes"
external size : bytes -> int = "%bytes_length"
external byte : bytes -> int -> char = "%bytes_safe_get"
external set_byte : bytes -> int -> char -> unit = "%bytes_safe_set"
external unsafe_byte : bytes -> int -> char = "%bytes_unsafe_get"
external unsafe_set_byte : bytes -> int -> char -> unit = "%bytes_unsafe_set"
external hash : int -> int -> int -> 'a -> int = "caml_hash"
external settings : unit -> int array = "caml_gc_get"
external apply_settings : int array -> unit = "caml_gc_set"
external exit : int -> 'a = "caml_sys_exit"

type channel
type flag = Read | Write | Append | Create | Truncate

external arguments : string array = "%sys_argv"
external open_file : string -> flag list -> int -> int = "caml_sys_open"
external exists : string -> bool = "caml_sys_file_exists"
external is_directory : string -> bool = "caml_sys_is_directory"
external list_directory : string -> string array = "caml_sys_read_directory"
external rename : string -> string -> unit = "caml_sys_rename"
external remove : string -> unit = "caml_sys_remove"
external reader : int -> channel = "caml_ml_open_descriptor_in"
external writer : int -> channel = "caml_ml_open_descriptor_out"
external writers : unit -> channel list = "caml_ml_out_channels_list"
external output_value : channel -> 'a -> unit list -> unit = "caml_output_value"
external input_value : channel -> 'a = "caml_input_value"
external seek_in : channel -> int -> unit = "caml_ml_seek_in"
external seek_out : channel -> int -> unit = "caml_ml_seek_out"
external channel_size : channel -> int = "caml_ml_channel_size"
external flush : channel -> unit = "caml_ml_flush"
external close : channel -> unit = "caml_ml_close_channel"

type bigarray

external bigarray : int -> int -> int array -> bigarray = "caml_ba_create"
external element : bigarray -> int -> int = "caml_ba_get_1"
external set_element : bigarray -> int -> int -> unit = "caml_ba_set_1"
external fill : bigarray -> int -> unit = "caml_ba_fill"
external blit : bigarray -> bigarray -> unit = "caml_ba_blit"

type shape = Point | Blank | Line of int | Box of int * int | Solid of int * int * int * int
type tree = Leaf | Node of tree * int * tree
type vector = { mutable x : float; y : float }

let total = ref 0
let note n = total := ((!total * 31) + n) land 0xFFFFFFF
let test condition = if condition then incr total

let rec insert key = function
  | Leaf -> Node (Leaf, key, Leaf)
  | Node (left, own, right) as tree ->
      if key < own then Node (insert key left, own, right)
      else if key = own then tree
      else Node (left, own, insert key right)

let rec map f = function [] -> [] | head :: tail -> let first = f head in first :: map f tail
let rec fold f sum = function [] -> sum | head :: tail -> fold f (f sum head) tail
let rec range first last step tail = if last <= first then tail else range first (last - step) step (last :: tail)
let rec depth n = if n = 0 then 0 else 1 + depth (n - 1)
let area = function Point -> 0 | Blank -> 1 | Line a -> a | Box (a, b) -> a * b | Solid (a, b, c, d) -> a + b - c + d
let shape n = match n land 7 with 0 -> Point | 1 -> Blank | 2 | 3 -> Line n | 4 | 5 -> Box (n, 2) | _ -> Solid (n, 1, 2, 3)
let add a b = a + b
let adder a = note a; fun b -> add a b
let exchange array i j = let saved = get array i in set array i (get array j); set array j saved
let order a b = note (compare a b); test (a < b)

let integers a b =
  note ((a lor b) lxor (a lsl 3) lxor (b lsr 2) lxor (a asr b) lxor (9 - a) land b);
  test (a <= b); test (is_int (shape a)); test (match a land 15 with 3 | 4 | 5 -> false | _ -> true);
  if a land 3 <> b then note 1;
  if a land 15 > 7 then note 2;
  if a land 15 < 7 then note (second (magic Not_found));
  if is_int (shape a) then note 4;
  (match a land 15 with 3 | 4 | 5 | 6 -> note 3 | _ -> ());
  (try note (a / b) with Division_by_zero -> ());
  try note (a mod b) with Division_by_zero -> ()

let wide_integers a b =
  let w = (wide a *! 0x9E3779B97F4A7C15L) +! wide b in
  let kept = ref [ w -! 1L; w <<! 3; w >>! 5; w >>>! 7; w ^! 1L ] in
  note (fold (fun sum w -> sum + to_int (narrow w)) 0 !kept);
  (try kept := [ w /! wide b ] with Division_by_zero -> ());
  try kept := [ w %! wide b ] with Division_by_zero -> ()

let vector = { x = 0.; y = 1.5 }

let floats a b =
  let f = sqrt (float (a land 7)) -. (float b /. float b) in
  vector.x <- (f *. vector.y) +. 1.;
  if f < 1. then note (truncate vector.x);
  test (f > 0.); order f vector.y; note (truncate (f *. 1e300))

let arrays (numbers : int array) (shapes : shape array) (reals : float array) text n =
  let i = n mod 65 in
  let guarded f = try f () with Invalid_argument _ -> incr total in
  let near = if n land 255 = 0 then 0 - 1 else i in
  guarded (fun () -> note (get numbers near + length numbers));
  guarded (fun () -> set shapes near (shape n));
  guarded (fun () -> set reals near (float n));
  guarded (fun () -> set_byte text near 'a');
  guarded (fun () -> note (magic (byte text near) + size text));
  guarded (fun () -> exchange shapes near 1; exchange reals near 2);
  guarded (fun () -> set (magic shapes) near (magic Point));
  unsafe_set numbers (i land 63) (unsafe_get numbers 3 + 1);
  unsafe_set reals (i land 63) 0.5;
  unsafe_set_byte text (i land 63) (unsafe_byte text 0)

(* An object is its method table: a count, a mask, then each method and its label, which for [a] is 97. *)
let objects : < a : int ; b : int > array =
  let one _ = 1 and two _ = 2 in
  magic [| magic (ref (2, 0, one, 97, two, 98)); ref (3, 0, one, 5, one, 97, two, 98) |]

let round numbers shapes reals text tree n =
  let list = map shape (range n (n + 4 + (n land 7)) 1 []) in
  note (fold (fun sum each -> sum + area each) 0 list);
  tree := insert ((n * 7919) land 4095) !tree;
  let b = if n land 31 = 0 then 0 else 1 + (n land 3) in
  integers n b; wide_integers n b; floats n b;
  arrays numbers shapes reals text n;
  order n b; order list [ Point ];
  note (hash 10 100 0 list + adder n b + fold add 0 (map (add n) [ 1; 2 ]));
  note (get objects (n / 8 land 1))#b;
  let counted = ref 0 in
  for i = 0 to n land 7 do counted := !counted + i done;
  note !counted;
  if n land 1023 = 0 then note (depth n)

let files () =
  let draft = "training.draft" and final = "training.data" in
  let channel = writer (open_file draft [ Write; Create; Truncate ] 0o600) in
  output_value channel (length arguments, 0.5, "text") [];
  flush channel; seek_out channel 0; close channel;
  rename draft final;
  if exists final && is_directory "." && length (list_directory ".") > 0 then note 1;
  let channel = reader (open_file final [ Read ] 0) in
  note (channel_size channel);
  seek_in channel 0;
  note (hash 10 100 0 (input_value channel));
  close channel; remove final;
  fold (fun () channel -> flush channel) () (writer 1 :: writers ())

(* Of bytes, in the C layout. From OCaml 5 on, the state of Random is a bigarray too. *)
let bigarrays () =
  let first = bigarray 3 0 [| 9 |] and second = bigarray 3 0 [| 9 |] in
  fill first 1; set_element first 2 3; blit first second;
  note (element second 2)

let () =
  files ();
  bigarrays ();
  let text = create 64 in
  for i = 0 to 63 do set_byte text i ' ' done;
  let round = round (make 64 0) (make 64 Point) (make 64 0.) text (ref Leaf) in
  let run minor_heap_words rounds =
    let control = settings () in
    set control 0 minor_heap_words;
    apply_settings control;
    for n = 1 to rounds do round n done
  in
  (* In a small minor heap, each kind of allocation is soon the one that finds it full. *)
  run 4096 10_000;
  run 262_144 30_000;
  exit (!total land 127)
