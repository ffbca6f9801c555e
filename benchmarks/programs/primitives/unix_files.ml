(* Unix: the small system calls on files, and the clock. *)

(* The first argument is the amount of work, in percent of the default. *)
let scaled n = max 1 (n * (if Array.length Sys.argv > 1 then int_of_string Sys.argv.(1) else 100) / 100)

let checksum = ref 0
let mix n = checksum := ((!checksum * 31) + n) land 0x3FFFFFFF

let () =
  let buffer = Bytes.make 64 'x' in
  let file = Unix.openfile "data" [ O_WRONLY; O_CREAT; O_TRUNC ] 0o600 in
  mix (Unix.write file buffer 0 64);
  Unix.close file;
  for turn = 1 to scaled 270_000 do
    mix (Unix.stat "data").st_size;
    (try ignore (Unix.lstat "missing") with Unix.Unix_error (ENOENT, _, _) -> mix 1);
    Unix.access "data" [ R_OK ];
    let file = Unix.openfile "data" [ O_RDONLY; O_CLOEXEC ] 0 in
    mix (Unix.fstat file).st_size;
    mix (Unix.lseek file (turn land 31) SEEK_SET);
    mix (Unix.read file buffer 0 64);
    Unix.close file;
    mix (Bool.to_int (Unix.gettimeofday () > 0. && Unix.getpid () > 0));
    mix (Unix.gmtime (float turn *. 1000.)).tm_yday
  done;
  Unix.unlink "data"

let () = Printf.printf "checksum %d\n" !checksum
