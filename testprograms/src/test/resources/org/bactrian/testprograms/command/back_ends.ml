(* Each question is the first thing that a new process asks. One more process asks them all, with the C library loaded. *)

let attempt action =
  try action () with
  | Sys_error message -> message
  | Unix.Unix_error (error, call, _) -> call ^ ": " ^ Unix.error_message error

let unit action () =
  action ();
  "done"

let write descriptor = string_of_int (Unix.write_substring descriptor "x" 0 1)
let read descriptor = string_of_int (Unix.read descriptor (Bytes.create 4) 0 4)

let questions =
  [
    ("writing to 0", fun () -> write Unix.stdin);
    ("reading from 2", fun () -> read Unix.stderr);
    ("a position when appending", fun () -> string_of_int (Unix.lseek Unix.stderr 0 SEEK_CUR));
    ("both access modes", fun () -> write (Unix.openfile "file" [ O_WRONLY; O_RDWR ] 0));
    ("the end of a file of the kernel's", fun () -> string_of_int (in_channel_length (open_in "mounts")));
    ("through a file", fun () -> string_of_bool (Sys.is_directory "astray"));
    ("opening through a file", fun () -> read (Unix.openfile "astray" [ O_RDONLY ] 0));
    ("removing a directory as a file", unit (fun () -> Sys.remove "."));
    ("removing the parent", unit (fun () -> Unix.rmdir ".."));
    ("renaming onto a directory", unit (fun () -> Sys.rename "file" "."));
    ("creating the directory", fun () -> write (Unix.openfile "." [ O_WRONLY; O_CREAT; O_EXCL ] 0o600));
    ("a long name", fun () -> string_of_bool (Sys.file_exists ("." ^ String.make 5000 '/' ^ "file")));
    ( "a renamed directory",
      fun () ->
        Sys.rename "../inside" "../moved";
        let name = Filename.basename (Sys.getcwd ()) in
        Sys.rename "../moved" "../inside";
        name );
  ]

let start task =
  let open_with flag = Unix.openfile "file" [ O_RDWR; flag ] 0 in
  let input = open_with O_CLOEXEC and errors = open_with O_APPEND in
  ignore (Unix.lseek errors 1 SEEK_SET);
  let command = [| Sys.argv.(1); Sys.argv.(2); "ask"; task |] in
  ignore (Unix.waitpid [] (Unix.create_process command.(0) command input Unix.stdout errors));
  List.iter Unix.close [ input; errors ]

let ask mode (label, question) = Printf.printf "%s, %s: %s\n" label mode (attempt question)

let () =
  match Sys.argv with
  | [| _; "ask"; "all" |] ->
      ignore (Unix.stat ".");
      List.iter (ask "late") questions
  | [| _; "ask"; index |] -> ask "early" (List.nth questions (int_of_string index))
  | _ ->
      Unix.mkdir "inside" 0o700;
      Sys.chdir "inside";
      let file = open_out "file" in
      output_string file "some text";
      close_out file;
      Unix.symlink "/proc/self/mounts" "mounts";
      Unix.symlink "file/below" "astray";
      List.iteri (fun index _ -> start (string_of_int index)) questions;
      start "all"
