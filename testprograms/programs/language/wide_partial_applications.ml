(* Hot calls of partial applications that hold many arguments or are given many, exactly, too few or too many. *)

let hide = Sys.opaque_identity
let digits = List.fold_left (fun number digit -> (10 * number) + digit) 0
let six = hide (fun a b c d e f -> digits [ a; b; c; d; e; f ])
let eight = hide (fun a b c d e f g h -> digits [ a; b; c; d; e; f; g; h ])
let nine = hide (fun a b c d e f g h i -> digits [ a; b; c; d; e; f; g; h; i ])
let five_then_two = hide (fun a b c d e -> hide (fun f g -> digits [ a; b; c; d; e; f; g ]))
let raising = hide (fun a b c d e -> if e = 0 then failwith "zero" else digits [ a; b; c; d; e ])

let shapes n =
  [
    hide (six 1 2 3 4 5) n;
    hide (six 1 2 3) 4 5 n;
    hide (six n) 2 3 4 5 6;
    hide (eight 1 2 3 4 5 6 7) n;
    hide (hide (eight 1 2 3 4) n 6) 7 8;
    hide (nine 1 2 3 4 5 6 7 8) n;
    hide (hide (nine 1 2 3 4) 5 6 7 n) 9;
    hide (five_then_two 1 2 3 4) n 6 7;
    (try hide (raising 1 2 3 4) n with Failure _ -> -1);
  ]

let rec count_down a b c d n = if n = 0 then digits [ a; b; c; d ] else hide (count_down b c d a) (n - 1)
let rec descend a b c d n = if n = 0 then digits [ a; b; c; d ] else 1 + hide (descend b c d a) (n - 1)

let () =
  let totals = ref (shapes 0) in
  for n = 1 to 3000 do
    totals := List.map2 ( + ) !totals (shapes (n mod 10))
  done;
  List.iter (Printf.printf "%d\n") (!totals @ [ count_down 1 2 3 4 30_001; descend 1 2 3 4 5002 ])
