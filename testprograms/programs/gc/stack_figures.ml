(* test: since=5.5 stress=no *)
(* The figures of Gc.stat for this stack, and for all. *)
type _ Effect.t += Pause : unit Effect.t

let rec deep n last = if n = 0 then last () else 1 + deep (n - 1) last
let all () = (Gc.quick_stat ()).live_stacks_words

let () =
  let size () = (Gc.quick_stat ()).stack_size in
  Printf.printf "%d fields, %d words deeper\n" (Obj.size (Obj.repr (Gc.stat ()))) (deep 1000 size - deep 0 size);
  let before = all () and waiting : (unit, unit) continuation list ref = ref [] in
  for _ = 1 to 20 do
    try ignore (deep 5000 (fun () -> Effect.perform Pause; 0)) with effect Pause, k -> waiting := k :: !waiting
  done;
  let most = all () in
  List.iter (fun k -> Effect.Deep.continue k ()) !waiting;
  Printf.printf "%b %b %b\n" (before > 0) (most - before > 400_000) (all () < most / 2)
