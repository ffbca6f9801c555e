(* Domains: a fixed number of allocating jobs, shared between as many domains as the second argument says (two). *)

(* The first argument is the amount of work, in percent of the default. *)
let scaled n = max 1 (n * (if Array.length Sys.argv > 1 then int_of_string Sys.argv.(1) else 100) / 100)

let domains = if Array.length Sys.argv > 2 then int_of_string Sys.argv.(2) else 2

module Numbers = Set.Make (Int)

let job number =
  let squares = List.init 2000 (fun i -> (i + number) * (i + number) mod 10_007) in
  let distinct = List.fold_left (fun set n -> Numbers.add n set) Numbers.empty squares in
  Numbers.fold ( + ) (Numbers.filter (fun n -> n land 1 = 0) distinct) 0

let next_job = Atomic.make 0

let rec work jobs total =
  let number = Atomic.fetch_and_add next_job 1 in
  if number < jobs then work jobs (total + job number) else total

let () =
  let jobs = 20 * scaled 70 in
  let others = List.init (domains - 1) (fun _ -> Domain.spawn (fun () -> work jobs 0)) in
  let own = work jobs 0 in
  Printf.printf "total %d\n" (List.fold_left (fun total domain -> total + Domain.join domain) own others)
