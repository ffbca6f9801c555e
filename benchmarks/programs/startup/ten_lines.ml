type tree = Leaf | Node of tree * int * tree

let rec insert x = function
  | Leaf -> Node (Leaf, x, Leaf)
  | Node (left, y, right) when x < y -> Node (insert x left, y, right)
  | Node (left, y, right) -> Node (left, y, insert x right)

let rec elements = function Leaf -> [] | Node (left, x, right) -> elements left @ (x :: elements right)
let sort items = elements (List.fold_right insert items Leaf)
let () = List.iter (Printf.printf "%d\n") (sort [ 3; 1; 2 ])
