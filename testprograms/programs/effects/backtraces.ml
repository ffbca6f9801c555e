(* test: since=5.0 env=OCAMLRUNPARAM=b,l=100k stress=no *)
(* Backtraces and call stacks run through fibers, and a fiber's stack has its own limit. *)

open Effect
open Effect.Deep

type _ Effect.t += Pause : unit Effect.t

let on_pause (resume : (unit, int) continuation -> int) body =
  1 + try_with body () { effc = (fun (type a) (e : a Effect.t) ->
    match e with Pause -> Some (fun (k : (a, _) continuation) -> resume k) | _ -> None) }

let rec nested n action = if n = 0 then 1 + action () else 1 + nested (n - 1) action
let pause () = perform Pause; 0
let print stack = print_string (Printexc.raw_backtrace_to_string stack)

let trace name action =
  print_endline ("-- " ^ name);
  try ignore (action ()) with e -> print_endline (Printexc.to_string e); Printexc.print_backtrace stdout

let () =
  trace "out of a fiber" (fun () -> on_pause (fun k -> 1 + continue k ()) (fun () -> ignore (pause ()); nested 1 (fun () -> raise Exit)));
  trace "discontinued" (fun () -> on_pause (fun k -> discontinue k Exit) (fun () -> nested 1 pause));
  trace "discontinued with a backtrace" (fun () ->
    on_pause (fun k -> try nested 1 (fun () -> failwith "origin") with e -> discontinue_with_backtrace k e (Printexc.get_raw_backtrace ()))
      (fun () -> nested 1 pause));
  trace "stack of a continuation" (fun () -> on_pause (fun k -> print (get_callstack k 10); 0) (fun () -> nested 2 pause));
  trace "stack in a fiber" (fun () -> on_pause (fun _ -> 0) (fun () -> nested 1 (fun () -> print (Printexc.get_callstack 10); 0)));
  print_int (on_pause (fun _ -> 0) (fun () -> try nested max_int pause with Stack_overflow -> 41));
  print_newline ();
  ignore (nested 1 pause)
