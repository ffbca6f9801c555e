(* test: since=5.5 env=CAMLLIB=second// *)
(* How the compilers find an installation that has been moved. *)
external default : unit -> string = "%standard_library_default"
external locate : string -> string * string option = "caml_sys_get_stdlib_dirs"
external library_path : string -> string list = "caml_dynlink_parse_ld_conf"

let configure directory text =
  Sys.mkdir directory 0o700;
  Out_channel.with_open_bin (directory ^ "/ld.conf") (fun file -> output_string file text)

let () =
  print_endline (default ());
  List.iter
    (fun name ->
      let directory, home = locate name in
      Printf.printf "%s %s\n" directory (Option.value home ~default:"-"))
    [ "/usr/lib/ocaml"; "lib"; ".hidden"; "."; "./run/../run"; "../nowhere" ];
  configure "first" ".\n./stublibs\r\n\n..\n../other\n.hidden\n/absolute\nlast\r";
  configure "second" "./only\n";
  List.iter (Printf.printf "%S\n") (library_path "first/" @ library_path "missing")
