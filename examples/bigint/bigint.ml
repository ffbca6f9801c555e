(* Java's BigInteger as an OCaml type that compares, hashes and marshals. *)

type t

external of_int : int -> t = "bigint_of_int"
external mul : t -> t -> t = "bigint_mul"
external to_string : t -> string = "bigint_to_string"

let rec factorial n = if n = 0 then of_int 1 else mul (of_int n) (factorial (n - 1))

let () =
  let sorted = List.sort compare [ factorial 25; of_int (-1); factorial 5 ] in
  print_endline (String.concat " < " (List.map to_string sorted));
  let names = Hashtbl.create 16 in
  Hashtbl.add names (factorial 30) "30!";
  let copy : t = Marshal.from_string (Marshal.to_string (factorial 30) []) 0 in
  Printf.printf "%s = %s\n" (Hashtbl.find names copy) (to_string copy)
