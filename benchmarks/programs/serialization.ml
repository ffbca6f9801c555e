(* Marshal: round trips of a catalogue that has records, variants, strings, floats and shared parts. *)

(* The first argument is the amount of work, in percent of the default. *)
let scaled n = max 1 (n * (if Array.length Sys.argv > 1 then int_of_string Sys.argv.(1) else 100) / 100)

let seed = ref 42

let random bound =
  seed := ((!seed * 1103515245) + 12345) land 0x3FFFFFFF;
  (!seed lsr 8) mod bound

let mix checksum n = ((checksum * 31) + n) land 0x3FFFFFFF

type supplier = { name : string; rating : float }
type stock = Sold_out | Units of int | Ordered of { units : int; due : int64 }
type article = { title : string; supplier : supplier; prices : float array; stock : stock; tags : string list }

let suppliers = Array.init 50 (fun i -> { name = "supplier " ^ string_of_int i; rating = float i /. 10. })
let tags = [ "new"; "fragile"; "imported"; "seasonal" ]

let article number =
  let choice = random 1000 in
  {
    title = Printf.sprintf "article %d" number;
    supplier = suppliers.(choice mod 50);
    prices = Array.init (choice mod 5) (fun i -> float (choice + i) *. 0.25);
    stock =
      (match choice mod 3 with
      | 0 -> Sold_out
      | 1 -> Units choice
      | _ -> Ordered { units = choice; due = Int64.of_int number });
    tags = List.filter (fun tag -> (choice + String.length tag) mod 3 > 0) tags;
  }

let () =
  let catalogue = ref (Array.init 10_000 article) and checksum = ref 0 in
  for round = 1 to scaled 235 do
    for _ = 1 to 3 do
      let message = Marshal.to_string !catalogue [] in
      catalogue := (Marshal.from_string message 0 : article array);
      !catalogue.(random 10_000) <- article round
    done;
    for index = 0 to 4999 do
      let copy : article = Marshal.from_bytes (Marshal.to_bytes !catalogue.(index) [ No_sharing ]) 0 in
      checksum := mix !checksum (String.length copy.title + String.length copy.supplier.name + List.length copy.tags)
    done
  done;
  Printf.printf "checksum %d\n" !checksum
