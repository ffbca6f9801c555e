(* test: since=5.0 packages=zarith forky=libzarith-ocaml-dev *)
(* What Zarith has gained since 1.12: unsigned conversions, and a refusal of marshalled numbers that should be immediates. *)

let attempt f = try f () with e -> Printexc.to_string e

let show z =
  Printf.printf "%s: %b %b %b %s %s %s\n" (Z.to_string z) (Z.fits_int32_unsigned z) (Z.fits_int64_unsigned z)
    (Z.fits_nativeint_unsigned z)
    (attempt (fun () -> Int32.to_string (Z.to_int32_unsigned z)))
    (attempt (fun () -> Int64.to_string (Z.to_int64_unsigned z)))
    (attempt (fun () -> Nativeint.to_string (Z.to_nativeint_unsigned z)))

let () =
  List.iter
    (fun bit ->
      let z = Z.shift_left Z.one bit in
      List.iter show [ Z.pred z; z; Z.neg z ])
    [ 0; 31; 32; 62; 63; 64 ];
  let data = Marshal.to_bytes (Z.shift_left Z.one 63) [] in
  Bytes.set data (Bytes.length data - 1) '\001';
  print_endline (attempt (fun () -> Z.to_string (Marshal.from_bytes data 0)))
