(* test: libraries=str *)
(* Loops over one set of characters give characters back in the right order, whatever follows them. *)

let bodies = [ "[ab]*"; "[ab]+"; "\\([ab]*\\)"; "\\([ab]+\\)"; ".*"; "\\(.+\\)"; "\\([ab]*c\\)*"; "a[bc]*"; "ab.*" ]
let tails = [ ""; "a"; "c"; "ab"; "$"; "[bc]"; "\\(b\\|c\\)"; "[ab]*c"; "b+a" ]
let texts = [ ""; "a"; "abab"; "ababc"; "cabbacab"; "abcabc\nab"; "xxxxxxxxxxxxxxxxxxxabbcxxxxxxxxa" ]

let groups () =
  let group n = try Printf.sprintf "%d-%d" (Str.group_beginning n) (Str.group_end n) with _ -> "_" in
  String.concat "," (List.init 3 group)

let outcomes regexp text =
  let matched test = if test regexp text 0 then groups () else "no" in
  let found search start = try ignore (search regexp text start); groups () with Not_found -> "no" in
  let whole = matched Str.string_match in
  let partial = matched Str.string_partial_match in
  let forward = found Str.search_forward 0 in
  String.concat " " [ whole; partial; forward; found Str.search_backward (String.length text) ]

let () =
  bodies
  |> List.iter (fun body ->
         tails
         |> List.iter (fun tail ->
                Printf.printf "%s%s: %s\n" body tail
                  (String.concat "; " (List.map (outcomes (Str.regexp (body ^ tail))) texts))))
