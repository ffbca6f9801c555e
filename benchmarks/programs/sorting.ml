(* Sorting: quicksort in place, and the standard library's heap sort and merge sorts with comparison functions. *)

(* The first argument is the amount of work, in percent of the default. *)
let scaled n = max 1 (n * (if Array.length Sys.argv > 1 then int_of_string Sys.argv.(1) else 100) / 100)

let seed = ref 42

let random bound =
  seed := ((!seed * 1103515245) + 12345) land 0x3FFFFFFF;
  (!seed lsr 8) mod bound

let mix checksum n = ((checksum * 31) + n) land 0x3FFFFFFF

type order = { customer : string; amount : int }

let rec quicksort (items : int array) low high =
  if low < high then begin
    let pivot = items.((low + high) / 2) in
    let left = ref low and right = ref high in
    while !left <= !right do
      while items.(!left) < pivot do incr left done;
      while items.(!right) > pivot do decr right done;
      if !left <= !right then begin
        let item = items.(!left) in
        items.(!left) <- items.(!right);
        items.(!right) <- item;
        incr left;
        decr right
      end
    done;
    quicksort items low !right;
    quicksort items !left high
  end

let customers = Array.init 200 (fun _ -> "customer " ^ string_of_int (random 10_000))
let numbers count = Array.init count (fun _ -> random 1_000_000)

let by_customer_then_amount a b =
  match String.compare a.customer b.customer with 0 -> Int.compare a.amount b.amount | order -> order

let () =
  let checksum = ref 0 in
  let sort count sorter =
    let items = numbers count in
    sorter items;
    checksum := Array.fold_left mix !checksum items
  in
  for _ = 1 to scaled 140 do
    sort 20_000 (fun items -> quicksort items 0 (Array.length items - 1));
    sort 4000 (Array.sort Int.compare);
    sort 6000 (Array.stable_sort compare);
    let orders = List.init 6000 (fun _ -> let amount = random 1000 in { customer = customers.(random 200); amount }) in
    checksum := List.fold_left (fun sum o -> mix sum o.amount) !checksum (List.sort by_customer_then_amount orders)
  done;
  Printf.printf "checksum %d\n" !checksum
