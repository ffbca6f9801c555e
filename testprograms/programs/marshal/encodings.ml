(* The exact bytes of every kind of item, at the edges of each encoding, under each flag. *)

let hex s = String.concat "" (List.init (String.length s) (fun i -> Printf.sprintf "%02x" (Char.code s.[i])))

let describe s =
  if String.length s <= 100 then hex s
  else Printf.sprintf "%s.. %s" (hex (String.sub s 0 30)) (Digest.to_hex (Digest.string s))

let show name value =
  List.iter
    (fun flags ->
      match Marshal.to_string value flags with
      | s ->
          let again = Marshal.to_string (Marshal.from_string s 0) flags in
          Printf.printf "%s: %s %b\n" name (describe s) (s = again)
      | exception Failure message -> Printf.printf "%s: %s\n" name message)
    Marshal.[ []; [ No_sharing ]; [ Compat_32 ] ]

type point = { x : float; y : float }

let () =
  show "small" [ 0; 63; 64; -1; 127; 128; -128; -129; 32767; 32768; -32768; -32769 ];
  show "31 bits" [ (1 lsl 30) - 1; -(1 lsl 30) ];
  List.iter (show "wide") [ 1 lsl 30; -(1 lsl 30) - 1; max_int; min_int ];
  List.iter (fun n -> show "string" (String.init n (fun i -> Char.chr (255 - (i land 255))))) [ 0; 7; 8; 31; 32; 255; 256 ];
  List.iter (fun n -> show "array" (Array.init n Fun.id)) [ 0; 7; 8; 300 ];
  List.iter (fun tag -> show "tag" (Obj.new_block tag 0, Obj.with_tag tag (Obj.repr (1, 2)))) [ 15; 16; 243 ];
  show "floats" (0., -0., infinity, Int64.float_of_bits 0x7FF8_0000_0000_0123L, { x = 1.5; y = -2.5 });
  List.iter (fun n -> show "float array" (Array.init n float)) [ 1; 255; 256 ];
  show "boxed" (Int32.min_int, -1L, Int64.max_int, -1n, 0x8000_0000n, Nativeint.min_int);
  show "variants" [ `A; `B 1; `Longer_name 2 ];
  List.iter
    (fun distance ->
      let blocks = Array.init distance ref in
      show "reference" (blocks, blocks.(0)))
    [ 255; 256; 65535; 65536 ];
  let forced value =
    let suspended = lazy (Sys.opaque_identity value) in
    ignore (Lazy.force suspended);
    suspended
  in
  List.iter (show "lazy") [ Obj.repr (forced 1.5); Obj.repr (forced (forced 2.5)) ];
  Printf.printf "forced: %s\n" (hex (Marshal.to_string (forced "result", forced 3) []));
  show "bigarray" (Bigarray.(Array2.of_array int16_signed fortran_layout) [| [| 1; -2 |]; [| 3; 4 |] |]);
  let rec ring = 1 :: 2 :: ring in
  let s = Marshal.to_string ring [] in
  let copy : int list = Marshal.from_string s 0 in
  Printf.printf "ring: %s %b\n" (hex s) (List.tl (List.tl copy) == copy)
