(* test: since=5.0 *)
(* Spawning and joining, identities, local storage and the atomic operations. *)

let number (id : Domain.id) = (id :> int)

let () =
  Domain.before_first_spawn (fun () -> print_endline "before the first spawn");
  let child = Domain.spawn (fun () -> number (Domain.self ()), Domain.is_main_domain ()) in
  let id, is_main = Domain.join child in
  Printf.printf "main %d; the child's id agrees %b; main %b\n" (number (Domain.self ()))
    (id = number (Domain.get_id child)) is_main;
  Printf.printf "joined again: %b\n" (Domain.join child = (id, is_main));
  (try Domain.join (Domain.spawn (fun () -> failwith "in the child")) with Failure message -> print_endline message);
  let rec nest depth = if depth = 0 then [] else depth :: Domain.join (Domain.spawn (fun () -> nest (depth - 1))) in
  List.iter (Printf.printf "%d ") (nest 4);
  Printf.printf "\nat least one domain is recommended: %b\n" (Domain.recommended_domain_count () >= 1)

let () =
  let fresh = Domain.DLS.new_key (fun () -> "initial") in
  let inherited = Domain.DLS.new_key ~split_from_parent:(fun depth -> depth + 1) (fun () -> 0) in
  let many = List.init 40 (fun i -> Domain.DLS.new_key (fun () -> i)) in
  Domain.DLS.set fresh "main's";
  let exited = ref false in
  let seen =
    Domain.join (Domain.spawn (fun () ->
      Domain.at_exit (fun () -> exited := true);
      let first = Domain.DLS.get fresh in
      Domain.DLS.set fresh "child's";
      Gc.full_major ();
      Printf.sprintf "%s %s %d %d" first (Domain.DLS.get fresh) (Domain.DLS.get inherited)
        (List.fold_left (fun sum key -> sum + Domain.DLS.get key) 0 many))) in
  Printf.printf "%s; %s; at_exit ran %b\n" seen (Domain.DLS.get fresh) !exited

let () =
  let cell = Atomic.make "a" in
  let old = Atomic.exchange cell "b" in
  let by_copy = Atomic.compare_and_set cell (String.make 1 'b') "c" in
  let by_identity = Atomic.compare_and_set cell (Atomic.get cell) "d" in
  Printf.printf "%s %b %b %s\n" old by_copy by_identity (Atomic.get cell);
  let count = Atomic.make max_int in
  let before = Atomic.fetch_and_add count 1 in
  Printf.printf "%d wraps to %d\n" before (Atomic.get count)

(* The program ends without waiting for a domain. *)
let () = ignore (Domain.spawn (fun () -> while true do Domain.cpu_relax () done))
