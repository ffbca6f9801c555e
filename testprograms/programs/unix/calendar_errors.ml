(* test: libraries=unix env=TZ=UTC *)
(* The errors differ between releases, and so does the second before 1970. *)
external close : int -> unit = "caml_sys_close"

let report action =
  try action () with
  | Unix.Unix_error (error, call, _) -> Printf.printf "%s: %s\n" call (Unix.error_message error)
  | Sys_error message -> print_endline message

let () =
  report (fun () -> ignore (Unix.gmtime 1e18));
  report (fun () -> ignore (Unix.localtime 1e18));
  report (fun () -> Printf.printf "%g\n" (fst (Unix.mktime (Unix.gmtime (-1.)))));
  report (fun () -> ignore (Unix.mktime { (Unix.gmtime 0.) with tm_year = 0x7fffffff; tm_mon = 0x7fffffff }));
  report (fun () -> close 987)
