(* Effects: 200,000 fibers are alive at a time, and take turns. *)

open Effect
open Effect.Deep

(* The first argument is the amount of work, in percent of the default. *)
let scaled n = max 1 (n * (if Array.length Sys.argv > 1 then int_of_string Sys.argv.(1) else 100) / 100)

let checksum = ref 0
let mix n = checksum := ((!checksum * 31) + n) land 0x3FFFFFFF

type _ Effect.t += Yield : unit Effect.t

let waiting : (unit, unit) continuation Queue.t = Queue.create ()

let task number =
  for step = 1 to 12 do
    perform Yield;
    mix (number + step)
  done

let () =
  for number = 1 to scaled 200_000 do
    try task number with effect Yield, rest -> Queue.push rest waiting
  done;
  while not (Queue.is_empty waiting) do
    continue (Queue.pop waiting) ()
  done

let () = Printf.printf "checksum %d\n" !checksum
