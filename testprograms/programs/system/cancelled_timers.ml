(* test: libraries=unix *)
(* A timer that is cancelled just as it expires has run its handler or never fires, so the default action is safe. *)

let set seconds = ignore (Unix.setitimer ITIMER_REAL { it_interval = 0.; it_value = seconds })

let () =
  for round = 0 to 999 do
    Sys.set_signal Sys.sigalrm (Signal_handle ignore);
    let limit = Unix.gettimeofday () +. (float (round mod 100) *. 3e-6) in
    set 0.0001;
    while Unix.gettimeofday () < limit do () done;
    set 0.;
    Sys.set_signal Sys.sigalrm Signal_default
  done;
  Unix.sleepf 0.01;
  print_endline "alive"
