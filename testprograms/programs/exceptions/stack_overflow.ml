(* test: env=OCAMLRUNPARAM=l=256k stress=no *)
(* Recursion goes as deep as the stack limit allows, then raises Stack_overflow, which can be caught. *)

let depth = ref 0

let rec plain () = incr depth; 1 + plain ()
let rec wide a b c d e f = incr depth; a + wide b c d e f a
let rec guarded () = incr depth; try 1 + guarded () with Not_found -> 0
let rec left n = incr depth; n :: right (n + 1)
and right n = n :: left (n + 1)

(* The depth is rounded, since releases keep a different margin at the end of the stack. *)
let overflow name action =
  depth := 0;
  try ignore (action ()) with Stack_overflow -> Printf.printf "%s: overflow near depth %d\n" name ((!depth + 2048) / 4096 * 4096)

let rec sum n = if n = 0 then 0 else n + sum (n - 1)
let rec recovers () = try 1 + recovers () with Stack_overflow -> 0

let () =
  Printf.printf "within the limit: %d\n" (sum 30_000);
  overflow "plain" plain;
  overflow "again" plain;
  overflow "wide frames" (fun () -> wide 1 2 3 4 5 6);
  overflow "handlers" guarded;
  overflow "mutual" (fun () -> left 0);
  Printf.printf "caught at the bottom: %b\n" (recovers () > 10_000);
  Printf.printf "still within the limit: %d\n" (sum 30_000);
  print_int (plain ())
