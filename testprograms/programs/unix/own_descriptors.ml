(* test: libraries=unix *)
(* The directories of descriptors show the numbers that the program knows. *)

let numbers directory = List.sort compare (List.map int_of_string (Array.to_list (Sys.readdir directory)))
let at_start = numbers "/dev/fd"
let number (descriptor : Unix.file_descr) : int = Obj.magic descriptor

let show directory =
  let added = List.filter (fun n -> not (List.mem n at_start)) (numbers directory) in
  Printf.printf "%d added, 50 among them: %b\n" (List.length added) (List.mem 50 added)

let () =
  Unix.mkdir "folder" 0o700;
  close_out (open_out "folder/note");
  let folder = Unix.openfile "folder" [ O_RDONLY ] 0 in
  let copy = Unix.dup folder in
  Unix.dup2 folder (Obj.magic 50);
  let own = Printf.sprintf "/proc/%d" (Unix.getpid ()) in
  List.iter show [ "/dev/fd"; "/dev/fd/"; "/proc/self/fd/."; "/proc/self/fdinfo"; "/proc/thread-self/fd"; own ^ "/fd" ];
  print_endline (Filename.basename (Unix.readlink (Printf.sprintf "%s/fd/%d" own (number copy))));
  List.iter
    (fun name -> Printf.printf "%s: %b\n" name (Sys.file_exists name))
    [ "/dev/fd/50/note"; "/proc/self/fdinfo/50"; "/dev/fd/51"; "/dev/fd/050" ];
  print_endline (Unix.readlink "/dev/stdin");
  (* An open directory has a descriptor too. *)
  let handle = Unix.opendir "folder" in
  show "/dev/fd";
  Unix.closedir handle;
  show "/dev/fd";
  Sys.chdir "/proc/self/fd/50";
  print_endline (Filename.basename (Sys.getcwd ()))
