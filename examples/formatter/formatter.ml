(* Parses and prints OCaml with the compiler's own library. *)

let format source =
  match Parse.implementation (Lexing.from_string source) with
  | structure -> Pprintast.string_of_structure structure
  | exception Syntaxerr.Error error ->
      let place = Syntaxerr.location_of_error error in
      Printf.sprintf "(* syntax error at character %d *)" place.loc_start.pos_cnum

let () = Callback.register "format" format
