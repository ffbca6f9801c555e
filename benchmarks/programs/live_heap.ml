(* A large live heap: about 160 MB of trees, which are replaced at random while short-lived ones come and go. *)

(* The first argument is the amount of work, in percent of the default. *)
let scaled n = max 1 (n * (if Array.length Sys.argv > 1 then int_of_string Sys.argv.(1) else 100) / 100)

let seed = ref 42

let random bound =
  seed := ((!seed * 1103515245) + 12345) land 0x3FFFFFFF;
  (!seed lsr 8) mod bound

let mix checksum n = ((checksum * 31) + n) land 0x3FFFFFFF

type tree = Leaf | Node of tree * int * tree

let rec build depth label =
  if depth = 0 then Leaf else Node (build (depth - 1) (label + 1), label, build (depth - 1) (label + 2))

let rec sum = function Leaf -> 0 | Node (left, label, right) -> sum left + label + sum right

(* Copies one path, so that young nodes point at old ones. *)
let rec graft path branch = function
  | Node (left, label, right) when path > 1 ->
      if path land 1 = 0 then Node (graft (path / 2) branch left, label, right)
      else Node (left, label, graft (path / 2) branch right)
  | _ -> branch

let () =
  let trees = min 20_000 (scaled 20_000) in
  let forest = Array.init trees (build 8) and checksum = ref 0 in
  for _ = 1 to scaled 130 do
    for label = 1 to 400 do
      forest.(random trees) <- build 8 label;
      let index = random trees in
      forest.(index) <- graft (8 + random 8) (build 5 label) forest.(index);
      checksum := mix !checksum (sum (build 6 label))
    done
  done;
  Printf.printf "checksum %d\n" (Array.fold_left (fun checksum tree -> mix checksum (sum tree)) !checksum forest)
