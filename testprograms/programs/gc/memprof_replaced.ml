(* test: since=5.5 *)
let start count =
  let note _ = incr count; None in
  Gc.Memprof.(start ~sampling_rate:1. { null_tracker with alloc_major = note })

let () =
  let first = ref 0 and second = ref 0 in
  let sampling = ref [ Gc.Memprof.is_sampling () ] in
  let look () = sampling := Gc.Memprof.is_sampling () :: !sampling in
  let replaced = start first in
  let at_first = !first in
  ignore (Sys.opaque_identity (Array.make 1000 0));
  look ();
  let _ = start second in
  let at_last = !first in
  ignore (Sys.opaque_identity (Array.make 1000 0));
  Gc.Memprof.stop ();
  look ();
  List.iter (Printf.printf "%b ") (!sampling @ [ at_last > at_first; !first = at_last; !second > 0 ]);
  try Gc.Memprof.discard replaced with Failure message -> print_endline message
