(* test: packages=ptime.clock.os,mtime.clock.os,unix debian=libptime-ocaml-dev,libmtime-ocaml-dev env=TZ=XYZ-5:45 *)
(* The clocks of Ptime and Mtime: their resolutions, the time zone, and that readings have the right origin and order. *)
let show to_string = function None -> "none" | Some x -> to_string x

let () =
  print_endline (show (Format.asprintf "%a" Ptime.Span.dump) (Ptime_clock.period ()));
  print_endline (show Int64.to_string (Mtime_clock.period_ns ()));
  print_endline (show string_of_int (Ptime_clock.current_tz_offset_s ()));
  let days, picoseconds = Ptime_clock.now_d_ps () in
  Printf.printf "well formed: %b\n" (Ptime.Span.of_d_ps (days, picoseconds) <> None);
  Printf.printf "same clock as Unix: %b\n"
    (abs_float (Ptime.to_float_s (Ptime.v (days, picoseconds)) -. Unix.gettimeofday ()) < 3600.);
  let first = Mtime_clock.now_ns () in
  let earlier = Mtime_clock.elapsed_ns () in
  Unix.sleepf 0.01;
  let later = Mtime_clock.elapsed_ns () in
  let last = Mtime_clock.now_ns () in
  Printf.printf "in order: %b\n" (0L <= earlier && earlier < later && Int64.sub later earlier <= Int64.sub last first)
