(* A program's own handler for uncaught exceptions, which itself fails. *)

let () =
  Printexc.set_uncaught_exception_handler (fun e _ ->
    print_endline ("handling " ^ Printexc.to_string e);
    failwith "in the handler");
  assert (Array.length Sys.argv = 0)
