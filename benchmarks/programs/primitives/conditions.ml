(* Conditions: two threads hand numbers over through a queue of four. *)

(* The first argument is the amount of work, in percent of the default. *)
let scaled n = max 1 (n * (if Array.length Sys.argv > 1 then int_of_string Sys.argv.(1) else 100) / 100)

let checksum = ref 0
let mix n = checksum := ((!checksum * 31) + n) land 0x3FFFFFFF

let guard = Mutex.create ()
let changed = Condition.create ()
let queue = Queue.create ()

let once ready action =
  Mutex.lock guard;
  while not (ready ()) do
    Condition.wait changed guard
  done;
  action ();
  Condition.signal changed;
  Mutex.unlock guard

let () =
  let count = scaled 350_000 in
  let produce () =
    for number = 1 to count do
      once (fun () -> Queue.length queue < 4) (fun () -> Queue.push number queue)
    done
  in
  let producer = Thread.create produce () in
  for _ = 1 to count do
    once (fun () -> not (Queue.is_empty queue)) (fun () -> mix (Queue.pop queue))
  done;
  Thread.join producer

let () = Printf.printf "checksum %d\n" !checksum
