(* Function calls and little else: Fibonacci, Takeuchi, Ackermann, and counting the ways to make change. *)

(* The first argument is the amount of work, in percent of the default. *)
let scaled n = max 1 (n * (if Array.length Sys.argv > 1 then int_of_string Sys.argv.(1) else 100) / 100)

let mix checksum n = ((checksum * 31) + n) land 0x3FFFFFFF

let rec fibonacci n = if n < 2 then n else fibonacci (n - 1) + fibonacci (n - 2)

let rec takeuchi (x : int) y z =
  if y < x then takeuchi (takeuchi (x - 1) y z) (takeuchi (y - 1) z x) (takeuchi (z - 1) x y) else z

let rec ackermann m n =
  if m = 0 then n + 1 else if n = 0 then ackermann (m - 1) 1 else ackermann (m - 1) (ackermann m (n - 1))

let rec ways_to_pay amount = function
  | _ when amount = 0 -> 1
  | [] -> 0
  | coin :: smaller as coins ->
      ways_to_pay amount smaller + if coin <= amount then ways_to_pay (amount - coin) coins else 0

let rec is_even n = n = 0 || is_odd (n - 1)
and is_odd n = n <> 0 && is_even (n - 1)

let () =
  let checksum = ref 0 in
  for round = 1 to scaled 190 do
    let extra = round mod 3 in
    checksum := mix !checksum (fibonacci (26 + extra));
    checksum := mix !checksum (takeuchi (20 + extra) 14 7);
    checksum := mix !checksum (ackermann 2 (400 + extra));
    checksum := mix !checksum (ways_to_pay (200 + extra) [ 100; 50; 20; 10; 5; 2 ]);
    checksum := mix !checksum (Bool.to_int (is_even (100_000 + extra)))
  done;
  Printf.printf "checksum %d\n" !checksum
