(* Exact, partial and over-application of curried functions, in and out of tail position. *)

let show name n = print_string name; print_string ": "; print_int n; print_newline ()
let hide = Sys.opaque_identity
let digits = List.fold_left (fun number digit -> (number * 10) + digit) 0

let one a = digits [ a ]
let two a b = digits [ a; b ]
let three a b c = digits [ a; b; c ]
let four a b c d = digits [ a; b; c; d ]
let five a b c d e = digits [ a; b; c; d; e ]
let nine a b c d e f g h i = digits [ a; b; c; d; e; f; g; h; i ]
let sixteen a b c d e f g h i j k l m n o p = digits [ a; b; c; d; e; f; g; h; i; j; k; l; m; n; o; p ]

let () =
  show "one" (one 1);
  show "two" (two 1 2);
  show "three" (three 1 2 3);
  show "four" (four 1 2 3 4);
  show "five" (five 1 2 3 4 5);
  show "nine" (nine 1 2 3 4 5 6 7 8 9);
  show "sixteen" (sixteen 1 2 3 4 5 6 7 8 9 1 2 3 4 5 6 7)

let () =
  show "1+1" ((hide (two 1)) 2);
  show "1+2" ((hide (three 1)) 2 3);
  show "2+1" ((hide (three 1 2)) 3);
  show "1+1+1" ((hide ((hide (three 1)) 2)) 3);
  show "4+5" ((hide (nine 1 2 3 4)) 5 6 7 8 9);
  show "8+1" ((hide (nine 1 2 3 4 5 6 7 8)) 9);
  show "3+3+3" ((hide ((hide (nine 1 2 3)) 4 5 6)) 7 8 9);
  show "1+15" ((hide (sixteen 1)) 2 3 4 5 6 7 8 9 1 2 3 4 5 6 7);
  let shared = hide (four 1 2) in
  let left = hide (shared 3) and right = hide (shared 7) in
  show "a partial application is reusable" (left 4 + right 8 + left 5)

(* Each stage prints, which shows when it runs. *)
let staged a =
  print_string "[first]";
  fun b c ->
    print_string "[second]";
    fun d e f g ->
      print_string "[third]";
      fun h -> digits [ a; b; c; d; e; f; g; h ]

let identity x = x
let tail_one f = f 1
let tail_two f = f 1 2
let tail_three f = f 1 2 3
let tail_five f = f 1 2 3 4 5
let tail_eight f = f 1 2 3 4 5 6 7 8

let () =
  show "all at once" (staged 1 2 3 4 5 6 7 8);
  show "across stages" ((hide (staged 1 2)) 3 4 5 6 7 8);
  show "over, then under" ((hide (staged 1 2 3 4 5)) 6 7 8);
  show "through identities" (identity identity identity identity three 1 2 3);
  show "tail exact" (tail_one one + tail_two two + tail_three three + tail_five five);
  show "tail over" (tail_eight staged);
  show "tail under" ((hide (tail_two five)) 3 4 5);
  show "tail with extra arguments" (tail_two nine 3 4 5 6 7 8 9);
  show "tail of tail" (tail_one (fun a -> tail_three (fun b c d -> nine a b c d)) 5 6 7 8 9);
  show "tail partial of partial" (tail_one (hide (five 7 8)) 2 3)

let labelled ~high ?(middle = 5) ~low () = three high middle low
let tupled (a, b) (c, d) = four a b c d

let () =
  show "labels" (labelled ~low:1 ~high:9 ());
  show "labels out of order" ((hide (labelled ~low:1)) ~high:2 ~middle:3 ());
  show "tupled" (tupled (1, 2) (3, 4));
  show "operators" (3 |> two 1 |> ( + ) 100 |> fun n -> one @@ (n * 2));
  show "primitive as a value" (List.fold_left ( * ) 1 [ 1; 2; 3; 4; 5 ]);
  List.iter (fun f -> show "size of a partial application" (Obj.size f))
    [ Obj.repr (five 1); Obj.repr (five 1 2 3); Obj.repr ((hide (five 1 2)) 3 4) ]
