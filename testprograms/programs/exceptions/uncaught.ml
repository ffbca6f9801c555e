(* test: env=OCAMLRUNPARAM=b *)
(* An uncaught exception runs at_exit, flushes the channels, prints its backtrace and exits with 2. *)

exception Lost of string * int

let rec wander steps = if steps = 0 then raise (Lost ("desert", -40)) else 1 + wander (steps - 1)

let () =
  at_exit (fun () -> print_string "registered first, run last");
  at_exit (fun () -> prerr_endline "registered last, run first");
  print_string "not flushed yet; ";
  print_int (wander 2)
