(* test: until=4.11 *)
(* The hash that Hashtbl falls back on for tables that OCaml 3 marshalled. *)

external old_hash : int -> int -> 'a -> int = "caml_hash_univ_param"

let show value =
  List.iter (fun (meaningful, total) -> Printf.printf "%d " (old_hash meaningful total value)) [ (10, 100); (0, 1); (3, 100); (100, 4) ];
  print_newline ()

let () =
  show (-5);
  show "a string \255";
  show (1.5, [| 2.; nan |], -1l, -1L);
  show (List.init 30 Fun.id);
  show (Array.init 300 (fun i -> Some i));
  show (Not_found, Weak.create 1, Lazy.from_val 2., Ok [ `Tag ])
