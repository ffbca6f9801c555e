(* Every kind of element, in small arrays and in large ones, which are stored differently. *)

open Bigarray

let exercise name kind show samples =
  let samples = Array.of_list samples in
  let count = Array.length samples in
  let contents array = String.concat " " (List.init count (fun i -> show array.{Array1.dim array - count + i})) in
  List.iter
    (fun length ->
      let array = Array1.create kind c_layout length in
      Array1.fill array samples.(1);
      Array.iteri (fun i sample -> array.{length - count + i} <- sample) samples;
      let tail = Array1.sub array (length - count) count in
      let copy = Array1.of_array kind c_layout samples in
      let marshalled = Marshal.to_string (Array1.sub array 1 (min (length - 1) 70_000), tail) [] in
      let _, read = Marshal.from_string marshalled 0 in
      Printf.printf "%s of %d bytes: %s | %s\n" name (Array1.size_in_bytes array) (contents array) (contents read);
      Printf.printf "  hash %d %d, marshalled %s, order %d %b" (Hashtbl.hash array) (Hashtbl.hash tail)
        (Digest.to_hex (Digest.string marshalled)) (compare tail copy) (tail = copy);
      Array1.blit (Array1.sub tail 0 (count - 1)) (Array1.sub tail 1 (count - 1));
      Printf.printf " %d %b, shifted %s\n" (compare tail copy) (tail < copy) (contents array))
    [ count + 2; 270_001 ]

let () =
  let floats = [ 0.1; -0.; 1e300; 1e-45; neg_infinity; nan ] and integers = [ 1; -1; 128; 255; 32768; 65537; -(1 lsl 30) ] in
  let complexes = List.map (fun re -> Complex.{ re; im = 0.3 }) floats in
  let show_complex z = Printf.sprintf "%h,%h" z.Complex.re z.im in
  exercise "float32" float32 (Printf.sprintf "%h") floats;
  exercise "float64" float64 (Printf.sprintf "%h") floats;
  exercise "complex32" complex32 show_complex complexes;
  exercise "complex64" complex64 show_complex complexes;
  exercise "int8_signed" int8_signed string_of_int integers;
  exercise "int8_unsigned" int8_unsigned string_of_int integers;
  exercise "int16_signed" int16_signed string_of_int integers;
  exercise "int16_unsigned" int16_unsigned string_of_int integers;
  exercise "narrow int" int string_of_int integers;
  exercise "wide int" int string_of_int [ 0; 1 lsl 30; min_int ];
  exercise "int32" int32 Int32.to_string [ 1l; -1l; Int32.min_int ];
  exercise "int64" int64 Int64.to_string [ 1L; -1L; Int64.min_int ];
  exercise "narrow nativeint" nativeint Nativeint.to_string [ 1n; -0x8000_0000n; 0x7fff_ffffn ];
  exercise "wide nativeint" nativeint Nativeint.to_string [ 1n; 0x8000_0000n; Nativeint.min_int ];
  exercise "char" char Char.escaped [ 'a'; '\255'; '\000' ]
