(* test: since=5.0 *)
(* Generators and a scheduler, whose suspended fibers hold values across collections. *)

open Effect
open Effect.Deep

type _ Effect.t += Emit : int -> unit Effect.t | Yield : unit Effect.t | Spawn : (unit -> unit) -> unit Effect.t

let generate producer : int Seq.t = fun () ->
  match_with producer (fun n -> perform (Emit n))
    { retc = (fun () -> Seq.Nil);
      exnc = raise;
      effc = (fun (type a) (e : a Effect.t) ->
        match e with Emit n -> Some (fun (k : (a, _) continuation) -> Seq.Cons (n, fun () -> continue k ())) | _ -> None) }

let rec in_order low high emit =
  if low <= high then begin
    let middle = (low + high) / 2 in
    in_order low (middle - 1) emit; emit middle; in_order (middle + 1) high emit
  end

let schedule main =
  let ready = Queue.create () in
  let next () = match Queue.take_opt ready with Some k -> continue k () | None -> () in
  let rec start task =
    match_with task ()
      { retc = next;
        exnc = (fun e -> print_endline (Printexc.to_string e); next ());
        effc = (fun (type a) (e : a Effect.t) ->
          match e with
          | Yield -> Some (fun (k : (a, unit) continuation) -> Queue.push k ready; next ())
          | Spawn task -> Some (fun k -> Queue.push k ready; start task)
          | _ -> None) }
  in
  start main

let () =
  Printf.printf "sum: %d\n" (Seq.fold_left ( + ) 0 (generate (in_order 1 3000)));
  let doubled = generate (fun emit -> Seq.iter (fun n -> emit (2 * n)) (generate (in_order 1 5))) in
  Seq.iter (Printf.printf "%d ") doubled;
  print_newline ();
  schedule (fun () ->
    List.iter (fun name -> perform (Spawn (fun () -> for i = 1 to 3 do Printf.printf "%s%d " name i; perform Yield done))) [ "a"; "b"; "c" ];
    failwith "the main task fails alone");
  let total = ref 0 in
  schedule (fun () ->
    for task = 1 to 60 do
      perform (Spawn (fun () ->
        let own = ref [ task ] in
        for step = 1 to 20 do own := step :: !own; perform Yield done;
        total := List.fold_left ( + ) !total !own));
      if task mod 20 = 0 then Gc.compact ()
    done);
  Printf.printf "\ntasks: %d\n" !total

(* Fibers that wait through collections at every depth, and then need more of their stacks than before. *)
type _ Effect.t += Nap : int Effect.t

let () =
  let sleepers = Queue.create () and total = ref 0 in
  let rec descend depth =
    if depth = 0 then fun extra -> extra + Effect.perform Nap
    else
      let below = descend (depth - 1) (Effect.perform Nap) in
      let parts = [| below; depth; depth * 2; depth * 3; depth * 4; depth * 5; Effect.perform Nap |] in
      fun extra -> Array.fold_left ( + ) extra parts in
  let effc : type a. a Effect.t -> ((a, unit) Effect.Deep.continuation -> unit) option = function
    | Nap -> Some (fun sleeper -> Queue.add (sleeper : (int, unit) Effect.Deep.continuation) sleepers)
    | _ -> None in
  for depth = 0 to 20 do
    Effect.Deep.try_with (fun () -> let sum = descend depth 1 in total := !total + sum) () { effc }
  done;
  while not (Queue.is_empty sleepers) do
    Gc.minor ();
    Effect.Deep.continue (Queue.take sleepers) 3
  done;
  Printf.printf "after naps: %d\n" !total
