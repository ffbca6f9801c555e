(* test: since=4.13 until=4.14 libraries=unix,threads *)
(* After Thread.exit in the first thread, the program lasts as long as another, and at_exit does not run. *)

[@@@alert "-deprecated"]

let () =
  at_exit (fun () -> print_endline "at_exit");
  let main = Thread.self () in
  ignore (Thread.create (fun () -> Thread.join main; print_endline "the first thread has gone") ());
  Thread.exit ()
