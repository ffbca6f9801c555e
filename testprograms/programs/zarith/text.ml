(* test: packages=zarith debian=libzarith-ocaml-dev *)
(* Z.format and Z.of_string, with their flags, prefixes and errors. *)

let state = ref 1

let random bound =
  state := (!state * 2862933555777941757) + 3037000493;
  (!state lsr 24) mod bound

(* Runs of equal bytes make the long carries and the extreme quotient digits that uniform bits never do. *)
let number limbs =
  let byte = ref 0 and style = random 3 in
  let next _ =
    if style = 0 then byte := random 256
    else if random (if style = 1 then 6 else 10 + (2 * limbs)) = 0 then byte := [| 0; 255; 0; 255; 128; random 256 |].(random 6);
    Char.chr !byte
  in
  let length = (8 * limbs) - if random 2 = 0 then 0 else random 8 in
  let z = Z.of_bits (String.init length (fun i -> if i = length - 1 && random 2 = 0 then '\001' else next i)) in
  if random 3 = 0 then Z.neg z else z

let attempt f = try f () with e -> Printexc.to_string e

(* Marshal shows the value, whether it is an immediate, and whether it is one of the operands. *)
let bytes value = Marshal.to_string value []

let report name results =
  Printf.printf "%s: %d, %s\n" name (List.length results) (Digest.to_hex (Digest.string (String.concat ";" results)))

let each name inputs f = report name (List.rev_map (fun x -> attempt (fun () -> bytes (x, f x))) inputs)
let pairs xs ys = List.concat_map (fun x -> List.map (fun y -> (x, y)) ys) xs
let each2 name inputs f = each name inputs (fun (x, y) -> f x y)

let show f = attempt (fun () -> Z.to_string (f ()))

let () =
  let samples = List.map Z.of_string [ "0"; "42"; "-255"; "18446744073709551616"; "-0xfedcba9876543210f" ] in
  List.iter
    (fun format ->
      Printf.printf "%-10S" format;
      List.iter (fun z -> Printf.printf " [%s]" (attempt (fun () -> Z.format format z))) samples;
      print_newline ())
    [ "%d"; "i"; "%%u tail"; "%+d"; "% d"; "%+ 6d"; "%06d"; "%-6d"; "%0-6d"; "%-06x"; "%#x"; "%#X"; "%#o"; "%#b"; "%#d"; "%+#012x";
      "%#24o"; "%-#24X"; ""; "%"; "%5"; "%s"; "%.3d"; "%5-d"; "%ld" ];
  List.iter
    (fun text -> Printf.printf "%S: %s, %s\n" text (show (fun () -> Z.of_string text)) (show (fun () -> Z.of_string_base 12 text)))
    [ ""; "-"; "+"; "-+7"; "+-7"; "--7"; "0x"; "0b"; "0b102"; "-0O17"; "0XfF"; "0x_1"; "_1"; "-_1"; "1__0_"; "0_0_9"; "0u1"; " 1";
      "1\000"; "1\178"; "ab"; "4611686018427387903"; "4611686018427387904"; "-4611686018427387904"; "-4611686018427387905";
      "0x7fffffffffffffff"; "0o777777777777777777777"; "000000000000000000000000000001"; "1234567890123456789012345678g" ];
  let ranges = pairs (List.init 11 pred) (List.init 11 pred) in
  List.iter
    (fun text -> each2 text ranges (fun pos len -> Z.of_substring text ~pos ~len))
    [ "-0x_1_0f"; "+0b10_-_"; "0o70x9+0" ];
  each "bases" (List.init 20 pred) (fun base -> Z.of_string_base base "101");
  let lengths = List.init 70 succ @ [ 557; 558; 559; 577; 1153; 4000 ] in
  each2 "digits" (pairs (List.init 15 (( + ) 2)) lengths) (fun base length ->
      Z.of_string_base base (String.init length (fun _ -> "0123456789abcdef".[random base])));
  let numbers = List.init 150 (fun i -> number (1 + (i / 2))) in
  List.iter (fun format -> each format numbers (Z.format format)) [ "%d"; "%b"; "%o"; "%x" ];
  each "powers of ten" (List.init 150 (fun i -> Z.pow (Z.of_int 10) (9 * i))) (fun z -> (Z.to_string z, Z.to_string (Z.pred z)))
