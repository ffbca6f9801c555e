(* Weak arrays and weak hash sets: what a collection clears, what it keeps, and what copies and blits hold on to. *)

let fresh n = Sys.opaque_identity (ref n)

let show title array =
  let cell i = match Weak.get array i with Some r -> string_of_int !r | None -> "-" in
  Printf.printf "%s: %s\n" title (String.concat " " (List.init (Weak.length array) cell))

(* Fills the array with fresh cells, and returns those that the predicate chooses. *)
let fill array keep =
  List.init (Weak.length array) fresh
  |> List.filter (fun cell ->
         Weak.set array !cell (Some cell);
         keep !cell)

let () =
  let array = Weak.create 8 in
  show "new" array;
  let kept = fill array (fun i -> i mod 3 = 0) in
  Gc.full_major ();
  show "collected" array;
  Weak.blit array 0 array 1 7;
  show "shifted up" array;
  Weak.blit array 1 array 0 7;
  Gc.compact ();
  show "shifted down and compacted" array;
  Weak.fill array 2 3 None;
  show "partly emptied" array;
  Printf.printf "check: %b %b\n" (Weak.check array 0) (Weak.check array 1);
  Printf.printf "same cell: %b\n" (Option.get (Weak.get array 0) == List.hd kept);
  Printf.printf "kept %d\n" (List.length (Sys.opaque_identity kept))

let () =
  let integers = Weak.create 1 in
  Weak.set integers 0 (Some 42);
  Gc.full_major ();
  Printf.printf "an integer stays: %b\n" (Weak.get integers 0 = Some 42)

(* A copy keeps the original's fields alive, but not the original. *)
let () =
  let outer = Weak.create 1 and inner = Weak.create 1 in
  let copy_of_pair () =
    let cell = fresh 7 in
    let pair = Sys.opaque_identity (cell, 8) in
    Weak.set inner 0 (Some cell);
    Weak.set outer 0 (Some pair);
    let copy = Option.get (Weak.get_copy outer 0) in
    Printf.printf "a copy is equal, %b, and the same, %b\n" (copy = pair) (copy == pair);
    copy
  in
  let copy = copy_of_pair () in
  Gc.full_major ();
  Printf.printf "original %b, its field %b, sum %d\n" (Weak.check outer 0) (Weak.check inner 0) (!(fst copy) + snd copy)

let () =
  let boxes = Weak.create 1 and box = Int64.of_string "5" in
  Weak.set boxes 0 (Some box);
  Printf.printf "a custom block is not copied: %b\n" (Option.get (Weak.get_copy boxes 0) == box)

(* The second function of a recursive pair is a pointer into the middle of a block, which two releases mishandle. *)
let inner_functions () =
  let functions = Weak.create 2 in
  let make base =
    let rec even n = if n = 0 then base else odd (n - 1) and odd n = if n = 0 then -base else even (n - 1) in
    odd
  in
  let kept = make (Sys.opaque_identity 3) in
  Weak.set functions 0 (Some kept);
  Weak.set functions 1 (Some (make (Sys.opaque_identity 4)));
  Gc.compact ();
  Printf.printf "inner functions: %d %d %b %d\n"
    (Option.get (Weak.get functions 0) 5)
    (Option.get (Weak.get_copy functions 0) 6)
    (Weak.check functions 1) (kept 1)

let () = if not (List.mem (String.sub Sys.ocaml_version 0 4) [ "4.11"; "5.1." ]) then inner_functions ()

module Pool = Weak.Make (struct
  type t = string

  let equal = String.equal
  let hash = Hashtbl.hash
end)

let () =
  let pool = Pool.create 16 in
  let kept = Array.init 100 (fun i -> Pool.merge pool (string_of_int i)) in
  for i = 0 to 20_000 do
    let shared = Pool.merge pool (string_of_int (i mod 5000)) in
    if i mod 5000 < 100 then assert (shared == kept.(i mod 5000))
  done;
  Gc.full_major ();
  Printf.printf "the pool holds %d of %d\n" (Pool.count pool) (Array.length (Sys.opaque_identity kept))

let () =
  List.iter
    (fun attempt -> try attempt () with Invalid_argument message -> print_endline message)
    [
      (fun () -> ignore (Weak.create (-1)));
      (fun () -> ignore (Weak.get (Weak.create 0) 0));
      (fun () -> Weak.blit (Weak.create 2) 1 (Weak.create 2) 0 2);
    ]
