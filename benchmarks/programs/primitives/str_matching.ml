(* Str: searches, splits and replaces in a text. *)

(* The first argument is the amount of work, in percent of the default. *)
let scaled n = max 1 (n * (if Array.length Sys.argv > 1 then int_of_string Sys.argv.(1) else 100) / 100)

let checksum = ref 0
let mix n = checksum := ((!checksum * 31) + n) land 0x3FFFFFFF

let lines =
  List.init 200 (fun n ->
      Printf.sprintf "entry %d: from user%d@host%d.%s, 12.5 ms" n n n (if n mod 9 = 0 then "org" else "com"))

let address = Str.regexp "\\([a-z0-9]+\\)@\\([a-z0-9]+\\)\\.\\(org\\|net\\)"
let separator = Str.regexp "[ ,:]+"
let number = Str.regexp "[0-9]+\\(\\.[0-9]+\\)?"
let heading = Str.regexp_case_fold "ENTRY [0-9]*5:"

let () =
  for _ = 1 to scaled 440 do
    lines
    |> List.iter (fun line ->
           (match Str.search_forward address line 0 with
           | start -> mix (start + String.length (Str.matched_group 2 line))
           | exception Not_found -> ());
           mix (List.length (Str.split separator line));
           mix (String.length (Str.global_replace number "<\\0>" line));
           mix (Bool.to_int (Str.string_match heading line 0)))
  done

let () = Printf.printf "checksum %d\n" !checksum
