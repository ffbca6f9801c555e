(* tasks N: uses each of Domainslib's operations on a pool with N further domains. *)

open Domainslib

let pool = Task.setup_pool ~num_domains:(int_of_string Sys.argv.(1)) ()

let rec collatz steps n = if n = 1 then steps else collatz (steps + 1) (if n mod 2 = 0 then n / 2 else (3 * n) + 1)

let rec merge_sort list =
  match list with
  | [] | [ _ ] -> list
  | _ ->
      let half parity = List.filteri (fun index _ -> index mod 2 = parity) list in
      let left = Task.async pool (fun () -> merge_sort (half 0)) in
      let right = merge_sort (half 1) in
      List.merge compare (Task.await pool left) right

let use_pool () =
  let size = 20_000 in
  let steps = Array.make size 0 in
  Task.parallel_for pool ~start:0 ~finish:(size - 1) ~body:(fun i -> steps.(i) <- collatz 0 (i + 1));
  Printf.printf "longest: %d\n" (Task.parallel_for_reduce pool max 0 ~start:0 ~finish:(size - 1) ~body:(Array.get steps));
  Printf.printf "total: %d\n" (Task.parallel_scan pool ( + ) steps).(size - 1);
  Task.parallel_find pool ~start:0 ~finish:(size - 1) ~body:(fun i -> if steps.(i) = 278 then Some (i + 1) else None)
  |> Option.iter (Printf.printf "found: %d\n");
  let list = Array.to_list steps in
  Printf.printf "sorted: %b\n" (merge_sort list = List.sort compare list);
  try Task.await pool (Task.async pool (fun () -> failwith "in a task")) with Failure message -> print_endline message

let use_channels () =
  let requests = Chan.make_bounded 2 and replies = Chan.make_unbounded () in
  let worker = Domain.spawn (fun () -> for _ = 1 to 1000 do Chan.send replies (collatz 0 (Chan.recv requests)) done) in
  for n = 1 to 1000 do Chan.send requests n done;
  Domain.join worker;
  Printf.printf "over channels: %d\n" (List.fold_left ( + ) 0 (List.init 1000 (fun _ -> Chan.recv replies)))

let () =
  Task.run pool use_pool;
  Task.teardown_pool pool;
  use_channels ()
