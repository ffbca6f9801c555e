(* test: since=5.0 packages=eio_posix forky=libeio-ocaml-dev *)
(* Eio_posix on files and directories, pseudoterminals and children. *)
open Eio.Std
module Path = Eio.Path

let ( / ) = Path.( / )
let show name f = Format.printf "%s: %s@." name (try f () with e -> Format.asprintf "%a" Eio.Exn.pp e)
let unit name f = show name (fun () -> f (); "()")

let files cwd =
  Path.mkdirs ~perm:0o700 (cwd / "d/e");
  Path.save ~create:(`Exclusive 0o640) (cwd / "d/a") "hello world";
  unit "exclusive" (fun () -> Path.save ~create:(`Exclusive 0o640) (cwd / "d/a") "");
  Path.symlink ~link_to:"a" (cwd / "d/l");
  Unix.mkfifo "d/p" 0o600;
  show "through a link" (fun () -> Path.read_link (cwd / "d/l") ^ " " ^ Path.load (cwd / "d/l"));
  show "entries" (fun () ->
      Path.read_dir_entries (cwd / "d")
      |> List.map (fun (kind, name) -> Format.asprintf "%s %a" name Eio.File.Stat.pp_kind kind)
      |> List.sort compare |> String.concat ", ");
  Unix.utimes "d/a" 1.5 2.25;
  show "stat" (fun () ->
      let s = Path.stat ~follow:true (cwd / "d/l") and u = Unix.stat "d/a" in
      Format.asprintf "%a %o %Ld %a %g %g %b" Eio.File.Stat.pp_kind s.kind s.perm s.nlink Optint.Int63.pp s.size s.atime s.mtime
        (List.map Int64.to_int [ s.dev; s.ino; s.uid; s.gid; s.rdev ] = [ u.st_dev; u.st_ino; u.st_uid; u.st_gid; u.st_rdev ]));
  Path.with_open_out ~create:`Never (cwd / "d/a") (fun file ->
      let at = Optint.Int63.of_int in
      Eio.File.pwrite_all file ~file_offset:(at 9) [ Cstruct.of_string "ms "; Cstruct.empty; Cstruct.of_string ~off:1 "xturn" ];
      let a = Cstruct.create 4 and b = Cstruct.create 20 in
      let n = Eio.File.pread file ~file_offset:(at 3) [ a; Cstruct.sub b 2 18 ] in
      Format.printf "%d %S %S %a@." n (Cstruct.to_string a) (Cstruct.to_string b) Optint.Int63.pp (Eio.File.size file));
  unit "chmod" (fun () -> Path.chmod ~follow:true ~perm:0o600 (cwd / "d/a"));
  unit "chown" (fun () -> Path.chown ~follow:true ~uid:(Int64.of_int (Unix.getuid ())) (cwd / "d/a"));
  unit "rename" (fun () -> Path.rename (cwd / "d/a") (cwd / "d/e/b"));
  unit "dangling" (fun () -> ignore (Path.load (cwd / "d/l")));
  unit "rename nothing" (fun () -> Path.rename (cwd / "d/a") (cwd / "b"));
  unit "not empty" (fun () -> Path.rmdir (cwd / "d"));
  unit "link exists" (fun () -> Path.symlink ~link_to:"x" (cwd / "d/l"));
  unit "not a link" (fun () -> ignore (Path.read_link (cwd / "d")));
  unit "NUL" (fun () -> Path.unlink (cwd / "a\000b"));
  unit "outside" (fun () -> ignore (Path.load (cwd / "../x")))

let children env =
  let manager = Eio.Stdenv.process_mgr env and cwd = Eio.Stdenv.cwd env in
  let shell ?cwd ?env ?stdin script = Eio.Process.parse_out manager Eio.Buf_read.take_all ?cwd ?env ?stdin [ "sh"; "-c"; script ] in
  show "input" (fun () -> shell ~stdin:(Eio.Flow.string_source "shout") "tr a-z A-Z");
  show "directory" (fun () -> shell ~cwd:(cwd / "d/e") "cat b");
  show "exit code" (fun () -> shell "exit 3");
  unit "not a program" (fun () -> Eio.Process.run manager ~executable:"./d/e/b" [ "b" ]);
  unit "no program" (fun () -> Eio.Process.run manager ~executable:"./missing" [ "missing" ]);
  Switch.run @@ fun sw ->
  let module Child = Eio_posix.Low_level.Process in
  let module Action = Child.Fork_action in
  let run actions script =
    let program = Action.execve "/bin/sh" ~argv:[| "sh"; "-c"; script |] ~env:(Eio.Process.Env.of_array (Unix.environment ())) in
    ignore (Promise.await (Child.exit_status (Child.spawn ~sw (actions @ [ program ]))))
  in
  unit "chdir twice" (fun () -> run [ Action.chdir "d"; Action.chdir "e" ] "ls");
  unit "chdir to nothing" (fun () -> run [ Action.chdir "missing" ] "ls");
  let r, w = Eio_posix.Low_level.pipe ~sw in
  let number fd : int = Eio_unix.Fd.use_exn "number" fd Obj.magic in
  unit "swapped descriptors" (fun () ->
      run
        [ Action.inherit_fds [ (number r, w, `Blocking); (number w, r, `Blocking) ] ]
        (Printf.sprintf "echo swapped >/dev/fd/%d; head -n 1 </dev/fd/%d" (number r) (number w)));
  Format.printf "blocking now: %b@." (Eio_unix.Fd.use_exn "r" r (fun fd -> Eio_unix.Fd.(is_blocking (of_unix ~sw ~close_unix:false fd))));
  unit "own group" (fun () -> run [ Action.setpgid 0; Action.setuid (Unix.getuid ()) ] "set -- $(cat /proc/$$/stat); echo $(($1 == $5))");
  let pty = Eio_unix.Pty.open_pty ~sw () in
  let size = { Eio_unix.Pty.rows = 11; cols = 77; xpixel = 1; ypixel = 2 } in
  Eio_unix.Pty.set_window_size (Eio_unix.Pty.pty pty) size;
  Format.printf "size kept: %b@." (Eio_unix.Pty.get_window_size (Eio_unix.Pty.tty pty) = size);
  unit "controlling terminal" (fun () -> run [ Eio_unix.Private.Fork_action.login_tty (Eio_unix.Pty.tty pty) ] "stty size </dev/tty")

let () =
  Eio_posix.run @@ fun env ->
  files (Eio.Stdenv.cwd env);
  children env;
  Path.rmtree (Eio.Stdenv.cwd env / "d");
  show "removed" (fun () -> string_of_bool (Path.kind ~follow:false (Eio.Stdenv.cwd env / "d") = `Not_found))
