(* test: libraries=unix *)
(* The time zone follows TZ and TZDIR. The program writes its own zone file, of one fixed offset. *)

let write_zone name seconds =
  let zone = Buffer.create 64 in
  Buffer.add_string zone ("TZif" ^ String.make 16 '\000');
  List.iter (fun number -> Buffer.add_int32_be zone (Int32.of_int number)) [ 0; 0; 0; 0; 1; 4; seconds ];
  Buffer.add_string zone "\000\000OWN\000";
  let file = open_out_bin name in
  Buffer.output_buffer file zone;
  close_out file

let show zone =
  Unix.putenv "TZ" zone;
  let seconds, time = Unix.mktime (Unix.gmtime 1e9) in
  Printf.printf "%s: %.0f, %d:%02d\n" zone seconds (Unix.localtime 1e9).tm_hour time.tm_min

let () =
  List.iter show [ "AAA-2"; "BBB+7:30"; "Elsewhere" ];
  write_zone "Workshop" 12600;
  Unix.putenv "TZDIR" (Sys.getcwd ());
  show "Workshop"
