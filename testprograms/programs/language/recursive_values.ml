(* Recursive definitions of data, lazy values and modules, which are allocated first and filled in later. *)

let show numbers = List.iter (fun n -> print_int n; print_char ' ') numbers; print_newline ()
let rec take n list = if n = 0 then [] else List.hd list :: take (n - 1) (List.tl list)

let cycle a b = let rec left = a :: right and right = b :: b :: left in left

type node = { label : int; next : node; visit : int -> int }

let graph k =
  let rec small = { label = 1; next = large; visit = (fun n -> if n = 0 then k else large.visit (n - 1) + 1) }
  and large = { label = 2; next = small; visit = (fun n -> helper n * 2) }
  and helper n = small.visit n + small.next.label in
  small

type point = { x : float; y : float }

let with_floats v =
  let rec origin = { x = v; y = v +. 1. } and distance () = origin.x +. origin.y in
  distance

let memoised () =
  let rec fibonacci =
    let table = Array.make 91 0 in
    fun n ->
      if n < 2 then n
      else begin
        if table.(n) = 0 then table.(n) <- fibonacci (n - 1) + fibonacci (n - 2);
        table.(n)
      end
  in
  fibonacci

type stream = Cons of int * stream Lazy.t

let rec map f (Cons (head, tail)) = Cons (f head, lazy (map f (Lazy.force tail)))
let rec powers = Cons (1, lazy (map (fun n -> n * 2) powers))
let rec prefix n (Cons (head, (lazy tail))) = if n = 0 then [] else head :: prefix (n - 1) tail

module rec Even : sig val test : int -> bool val name : string Lazy.t end = struct
  let test n = n = 0 || Odd.test (n - 1)
  let name = lazy ("even, not " ^ Lazy.force Odd.name)
end
and Odd : sig val test : int -> bool val name : string Lazy.t end = struct
  let offset = Sys.opaque_identity 1
  let test n = n <> 0 && Even.test (n - offset)
  let name = lazy "odd"
end

module rec Tree : sig
  type t = Leaf of int | Branch of Forest.t
  val compare : t -> t -> int
end = struct
  type t = Leaf of int | Branch of Forest.t
  let compare a b =
    match (a, b) with
    | Leaf a, Leaf b -> compare a b
    | Leaf _, Branch _ -> -1
    | Branch _, Leaf _ -> 1
    | Branch a, Branch b -> Forest.compare a b
end
and Forest : (Set.S with type elt = Tree.t) = Set.Make (Tree)

let too_early () =
  let module M = struct
    module rec Early : sig val f : int -> int end = struct let n = Early.f 1 let f x = x + n end
  end in
  M.Early.f 0

let () =
  show (take 8 (cycle 1 2));
  let small = graph 5 in
  show [ small.next.next.label; small.visit 6; Bool.to_int (small.next.next == small) ];
  show [ int_of_float (with_floats 20. ()); memoised () 80 ];
  show (prefix 10 powers);
  let rec itself = lazy (Lazy.force itself + 1) in
  (try show [ Lazy.force itself ] with Lazy.Undefined -> print_endline "undefined");
  show [ Bool.to_int (Even.test 1000); Bool.to_int (Odd.test 1000) ];
  print_endline (Lazy.force Even.name);
  let leaves = Forest.of_list [ Leaf 2; Leaf 1; Leaf 2 ] in
  show [ Forest.cardinal (Forest.of_list [ Branch leaves; Leaf 1; Branch (Forest.add (Leaf 1) leaves) ]) ];
  try show [ too_early () ] with Undefined_recursive_module (_, line, _) -> show [ line ]
