(* test: since=5.4 libraries=unix *)
let () =
  let file = Unix.openfile "mapped" [ O_RDWR; O_CREAT ] 0o600 in
  let note (allocation : Gc.Memprof.allocation) =
    if allocation.source = Map_file then Printf.printf "%d words, %d samples\n" allocation.size allocation.n_samples;
    None
  in
  let _ = Gc.Memprof.(start ~sampling_rate:1. { null_tracker with alloc_minor = note; alloc_major = note }) in
  ignore (Unix.map_file file Bigarray.char Bigarray.c_layout true [| 801 |]);
  Gc.Memprof.stop ()
