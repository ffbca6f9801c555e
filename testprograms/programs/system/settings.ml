(* test: since=5.4 env=EMPTY= env=TMPDIR=/var/tmp *)
let () =
  List.iter
    (fun name -> print_endline (Option.fold ~none:"unset" ~some:String.escaped (Sys.getenv_opt name)))
    [ "EMPTY"; "TMPDIR"; "TMP"; "TMPDIR\000"; "" ];
  Printf.printf "%d %s\n" Sys.io_buffer_size (Filename.get_temp_dir_name ())
