(* Mutexes, semaphores and atomics that no other thread wants, and mutexes that are soon garbage. *)

(* The first argument is the amount of work, in percent of the default. *)
let scaled n = max 1 (n * (if Array.length Sys.argv > 1 then int_of_string Sys.argv.(1) else 100) / 100)

let checksum = ref 0
let mix n = checksum := ((!checksum * 31) + n) land 0x3FFFFFFF

let () =
  let guard = Mutex.create () and changed = Condition.create () in
  let permits = Semaphore.Counting.make 1 and counter = Atomic.make 0 in
  for turn = 1 to scaled 3_300_000 do
    Mutex.lock guard;
    mix (Atomic.fetch_and_add counter 1);
    Condition.signal changed;
    Mutex.unlock guard;
    if Mutex.try_lock guard then Mutex.unlock guard;
    Semaphore.Counting.acquire permits;
    Semaphore.Counting.release permits;
    if turn land 7 = 0 then begin
      let fresh = Mutex.create () in
      Mutex.lock fresh;
      Mutex.unlock fresh
    end
  done

let () = Printf.printf "checksum %d\n" !checksum
