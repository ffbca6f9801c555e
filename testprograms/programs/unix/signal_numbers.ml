(* test: since=5.4 libraries=unix,threads *)
(* OCaml's numbers for signals, the system's, and waiting for a signal. *)
let () =
  for number = -32 to -1 do
    match Sys.signal_to_int number with
    | system -> Printf.printf "%d %s %d\n" number (Sys.signal_to_string number) system
    | exception Invalid_argument message -> print_endline message
  done;
  for system = 0 to 35 do Printf.printf "%d " (Sys.signal_of_int system) done;
  print_newline ();
  List.iter
    (fun signal ->
      Sys.set_signal signal (Signal_handle (fun got -> Printf.printf "handled %d\n" got));
      Unix.kill (Unix.getpid ()) signal)
    [ Sys.sigwinch; Sys.sigio ];
  ignore (Thread.sigmask SIG_BLOCK [ Sys.sigusr1; Sys.sigwinch ]);
  List.iter (Printf.printf "blocked %d\n") (Unix.sigprocmask SIG_BLOCK []);
  Unix.kill (Unix.getpid ()) Sys.sigwinch;
  Printf.printf "took %d\n" (Unix.sigwait [ Sys.sigusr1; Sys.sigwinch ]);
  Unix.kill (Unix.getpid ()) Sys.sigusr1;
  Printf.printf "took %d\n" (Thread.wait_signal [ Sys.sigusr1 ])
