(* test: until=4.14 packages=unix,dune-private-libs.stdune debian=libdune-ocaml-dev *)
(* The two primitives of Dune 2: locks on regions of a file, and a directory's entries with their kinds. *)
type entry = End | Entry of string * int

external next : Unix.dir_handle -> entry = "caml__dune_filesystem_stubs__readdir"
external lock : Unix.file_descr -> int -> int -> int -> int -> int -> int * int = "fcntl_lk_bytecode" "fcntl_lk_native"

let () =
  let file = Unix.openfile "file" [ O_WRONLY; O_CREAT ] 0o600 in
  List.iter
    (fun (request, kind, origin, start) ->
      let result, holder = lock file request kind origin start 10 in
      Printf.printf "%d %d\n" result holder)
    [ (0, 1, 0, 5); (0, 0, 0, 5); (1, 2, 1, 0); (2, 1, 2, 0); (1, 1, 0, -5); (2, 0, 0, -5) ];
  Unix.mkdir "directory" 0o700;
  Unix.symlink "file" "link";
  Unix.mkfifo "fifo" 0o600;
  let handle = Unix.opendir "." in
  let rec all () = match next handle with End -> [] | Entry (name, kind) -> (name, kind) :: all () in
  List.iter (fun (name, kind) -> Printf.printf "%s %d\n" name kind) (List.sort compare (all ()));
  Unix.closedir handle;
  try ignore (next handle) with Unix.Unix_error (EBADF, name, _) -> print_endline name
