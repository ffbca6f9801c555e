(* test: packages=lwt.unix,threads.posix debian=liblwt-ocaml-dev *)
(* Lwt_unix's jobs on files, directories and databases: on the pool, and then with a pool that has no room. *)
open Lwt.Infix
module U = Lwt_unix

let show name to_string f =
  Lwt.catch
    (fun () -> f () >|= to_string)
    (function
      | Unix.Unix_error (e, f, a) -> Lwt.return (Printf.sprintf "%s in %s %S" (Unix.error_message e) f a)
      | e -> Lwt.return (Printexc.to_string e))
  |> Lwt_main.run |> Printf.printf "%s: %s\n%!" name

let unit name = show name (fun () -> "()")
let int name = show name string_of_int
let text name = show name (Printf.sprintf "%S")
let same name f g = show name string_of_bool (fun () -> f () >|= fun x -> x = g ())
let pattern n = Bytes.init n (fun i -> Char.chr (((i * 7) + (i / 251)) land 255))

let transfers () =
  let file = Lwt_main.run (U.openfile "data" [ O_RDWR; O_CREAT; O_TRUNC ] 0o640) in
  show "blocking" string_of_bool (fun () -> U.blocking file);
  int "write" (fun () -> U.write_string file "..hello world" 2 11);
  int "pwrite" (fun () -> U.pwrite_string file "J" ~file_offset:0 0 1);
  int "pwrite before the start" (fun () -> U.pwrite_string file "J" ~file_offset:(-1) 0 1);
  int "lseek" (fun () -> U.lseek file 2 SEEK_SET);
  show "lseek 64" Int64.to_string (fun () -> U.LargeFile.lseek file (-1L) SEEK_CUR);
  int "lseek before the start" (fun () -> U.lseek file (-9) SEEK_SET);
  let buffer = Bytes.make 20 '-' in
  let filled n = Printf.sprintf "%d %s" n (Bytes.to_string buffer) in
  show "read" filled (fun () -> U.read file buffer 3 15);
  show "pread" filled (fun () -> U.pread file buffer ~file_offset:0 17 3);
  let big = Lwt_bytes.of_string "0123456789" in
  let vectors () =
    let v = U.IO_vectors.create () in
    U.IO_vectors.(append_bytes v buffer 1 4; append_bigarray v big 2 0; append_bigarray v big 3 5; append_bytes v buffer 9 3);
    v
  in
  int "writev" (fun () -> U.writev file (vectors ()));
  show "readv" (fun n -> filled n ^ Lwt_bytes.to_string big) (fun () -> U.lseek file 0 SEEK_SET >>= fun _ -> U.readv file (vectors ()));
  let size = 2_500_003 in
  let large = Lwt_bytes.of_bytes (pattern size) and back = Bytes.create size in
  int "large write" (fun () -> U.lseek file 0 SEEK_SET >>= fun _ -> Lwt_bytes.write file large 0 size);
  show "large read" (fun n -> Printf.sprintf "%d %b" n (back = pattern size)) (fun () -> U.pread file back ~file_offset:0 0 size);
  show "bigarray read" (fun n -> string_of_int n ^ String.escaped (Lwt_bytes.to_string big)) (fun () ->
      U.lseek file (-4) SEEK_END >>= fun _ -> Lwt_bytes.read file big 1 9);
  let mapped = Lwt_bytes.map_file ~fd:(U.unix_file_descr file) ~shared:false () in
  let states = [| false; false |] in
  unit "wait_mincore" (fun () -> Lwt_bytes.wait_mincore mapped 5 >>= fun () -> Lwt_bytes.wait_mincore mapped Lwt_bytes.page_size);
  Lwt_bytes.mincore mapped 0 states;
  Printf.printf "mapped %b %b, resident %b %b\n" (Lwt_bytes.mapped mapped) (Lwt_bytes.mapped big) states.(0) states.(1);
  unit "madvise" (fun () -> Lwt.return (Lwt_bytes.madvise mapped 0 10 MADV_SEQUENTIAL));
  unit "madvise within a page" (fun () -> Lwt.return (Lwt_bytes.madvise mapped 1 10 MADV_NORMAL));
  Lwt_bytes.(fill big 2 3 'x'; blit big 0 big 1 6; blit_from_string "abc" 1 big 8 2; blit_to_bytes big 0 buffer 5 10);
  print_endline (String.escaped (Bytes.to_string buffer));
  unit "truncate, sync, lock" (fun () ->
      U.ftruncate file 100 >>= fun () -> U.LargeFile.ftruncate file 90L >>= fun () -> U.fsync file >>= fun () ->
      U.fdatasync file >>= fun () -> U.lockf file F_TLOCK 5 >>= fun () -> U.lockf file F_TEST 5 >>= fun () ->
      U.fchmod file 0o600 >>= fun () -> U.fchown file (-1) (-1));
  same "fstat" (fun () -> U.fstat file) (fun () -> Unix.stat "data");
  same "fstat 64" (fun () -> U.LargeFile.fstat file) (fun () -> Unix.LargeFile.stat "data");
  show "isatty" string_of_bool (fun () -> U.isatty file);
  unit "tcgetattr" (fun () -> U.tcgetattr file >|= ignore);
  unit "tcdrain" (fun () -> U.tcdrain file);
  unit "tcflush" (fun () -> U.tcflush file TCIFLUSH);
  unit "close" (fun () -> U.close file);
  unit "close again" (fun () -> U.close (U.of_unix_file_descr (U.unix_file_descr file)))

let paths () =
  List.iter
    (fun (name, f) -> unit name (fun () -> f "missing/x"))
    [ ("open", fun p -> U.openfile p [] 0 >|= ignore); ("stat", fun p -> U.stat p >|= ignore);
      ("lstat", fun p -> U.LargeFile.lstat p >|= ignore); ("access", fun p -> U.access p [ R_OK ]);
      ("chmod", fun p -> U.chmod p 0); ("chown", fun p -> U.chown p 0 0); ("utimes", fun p -> U.utimes p 0. 0.);
      ("truncate", fun p -> U.truncate p 0); ("mkfifo", fun p -> U.mkfifo p 0); ("mkdir", fun p -> U.mkdir p 0);
      ("rmdir", U.rmdir); ("unlink", U.unlink); ("rename", fun p -> U.rename p "y"); ("link", U.link "data");
      ("symlink", fun p -> U.symlink "target" p); ("readlink", fun p -> U.readlink p >|= ignore); ("chdir", U.chdir);
      ("opendir", fun p -> U.opendir p >|= ignore); ("NUL", fun p -> U.unlink (p ^ "\000y")) ];
  unit "make" (fun () ->
      U.mkdir "d" 0o700 >>= fun () -> U.link "data" "d/a" >>= fun () -> U.symlink "a" "d/b" >>= fun () ->
      U.mkfifo "d/p" 0o600 >>= fun () -> U.rename "d/p" "d/c" >>= fun () -> U.LargeFile.truncate "d/b" 7L >>= fun () ->
      U.utimes "d/a" 1.5 2.25);
  show "stat" (fun s -> Unix.(Printf.sprintf "%d %o %d %g %g" s.st_size s.st_perm s.st_nlink s.st_atime s.st_mtime)) (fun () -> U.stat "d/b");
  same "lstat" (fun () -> U.lstat "d/b") (fun () -> Unix.lstat "d/b");
  text "readlink" (fun () -> U.readlink "d/b");
  show "a pipe blocks" string_of_bool (fun () -> U.openfile "d/c" [ O_RDWR ] 0 >>= fun p -> U.blocking p >>= fun b -> U.close p >|= fun () -> b);
  text "chdir" (fun () -> U.chdir "d" >>= U.getcwd >>= fun here -> U.chdir ".." >|= fun () -> Filename.basename here);
  let d = Lwt_main.run (U.opendir "d") in
  show "readdir_n" (fun names -> String.concat " " (List.sort compare names)) (fun () ->
      U.readdir d >>= fun one -> U.readdir_n d 100 >|= fun rest -> one :: Array.to_list rest);
  text "readdir at the end" (fun () -> U.readdir d);
  int "rewinddir" (fun () -> U.rewinddir d >>= fun () -> ignore (Unix.readdir d); U.readdir_n d 3 >|= Array.length);
  unit "closedir" (fun () -> U.closedir d);
  text "readdir when closed" (fun () -> U.readdir d);
  unit "remove" (fun () -> Lwt_list.iter_p U.unlink [ "d/a"; "d/b"; "d/c"; "data" ] >>= fun () -> U.rmdir "d")

let databases () =
  let agree name f g key =
    let lwt () = Lwt.catch (fun () -> f key >|= Option.some) (fun _ -> Lwt.return_none) in
    same name lwt (fun () -> try Some (g key) with Not_found -> None)
  in
  agree "getpwuid" U.getpwuid Unix.getpwuid 0;
  agree "getpwnam" U.getpwnam Unix.getpwnam "root";
  agree "getgrgid" U.getgrgid Unix.getgrgid 0;
  agree "getgrnam" U.getgrnam Unix.getgrnam "root";
  agree "getprotobyname" U.getprotobyname Unix.getprotobyname "tcp";
  agree "getprotobynumber" U.getprotobynumber Unix.getprotobynumber 17;
  agree "getservbyname" (U.getservbyname "ssh") (Unix.getservbyname "ssh") "tcp";
  agree "getservbyport" (U.getservbyport 22) (Unix.getservbyport 22) "tcp";
  agree "gethostbyname" U.gethostbyname Unix.gethostbyname "127.0.0.1";
  agree "gethostname" U.gethostname Unix.gethostname ();
  agree "getaddrinfo" (U.getaddrinfo "127.0.0.1" "80") (Unix.getaddrinfo "127.0.0.1" "80") [ AI_NUMERICHOST ];
  let address = Unix.ADDR_INET (Unix.inet_addr_loopback, 8080) in
  agree "getnameinfo" (U.getnameinfo address) (Unix.getnameinfo address) [ NI_NUMERICHOST; NI_NUMERICSERV ];
  unit "no such user" (fun () -> U.getpwnam "no such user" >|= ignore)

let () =
  Printf.printf "pool of %d\n" (U.pool_size ());
  U.set_pool_size 0;
  transfers ();
  Printf.printf "%d threads\n" (U.thread_count ());
  U.set_pool_size 8;
  transfers ();
  paths ();
  databases ();
  Printf.printf "threads within the limit: %b\n" (U.thread_count () >= 1 && U.thread_count () <= 8)
