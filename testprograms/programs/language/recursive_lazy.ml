(* Lazy values in a let rec, among them some that the compiler builds already forced. *)
type stream = Cons of int * stream Lazy.t

let rec take n (Cons (head, tail)) = if n = 0 then [] else head :: take (n - 1) (Lazy.force tail)

let rec ones = Cons (1, tail) and tail = lazy (Fun.id ones)
let rec odd = lazy (Cons (1, even)) and even = lazy (Cons (2, odd))
let rec constant = let _ = fun () -> constant in lazy 42
let rec number = let _ = fun () -> number in lazy 1.5
let rec action = let _ = fun () -> action in lazy (fun x -> x + 1)
let rec itself = lazy (Lazy.force itself + 1)

let () =
  List.iter print_int (take 3 ones @ take 5 (Lazy.force odd));
  Gc.full_major ();
  Printf.printf " %b %d %g %d\n" (Lazy.is_val odd) (Lazy.force constant) (Lazy.force number) (Lazy.force action 1);
  try print_int (Lazy.force itself) with Lazy.Undefined -> print_endline "undefined"
