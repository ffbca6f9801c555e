(* Effects: performs through 3, 10 and 100 handlers that pass the effect on. *)

open Effect
open Effect.Deep

(* The first argument is the amount of work, in percent of the default. *)
let scaled n = max 1 (n * (if Array.length Sys.argv > 1 then int_of_string Sys.argv.(1) else 100) / 100)

let checksum = ref 0
let mix n = checksum := ((!checksum * 31) + n) land 0x3FFFFFFF

type _ Effect.t += Outer : int Effect.t | Inner : int Effect.t

let rec nest depth job =
  if depth = 0 then job () else try nest (depth - 1) job with effect Inner, rest -> continue rest depth

let () =
  [ 3; 10; 100 ]
  |> List.iter (fun depth ->
         let job () =
           for _ = 1 to scaled 28_000_000 / depth do
             mix (perform Outer)
           done;
           mix (perform Inner)
         in
         try nest depth job with effect Outer, rest -> continue rest depth)

let () = Printf.printf "checksum %d\n" !checksum
