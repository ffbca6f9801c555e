(* packages: zarith *)
(* Zarith from 100 bits to 200,000: sums, a prime field, digits of pi, modular powers, factorials and decimal text. *)

(* The first argument is the amount of work, in percent of the default. *)
let scaled n = max 1 (n * (if Array.length Sys.argv > 1 then int_of_string Sys.argv.(1) else 100) / 100)

let sums count =
  let step = Z.pow (Z.of_int 3) 63 and total = ref Z.zero in
  for _ = 1 to count do
    total := Z.add !total step
  done;
  !total

(* Doubles a point of the curve y^2 = x^3 + 7 again and again, in Jacobian coordinates. *)
let doublings count =
  let prime = Z.(shift_left one 256 - shift_left one 32 - of_int 977) in
  let ( * ) a b = Z.erem (Z.mul a b) prime and ( - ) = Z.sub in
  let rec double n x y z =
    if n = 0 then x * z
    else
      let square = y * y in
      let s = Z.shift_left (x * square) 2 and m = Z.mul (Z.of_int 3) (x * x) in
      let x = (m * m) - Z.shift_left s 1 in
      double (pred n) x ((m * (s - x)) - Z.shift_left (square * square) 3) (Z.shift_left (y * z) 1)
  in
  double count Z.one (Z.powm (Z.of_int 8) (Z.shift_right (Z.succ prime) 2) prime) Z.one

(* Gibbons's spigot. *)
let pi_digits count =
  let times n z = Z.mul (Z.of_int n) z in
  let rec go digits left k q r t =
    let digit n = Z.to_int (Z.div (Z.add (times n q) r) t) in
    if left = 0 then digits
    else
      let d = digit 3 in
      if k > 1 && d = digit 4 then go (Z.add (times 10 digits) (Z.of_int d)) (left - 1) k (times 10 q) (times 10 (Z.sub r (times d t))) t
      else go digits left (k + 1) (times k q) (times ((2 * k) + 1) (Z.add (times 2 q) r)) (times ((2 * k) + 1) t)
  in
  go Z.zero count 1 Z.one Z.zero Z.one

let modular_powers count =
  let modulus = Z.pow (Z.of_int 7) 729 and x = ref (Z.of_int 2) in
  for _ = 1 to count do
    x := Z.powm !x (Z.sub modulus (Z.of_int 2)) modulus
  done;
  !x

let rec product low high =
  if low = high then Z.of_int low
  else
    let middle = (low + high) / 2 in
    Z.mul (product low middle) (product (middle + 1) high)

let () =
  let checksum = ref Z.zero in
  let record n = checksum := Z.erem (Z.add (Z.mul !checksum (Z.of_int 31)) n) (Z.of_int 1_000_000_007) in
  for round = 1 to scaled 80 do
    record (sums 300_000);
    record (doublings 6_000);
    record (pi_digits (1_000 + round));
    record (modular_powers 3);
    record (Z.of_string (Z.to_string (product 1 (16_000 + round))))
  done;
  Printf.printf "checksum %s\n" (Z.to_string !checksum)
