(* test: env=GREETING=héllo env=EMPTY= env=LC_ALL=C args=one,é,@file,--help *)
(* Arguments, environment, commands, constants and the exit code. *)

let () =
  Array.iteri (fun i argument -> if i > 0 then Printf.printf "%d %S\n" i argument) Sys.argv;
  List.iter
    (fun name -> Printf.printf "%S: %s\n" name (Option.fold ~none:"unset" ~some:String.escaped (Sys.getenv_opt name)))
    [ "GREETING"; "EMPTY"; "GREET"; "LC_ALL"; ""; "a\000b" ];
  Printf.printf "%s %d %d %b %b %b %b %d %b\n" Sys.os_type Sys.word_size Sys.int_size Sys.big_endian Sys.unix Sys.win32
    Sys.cygwin Sys.max_array_length (Sys.backend_type = Sys.Bytecode);
  Printf.printf "executable exists: %b\n%!" (Sys.file_exists Sys.executable_name);
  List.iter
    (fun command ->
      match Sys.command command with
      | code -> Printf.printf "%S: %d\n%!" command code
      | exception Sys_error message -> Printf.printf "%S\n%!" message)
    [ "echo $GREETING \xff"; "echo to stderr >&2; exit 7"; "kill -9 $$"; "kill -INT $PPID $$"; ""; "a\000b"; "read line" ];
  Printf.printf "too long: %d\n" (Sys.command (String.make 3_000_000 ' '));
  let start = Sys.time () in
  while Sys.time () = start do () done;
  Printf.printf "time goes on: %b\n" (Sys.time () > start);
  at_exit (fun () -> print_string "flushed at exit");
  exit 259
