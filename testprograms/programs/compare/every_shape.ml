(* Compares and hashes a value of every representation with every other. *)

type tree = Leaf | Node of tree * int * tree
type point = { x : float; y : float }

exception Constant
exception Carrying of int

let rec left_spine depth last = if depth = 0 then Node (Leaf, last, Leaf) else Node (left_spine (depth - 1) last, 0, Leaf)
let rec complete depth = if depth = 0 then Leaf else Node (complete (depth - 1), depth, complete (depth - 1))
let forced value = let suspension = lazy (Sys.opaque_identity value) in ignore (Lazy.force suspension); suspension
let r = Obj.repr

(* Each call builds the blocks anew. *)
let samples () =
  let one = Sys.opaque_identity 1 and half = Sys.opaque_identity 0.5 in
  [ r 0; r (-1); r max_int; r min_int; r (1 lsl 31); r ""; r (String.make 5 'a'); r (String.make 13 'a'); r "\xff" ]
  @ [ r (half +. 0.); r 0.; r (-0.); r nan; r neg_infinity; r { x = half; y = nan }; r { x = half; y = 2. }; r [| half |] ]
  @ [ r [||]; r (Some one); r (Error one); r (one, 2); r (one, 3); r (one, nan); r (nan, one); r (one, "a", [ half ]) ]
  @ [ r (Int32.of_int one); r (-1l); r (Int64.of_int one); r Int64.min_int; r (Nativeint.of_int one); r (-0x1_0000_0001n) ]
  @ [ r (forced one); r (forced half); r (forced (one, 2)); r (`Tag one); r `Other; r Not_found; r (Failure "x") ]
  @ [ r (List.init 1500 Fun.id); r (List.init 1500 (min 1498)); r (left_spine 100 one); r (left_spine 100 2) ]
  @ [ r (complete 9); r (Array.make 300 "wide"); r (Array.make 300 half); r ([ [ one ]; [ 2 ] ], (Some half, [| "a" |])) ]

let outcome a b =
  let flags = [ a = b; a <> b; a < b; a <= b; a > b; a >= b ] in
  Printf.sprintf "%+d:%02x" (compare a b) (List.fold_left (fun bits flag -> (2 * bits) + Bool.to_int flag) 0 flags)

let attempt name f = Printf.printf "%s: %s\n" name (try f () with e -> Printexc.to_string e)

let incomparable () =
  let rec even n = n = 0 || odd (n - 1) and odd n = n <> 0 && even (n - 1) in
  let pair name a b =
    attempt (name ^ ", compare") (fun () -> string_of_int (compare a b));
    attempt (name ^ ", =") (fun () -> string_of_bool (a = b))
  in
  pair "one function" even even;
  pair "two functions" (( = ) 0) even;
  pair "infix functions" (odd, 1) (odd, 2);
  pair "a difference before a function" (1, succ) (2, pred);
  pair "suspensions" (lazy (print_newline ())) (lazy (print_newline ()));
  pair "abstract blocks" (Weak.create 1) (Weak.create 1);
  let first = object end in
  pair "objects" first (object end);
  pair "an object and itself" first first;
  pair "exceptions" Constant (Carrying 1);
  pair "channels" stdout stdout

let hashes value =
  [ (10, 100); (0, 100); (1, 100); (3, 2); (100, 0); (100, 7); (1000, 1000); (50, -1) ]
  |> List.iter (fun (meaningful, total) -> Printf.printf "%d " (Hashtbl.hash_param meaningful total value));
  Printf.printf "%d\n" (Hashtbl.seeded_hash (-12345) value)

let () =
  let others = samples () in
  List.iter (fun a -> print_endline (String.concat " " (List.map (outcome a) others))) (samples ());
  incomparable ();
  (* A forced lazy value hashes as its result whether or not the collector has removed it. *)
  List.iter hashes others;
  let rec cycle = 1 :: 2 :: cycle in
  hashes cycle;
  hashes (object end, Constant, Carrying 2, Weak.create 1);
  for length = 0 to 17 do
    hashes (String.init length (fun i -> Char.chr (250 - i)))
  done;
  let table = Hashtbl.create 1 in
  List.iter (fun i -> Hashtbl.replace table (string_of_int i, float_of_int i) i) (List.init 40 Fun.id);
  Hashtbl.iter (fun _ i -> Printf.printf "%d " i) table
