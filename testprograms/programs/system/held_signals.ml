(* test: since=4.12 libraries=unix *)
(* What becomes of a blocked signal when its action changes, and what a child inherits. *)

let self signal = Unix.kill (Unix.getpid ()) signal
let show name signals = Printf.printf "%s: %s\n%!" name (String.concat " " (List.map string_of_int signals))

let child () =
  (* The low 28 bits of each set, since the C library keeps higher signals for itself. *)
  let sed = [| "sed"; "-nE"; "s/^(SigBlk|SigIgn).*(.{7})$/\\1 \\2/p"; "/proc/self/status" |] in
  ignore (Unix.waitpid [] (Unix.create_process "sed" sed Unix.stdin Unix.stdout Unix.stderr))

let () =
  ignore (Unix.sigprocmask SIG_SETMASK [ Sys.sighup; Sys.sigterm; Sys.sigurg; Sys.sigtstp; Sys.sigcont; Sys.sigttou ]);
  List.iter self [ Sys.sighup; Sys.sigurg; Sys.sigtstp ];
  show "sent" (Unix.sigpending ());
  self Sys.sigcont;
  show "SIGCONT cancels a stop" (Unix.sigpending ());
  Sys.set_signal Sys.sighup Signal_ignore;
  Sys.set_signal Sys.sigurg Signal_default;
  show "ignoring discards" (Unix.sigpending ());
  List.iter (fun signal -> Sys.set_signal signal Signal_ignore) [ Sys.sigquit; Sys.sigpipe ];
  Sys.set_signal Sys.sigint (Signal_handle ignore);
  child ();
  self Sys.sigterm;
  Unix.sigsuspend [];
  print_endline "not reached"
