(* test: packages=lambda-term,threads debian=liblambda-term-ocaml-dev env=LC_ALL=C.UTF-8 *)
(* Lambda-Term's questions about the locale and about a pseudo-terminal, and its functions for Windows. *)
external encoding : unit -> string = "lt_unix_get_system_encoding"
external resize_signal : unit -> int option = "lt_unix_get_sigwinch"
external get_size : Unix.file_descr -> int * int = "lt_term_get_size_from_fd"
external set_size : Unix.file_descr -> int * int -> unit = "lt_term_set_size_from_fd"
external code_page : unit -> int = "lt_windows_get_acp"
external set_cursor : Unix.file_descr -> int -> bool -> unit = "lt_windows_set_console_cursor_info"

exception Not_available of string

let show label f =
  Printf.printf "%s: %s\n" label
    (try f () with
    | Unix.Unix_error (error, name, _) -> name ^ ": " ^ Unix.error_message error
    | Not_available feature -> feature ^ " is not available")

let size descriptor () =
  let rows, columns = get_size descriptor in
  Printf.sprintf "%d by %d" rows columns

let () =
  Callback.register_exception "lwt:not-available" (Not_available "");
  show "encoding" encoding;
  show "signal" (fun () -> string_of_int (Option.get (resize_signal ())));
  let terminal = Unix.openfile "/dev/ptmx" [ O_RDWR; O_NOCTTY ] 0 and pipe, _ = Unix.pipe () in
  show "new terminal" (size terminal);
  show "pipe" (size pipe);
  show "resizing a pipe" (fun () -> set_size pipe (1, 1); "done");
  (* In C, resizing a terminal that has no size yet divides by zero. *)
  Unix.dup2 terminal Unix.stdin;
  ignore (Sys.command "stty rows 24 cols 80");
  show "after stty" (size terminal);
  set_size terminal (50, 132);
  show "resized" (size terminal);
  flush stdout;
  ignore (Sys.command "stty size");
  show "code page" (fun () -> string_of_int (code_page ()));
  show "cursor" (fun () -> set_cursor Unix.stdout 1 true; "done")
