(* Loops over mutable variables, with exceptions that enter and leave their bodies. *)

let show numbers = List.iter (fun n -> print_int n; print_char ' ') numbers; print_newline ()

let count_up low high = let count = ref 0 in for _ = low to high do incr count done; !count
let count_down high low = let count = ref 0 in for _ = high downto low do incr count done; !count

let fibonacci n =
  let a = ref 0 and b = ref 1 in
  for _ = 1 to n do
    let next = !a + !b in
    a := !b;
    b := next
  done;
  !a

let rotated n =
  let a = ref 1 and b = ref 2 and c = ref 3 and i = ref 0 in
  while incr i; !i <= n do
    let first = !a in
    a := !b; b := !c; c := first
  done;
  (!a * 100) + (!b * 10) + !c

let closures_of_the_index () =
  let closures = ref [] in
  for i = 1 to 4 do for j = i downto 1 do closures := (fun () -> (i * 10) + j) :: !closures done done;
  List.rev_map (fun f -> f ()) !closures

exception Found of int * int

let first_product target =
  try
    for i = 1 to 20 do for j = 1 to i do if i * j = target then raise (Found (i, j)) done done;
    []
  with Found (i, j) -> [ i; j ]

let check n = if n mod 3 = 0 then failwith "three" else if n mod 5 = 0 then raise Not_found

(* A handler sees the variables as they were when the exception was raised. *)
let progress_at_raise () =
  let stage = ref 0 and total = ref 0 and weight = ref 0.5 and log = ref [] in
  for i = 1 to 16 do
    try
      stage := 1;
      weight := !weight +. 1.;
      (try check i; stage := 2 with Not_found -> stage := 3);
      total := !total + (100 / (i land 7));
      stage := 4;
      if i = 11 then raise_notrace Exit
    with _ -> log := (!stage * 1000) + int_of_float !weight :: !log
  done;
  !total :: List.rev !log

let until_exception queue =
  let total = ref 0 in
  (try while true do total := (!total * 2) + Queue.pop queue done with Queue.Empty -> ());
  !total

(* One slot holds an integer at one time and a pointer at another. *)
let changing_kind () =
  let state = ref None and sum = ref 0 in
  for i = 1 to 50 do
    (match !state with None -> state := Some (ref i) | Some cell -> sum := !sum + !cell; state := None);
    if i mod 7 = 0 then Gc.minor ()
  done;
  !sum

let () =
  show [ count_up 1 0; count_up 3 3; count_up (-2) 2; count_up (max_int - 2) max_int; count_up max_int min_int ];
  show [ count_down 0 1; count_down 3 3; count_down 2 (-2); count_down (min_int + 2) min_int ];
  show (List.map fibonacci [ 0; 1; 10; 90; 100 ]);
  show (List.init 5 rotated);
  show (closures_of_the_index ());
  show (first_product 91 @ first_product 23);
  show (progress_at_raise ());
  show [ until_exception (Queue.of_seq (List.to_seq [ 1; 0; 1; 1 ])); changing_kind () ]
