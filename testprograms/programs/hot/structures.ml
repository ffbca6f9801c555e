(* test: stress=no *)
(* Hot functions that allocate, so that collections move values which only their frames hold. *)

module Table = Map.Make (Int)

type tree = Leaf | Node of tree * int * tree

let rec build depth label = if depth = 0 then Leaf else Node (build (depth - 1) (2 * label), label, build (depth - 1) ((2 * label) + 1))
let rec mirror = function Leaf -> Leaf | Node (left, label, right) -> Node (mirror right, label, mirror left)
let rec checksum = function Leaf -> 1 | Node (left, label, right) -> (3 * checksum left) + label - checksum right

type term = Number of int | Variable | Add of term * term | Scale of int * term | Let of term * term

let rec stage = function
  | Number n -> fun _ -> n
  | Variable -> Fun.id
  | Add (a, b) -> let a = stage a and b = stage b in fun x -> a x + b x
  | Scale (k, a) -> let a = stage a in fun x -> k * a x
  | Let (a, b) -> let a = stage a and b = stage b in fun x -> b (a x)

let scrambled n = List.init n (fun i -> i * 7919 mod 10007)

let () =
  Printf.printf "trees: %d\n" (checksum (mirror (mirror (mirror (build 15 1)))));
  let table = List.fold_left (fun table key -> Table.add key (string_of_int key) table) Table.empty (scrambled 20_000) in
  Printf.printf "map: %d\n" (Table.fold (fun key text sum -> sum + key + String.length text) table 0);
  Printf.printf "sort: %d\n" (List.nth (List.sort compare (scrambled 20_000)) 12345);
  let old = Array.make 1000 [] in
  for i = 0 to 200_000 do old.(i mod 1000) <- (match old.(i mod 1000) with [ a; b ] -> [ a + b ] | rest -> i :: rest) done;
  Printf.printf "young in old: %d\n" (Array.fold_left (List.fold_left ( + )) 0 old);
  let program = stage (Let (Add (Variable, Number 3), Add (Scale (5, Variable), Let (Scale (2, Variable), Variable)))) in
  let total = ref 0 in
  for x = 1 to 50_000 do total := !total + program x done;
  Printf.printf "closures: %d\n" !total
