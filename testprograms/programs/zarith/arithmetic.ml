(* test: packages=zarith debian=libzarith-ocaml-dev *)
(* Arithmetic, logic and comparison on numbers of a few limbs, and the conversions to other numbers. *)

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

let edges =
  List.concat_map
    (fun (bit, offset) ->
      let z = Z.add (Z.shift_left Z.one bit) (Z.of_int offset) in
      [ z; Z.neg z ])
    (pairs [ 0; 31; 32; 62; 63; 64; 128; 192 ] [ -1; 0; 1 ])

let singles = edges @ List.init 200 (fun _ -> number (1 + random 5))
let doubles = pairs edges edges @ List.init 1500 (fun _ -> (number (1 + random 8), number (1 + random 5)))

let () =
  List.iter
    (fun (name, f) -> each2 name doubles f)
    Z.[ ("add", add); ("sub", sub); ("mul", mul); ("div", div); ("rem", rem); ("cdiv", cdiv); ("fdiv", fdiv); ("gcd", gcd);
        ("logand", logand); ("logor", logor); ("logxor", logxor); ("divexact", fun x y -> divexact (mul x y) y) ];
  each2 "div_rem" doubles Z.div_rem;
  each2 "gcdext" doubles Z.gcdext;
  each2 "common factor" doubles (fun x y -> Z.gcdext (Z.mul x (Z.succ y)) (Z.mul y (Z.succ y)));
  each2 "hamdist" doubles Z.hamdist;
  each2 "order" doubles (fun x y -> (Z.compare x y, Z.equal x y, compare x y, x < y, x = y, compare (x, 1) (y, 0)));
  each2 "divisible" doubles (fun x y -> (Z.divisible x y, Z.divisible (Z.mul x y) y, Z.congruent x Z.one y));
  List.iter
    (fun (name, f) -> each name singles f)
    Z.[ ("neg", neg); ("abs", abs); ("succ", succ); ("pred", pred); ("lognot", lognot) ];
  each "measures" singles (fun x -> Z.(sign x, size x, numbits x, trailing_zeros x));
  each "popcount" singles Z.popcount;
  each "hashes" singles (fun x -> (Z.hash x, Hashtbl.hash x, Hashtbl.seeded_hash 7 [ x; x ]));
  let counts = pairs singles [ -1; 0; 1; 31; 62; 63; 64; 65; 128; 191; 400 ] in
  each2 "shift_left" counts Z.shift_left;
  each2 "shift_right" counts Z.shift_right;
  each2 "shift_right_trunc" counts Z.shift_right_trunc;
  each2 "testbit" counts Z.testbit;
  List.iter
    (fun length -> each2 (Printf.sprintf "extract %d" length) counts (fun x offset -> Z.extract x offset length))
    [ 0; 1; 62; 63; 64; 130 ];
  each "far bits" singles (fun x -> (Z.shift_right x max_int, Z.testbit x max_int, Z.extract x max_int 70));
  each "fits" singles (fun x -> Z.(fits_int x, fits_int32 x, fits_int64 x, fits_nativeint x));
  each "int" singles Z.to_int;
  each "int32" singles (fun x -> (Z.to_int32 x, Z.of_int32 (Z.to_int32 x)));
  each "int64" singles (fun x -> (Z.to_int64 x, Z.of_int64 (Z.to_int64 x)));
  each "nativeint" singles (fun x -> (Z.to_nativeint x, Z.of_nativeint (Z.to_nativeint x)));
  each "float" singles (fun x -> (Z.to_float x, Z.of_float (Z.to_float x), Z.of_float (Z.to_float x /. 3.)));
  each "odd floats" [ nan; infinity; neg_infinity; max_float; -.max_float; 5e-324; -0.; -0.99; 0x1p62; -0x1p62 ] Z.of_float;
  each "bits" singles (fun x -> (Z.to_bits x, Z.of_bits (Z.to_bits x ^ "\000\000\000")));
  each "read back" singles (fun x -> (Marshal.from_string (bytes [ x; x ]) 0 : Z.t list));
  let harmonic = List.fold_left (fun sum n -> Q.add sum (Q.of_ints 1 n)) Q.zero (List.init 120 succ) in
  Printf.printf "%s = %h\n" (Q.to_string harmonic) (Q.to_float harmonic);
  Printf.printf "%S\n" (bytes (Z.neg (Z.shift_left (Z.of_int 0x1234) 60)));
  print_endline (attempt (fun () -> Z.to_string (Z.shift_left Z.one max_int)))
