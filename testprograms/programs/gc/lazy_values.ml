(* test: stress=no *)
(* The collector replaces a forced lazy value by its result, unless the result could be mistaken for something else. *)

let describe value =
  let tag = Obj.tag (Obj.repr value) in
  if tag = Obj.forward_tag then "forward" else if tag = Obj.lazy_tag then "lazy" else "short-circuited"

let check name compute =
  Gc.minor ();
  let holder = ref (lazy (compute ())) in
  let result = Lazy.force !holder in
  let before = describe !holder in
  Gc.minor ();
  Printf.printf "%s: %s, then %s; same result %b\n" name before (describe !holder) (Lazy.force !holder == result)

let () =
  check "integer" (fun () -> 1);
  check "young block" (fun () -> ref 1);
  check "old block" (fun () -> "constant");
  check "float" (fun () -> float_of_string "2.5");
  check "lazy value" (fun () -> lazy (print_endline "never forced"))

(* Only up to OCaml 4.13 does the major collector do it too. *)
let () =
  let holders = Array.init 3 (fun i -> lazy (ref i)) in
  Gc.full_major ();
  Array.iter (fun value -> ignore (Lazy.force value)) holders;
  Gc.full_major ();
  Printf.printf "forced in the major heap: %s %d\n" (describe holders.(2)) !(Lazy.force holders.(2))

type stream = Cons of int * stream Lazy.t

let () =
  let rec from n = Cons (n, lazy (from (n + 1))) in
  let rec sum count total (Cons (n, rest)) = if count = 0 then total else sum (count - 1) (total + n) (Lazy.force rest) in
  let stream = from 0 in
  let first = sum 100_000 0 stream in
  Gc.compact ();
  Printf.printf "a stream sums to %d and again to %d\n" first (sum 100_000 0 stream)
