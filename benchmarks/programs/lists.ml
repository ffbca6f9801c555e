(* Lists and closures: the n queens by list comprehension, permutations, and pipelines of composed functions. *)

(* The first argument is the amount of work, in percent of the default. *)
let scaled n = max 1 (n * (if Array.length Sys.argv > 1 then int_of_string Sys.argv.(1) else 100) / 100)

let mix checksum n = ((checksum * 31) + n) land 0x3FFFFFFF

let ( >> ) f g x = g (f x)

let queens size =
  let columns = List.init size Fun.id in
  let rec safe column distance = function
    | [] -> true
    | other :: rest -> other <> column && abs (other - column) <> distance && safe column (distance + 1) rest
  in
  let extend board = columns |> List.filter (fun column -> safe column 1 board) |> List.map (fun c -> c :: board) in
  List.fold_left (fun boards _ -> List.concat_map extend boards) [ [] ] columns

let rec insertions x = function
  | [] -> [ [ x ] ]
  | head :: tail as all -> (x :: all) :: List.map (List.cons head) (insertions x tail)

let permutations items = List.fold_right (fun x -> List.concat_map (insertions x)) items [ [] ]

let pipeline offset =
  let transform = List.fold_left ( >> ) Fun.id [ ( + ) offset; ( * ) 3; (fun n -> n land 1023) ] in
  let even, odd = List.init 1000 transform |> List.partition (fun n -> n land 1 = 0) in
  List.rev_append even odd
  |> List.mapi (fun index n -> (index, n))
  |> List.filter_map (fun (index, n) -> if n > index then Some (n - index) else None)
  |> List.fold_left mix 0

let () =
  let checksum = ref 0 in
  let record boards = checksum := List.fold_left (List.fold_left mix) !checksum boards in
  for round = 1 to scaled 260 do
    record (queens 8);
    record (permutations (List.init 7 (( + ) round)));
    record [ List.init 50 pipeline ]
  done;
  Printf.printf "checksum %d\n" !checksum
