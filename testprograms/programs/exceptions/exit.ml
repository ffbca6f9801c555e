(* exit runs each at_exit function once, even when one of them exits too; the code is taken modulo 256. *)

let () =
  at_exit (fun () -> print_endline "outermost");
  at_exit (fun () -> print_endline "exits again"; exit 259);
  at_exit (fun () -> print_endline "innermost");
  try Fun.protect ~finally:(fun () -> print_endline "never: exit is no exception") (fun () -> exit 1) with _ -> ()
