(* test: libraries=unix *)
(* Primitives of one to five arguments, and one of six, which takes another instruction. *)

let () =
  let buffer = Bytes.create 8 in
  Bytes.unsafe_fill buffer 0 8 '.';
  Bytes.unsafe_blit_string "blit" 0 buffer 4 4;
  Bytes.set buffer 0 (String.get ">" 0);
  let file = Unix.openfile "letters" [ O_RDWR; O_CREAT; O_TRUNC ] 0o600 in
  ignore (Unix.write file buffer 0 8);
  let letters = Bigarray.array1_of_genarray (Unix.map_file file ~pos:2L Bigarray.char Bigarray.c_layout false [| -1 |]) in
  print_endline (Bytes.to_string buffer);
  print_endline (String.init (Bigarray.Array1.dim letters) (Bigarray.Array1.get letters))
