(* test: libraries=unix,threads *)
(* Threads with mutexes, conditions and events. Only what every schedule agrees on is printed. *)

let spawn_all count body = List.init count (Thread.create body)

let () =
  let counter = ref 0 and guard = Mutex.create () in
  let add _ =
    for _ = 1 to 50 do
      Mutex.lock guard;
      let seen = !counter in
      Thread.yield ();
      counter := seen + 1;
      Mutex.unlock guard
    done in
  let threads = spawn_all 4 add in
  List.iter Thread.join threads;
  Printf.printf "counter %d, main is %d, others are %s\n" !counter (Thread.id (Thread.self ()))
    (String.concat " " (List.map (fun thread -> string_of_int (Thread.id thread)) threads));
  (* Joining a finished thread returns at once. *)
  List.iter Thread.join threads

(* A queue of three places between two producers and one consumer. *)
let () =
  let queue = Queue.create () and guard = Mutex.create () in
  let has_room = Condition.create () and has_item = Condition.create () in
  let put item =
    Mutex.lock guard;
    while Queue.length queue = 3 do Condition.wait has_room guard done;
    Queue.add item queue;
    Condition.signal has_item;
    Mutex.unlock guard in
  let take () =
    Mutex.lock guard;
    while Queue.is_empty queue do Condition.wait has_item guard done;
    let item = Queue.take queue in
    Condition.broadcast has_room;
    Mutex.unlock guard;
    item in
  let producers = spawn_all 2 (fun who -> for i = 1 to 40 do put (string_of_int (who * 1000 + i)) done) in
  let total = ref 0 in
  for _ = 1 to 80 do total := !total + int_of_string (take ()) done;
  List.iter Thread.join producers;
  Printf.printf "consumed %d\n" !total

let () =
  let requests = Event.new_channel () and replies = Event.new_channel () in
  let rec serve () =
    match Event.sync (Event.receive requests) with
    | None -> ()
    | Some n -> Event.sync (Event.send replies (n * n)); serve () in
  let server = Thread.create serve () in
  for n = 1 to 4 do
    Event.sync (Event.send requests (Some n));
    Printf.printf "%d squared is %d\n" n (Event.sync (Event.receive replies))
  done;
  Event.sync (Event.send requests None);
  Thread.join server

let () =
  let first = Mutex.create () and second = Mutex.create () in
  Printf.printf "equal %b %b, same hash %b\n" (first = first) (first = second) (Hashtbl.hash first = Hashtbl.hash first);
  Printf.printf "try_lock %b" (Mutex.try_lock first);
  Thread.join (Thread.create (fun () -> Printf.printf " %b\n" (Mutex.try_lock first)) ());
  (try ignore (Marshal.to_string first []) with Invalid_argument message -> print_endline message);
  if Sys.ocaml_version >= "4.12" then begin
    let attempt action = try action () with Sys_error message -> print_endline message in
    attempt (fun () -> Mutex.lock first);
    attempt (fun () -> Mutex.unlock second);
    attempt (fun () -> Condition.wait (Condition.create ()) second);
    Thread.join (Thread.create attempt (fun () -> Mutex.unlock first))
  end
