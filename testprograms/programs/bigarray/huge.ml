(* test: libraries=unix *)
(* Indices and offsets beyond 32 bits. The data is a sparse file, so that it takes neither memory nor disk. *)

open Bigarray

let () =
  let file = Unix.openfile "sparse" [ O_RDWR; O_CREAT ] 0o600 and length = 5 lsl 30 in
  Unix.unlink "sparse";
  let whole = Unix.map_file file char c_layout true [| length |] in
  let bytes = array1_of_genarray whole and matrix = reshape_2 whole 5 (1 lsl 30) in
  let tail = Array1.sub bytes (length - 8) 8 in
  Array1.fill tail '.';
  matrix.{4, (1 lsl 30) - 2} <- 'x';
  Array1.blit tail (Array1.sub bytes ((1 lsl 32) - 4) 8);
  let floats = array1_of_genarray (Unix.map_file file float64 fortran_layout true [| -1 |]) in
  Printf.printf "%d %C %C %h\n" (Array1.size_in_bytes bytes) bytes.{(1 lsl 32) + 2} bytes.{2} floats.{length / 8};
  Printf.printf "%d %d\n" (Hashtbl.hash tail) (Array1.dim (Array2.slice_left matrix 4))
