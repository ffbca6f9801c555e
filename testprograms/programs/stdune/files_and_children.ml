(* test: since=5.4 packages=stdune,xdg forky=libdune-ocaml-dev *)
(* The primitives of Dune 3.24, and that of Xdg. *)
external send : Unix.file_descr -> Unix.file_descr -> int -> unit = "stdune_sendfile"
external clone : string -> string -> unit = "stdune_copyfile"
external lock : Unix.file_descr -> bool -> bool -> unit = "dune_flock_lock"
external unlock : Unix.file_descr -> unit = "dune_flock_unlock"
external resize_signal : unit -> int = "stdune_winch_number"
external known_folder : int -> string option = "dune_xdg__get_known_folder_path"

let show label f =
  Printf.printf "%s: %s\n" label
    (try f (); "done" with
    | Unix.Unix_error (error, name, argument) -> Printf.sprintf "%s %S: %s" name argument (Unix.error_message error)
    | Failure message | Invalid_argument message -> message)

let () =
  Printf.printf "%b %d\n" (Stdune.Platform.OS.value = Linux) (resize_signal ());
  Out_channel.with_open_bin "source" (fun channel -> output_string channel "0123456789");
  let source = Unix.openfile "source" [ O_RDONLY ] 0 and target = Unix.openfile "target" [ O_WRONLY; O_CREAT ] 0o600 in
  show "send" (fun () -> send source target 4);
  show "send backwards" (fun () -> send target source 1);
  show "send the rest" (fun () -> send source target 6);
  print_endline (In_channel.with_open_bin "target" In_channel.input_all);
  show "clone" (fun () -> clone "source" "target");
  show "known folder" (fun () -> ignore (known_folder 0));
  let rival = Unix.openfile "source" [ O_RDONLY ] 0 in
  show "shared" (fun () -> lock source true false; lock rival false false);
  show "exclusive" (fun () -> lock rival false true);
  show "alone" (fun () -> unlock source; lock rival false true);
  Unix.utimes "target" 1. 1234.5;
  let stat = Stdune.Stat.stat "target" and plain = Unix.stat "target" in
  Printf.printf "%d %d %o %b\n" (Stdune.Time.to_ns stat.mtime) stat.size stat.perm
    ((stat.dev, stat.ino, stat.kind) = (plain.st_dev, plain.st_ino, plain.st_kind));
  show "stat" (fun () -> ignore (Stdune.Stat.stat "missing"));
  Unix.mkdir "directory" 0o700;
  Result.get_ok (Stdune.Readdir.read_directory_with_kinds ".")
  |> List.map (fun (_, kind) -> Stdune.File_kind.to_string kind)
  |> List.sort compare |> List.iter print_endline

let () =
  let open Stdune.Proc in
  let started = Stdune.Time.now () in
  let child = Unix.create_process "/bin/sh" [| "sh"; "-c"; "exit 3" |] Unix.stdin Unix.stdout Unix.stderr in
  let info = Option.get (wait Any []) and own = Option.get (Resource_usage.get_self ()) in
  Printf.printf "%b %b %b %b %b\n" (Stdune.Pid.to_int info.pid = child) (info.status = WEXITED 3) (info.end_time >= started)
    (info.resource_usage <> None) (own.maxrss >= 0);
  Printf.printf "no more children: %b\n" (wait Any [ WNOHANG ] = None)
