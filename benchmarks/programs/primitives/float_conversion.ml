(* Floats: to text in Printf's formats, and back. *)

(* The first argument is the amount of work, in percent of the default. *)
let scaled n = max 1 (n * (if Array.length Sys.argv > 1 then int_of_string Sys.argv.(1) else 100) / 100)

let checksum = ref 0
let mix n = checksum := ((!checksum * 31) + n) land 0x3FFFFFFF

let note text = mix (String.length text + Hashtbl.hash (float_of_string text))

let () =
  for turn = 1 to scaled 130_000 do
    let number = float turn /. 7. in
    note (string_of_float number);
    note (Printf.sprintf "%.2f" number);
    note (Printf.sprintf "%g" (1. /. number));
    note (Printf.sprintf "%.17g" number);
    note (Printf.sprintf "%e" (number *. 1e40))
  done

let () = Printf.printf "checksum %d\n" !checksum
