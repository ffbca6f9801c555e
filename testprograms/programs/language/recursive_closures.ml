(* Mutually recursive functions share one block, with an infix header before each but the first. *)

let show name n = print_string name; print_string ": "; print_int n; print_newline ()

let describe name f =
  let value = Obj.repr f in
  print_string name; print_string ": tag "; print_int (Obj.tag value);
  print_string ", size "; print_int (Obj.size value); print_newline ()

let factorial_from base =
  let rec factorial n = if n = 0 then base else n * factorial (n - 1) in
  factorial

let ring a b c =
  let rec first n = if n <= 0 then a else 1 + second (n - 1) + fourth (n - 4)
  and second n = if n <= 0 then b else third (n - 1) n + first (n - 3)
  and third n m = if n <= 0 then c + m else fourth (n - 1) - second (n - 5)
  and fourth n = if n <= 0 then a + b + c else first (n - 1) + fourth (n - 6) in
  (first, second, third, fourth)

(* Functions that return their neighbours rather than call them. *)
type link = Link of (int -> link)

let neighbours () =
  let rec a n = Link (match n with 0 -> a | 1 -> b | _ -> c)
  and b n = Link (match n with 0 -> a | 1 -> b | _ -> c)
  and c n = Link (match n with 0 -> a | 1 -> b | _ -> c) in
  [ a; b; c ]

let position f functions =
  let rec search i = function [] -> -1 | g :: rest -> if f == g then i else search (i + 1) rest in
  search 0 functions

let nested scale =
  let rec outer n =
    let rec inner m = if m = 0 then scale else inner (m - 1) + other (n - 1) in
    if n <= 0 then 1 else inner 2
  and other n = if n <= 0 then 2 else outer (n - 1) in
  other

let () =
  show "factorial" (factorial_from 1 20);
  let first, second, third, fourth = ring 3 5 7 in
  show "first" (first 15); show "second" (second 15); show "third" (third 15 2); show "fourth" (fourth 15);
  describe "first" first; describe "second" second; describe "third" third; describe "fourth" fourth;
  show "partial application of an inner function" (List.fold_left ( + ) 0 (List.map (third 9) [ 1; 2; 3 ]));
  let functions = neighbours () in
  List.iter (fun f -> for n = 0 to 2 do let (Link g) = f n in print_int (position g functions) done) functions;
  print_newline ();
  show "nested" (nested 3 9)

(* A pointer to an inner function alone keeps the whole block alive, and follows it when it moves. *)
let () =
  let inner = List.init 200 (fun i -> let _, _, _, fourth = ring i (i * 2) (i * 3) in fourth) in
  Gc.minor ();
  show "after a minor collection" (List.fold_left (fun total f -> total + f 5) 0 inner);
  Gc.compact ();
  show "after compaction" (List.fold_left (fun total f -> total + f 5) 0 inner)
