(* test: since=4.12 env=LC_ALL=C *)
(* Sys's operations on file names and their errors: first as a program starts, then after Sys.chdir, from which on the
   C library serves them. *)

let attempt name action =
  Printf.printf "%s: %s\n" name (try action () with Sys_error message -> String.escaped message)

let unit name action = attempt name (fun () -> action (); "ok")
let bool name action = attempt name (fun () -> string_of_bool (action ()))
let touch name = close_out (open_out name)

let list name =
  attempt "list" (fun () ->
      String.escaped (String.concat " " (List.sort compare (Array.to_list (Sys.readdir name)))))

let exercise () =
  unit "mkdir" (fun () -> Sys.mkdir "dir" 0o755);
  let odd = [ "dir/caf\xc3\xa9"; "dir/\xff\xfe"; "dir/a b%41" ] in
  List.iter touch ("file" :: odd);
  list "dir";
  List.iter
    (fun name ->
      Printf.printf "-- %S\n" (String.sub name 0 (min 20 (String.length name)));
      bool "exists" (fun () -> Sys.file_exists name);
      bool "is_directory" (fun () -> Sys.is_directory name);
      unit "open_in" (fun () -> close_in (open_in name));
      unit "open_out" (fun () -> touch (name ^ "/x/y"));
      list name;
      unit "mkdir" (fun () -> Sys.mkdir (name ^ "/x/y") 0o755);
      unit "rmdir" (fun () -> Sys.rmdir name);
      unit "rename" (fun () -> Sys.rename name "dir"))
    [ "missing"; ""; "file"; "file/under"; "dir"; "."; "nul\000"; "dir/\xff\xfe"; "dir/../file"; String.make 256 'n' ];
  unit "remove a directory" (fun () -> Sys.remove "dir");
  unit "remove under a file" (fun () -> Sys.remove "file/under");
  unit "write a directory" (fun () -> touch "dir");
  unit "mkdir twice" (fun () -> Sys.mkdir "dir" 0o755);
  unit "rename over a file" (fun () -> Sys.rename "dir" "file");
  unit "rename" (fun () -> Sys.rename "file" "\xe9");
  List.iter Sys.remove ("\xe9" :: odd);
  unit "rmdir" (fun () -> Sys.rmdir "dir");
  list "."

let () =
  exercise ();
  let start = Sys.getcwd () in
  Sys.mkdir "inner\xff" 0o700;
  Sys.chdir "inner\xff";
  Printf.printf "moved: %b\n" (Sys.getcwd () = Filename.concat start "inner\xff");
  unit "chdir" (fun () -> Sys.chdir "missing");
  exercise ();
  touch "plain";
  bool "final slash" (fun () -> Sys.is_directory "plain/")
