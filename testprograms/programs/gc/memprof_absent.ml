(* test: since=5.0 until=5.2 libraries=unix *)
(* Two refusals whose wording changed in 5.2. *)
let () =
  (try ignore (Gc.Memprof.start ~sampling_rate:0.1 Gc.Memprof.null_tracker) with Failure m -> print_endline m);
  (try Gc.Memprof.stop () with Failure m -> print_endline m);
  Domain.join (Domain.spawn ignore);
  try ignore (Unix.fork ()) with Failure m -> print_endline m
