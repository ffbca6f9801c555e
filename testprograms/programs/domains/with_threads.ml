(* test: since=5.0 libraries=unix,threads *)
(* Threads inside domains: a domain waits for its threads, and any of them may end the program. *)

let () =
  let finished = Atomic.make 0 in
  let start_threads () =
    let home = Domain.self () in
    for _ = 1 to 3 do
      ignore (Thread.create (fun () -> Thread.delay 0.005; if Domain.self () = home then Atomic.incr finished) ())
    done in
  List.iter Domain.join [ Domain.spawn start_threads; Domain.spawn start_threads ];
  Printf.printf "%d threads finished in their own domain\n%!" (Atomic.get finished)

let () =
  let woken = Semaphore.Binary.make false in
  let sleeper = Thread.create (fun () -> Semaphore.Binary.acquire woken; print_endline "woken from another domain") () in
  Domain.join (Domain.spawn (fun () -> Semaphore.Binary.release woken; Thread.join sleeper))

(* Once there has been a second domain, ocamlrun cannot fork either. *)
let () = try ignore (Unix.fork ()) with Failure message -> print_endline message

let () = Domain.join (Domain.spawn (fun () -> Thread.join (Thread.create exit 5)))
