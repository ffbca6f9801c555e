(* test: since=5.5 libraries=unix env=TZ=EST5 env=GONE=here *)
let report action =
  try action () with
  | Unix.Unix_error (error, call, argument) -> Printf.printf "%s %S: %s\n" call argument (Unix.error_message error)
  | Failure message -> print_endline message

let () =
  let hour () = (Unix.localtime 86400.).tm_hour in
  let east = hour () in
  List.iter (fun name -> report (fun () -> Unix.unsetenv name)) [ "GONE"; "NEVER"; ""; "A=B"; "A\000"; "TZ" ];
  Printf.printf "%b %d %d\n%!" (Sys.getenv_opt "GONE" = None) east (snd (Unix.mktime (Unix.gmtime 0.))).tm_year;
  ignore (Sys.command "echo \"[${GONE-unset}]\"");
  let file = Unix.openfile "mapped" [ O_RDWR; O_CREAT ] 0o600 in
  let map ?pos dimensions () =
    print_int (Bigarray.Genarray.nth_dim (Unix.map_file file ?pos Bigarray.int64 Bigarray.c_layout true dimensions) 0)
  in
  List.iter report [ map [| max_int; 64 |]; map ~pos:Int64.max_int [| 8 |]; map [| -1; 0 |] ]
