(* Strings and bytes at every alignment, since a word holds eight bytes and the last one holds the padding. *)

let attempt name f =
  match f () with
  | text -> Printf.printf "%s: %s\n" name text
  | exception e -> Printf.printf "%s: %s\n" name (Printexc.to_string e)

let sample length = Bytes.init length (fun i -> Char.chr ((97 + (i * 37)) land 255))

let summarise name produce =
  let all = Buffer.create 1000 in
  produce all;
  Printf.printf "%s: %s\n" name (Digest.to_hex (Digest.string (Buffer.contents all)))

let copying () =
  let lengths = [ 0; 1; 2; 7; 8; 9; 16; 23; 70 ] in
  let each_range f = List.iter (fun length -> for start = 0 to 9 do f start length done) lengths in
  summarise "blit, overlapping" (fun all ->
      each_range (fun from length ->
          for target = 0 to 9 do
            let bytes = sample 80 in
            Bytes.blit bytes from bytes target length;
            Buffer.add_bytes all bytes
          done));
  summarise "sub" (fun all -> each_range (fun from length -> Buffer.add_bytes all (Bytes.sub (sample 80) from length)));
  summarise "fill" (fun all ->
      each_range (fun from length ->
          let bytes = sample 79 in
          Bytes.fill bytes from length '\xfe';
          Buffer.add_bytes all bytes))

let order () =
  let long = String.make 200 'x' in
  let strings =
    [ ""; "\000"; "\000\000"; "\001"; "a"; "a\000"; "b"; "\x7f"; "\x80"; "\xff"; "1234567"; "1234567\000"; "1234567\001" ]
    @ [ "12345678"; "12345678\000"; "123456"; "123456\000"; "123456\000\001"; long; long ^ "a"; long ^ "b"; "w" ^ long ]
  in
  let show (a : string) (b : string) =
    let flags = [ a = b; a <> b; a < b; a <= b; a > b; a >= b ] in
    let x = Bytes.of_string a and y = Bytes.of_string b in
    assert (flags = [ x = y; x <> y; x < y; x <= y; x > y; x >= y ] && compare a b = Bytes.compare x y);
    Printf.printf "%+d:%02x " (compare a b) (List.fold_left (fun bits flag -> (2 * bits) + Bool.to_int flag) 0 flags)
  in
  List.iter (fun a -> List.iter (fun b -> show a (b ^ "")) strings; print_newline ()) strings

let wide_access () =
  let bytes = sample 19 in
  List.iter
    (fun i ->
      let at name = Printf.sprintf "%s at %d" name i in
      attempt (at "get") (fun () -> Char.escaped (Bytes.get bytes i));
      attempt (at "16") (fun () -> Printf.sprintf "%x %d" (Bytes.get_uint16_le bytes i) (Bytes.get_int16_be bytes i));
      attempt (at "32") (fun () -> Printf.sprintf "%lx %lx" (Bytes.get_int32_le bytes i) (Bytes.get_int32_be bytes i));
      attempt (at "64") (fun () -> Printf.sprintf "%Lx %Lx" (Bytes.get_int64_le bytes i) (Bytes.get_int64_be bytes i));
      let after change () = let copy = Bytes.make 19 '.' in change copy; Bytes.to_string (Bytes.escaped copy) in
      attempt (at "set") (after (fun copy -> Bytes.set copy i 'x'));
      attempt (at "set 16") (after (fun copy -> Bytes.set_int16_le copy i 0x7f4241));
      attempt (at "set 32") (after (fun copy -> Bytes.set_int32_le copy i 0xc4434241l));
      attempt (at "set 64") (after (fun copy -> Bytes.set_int64_le copy i 0xc847464544434241L)))
    [ min_int; -1; 0; 1; 5; 7; 8; 11; 12; 15; 16; 17; 18; 19; 1 lsl 32; max_int ]

let () =
  copying ();
  order ();
  wide_access ();
  List.iter
    (fun length -> attempt "create" (fun () -> string_of_int (Bytes.length (Bytes.create length))))
    [ 0; 7; 8; 100_000; -1; Sys.max_string_length; Sys.max_string_length + 1; max_int ]
