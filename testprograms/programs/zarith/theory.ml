(* test: packages=zarith debian=libzarith-ocaml-dev *)
(* Powers, roots, primes and combinatorial numbers. *)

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
  each "nextprime" (power_of_two 63 (-20) :: numbers) Z.nextprime;
  let indices = range (-1) 100 @ [ 1000; 4097 ] in
  List.iter
    (fun (name, f) -> each name indices f)
    Z.[ ("fac", fac); ("fac2", fac2); ("primorial", primorial); ("fib", fib); ("lucnum", lucnum) ];
  each2 "facM" (pairs (range (-1) 40) [ -1; 0; 1; 3; 7; 50; max_int ]) Z.facM;
  each2 "bin" ((Z.of_int max_int, max_int - 2) :: (Z.of_int 7, max_int) :: pairs numbers (range (-1) 12)) Z.bin
