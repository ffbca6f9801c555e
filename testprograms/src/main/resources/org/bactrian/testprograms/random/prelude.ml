(* What random programs share: their types, and a checksum of everything that they observe, in order. *)

type shape = Empty | Dot | Line | Count of int | Disc of float | Box of int * float * int64
type point = { mutable x : float; mutable y : float }
type cell = { mutable count : int; mutable weight : float; mutable bits : int64; label : string }

exception Code of int
exception Real of float
exception Wide of int64

let checksum = ref 0
let see_int n = checksum := (!checksum * 1_000_003) + (!checksum lsr 40) + n + 1
let see_unit () = see_int 0
let see_bool b = see_int (Bool.to_int b)
let see_int64 n = see_int (Int64.to_int n); see_bool (n < 0L)
let see_int32 n = see_int (Int32.to_int n)
let see_nativeint n = see_int64 (Int64.of_nativeint n)
let see_float (x : float) = if x <> x then see_int 7 else see_int64 (Int64.bits_of_float x)
let see_string s = see_int (Hashtbl.hash (s : string))
let see_bytes b = see_string (Bytes.to_string b)
let see_point p = see_float p.x; see_float p.y
let see_cell c = see_int c.count; see_float c.weight; see_int64 c.bits; see_string c.label
let see_array = Array.iter
let see_list see items = see_int (List.length items); List.iter see items
let see_option see item = see_list see (Option.to_list item)
let see_pair see_first see_second (first, second) = see_first first; see_second second
let see_ref see reference = see !reference

let see_shape = function
  | Empty -> see_int 1
  | Dot -> see_int 2
  | Line -> see_int 3
  | Count n -> see_int n
  | Disc x -> see_float x
  | Box (n, x, bits) -> see_int n; see_float x; see_int64 bits

let caught = function
  | Code n -> see_int n
  | Real x -> see_float x
  | Wide n -> see_int64 n
  | Failure message | Invalid_argument message -> see_string message
  | other -> see_string (Printexc.exn_slot_name other)

let clip s = if String.length s > 24 then String.sub s 3 9 else s
let short items = if List.compare_length_with items 8 > 0 then [] else items

(* Polymorphic, so that it has to look for a float array. *)
let element items index = items.(index land 3)

let collections = ref 0
let collect_sometimes () = incr collections; if !collections land 255 = 0 then Gc.minor ()
let make_garbage () = ignore (Sys.opaque_identity (Array.make 200 None))

(* An argument for the given round: mostly small, and now and then as wide as an integer gets. *)
let sample round =
  let bits = (round + 1) * 0x2545F4914F6CDD1D in
  if (bits lsr 40) land 7 = 0 then bits else ((bits lsr 30) land 31) - 8

let report seed name =
  Printf.printf "%d %s %x\n%!" seed name !checksum;
  checksum := 0
