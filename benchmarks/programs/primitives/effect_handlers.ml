(* Effects: installs a handler round each of many short jobs, some of which perform or raise. *)

open Effect
open Effect.Deep

(* The first argument is the amount of work, in percent of the default. *)
let scaled n = max 1 (n * (if Array.length Sys.argv > 1 then int_of_string Sys.argv.(1) else 100) / 100)

let checksum = ref 0
let mix n = checksum := ((!checksum * 31) + n) land 0x3FFFFFFF

type _ Effect.t += Ask : int Effect.t

let job number = match number land 7 with 0 -> number + perform Ask | 1 -> raise Exit | _ -> number

let () =
  for number = 1 to scaled 17_000_000 do
    mix (match job number with result -> result | exception Exit -> 0 | effect Ask, rest -> continue rest 7)
  done

let () = Printf.printf "checksum %d\n" !checksum
