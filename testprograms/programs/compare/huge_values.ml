(* test: stress=no env=OCAMLRUNPARAM=o=2000,s=8M *)
(* Neither compare nor hash may recurse on the length or depth of a value. *)

type nest = Bottom | Around of nest * int

let rec prepend count list = if count = 0 then list else prepend (count - 1) (count :: list)
let rec wrap count nest = if count = 0 then nest else wrap (count - 1) (Around (nest, count))

let report name a b =
  match (compare a b, a = b) with
  | order, equal -> Printf.printf "%s: %d %b %d\n" name order equal (Hashtbl.hash_param 1000 1000 a)
  | exception e -> Printf.printf "%s: %s\n" name (Printexc.to_string e)

let () =
  (* A list against its own tail: ten million pairs of distinct cells, for the price of one list. *)
  let rec zeros count list = if count = 0 then list else zeros (count - 1) (0 :: list) in
  let long = zeros 10_000_000 [] in
  report "long list" long (List.tl long);
  Printf.printf "and itself: %b\n" (long = long);
  report "equal lists" (prepend 100_000 []) (prepend 100_000 []);
  let wide = Array.make 2_000_000 (Some 1) in
  let other = Array.copy wide in
  report "wide arrays" wide other;
  other.(1_999_999) <- Some 2;
  report "but for the last element" wide other;
  report "wide float arrays" (Array.make 1_000_000 0.5) (Array.make 1_000_000 0.5);
  report "deep" (wrap 200_000 Bottom) (wrap 200_001 Bottom);
  let too_deep = wrap 600_000 Bottom in
  report "too deep" too_deep (Around (too_deep, 0))
