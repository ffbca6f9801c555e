(* Without Printexc linked in, the runtime itself formats an uncaught exception. *)

exception Lost of string * int * float * int list

let () =
  at_exit (fun () -> print_string "at_exit ran");
  raise (Lost ("desert", -40, 1.5, []))
