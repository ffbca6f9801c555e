(* test: packages=zarith debian=libzarith-ocaml-dev *)
(* Numbers on both sides of each size at which multiplication, division and printing change their method. *)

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
