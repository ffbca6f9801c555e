(* test: since=4.13 libraries=unix *)
(* Files, links, directories, permissions and times. *)

open Unix

let attempt name action =
  Printf.printf "%s: %s\n%!" name
    (try action () with
     | Unix_error (error, call, argument) -> Printf.sprintf "%s (%s, %S)" (error_message error) call argument
     | e -> Printexc.to_string e)

let unit name action = attempt name (fun () -> ignore (action ()); "ok")

let describe { st_kind; st_perm; st_nlink; st_size; st_uid; _ } =
  let kind = match st_kind with S_REG -> "file" | S_DIR -> "dir" | S_LNK -> "link" | S_FIFO -> "fifo" | _ -> "other" in
  Printf.sprintf "%s %o %d %d %b" kind st_perm st_nlink st_size (st_uid = geteuid ())

let files () =
  ignore (umask 0o027);
  let file = openfile "file" [ O_RDWR; O_CREAT; O_EXCL ] 0o666 in
  ignore (write_substring file "0123456789" 0 10);
  fsync file;
  attempt "new" (fun () -> describe (fstat file));
  ftruncate file 8;
  fchmod file 0o4711;
  link "file" "hard";
  symlink "file" "soft";
  attempt "stat" (fun () -> describe (stat "soft"));
  attempt "lstat" (fun () -> describe (lstat "soft"));
  attempt "readlink" (fun () -> readlink "soft");
  attempt "realpath" (fun () -> string_of_bool (realpath "soft" = Filename.concat (getcwd ()) "file"));
  attempt "same file" (fun () -> string_of_bool ((stat "hard").st_ino = (fstat file).st_ino));
  LargeFile.truncate "hard" 0x1_0000_0001L;
  attempt "large" (fun () -> Int64.to_string (LargeFile.stat "file").st_size);
  attempt "large seek" (fun () -> Int64.to_string (LargeFile.lseek file (-1L) SEEK_END));
  truncate "file" 3;
  utimes "file" 1000.25 2000.5;
  attempt "times" (fun () -> let s = stat "file" in Printf.sprintf "%.2f %.2f" s.st_atime s.st_mtime);
  utimes "file" 0. 0.;
  attempt "now" (fun () -> string_of_bool ((stat "file").st_mtime > 1e9));
  chmod "file" 0o600;
  chown "file" (-1) (-1);
  unit "readable" (fun () -> access "file" [ R_OK; W_OK ]);
  unit "executable" (fun () -> access "file" [ X_OK ]);
  unit "locks" (fun () -> List.iter (fun command -> lockf file command 2) [ F_LOCK; F_TEST; F_TRLOCK; F_ULOCK ]);
  mkfifo "fifo" 0o600;
  attempt "fifo" (fun () -> describe (stat "fifo"));
  attempt "device" (fun () -> string_of_int (stat "/dev/null").st_rdev);
  close file

let directories () =
  mkdir "dir" 0o777;
  rename "hard" "dir/moved";
  let handle = opendir "dir" in
  let rec names () = match readdir handle with name -> name :: names () | exception End_of_file -> [] in
  attempt "entries" (fun () -> String.concat " " (List.sort compare (names ())));
  rewinddir handle;
  attempt "again" (fun () -> string_of_int (List.length (names ())));
  closedir handle;
  unit "read closed" (fun () -> readdir handle);
  unit "close closed" (fun () -> closedir handle);
  chdir "dir";
  attempt "inside" (fun () -> Filename.basename (getcwd ()));
  chdir ".."

let errors () =
  symlink "loop" "loop";
  List.iter (unit "error")
    [ (fun () -> ignore (openfile "missing" [ O_RDONLY ] 0));
      (fun () -> ignore (openfile "a\000b" [ O_RDONLY ] 0));
      (fun () -> ignore (openfile "fifo" [ O_WRONLY; O_NONBLOCK ] 0));
      (fun () -> ignore (stat "loop"));
      (fun () -> ignore (lstat "file/under"));
      (fun () -> ignore (readlink "file"));
      (fun () -> ignore (opendir "file"));
      (fun () -> link "file" "soft");
      (fun () -> symlink "file" "soft");
      (fun () -> rename "missing" "other");
      (fun () -> rmdir "dir");
      (fun () -> unlink "dir");
      (fun () -> mkdir "dir" 0o700);
      (fun () -> chdir "file");
      (fun () -> truncate "file" (-1)) ];
  List.iter (fun error -> print_endline (error_message error)) [ E2BIG; EWOULDBLOCK; EOVERFLOW; EUNKNOWNERR 84; EUNKNOWNERR 999 ]

let mapping () =
  let open Bigarray in
  let file = openfile "mapped" [ O_RDWR; O_CREAT ] 0o600 in
  let shared = array1_of_genarray (map_file file ~pos:5000L int16_unsigned c_layout true [| 6 |]) in
  for i = 0 to 5 do shared.{i} <- 1000 * i done;
  let copy = array2_of_genarray (map_file file ~pos:5000L int16_unsigned fortran_layout false [| 2; -1 |]) in
  copy.{1, 1} <- 7;
  Printf.printf "%d %d %d %d\n" (fstat file).st_size (Array2.dim2 copy) copy.{2, 3} shared.{0};
  unit "ragged" (fun () -> map_file file ~pos:1L int32 c_layout false [| -1 |]);
  unit "beyond" (fun () -> map_file file ~pos:9000L char c_layout false [| -1 |]);
  unit "negative" (fun () -> map_file file char c_layout false [| 1; -1 |]);
  unit "empty" (fun () -> map_file file char c_layout false [| 0 |]);
  close file

let () =
  files ();
  directories ();
  errors ();
  mapping ()
