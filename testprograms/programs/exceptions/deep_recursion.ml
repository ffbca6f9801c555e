(* test: stress=no *)
(* The default stack holds far more frames than a Java stack would, and the collector scans them all. *)

let rec build n = if n = 0 then [] else let cell = ref n in let rest = build (n - 1) in cell :: rest
let rec total = function [] -> Gc.full_major (); 0 | cell :: rest -> let sum = total rest in !cell + sum
let rec unwind n = if n = 0 then raise Exit else 1 + unwind (n - 1)

let () =
  print_int (total (build 150_000));
  print_newline ();
  try print_int (unwind 200_000) with Exit -> print_endline "unwound"
