(* test: libraries=str *)
(* Every instruction of Str's matcher, through each way of running it. *)

let attempt f = try f () with Not_found -> "none" | e -> Printexc.to_string e

let groups () =
  let group n = try Printf.sprintf "%d-%d" (Str.group_beginning n) (Str.group_end n) with Not_found -> "_" | Invalid_argument _ -> "" in
  String.trim (String.concat " " (List.init 4 group))

let exercise regexp text =
  let matched test start = attempt (fun () -> if test regexp text start then groups () else "no") in
  let found search start = attempt (fun () -> ignore (search regexp text start); groups ()) in
  Printf.printf "  %S: %s | %s | %s | %s | %s\n" text (matched Str.string_match 0) (matched Str.string_partial_match 0)
    (found Str.search_forward 0) (found Str.search_forward 1) (found Str.search_backward (String.length text))

let patterns =
  [ ""; "a"; "abc"; "a\000b"; "[a-c]"; "[^a]+"; "a?b"; "a*b"; "[ab]*b"; "a+"; "."; "^b"; "c$"; "^$"; {|\b|}; {|\bb.*\b|} ]
  @ [ {|a\|bc\|c|}; {|\(a\)\|\(b\)|}; {|\(a*\)*b|}; {|\(a\|ab\)\(c\|bcd\)?|}; {|\([a-c]+\) \1|}; {|\(x\)?\1|}; {|\(\(a\)\|b\)+|} ]

let texts = [ ""; "a"; "ab"; "abcd"; "AB ab"; "aaab"; "abc abc"; "ab a"; "x\nbc\n"; "a\000b"; "\xe9\xd7b\xc9" ]

let () =
  List.iter (fun pattern -> Printf.printf "%S\n" pattern; List.iter (exercise (Str.regexp pattern)) texts) patterns;
  List.iter (fun pattern -> List.iter (exercise (Str.regexp_case_fold pattern)) texts) [ "A"; "aB"; "[A-B]+" ];
  let pair = Str.regexp {|\([a-z]+\)=\([0-9]+\)\|\(!\)|} in
  [ {|\2:\1|}; {|<\0>|}; {|\\\n|}; ""; {|\3|}; {|\7|}; {|end\|} ]
  |> List.iter (fun template -> print_endline (attempt (fun () -> Str.global_replace pair template "one=1, twelve=12")));
  print_endline (String.concat "|" (Str.split (Str.regexp "[ \t]+") " split  these\twords "));
  (* Backtracking through a long text needs no stack. *)
  let long = String.make 100_000 'a' ^ "b" in
  Printf.printf "%b %d\n" (Str.string_match (Str.regexp {|\(a\|b\)*ab|}) long 0) (Str.match_end ())
