(* test: since=5.1 libraries=unix *)
(* A comparison of cyclic values never ends, but signal handlers run during it, and they may collect or raise. *)

let ring () =
  let label = String.make 1 'a' in
  let rec list = label :: list in
  (list, label)

let () =
  let calls = ref 0 in
  let handler _ =
    incr calls;
    Gc.compact ();
    if !calls = 3 then raise Exit else ignore (Unix.setitimer ITIMER_REAL { it_interval = 0.; it_value = 0.01 })
  in
  Sys.set_signal Sys.sigalrm (Signal_handle handler);
  match handler 0; ring () = ring () with
  | _ -> print_endline "ended"
  | exception Exit -> Printf.printf "interrupted after %d calls\n" !calls
