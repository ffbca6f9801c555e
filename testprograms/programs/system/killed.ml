(* test: libraries=unix *)
(* A blocked signal waits, and then takes its default action: the program dies with its buffer unwritten. *)

let () =
  ignore (Unix.sigprocmask SIG_BLOCK [ Sys.sigterm ]);
  Unix.kill (Unix.getpid ()) Sys.sigterm;
  print_endline "still here";
  print_string "lost";
  ignore (Unix.sigprocmask SIG_UNBLOCK [ Sys.sigterm ]);
  print_endline "not reached"
