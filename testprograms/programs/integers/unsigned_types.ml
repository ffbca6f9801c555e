(* test: packages=integers debian=libintegers-ocaml-dev *)
(* The unsigned types of the integers library: arithmetic, text, comparison, hashing and Marshal. *)

open Unsigned

let attempt f = try f () with e -> Printexc.to_string e
let samples = [ 0L; 1L; 7L; 255L; 256L; 65535L; 0x7fffffffL; 0x80000000L; 0xffffffffL; 0x100000000L; Int64.max_int; Int64.min_int; -2L; -1L ]

let texts =
  [ ""; "+"; "+5"; "-0"; "-1"; "_1"; "1_0_"; "0x"; "0x_1"; "0XfF"; "0o17"; "0b102"; "0u9"; "0U"; " 1"; "1\000"; "255"; "256"; "260";
    "65535"; "65536"; "4294967295"; "4294967296"; "0x100000000"; "18446744073709551615"; "18446744073709551616";
    "0xffffffffffffffff"; "0x10000000000000000"; "00000000000000000000001" ]

let check name (module U : S) =
  let numbers = List.map U.of_int64 samples in
  let report operation results = Printf.printf "%s %s: %s\n" name operation (Digest.to_hex (Digest.string (String.concat ";" results))) in
  let across f = List.concat_map (fun x -> List.map (fun y -> attempt (fun () -> f x y)) numbers) numbers in
  List.iter
    (fun (operation, f) -> report operation (across (fun x y -> U.to_string (f x y))))
    U.[ ("add", add); ("sub", sub); ("mul", mul); ("div", div); ("rem", rem); ("logand", logand); ("logor", logor); ("logxor", logxor) ];
  report "order" (across (fun x y -> Printf.sprintf "%d %d %b" (U.compare x y) (compare x y) (x = y)));
  report "shifts"
    (List.concat_map
       (fun x -> List.map (fun n -> U.to_string (U.shift_left x n) ^ " " ^ U.to_string (U.shift_right x n)) [ 0; 1; 15; 31 ])
       numbers);
  List.iter
    (fun x ->
      let bytes = Marshal.to_string x [] in
      Printf.printf "%s %d %Ld %s %d %b %S\n" (U.to_hexstring x) (U.to_int x) (U.to_int64 x)
        (U.to_string (U.of_int (U.to_int x))) (Hashtbl.hash x) (Marshal.from_string bytes 0 = x) bytes)
    (U.max_int :: numbers);
  List.iter (fun text -> Printf.printf "%S: %s\n" text (attempt (fun () -> U.to_string (U.of_string text)))) texts

let () =
  check "uint8" (module UInt8);
  check "uint16" (module UInt16);
  check "uint32" (module UInt32);
  check "uint64" (module UInt64);
  List.iter
    (fun n ->
      let narrow = UInt32.of_int32 (Int64.to_int32 n) in
      Printf.printf "%ld %s %s\n" (UInt32.to_int32 narrow) (UInt64.to_string (UInt64.of_uint32 narrow))
        (UInt32.to_string (UInt64.to_uint32 (UInt64.of_int64 n))))
    samples;
  List.iter print_endline
    [ UShort.(to_string max_int); UInt.(to_string max_int); ULong.(to_string max_int); ULLong.(to_string max_int);
      Size_t.(to_string max_int); Signed.SInt.(to_string min_int); Signed.Long.(to_string min_int) ];
  Printf.printf "%d\n" (compare (Obj.repr UInt32.one) (Obj.repr UInt64.one))
