(* test: libraries=unix *)
(* Writing to a pipe that nobody reads: with SIGPIPE ignored, handled, and as it is by default. *)

let write () =
  let reader, writer = Unix.pipe () in
  Unix.close reader;
  let output = Unix.out_channel_of_descr writer in
  (try output_string output "x"; flush output with Sys_error message -> print_endline message);
  close_out_noerr output

let () =
  Sys.set_signal Sys.sigpipe Signal_ignore;
  write ();
  let handled = ref false in
  Sys.set_signal Sys.sigpipe (Signal_handle (fun _ -> handled := true));
  write ();
  Printf.printf "handled: %b\n%!" !handled;
  Sys.set_signal Sys.sigpipe Signal_default;
  write ();
  print_endline "not reached"
