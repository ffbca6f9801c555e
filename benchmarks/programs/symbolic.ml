(* Variants and pattern matching: differentiates expressions, simplifies them, and evaluates them. *)

(* The first argument is the amount of work, in percent of the default. *)
let scaled n = max 1 (n * (if Array.length Sys.argv > 1 then int_of_string Sys.argv.(1) else 100) / 100)

let seed = ref 42

let random bound =
  seed := ((!seed * 1103515245) + 12345) land 0x3FFFFFFF;
  (!seed lsr 8) mod bound

let mix checksum n = ((checksum * 31) + n) land 0x3FFFFFFF

type expression =
  | Constant of int
  | Variable of int
  | Negation of expression
  | Sum of expression * expression
  | Product of expression * expression
  | Power of expression * int

let modulus = 10_007

let rec generate depth =
  let binary combine =
    let left = generate (depth - 1) in
    combine left (generate (depth - 1))
  in
  if depth = 0 then if random 3 = 0 then Constant (random 5) else Variable (random 2)
  else
    match random 8 with
    | 0 -> Negation (generate (depth - 1))
    | 1 -> Power (generate (depth - 1), 3)
    | 2 | 3 | 4 -> binary (fun a b -> Sum (a, b))
    | _ -> binary (fun a b -> Product (a, b))

let rec derive x = function
  | Constant _ -> Constant 0
  | Variable y -> Constant (if x = y then 1 else 0)
  | Negation a -> Negation (derive x a)
  | Sum (a, b) -> Sum (derive x a, derive x b)
  | Product (a, b) -> Sum (Product (derive x a, b), Product (a, derive x b))
  | Power (a, n) -> Product (Product (Constant n, Power (a, n - 1)), derive x a)

let rewrite = function
  | Negation (Constant n) -> Constant (-n)
  | Negation (Negation a) | Power (a, 1) -> a
  | Sum (Constant m, Constant n) -> Constant ((m + n) mod modulus)
  | Product (Constant m, Constant n) -> Constant (m * n mod modulus)
  | Sum (Constant 0, a) | Sum (a, Constant 0) | Product (Constant 1, a) | Product (a, Constant 1) -> a
  | Product (Constant 0, _) | Product (_, Constant 0) -> Constant 0
  | Product (Variable x, Variable y) when x = y -> Power (Variable x, 2)
  | Power (_, 0) -> Constant 1
  | other -> other

let rec simplify = function
  | (Constant _ | Variable _) as atom -> atom
  | Negation a -> rewrite (Negation (simplify a))
  | Sum (a, b) -> rewrite (Sum (simplify a, simplify b))
  | Product (a, b) -> rewrite (Product (simplify a, simplify b))
  | Power (a, n) -> rewrite (Power (simplify a, n))

let rec power base n = if n = 0 then 1 else base * power base (n - 1) mod modulus

let rec evaluate point = function
  | Constant n -> n
  | Variable x -> point.(x)
  | Negation a -> -evaluate point a
  | Sum (a, b) -> (evaluate point a + evaluate point b) mod modulus
  | Product (a, b) -> evaluate point a * evaluate point b mod modulus
  | Power (a, n) -> power (evaluate point a) n

let () =
  let checksum = ref 0 in
  for round = 1 to scaled 650 do
    for i = 1 to 60 do
      let curvature = generate 7 |> derive 0 |> simplify |> derive 1 |> simplify in
      checksum := mix !checksum (evaluate [| round mod modulus; i |] curvature)
    done
  done;
  Printf.printf "checksum %d\n" !checksum
