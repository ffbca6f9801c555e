(* packages: zarith *)
(* Zarith on numbers that fit in a word: Collatz sequences, Pollard's factoring, modular powers and decimal text. *)

(* The first argument is the amount of work, in percent of the default. *)
let scaled n = max 1 (n * (if Array.length Sys.argv > 1 then int_of_string Sys.argv.(1) else 100) / 100)

let three = Z.of_int 3

let rec collatz steps n =
  if Z.equal n Z.one then steps
  else collatz (steps + 1) (if Z.is_even n then Z.shift_right n 1 else Z.succ (Z.mul three n))

let factor n =
  let step x = Z.rem (Z.succ (Z.mul x x)) n in
  let rec search slow fast =
    let divisor = Z.gcd (Z.sub slow fast) n in
    if Z.equal divisor Z.one then search (step slow) (step (step fast)) else divisor
  in
  search (step three) (step (step three))

let rec power base exponent modulus =
  if Z.sign exponent = 0 then Z.one
  else
    let half, bit = Z.div_rem exponent (Z.of_int 2) in
    let root = power (Z.erem (Z.mul base base) modulus) half modulus in
    if Z.sign bit = 0 then root else Z.erem (Z.mul base root) modulus

let () =
  let modulus = Z.of_int 1_000_000_007 and checksum = ref Z.zero in
  let record n = checksum := Z.erem (Z.add (Z.mul !checksum (Z.of_int 31)) n) modulus in
  for i = 1 to scaled 130_000 do
    let n = Z.of_int i in
    record (Z.of_int (collatz 0 n));
    record (factor (Z.succ (Z.shift_left n 2)));
    record (power n (Z.pred modulus) (Z.add modulus n));
    record (Z.of_string (Z.to_string (Z.mul n modulus)))
  done;
  Printf.printf "checksum %s\n" (Z.to_string !checksum)
