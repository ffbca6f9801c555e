(* test: packages=num debian=libnum-ocaml-dev *)
(* Every operation of Nat, on runs of digits inside larger nats, and the modules that are built on it. *)

open Nat

let state = ref 1

let random bound =
  state := (!state * 2862933555777941757) + 3037000493;
  (!state lsr 24) mod bound

let digit () =
  match random 5 with
  | 0 -> 0n
  | 1 -> -1n
  | 2 -> Nativeint.shift_left 1n (random 64)
  | _ -> Nativeint.(logxor (shift_left (of_int (random (1 lsl 32))) 32) (of_int (random (1 lsl 32))))

let fresh length =
  let nat = create_nat length in
  for i = 0 to length - 1 do set_digit_nat_native nat i (digit ()) done;
  nat

let attempt f = try f () with e -> Printexc.to_string e
let report name results = Printf.printf "%s: %s\n" name (Digest.to_hex (Digest.string (String.concat ";" results)))

(* The operation gets two nats of 12 digits, and two lengths of which the first is not the smaller. *)
let sweep name operation =
  report name
    (List.init 300 (fun _ ->
         let x = fresh 12 and y = fresh 12 and n = random 5 in
         let result = operation x y (n + random 3) n in
         Marshal.to_string (x, y, result) []))

let make_divisor nat offset =
  if is_digit_zero nat offset then set_digit_nat nat offset (1 + random 9)

let () =
  sweep "zero and blit" (fun x y m n -> set_to_zero_nat y 1 n; blit_nat x n x 2 m; blit_nat y 6 x 0 m);
  sweep "digits" (fun x y m n -> set_digit_nat y n (-m); (nth_digit_nat x m, nth_digit_nat_native x n, num_digits_nat x 1 m));
  sweep "tests" (fun x _ m _ ->
      (is_digit_int x m, is_digit_zero x m, is_digit_normalized x m, is_digit_odd x m, num_leading_zero_bits_in_digit x m));
  sweep "compare" (fun x y m n -> (compare_nat x 1 m y 2 n, compare_nat x 1 m x 1 n, compare_digits_nat x m y n));
  sweep "logic" (fun x y m n -> land_digit_nat x 0 y m; lor_digit_nat x 1 y n; lxor_digit_nat x 2 y m; complement_nat y 3 m);
  sweep "incr" (fun x _ m n -> incr_nat x 1 m (n land 1));
  sweep "decr" (fun x _ m n -> decr_nat x 1 m (n land 1));
  sweep "add" (fun x y m n -> add_nat x 1 m y 2 n (random 2));
  sweep "sub" (fun x y m n -> sub_nat x 1 m y 2 n (random 2));
  sweep "mult_digit" (fun x y m n -> mult_digit_nat x 1 m y 2 n y 0);
  sweep "mult" (fun x y m n -> mult_nat x 1 (m + 3) y 0 n y 7 3);
  sweep "square" (fun x y m n -> square_nat x 1 (m + n) y 2 n);
  sweep "shift_left" (fun x y m n -> shift_left_nat x 1 m y n (random 64));
  sweep "shift_right" (fun x y m n -> shift_right_nat x 1 m y n (random 64));
  sweep "div_digit" (fun x y m _ -> make_divisor y 11; set_digit_nat x (m + 1) 0; div_digit_nat y 1 y 0 x 1 (m + 1) y 11);
  sweep "div" (fun x y m n -> make_divisor y (n + 1); set_digit_nat x (m + 3) 0; div_nat x 1 (m + 3) y 1 (n + 1));
  sweep "hash" (fun _ _ m _ -> Hashtbl.hash (fresh (m + 1)));
  sweep "read back" (fun _ _ m _ -> (Marshal.from_string (Marshal.to_string (fresh m) []) 0 : nat));
  Printf.printf "%S\n" (Marshal.to_string (nat_of_int 0x1122334455) []);
  print_endline (attempt (fun () -> string_of_int (compare (fresh 1) (fresh 1))));
  print_endline (attempt (fun () -> string_of_int (length_nat (create_nat (-5)))))

open Big_int

let big () =
  let z = big_int_of_nat (fresh (1 + random (if random 20 = 0 then 90 else 5))) in
  if random 3 = 0 then minus_big_int z else z

let sweep_big name f = report name (List.init 150 (fun _ -> let x = big () in let y = big () in attempt (fun () -> f x y)))

let () =
  List.iter
    (fun (name, f) -> sweep_big name (fun x y -> string_of_big_int (f x y)))
    [ ("add_big_int", add_big_int); ("mult_big_int", mult_big_int); ("div_big_int", div_big_int); ("mod_big_int", mod_big_int);
      ("gcd_big_int", gcd_big_int); ("xor_big_int", xor_big_int); ("sqrt_big_int", fun x _ -> sqrt_big_int x);
      ("big_int_of_string", fun x _ -> big_int_of_string (string_of_big_int x));
      ("power_big_int", fun x _ -> power_big_int_positive_int x (random 6));
      ("power_int", fun _ _ -> let base = random 20 in power_int_positive_int base (random 400));
      ("power_int_big", fun _ _ -> let base = random 20 in power_int_positive_big_int base (big_int_of_int (random 400)));
      ("shifts", fun x _ -> shift_right_big_int (shift_left_big_int x 77) (random 200));
      ("extract", fun x _ -> let offset = random 200 in extract_big_int x offset (1 + random 200)) ];
  sweep_big "ratios" (fun x y ->
      let q = Num.div_num (Num.num_of_big_int x) (Num.num_of_big_int y) in
      Printf.sprintf "%s %s %s %h" (Num.string_of_num q) (Num.approx_num_fix 30 q) (Num.approx_num_exp 30 q) (Num.float_of_num q))
