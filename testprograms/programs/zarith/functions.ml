(* test: packages=zarith debian=libzarith-ocaml-dev *)
(* Zarith's functions on edge cases and on pseudo-random numbers. Most results are printed as digests. *)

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

(* Arithmetic, logic and comparison on numbers of a few limbs, and the conversions to other numbers. *)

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

(* Z.format and Z.of_string, with their flags, prefixes and errors. *)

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

(* Powers, roots, primes and combinatorial numbers. *)

let range low high = List.init (high - low + 1) (( + ) low)
let small low high = List.map Z.of_int (range low high)
let power_of_two bits offset = Z.add (Z.shift_left Z.one bits) (Z.of_int offset)
let numbers = small (-9) 9 @ [ Z.of_int max_int; Z.of_int min_int ] @ List.init 40 (fun _ -> number (1 + random 6))

let () =
  let degrees = pairs numbers [ -1; 0; 1; 2; 3; 5; 20; 21; 63; 64 ] in
  each2 "pow" degrees Z.pow;
  each2 "huge pow" (pairs (small (-1) 1) [ 1 lsl 36; (1 lsl 36) + 1; 1 lsl 37 ] @ pairs (small (-3) 3) [ max_int ]) Z.pow;
  each2 "root" ((Z.of_int 5, max_int) :: degrees) Z.root;
  each2 "rootrem" degrees Z.rootrem;
  let near_powers =
    List.concat_map
      (fun (z, degree) -> List.map (fun d -> (Z.add (Z.pow z degree) d, degree)) (small (-1) 1))
      (pairs (power_of_two 31 (-1) :: power_of_two 40 (-1) :: power_of_two 39 1 :: numbers) [ 2; 3; 7 ])
  in
  each2 "near powers" near_powers Z.rootrem;
  let candidates = small (-130) 130 @ List.map fst near_powers in
  each "sqrt" candidates Z.sqrt;
  each "sqrt_rem" candidates Z.sqrt_rem;
  each "perfect" (Z.pow (Z.of_int (-3)) 101 :: candidates) (fun z -> (Z.perfect_square z, Z.perfect_power z));
  let both = pairs numbers numbers in
  each2 "invert" both Z.invert;
  each2 "symbols" both (fun x y -> (Z.kronecker x y, Z.jacobi x (Z.logor y Z.one), Z.legendre x (power_of_two 127 (-1))));
  each2 "remove" (List.filter (fun (_, y) -> Z.sign y <> 0) both) (fun x y -> Z.remove (Z.mul x (Z.pow y (random 9))) y);
  let triples =
    pairs (pairs (small (-2) 3) (small (-2) 3)) (small (-5) 5)
    @ List.init 300 (fun _ -> ((number (1 + random 6), number (1 + random 3)), number (1 + random 5)))
  in
  each2 "powm" triples (fun (base, exponent) modulus -> Z.powm base exponent modulus);
  each2 "powm_sec" triples (fun (base, exponent) modulus -> Z.powm_sec base exponent modulus);
  let odd_edges = List.filter Z.is_odd edges in
  each2 "powm_sec at edges" (pairs (Z.pred (Z.shift_left Z.one 700) :: edges) odd_edges) (fun base -> Z.powm_sec base (Z.of_int 3));
  (* Each of the composite numbers passes Miller and Rabin's test to base 2, and some pass it to many more. *)
  let deceivers =
    List.map Z.of_string
      [ "2047"; "3215031751"; "341550071728321"; "3825123056546413051"; "318665857834031151167461"; "3317044064679887385961981" ]
    @ List.map (fun bits -> power_of_two bits (-1)) [ 61; 67; 89; 101; 107; 127; 257; 521 ]
    @ [ power_of_two 64 1; power_of_two 128 1 ]
  in
  List.iter (fun z -> print_int (Z.probab_prime z 10)) deceivers;
  print_newline ();
  let around bits = List.map (power_of_two bits) (range (-60) 60) in
  each "probab_prime" (small (-50) 1400 @ List.concat_map around [ 20; 50; 52; 63; 64; 130 ]) (fun z -> Z.probab_prime z 26);
  each "rounds beyond an int of C" [ max_int; 1 lsl 40 ] (Z.probab_prime (power_of_two 127 (-1)));
  each "nextprime" (power_of_two 63 (-20) :: numbers) Z.nextprime;
  let indices = range (-1) 100 @ [ 1000; 4097 ] in
  List.iter
    (fun (name, f) -> each name indices f)
    Z.[ ("fac", fac); ("fac2", fac2); ("primorial", primorial); ("fib", fib); ("lucnum", lucnum) ];
  each2 "facM" (pairs (range (-1) 40) [ -1; 0; 1; 3; 7; 50; max_int ]) Z.facM;
  each2 "bin" ((Z.of_int max_int, max_int - 2) :: (Z.of_int 7, max_int) :: pairs numbers (range (-1) 12)) Z.bin

(* Numbers on both sides of each size at which multiplication, division and printing change their method. *)

let ones limbs = Z.pred (Z.shift_left Z.one (64 * limbs))

let operands sizes =
  List.concat_map (fun (m, n) -> [ (number m, number n); (number m, number n); (ones m, ones n) ]) sizes

let () =
  let middling = operands (pairs [ 31; 33; 63; 65; 130; 300; 700 ] [ 1; 2; 31; 33; 63; 65; 300 ]) in
  let large = operands [ (1599, 1599); (1601, 1601); (2048, 2049); (2049, 2049); (14000, 1601); (70000, 3) ] in
  each2 "mul" (middling @ large) Z.mul;
  each2 "square" middling (fun x _ -> Z.mul x x);
  each "large square" [ number 2100; ones 4096 ] (fun x -> Z.mul x x);
  each2 "div_rem" (middling @ large) Z.div_rem;
  each2 "almost exact" middling (fun x y -> Z.div_rem (Z.pred (Z.mul x y)) y);
  each2 "greatest quotient" middling (fun x y -> Z.div_rem (Z.pred (Z.shift_left y (64 * Z.size x))) y);
  each2 "gcd" middling (fun x y -> let common = number 9 in Z.gcd (Z.mul x common) (Z.mul y common));
  each2 "gcdext" ((Z.fib 9000, Z.fib 9001) :: middling) Z.gcdext;
  each "decimal" [ number 5000; Z.pow (Z.of_int 10) 40000 ] (fun x -> let text = Z.to_string x in (text, Z.of_string text));
  each2 "roots" (pairs [ Z.abs (number 900) ] [ 2; 3; 100; 1439; 1441; 50000 ]) Z.rootrem;
  each "powm" [ 64; 1500 ] (fun limbs -> Z.powm (number limbs) (Z.of_int 0x2f05) (number limbs));
  each "powm_sec" [ 16; 33 ] (fun limbs -> Z.powm_sec (number limbs) (ones 3) (Z.logor (number limbs) Z.one));
  each "sequences" [ 30000 ] (fun n -> Z.(fac n, fib (Int.mul 20 n), bin (of_int n) 9000, pow (of_int (-6)) (Int.mul 9 n)))
