(* Hashtbl with string, integer and pair keys: word counts, a memo table, and the Game of Life on a sparse grid. *)

(* The first argument is the amount of work, in percent of the default. *)
let scaled n = max 1 (n * (if Array.length Sys.argv > 1 then int_of_string Sys.argv.(1) else 100) / 100)

let seed = ref 42

let random bound =
  seed := ((!seed * 1103515245) + 12345) land 0x3FFFFFFF;
  (!seed lsr 8) mod bound

let mix checksum n = ((checksum * 31) + n) land 0x3FFFFFFF

let increment table key =
  match Hashtbl.find_opt table key with Some count -> incr count | None -> Hashtbl.add table key (ref 1)

let vocabulary = Array.init 5000 (fun _ -> String.init (3 + random 8) (fun _ -> Char.chr (Char.code 'a' + random 26)))

let count_words total =
  let counts = Hashtbl.create 16 in
  for _ = 1 to total do
    increment counts vocabulary.(random (1 + random (Array.length vocabulary)))
  done;
  Hashtbl.fold (fun word count sum -> sum + (String.length word * !count)) counts 0

let total_collatz_steps limit =
  let known = Hashtbl.create 16 in
  let rec steps n =
    if n = 1 then 0
    else if Hashtbl.mem known n then Hashtbl.find known n
    else begin
      let count = 1 + steps (if n land 1 = 0 then n / 2 else (3 * n) + 1) in
      Hashtbl.replace known n count;
      count
    end
  in
  List.fold_left (fun sum n -> sum + steps n) 0 (List.init limit succ)

let next_generation alive =
  let neighbours = Hashtbl.create 256 and next = Hashtbl.create 256 in
  let touch_neighbours (x, y) () =
    for dx = -1 to 1 do
      for dy = -1 to 1 do
        if dx <> 0 || dy <> 0 then increment neighbours (x + dx, y + dy)
      done
    done
  in
  Hashtbl.iter touch_neighbours alive;
  Hashtbl.iter
    (fun cell count -> if !count = 3 || (!count = 2 && Hashtbl.mem alive cell) then Hashtbl.add next cell ())
    neighbours;
  next

let population_after generations =
  let alive = ref (Hashtbl.create 16) in
  List.iter (fun cell -> Hashtbl.add !alive cell ()) [ (1, 0); (2, 0); (0, 1); (1, 1); (1, 2) ];
  for _ = 1 to generations do
    alive := next_generation !alive
  done;
  Hashtbl.length !alive

let () =
  let checksum = ref 0 in
  for round = 1 to scaled 110 do
    checksum := mix !checksum (count_words 30_000);
    checksum := mix !checksum (total_collatz_steps (8000 + (round mod 100)));
    checksum := mix !checksum (population_after (100 + (round mod 10)))
  done;
  Printf.printf "checksum %d\n" !checksum
