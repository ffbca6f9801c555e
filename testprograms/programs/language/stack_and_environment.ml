(* Every short and long way to reach a stack slot, a closure's variable, a global and a constant. *)

let show numbers = List.iter (fun n -> print_int n; print_char ' ') numbers; print_newline ()

let slot which a b c d e f g h i j =
  match which with
  | 0 -> a | 1 -> b | 2 -> c | 3 -> d | 4 -> e | 5 -> f | 6 -> g | 7 -> h | 8 -> i | _ -> j

let slot_backwards a b c d e f g h i j which =
  match which with
  | 0 -> a | 1 -> b | 2 -> c | 3 -> d | 4 -> e | 5 -> f | 6 -> g | 7 -> h | 8 -> i | _ -> j

let pushed a b c d e f g h i =
  show [ a - i; b - i; c - i; d - i; e - i; f - i; g - i; h - i; i - a; (let x = a * 2 in x * x) ]

let sums a b c d e f g h = (a + a, b + b, c + c, d + d, e + e, f + f, g + g, h + h)

let capture a b c d e f g =
  let choose = function 0 -> a | 1 -> b | 2 -> c | 3 -> d | 4 -> e | 5 -> f | _ -> g in
  let combine x = show [ a - x; b - x; c - x; d - x; e - x; f - x; g - x ] in
  (choose, combine)

let assigned n =
  let low = ref n and middle = ref (n + 1) and high = ref (n + 2) in
  low := !high * 2;
  high := !middle + !low;
  incr middle;
  show [ !low; !middle; !high ]

let constant = function 0 -> 3 | 1 -> 2 | 2 -> 1 | 3 -> 0 | 4 -> -5 | 5 -> 0x7FFFFFFF | _ -> 0x100000000
let constants x = [ 0 - x; 1 - x; 2 - x; 3 - x; 4 - x; 1_000_000_000_000 - x ]

module Empty = struct end
module type EMPTY = sig end

let empty_module () = (module struct end : EMPTY)
let pair_of_atoms x = ([||], x)

let () =
  show (List.init 10 (fun which -> slot which 10 11 12 13 14 15 16 17 18 19));
  show (List.init 10 (slot_backwards 10 11 12 13 14 15 16 17 18 19));
  pushed 1 2 4 8 16 32 64 128 256;
  let a, b, c, d, e, f, g, h = sums 1 2 3 4 5 6 7 8 in
  show [ a; b; c; d; e; f; g; h ];
  let choose, combine = capture 21 22 23 24 25 26 27 in
  show (List.init 7 choose);
  combine 100;
  assigned 5;
  show (List.init 7 constant);
  show (constants 1);
  show [ Obj.size (Obj.repr (empty_module ())); Array.length (fst (pair_of_atoms 1)); Obj.tag (Obj.repr [||]) ];
  show [ Sys.word_size; Sys.int_size; String.length "a structured constant" ]
