(* test: packages=base debian=libbase-ocaml-dev *)
(* Base's powers, counts of bits, hashes and backtraces. *)
module B = Base

let seed = ref 0x243F6A8885A308D3L

(* Numbers of every length, with few or many zeros at either end. *)
let random () =
  seed := Int64.(add (mul !seed 6364136223846793005L) 1442695040888963407L);
  let shift at = Int64.(to_int (shift_right_logical !seed at)) land 63 in
  Int64.(shift_left (shift_right !seed (shift 58)) (shift 52 / 2))

let sweep name f =
  let text = Buffer.create 16 in
  for _ = 1 to 1500 do
    Buffer.add_string text (try string_of_int (f (random ())) with Invalid_argument message -> message)
  done;
  Printf.printf "%s %s\n" name (Digest.to_hex (Digest.string (Buffer.contents text)))

let counts (type t) name (module I : B.Int.S with type t = t) (convert : int64 -> t) =
  let unless_zero f n = if I.equal (convert n) I.zero then -1 else f (convert n) in
  sweep (name ^ ".clz") (unless_zero I.clz);
  sweep (name ^ ".ctz") (fun n -> if Int64.to_int32 n = 0l then -1 else I.ctz (convert n));
  sweep (name ^ ".popcount") (fun n -> I.popcount (convert n));
  sweep (name ^ ".hash") (fun n -> I.hash (convert n));
  sweep (name ^ ".pow") (fun n ->
      I.hash (I.pow (convert (Int64.rem n 13L)) (convert (Int64.rem (random ()) 9L))))

external state_number : B.Hash.state -> int = "%identity"
external fold_int32 : int -> int32 -> int = "Base_internalhash_fold_int32"
external fold_nativeint : int -> nativeint -> int = "Base_internalhash_fold_nativeint"
external wrapping_power : int -> int -> int = "Base_int_math_int_pow_stub"

let text n = String.init (Int64.to_int n land 31) (fun i -> Char.chr ((Int64.to_int n lsr i) land 255))

let () =
  counts "Int" (module B.Int) Int64.to_int;
  counts "Int32" (module B.Int32) Int64.to_int32;
  counts "Int64" (module B.Int64) Fun.id;
  counts "Nativeint" (module B.Nativeint) Int64.to_nativeint;
  Printf.printf "ctz of 2^40: %d %d\n" (B.Int.ctz (1 lsl 40)) (B.Int64.ctz 0x100_0000_0000L);
  sweep "wrapping" (fun n -> wrapping_power (Int64.to_int n) (Int64.to_int (random ()) land max_int));
  let folded name fold convert =
    sweep name (fun n -> state_number (fold (B.Hash.create ~seed:(Int64.to_int (random ())) ()) (convert n)))
  in
  folded "fold_int" B.Hash.fold_int Int64.to_int;
  folded "fold_int64" B.Hash.fold_int64 Fun.id;
  folded "fold_float" B.Hash.fold_float Int64.float_of_bits;
  folded "fold_string" B.Hash.fold_string text;
  sweep "fold_int32" (fun n -> fold_int32 (Int64.to_int (random ())) (Int64.to_int32 n));
  sweep "fold_nativeint" (fun n -> fold_nativeint (Int64.to_int (random ())) (Int64.to_nativeint n));
  sweep "String.hash" (fun n -> B.String.hash (text n));
  List.iter
    (fun x -> Printf.printf "%h %d %d\n" x (B.Float.hash x) (B.Hash.run B.Hash.fold_float x))
    [ 0.; -0.; 1.5; infinity; neg_infinity; Int64.float_of_bits 0x7FF8_0000_0000_0123L; min_float ];
  let table = B.Hashtbl.create (module B.String) in
  List.iter (B.Hashtbl.incr table) (String.split_on_char ' ' "the order of a table follows the hashes of its keys");
  B.Hashtbl.iteri table ~f:(fun ~key ~data -> Printf.printf "%s=%d " key data);
  Printf.printf "\ntesting: %b\n" B.Exported_for_specific_uses.am_testing

external clear_backtrace : unit -> unit = "Base_clear_caml_backtrace_pos"

let () =
  let first = Failure "first" and second = Failure "second" in
  let rec descend depth exn = if depth = 0 then raise exn else 1 + descend (depth - 1) exn in
  let report label =
    let recent = B.Exn.is_phys_equal_most_recent in
    let length = Printexc.(raw_backtrace_length (get_raw_backtrace ())) in
    Printf.printf "%s: %b %b, %d frames\n" label (recent first) (recent second) length
  in
  Printexc.record_backtrace false;
  (try ignore (descend 2 first) with _ -> report "not recording");
  Printexc.record_backtrace true;
  (try ignore (descend 2 first) with _ -> report "first");
  (try ignore (descend 4 second) with _ -> Gc.minor (); report "second");
  (try raise_notrace first with _ -> report "without a trace");
  clear_backtrace ();
  report "cleared";
  try B.Exn.raise_without_backtrace first with _ -> report "raised without a backtrace"
