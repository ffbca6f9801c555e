(* test: since=5.4 stress=no *)
type _ Effect.t += Ask : int Effect.t

let cycles () = (Gc.quick_stat ()).major_collections
let build () = List.init 3000 (fun i -> Array.make 1000 i)
let words (work : Gc.suspended_collection_work) : int = Obj.magic work

let () =
  Gc.full_major ();
  let before = cycles () in
  let (data, inner), outer = Gc.ramp_up (fun () -> Gc.ramp_up build) in
  Printf.printf "%d kept, few cycles: %b\n" (List.length data) (cycles () - before <= 1);
  Printf.printf "the inner phase has the work: %b %b\n" (words inner >= 3_000_000) (words outer < 10_000);
  Gc.ramp_down inner;
  let before = cycles () in
  for _ = 1 to 10 do ignore (Sys.opaque_identity (build ())) done;
  Printf.printf "cycles afterwards: %b\n" (cycles () > before);
  (try ignore (Gc.ramp_up (fun () -> failwith "inside")) with Failure message -> print_endline message);
  match Gc.ramp_up (fun () -> Effect.perform Ask) with
  | _ -> print_endline "returned"
  | effect Ask, k -> Effect.Deep.continue k 1
  | exception Effect.Unhandled _ -> print_endline "unhandled"
