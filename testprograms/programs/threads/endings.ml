(* test: libraries=unix,threads *)
(* How threads end, and how one of them ends the program while the others are blocked or busy. *)

[@@@alert "-deprecated"]

exception Lost of int * string * float

let () =
  Thread.join (Thread.create (fun () -> raise (Lost (1, "one", 1.))) ());
  Printexc.record_backtrace true;
  Thread.join (Thread.create (fun () -> ignore (List.hd [] + 1)) ());
  Thread.join (Thread.create (fun () -> print_endline "before exit"; Thread.exit (); print_endline "after exit") ())

let () =
  at_exit (fun () -> Printf.printf "at_exit runs in thread %d\n" (Thread.id (Thread.self ())));
  let held = Mutex.create () and never = Condition.create () and guard = Mutex.create () in
  let silent, _ = Unix.pipe () in
  Mutex.lock held;
  let forever action = ignore (Thread.create action ()) in
  forever (fun () -> Mutex.lock held);
  forever (fun () -> Mutex.lock guard; Condition.wait never guard);
  forever (fun () -> Thread.delay 1000.);
  forever (fun () -> Unix.read silent (Bytes.create 1) 0 1);
  forever (fun () -> while true do Thread.yield () done);
  Thread.join (Thread.create (fun () -> Thread.delay 0.01; exit 7) ())
