(* Exceptions as control flow: backtracking, early exit from loops, failed look-ups, and clean-up on the way out. *)

(* The first argument is the amount of work, in percent of the default. *)
let scaled n = max 1 (n * (if Array.length Sys.argv > 1 then int_of_string Sys.argv.(1) else 100) / 100)

let seed = ref 42

let random bound =
  seed := ((!seed * 1103515245) + 12345) land 0x3FFFFFFF;
  (!seed lsr 8) mod bound

let mix checksum n = ((checksum * 31) + n) land 0x3FFFFFFF

exception Dead_end
exception Found of int

let rec subset_with_sum target = function
  | _ when target = 0 -> []
  | [] -> raise Dead_end
  | item :: rest when item > target -> subset_with_sum target rest
  | item :: rest -> ( try item :: subset_with_sum (target - item) rest with Dead_end -> subset_with_sum target rest)

let index_of (wanted : int) items =
  try
    Array.iteri (fun index item -> if item = wanted then raise (Found index)) items;
    -1
  with Found index -> index

let rec look_up (name : int) = function
  | [] -> raise Not_found
  | scope :: outer -> ( match List.assq name scope with value -> value | exception Not_found -> look_up name outer)

let released = ref 0

let rec with_resources count action =
  if count = 0 then action ()
  else Fun.protect ~finally:(fun () -> incr released) (fun () -> with_resources (count - 1) action)

let () =
  let checksum = ref 0 in
  let record n = checksum := mix !checksum n in
  let digits = Array.init 10 Fun.id and scopes = List.init 6 (fun depth -> [ (depth, depth * depth) ]) in
  for round = 1 to scaled 265 do
    let weights = List.init 17 (fun _ -> 2 * (50 + random 50)) in
    List.iter
      (fun target -> record (try List.length (subset_with_sum target weights) with Dead_end -> 0))
      [ 1200; 1401 ];
    for i = 1 to 15_000 do
      record (index_of (i mod 11) digits);
      record (try look_up (i land 7) scopes with Not_found -> round);
      record (try with_resources 2 (fun () -> if i land 1 = 0 then failwith "refused" else i) with Failure _ -> 0)
    done
  done;
  Printf.printf "checksum %d, released %d\n" !checksum !released
