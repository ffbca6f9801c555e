(* test: libraries=unix,threads *)

(* A thread inherits from its creator, and nothing from the threads that have finished before it. *)

let blocked () = Thread.sigmask SIG_BLOCK [] |> List.filter (fun signal -> signal = Sys.sigusr1 || signal = Sys.sigusr2)
let in_a_thread action = Thread.join (Thread.create action ())

let () =
  let right = ref 0 and identifiers = ref [] in
  for round = 1 to 200 do
    let inherited = if round land 2 = 0 then [] else [ Sys.sigusr2 ] in
    ignore (Thread.sigmask SIG_SETMASK inherited);
    in_a_thread (fun () ->
        if blocked () = inherited then incr right;
        identifiers := Thread.id (Thread.self ()) :: !identifiers;
        ignore (Thread.sigmask SIG_BLOCK [ Sys.sigusr1 ]))
  done;
  Printf.printf "%d right masks, %d identifiers\n" !right (List.length (List.sort_uniq compare !identifiers))

let () =
  let guard = Mutex.create () and woken = ref 0 in
  Mutex.lock guard;
  let awaited = Thread.create Mutex.(fun () -> lock guard; unlock guard) () in
  let joiners = List.init 20 (fun _ -> Thread.create (fun () -> Thread.join awaited; incr woken) ()) in
  Thread.yield ();
  Mutex.unlock guard;
  List.iter Thread.join joiners;
  Printf.printf "%d threads joined one\n" !woken
