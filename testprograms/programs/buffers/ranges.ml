(* test: packages=cstruct,bigstringaf,bin_prot debian=libcstruct-ocaml-dev,libbigstringaf-ocaml-dev,libbin-prot-ocaml-dev,libfieldslib-ocaml-dev *)
(* Cstruct, Bigstringaf and Bin_prot at every alignment, on a view of a small bigarray and of a large one. *)
let seed = ref 7

let random bound =
  seed := ((!seed * 1103515245) + 12345) land 0x3FFFFFFF;
  (!seed lsr 8) mod bound

let size = 300

let sweep storage =
  let buffer = Bigarray.Array1.sub (Bigstringaf.create storage) 5 size in
  let view = Cstruct.of_bigarray buffer and bytes = Bytes.make size 'b' and floats = Array.make 40 0.5 in
  let text = String.init size (fun _ -> Char.chr (random 256)) and log = Buffer.create 16 in
  let note n = Buffer.add_string log (string_of_int n) in
  (* C promises only the sign of memcmp's result. Its size depends on the processor and on where pages end. *)
  let note_sign n = note (compare n 0) in
  Cstruct.memset view 0;
  for _ = 1 to 4000 do
    let len = random (if random 2 = 0 then 20 else 200) in
    let a = random (size - len + 1) and b = random (size - len + 1) in
    (match random 15 with
    | 0 -> Cstruct.blit view a view b len
    | 1 -> Cstruct.blit_from_string text a view b len
    | 2 -> Cstruct.blit_to_bytes view a bytes b len
    | 3 -> Cstruct.memset (Cstruct.sub view a len) (random 1000)
    | 4 -> note_sign (Cstruct.compare (Cstruct.sub view a len) (Cstruct.sub view b len))
    | 5 -> Bigstringaf.blit buffer ~src_off:a buffer ~dst_off:b ~len
    | 6 ->
        Bigstringaf.blit_from_string text ~src_off:a buffer ~dst_off:b ~len;
        note_sign (Bigstringaf.memcmp_string buffer b text a (size - max a b))
    | 7 -> Bigstringaf.blit_to_bytes buffer ~src_off:a bytes ~dst_off:b ~len
    | 8 -> note_sign (Bigstringaf.memcmp buffer a buffer b len)
    | 9 -> note (Bigstringaf.memchr buffer a (Bigstringaf.get buffer (random size)) len)
    | 10 -> Bin_prot.Common.blit_buf ~src_pos:a ~src:buffer ~dst_pos:b ~dst:buffer len
    | 11 -> Bin_prot.Common.blit_string_buf ~src_pos:a text ~dst_pos:b buffer ~len
    | 12 -> Bin_prot.Common.blit_buf_bytes ~src_pos:a buffer ~dst_pos:b bytes ~len
    | 13 -> Bin_prot.Common.unsafe_blit_buf_float_array ~src_pos:a buffer ~dst_pos:(random 15) floats ~len:(len / 8)
    | _ -> Bin_prot.Common.unsafe_blit_float_array_buf ~src_pos:(random 15) floats ~dst_pos:b buffer ~len:(len / 8));
    Buffer.add_string log (Digest.string (Cstruct.to_string view ^ Bytes.to_string bytes))
  done;
  Printf.printf "%s, aligned at" (Digest.to_hex (Digest.string (Buffer.contents log)));
  for offset = 0 to 20 do
    if Cstruct.check_alignment (Cstruct.shift view offset) 8 then Printf.printf " %d" offset
  done;
  print_newline ()

let () =
  sweep 400;
  sweep 400_000;
  let buffer = Bin_prot.Common.create_buf 100 and pos_ref = ref 0 in
  let pos = Bin_prot.Write.bin_write_bytes buffer ~pos:0 (Bytes.of_string "camel") in
  Bin_prot.Common.unsafe_blit_float_array_buf ~src_pos:0 [||] ~dst_pos:pos buffer ~len:0;
  Bin_prot.Common.unsafe_blit_float_array_buf ~src_pos:1 [| 0.; 1.5; -0. |] ~dst_pos:pos buffer ~len:2;
  Printf.printf "%S\n" (Bigstringaf.substring buffer ~off:0 ~len:(pos + 16));
  print_endline (Bin_prot.Read.bin_read_string buffer ~pos_ref)
