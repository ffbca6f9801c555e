(* Integers: to text in Printf's formats, and back. *)

(* The first argument is the amount of work, in percent of the default. *)
let scaled n = max 1 (n * (if Array.length Sys.argv > 1 then int_of_string Sys.argv.(1) else 100) / 100)

let checksum = ref 0
let mix n = checksum := ((!checksum * 31) + n) land 0x3FFFFFFF

let () =
  for turn = 1 to scaled 280_000 do
    let number = turn * 7919 in
    mix (int_of_string (string_of_int number));
    mix (int_of_string (Printf.sprintf "0x%08x" number));
    mix (String.length (Printf.sprintf "%-6d|%+12d" turn (-number)));
    mix (Int64.to_int (Int64.of_string (Int64.to_string (Int64.mul (Int64.of_int number) 1_000_003L))));
    mix (Option.value (int_of_string_opt "12 monkeys") ~default:1)
  done

let () = Printf.printf "checksum %d\n" !checksum
