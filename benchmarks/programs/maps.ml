(* Map and Set: Dijkstra's shortest paths on random graphs, with a set as the priority queue. *)

(* The first argument is the amount of work, in percent of the default. *)
let scaled n = max 1 (n * (if Array.length Sys.argv > 1 then int_of_string Sys.argv.(1) else 100) / 100)

let seed = ref 42

let random bound =
  seed := ((!seed * 1103515245) + 12345) land 0x3FFFFFFF;
  (!seed lsr 8) mod bound

let mix checksum n = ((checksum * 31) + n) land 0x3FFFFFFF

module Nodes = Map.Make (Int)

module Frontier = Set.Make (struct
  type t = int * int

  let compare (distance, node) (distance', node') =
    match Int.compare distance distance' with 0 -> Int.compare node node' | order -> order
end)

let random_graph size =
  let add_edge graph =
    let edge = (random size, 1 + random 100) in
    Nodes.update (random size) (fun edges -> Some (edge :: Option.value edges ~default:[])) graph
  in
  let rec build graph edges = if edges = 0 then graph else build (add_edge graph) (edges - 1) in
  build (Nodes.singleton 0 [ (1, 1); (2, 1); (3, 1) ]) (4 * size)

let shortest_paths graph source =
  let relax base (frontier, distances) (node, weight) =
    let distance = base + weight in
    match Nodes.find_opt node distances with
    | Some known when known <= distance -> (frontier, distances)
    | known ->
        let frontier = match known with Some known -> Frontier.remove (known, node) frontier | None -> frontier in
        (Frontier.add (distance, node) frontier, Nodes.add node distance distances)
  in
  let rec visit (frontier, distances) =
    match Frontier.min_elt_opt frontier with
    | None -> distances
    | Some ((distance, node) as nearest) ->
        let edges = Option.value (Nodes.find_opt node graph) ~default:[] in
        visit (List.fold_left (relax distance) (Frontier.remove nearest frontier, distances) edges)
  in
  visit (Frontier.singleton (0, source), Nodes.singleton source 0)

let () =
  let checksum = ref 0 in
  for _ = 1 to scaled 90 do
    let distances = shortest_paths (random_graph 3000) 0 in
    checksum := Nodes.fold (fun node distance sum -> mix (mix sum node) distance) distances !checksum
  done;
  Printf.printf "checksum %d\n" !checksum
