(* test: since=5.0 stress=no *)
(* Domains race to force the same lazy values while collections remove the forced ones: each is computed once. *)

let rec force suspension =
  try Lazy.force suspension with Lazy.Undefined -> Domain.cpu_relax (); force suspension

let runs = Atomic.make 0

let compute n =
  Atomic.incr runs;
  let total = ref 1_000_000_000 in
  for i = 1 to 2000 do total := !total + (i land n) done;
  if n mod 50 = 0 then Gc.minor ();
  !total

let race () =
  let suspensions = Array.init 200 (fun n -> lazy (compute n)) in
  let sum () = Array.fold_left (fun total suspension -> total + force suspension) 0 suspensions in
  let rivals = List.init 2 (fun _ -> Domain.spawn sum) in
  let own = sum () in
  List.for_all (fun rival -> Domain.join rival = own) rivals

let () =
  let agreed = List.for_all race (List.init 5 ignore) in
  Printf.printf "%b %d\n" agreed (Atomic.get runs)
