(* test: env=OCAMLRUNPARAM=l=20000 *)
(* Tail calls run in constant space: each loop here goes far deeper than the small stack allows. *)

let rounds = 100_000
let show name n = print_string name; print_string ": "; print_int n; print_newline ()

let rec self n total = if n = 0 then total else self (n - 1) (total + n)

let rec even n = n = 0 || odd (n - 1)
and odd n = n <> 0 && even (n - 1)

let rec rotate n a b c d e f g h i j k =
  if n = 0 then a + (2 * b) + (3 * c) + (5 * d) + (7 * e) + f + g + h + i + j + k
  else rotate (n - 1) b c d e f g h i j k (a + 1)

let rec narrow n = if n = 0 then 0 else wide (n - 1) 1 2 3 4 5 6 7
and wide n a b c d e f g = if a + b + c + d + e + f + g = 28 then narrow n else -1

let through_reference = ref (fun _ -> 0)
let () = through_reference := fun n -> if n = 0 then 17 else !through_reference (n - 1)

let rec over_applied n = if n < 0 then fun _ -> 0 else fun total -> if n = 0 then total else over_applied (n - 1) (total + 1)

let rec through_partial step n = if n <= 0 then n else (Sys.opaque_identity (through_partial step)) (n - step)

let rec from_handler n = try if n = 0 then 5 else raise Exit with Exit -> from_handler (n - 1)

let rec after_try n = match 10 / (n land 1) with
  | _ -> after_try (n - 1)
  | exception Division_by_zero -> if n = 0 then 6 else after_try (n - 1)

let rec under_bindings n =
  let a = n + 1 in
  let b = a * 2 in
  match n mod 3 with
  | _ when n = 0 -> b
  | 0 -> let c = b - a in under_bindings (c - 2)
  | 1 -> under_bindings (n - 1)
  | _ -> ignore b; under_bindings (a - 2)

let rec continued n k = if n = 0 then k 0 else continued (n - 1) (fun total -> k (total + n))

let states = Array.make 3 (fun n _ -> n)

let () =
  Array.iteri (fun i _ -> states.(i) <- fun n total -> if n = 0 then total else states.((i + n) mod 3) (n - 1) (total + i)) states

let () =
  show "self" (self rounds 0);
  show "mutual" (Bool.to_int (even rounds));
  show "many arguments" (rotate rounds 1 2 3 4 5 6 7 8 9 10 11);
  show "frames of two sizes" (narrow rounds);
  show "unknown function" (!through_reference rounds);
  show "over-application" (over_applied 30_000 0);
  show "partial application" (through_partial 3 rounds);
  show "handler" (from_handler rounds);
  show "value case" (after_try rounds);
  show "bindings" (under_bindings rounds);
  show "continuations" (continued 10_000 Fun.id);
  show "state machine" (states.(0) rounds 0)
