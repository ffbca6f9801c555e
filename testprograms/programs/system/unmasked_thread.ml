(* test: libraries=unix,threads *)
(* A signal ends the process if any thread does not block it, even one that is asleep on a mutex. *)

let () =
  let mutex = Mutex.create () and started = Event.new_channel () in
  Mutex.lock mutex;
  ignore (Thread.create (fun () -> Event.sync (Event.send started ()); Mutex.lock mutex) ());
  Event.sync (Event.receive started);
  ignore (Thread.sigmask SIG_BLOCK [ Sys.sigterm ]);
  print_endline "blocked in the main thread";
  ignore (Sys.command "kill -TERM $PPID");
  Thread.delay 60.;
  print_endline "not reached"
