(* test: libraries=unix,threads *)
(* The master lock changes hands: by preemption, even in a loop that does not allocate, and around blocking calls. *)

let () =
  let started = ref false and released = ref false in
  let spinner = Thread.create (fun () -> started := true; while not !released do () done) () in
  while not !started do () done;
  released := true;
  Thread.join spinner;
  print_endline "both loops were preempted"

let () =
  let from_pipe, to_pipe = Unix.pipe () in
  let reader = Thread.create (fun () -> print_endline (input_line (Unix.in_channel_of_descr from_pipe))) () in
  Thread.delay 0.005;
  let channel = Unix.out_channel_of_descr to_pipe in
  output_string channel "a blocked read lets the writer run\n";
  close_out channel;
  Thread.join reader

(* The stacks of sleeping threads are roots. *)
let () =
  let gate = Mutex.create () and sums = Array.make 3 0 in
  let rec descend depth =
    if depth = 0 then (Mutex.lock gate; Mutex.unlock gate; 0)
    else let boxed = ref depth in let below = descend (depth - 1) in below + !boxed in
  Mutex.lock gate;
  let threads = List.init 3 (Thread.create (fun i -> sums.(i) <- descend (100 * (i + 1)))) in
  Thread.delay 0.005;
  Gc.compact ();
  Mutex.unlock gate;
  List.iter Thread.join threads;
  Array.iter (Printf.printf "sum %d\n") sums

(* Each thread has its own last backtrace. *)
let () =
  Printexc.record_backtrace true;
  let rec fail depth = if depth = 0 then failwith "deep" else 1 + fail (depth - 1) in
  let frames () = Printexc.raw_backtrace_length (Printexc.get_raw_backtrace ()) in
  (try ignore (fail 2) with Failure _ -> ());
  Thread.join (Thread.create (fun () -> try ignore (fail 9) with Failure _ -> Printf.printf "other %d\n" (frames ())) ());
  Printf.printf "main %d\n" (frames ())
