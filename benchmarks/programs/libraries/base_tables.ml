(* packages: base *)
(* Base's Hashtbl and Hash_set with string, integer, float and record keys: counts, a memo table and a maze search. *)

(* The first argument is the amount of work, in percent of the default. *)
let scaled n = max 1 (n * (if Array.length Sys.argv > 1 then int_of_string Sys.argv.(1) else 100) / 100)

let seed = ref 42

let random bound =
  seed := ((!seed * 1103515245) + 12345) land 0x3FFFFFFF;
  (!seed lsr 8) mod bound

let mix checksum n = ((checksum * 31) + n) land 0x3FFFFFFF
let vocabulary = Array.init 5000 (fun _ -> String.init (3 + random 8) (fun _ -> Char.chr (Char.code 'a' + random 26)))

open Base

(* It is hashed as ppx_hash would hash it. *)
module Cell = struct
  type t = { x : int; y : int }

  let compare a b = if a.x <> b.x then Int.compare a.x b.x else Int.compare a.y b.y
  let hash = Hash.run (fun state { x; y } -> Hash.fold_int (Hash.fold_int state x) y)
  let sexp_of_t { x; y } = Sexp.List [ sexp_of_int x; sexp_of_int y ]
end

let count_words total =
  let counts = Hashtbl.create (module String) in
  for _ = 1 to total do
    Hashtbl.incr counts vocabulary.(random (1 + random (Array.length vocabulary)))
  done;
  Hashtbl.fold counts ~init:0 ~f:(fun ~key ~data sum -> mix sum (String.length key * data))

let total_collatz_steps limit =
  let known = Hashtbl.create (module Int) in
  let rec steps n =
    if n = 1 then 0
    else Hashtbl.find_or_add known n ~default:(fun () -> 1 + steps (if n land 1 = 0 then n / 2 else (3 * n) + 1))
  in
  List.sum (module Int) (List.range 1 limit) ~f:steps

(* An order book, in which each order opens a price or closes it again. *)
let open_prices orders =
  let book = Hashtbl.create (module Float) in
  for order = 1 to orders do
    Hashtbl.change book (Float.of_int (random 2000) /. 8.) ~f:(function None -> Some order | Some _ -> None)
  done;
  Hashtbl.length book

let reachable_cells side =
  let seen = Hash_set.create (module Cell) and waiting = Queue.create () in
  let visit x y =
    let cell = { Cell.x; y } in
    if abs x < side && abs y < side && (x * y) % 7 <> 3 && not (Hash_set.mem seen cell) then begin
      Hash_set.add seen cell;
      Queue.enqueue waiting cell
    end
  in
  visit 0 0;
  while not (Queue.is_empty waiting) do
    let { Cell.x; y } = Queue.dequeue_exn waiting in
    visit (x + 1) y;
    visit (x - 1) y;
    visit x (y + 1);
    visit x (y - 1)
  done;
  Hash_set.length seen

let () =
  let checksum = ref 0 in
  for round = 1 to scaled 80 do
    checksum := mix !checksum (count_words 20_000);
    checksum := mix !checksum (total_collatz_steps (4000 + (round % 100)));
    checksum := mix !checksum (open_prices 10_000);
    checksum := mix !checksum (reachable_cells (40 + (round % 10)))
  done;
  Stdlib.Printf.printf "checksum %d\n" !checksum
