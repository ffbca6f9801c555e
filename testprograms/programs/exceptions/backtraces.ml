(* Backtraces: what each kind of raise records, and the call stack of a running program. *)

exception Problem of int

let trace name action =
  print_endline ("-- " ^ name);
  try ignore (action ()) with e -> print_endline (Printexc.to_string e); Printexc.print_backtrace stdout

let fail n = if n >= 0 then raise (Problem n) else n
let rec nested depth = if depth = 0 then fail 0 + 1 else 1 + nested (depth - 1)
let in_tail_position n = fail n
let passes_through () = try nested 1 with Not_found -> 0
let raises_again () = try nested 1 with e -> ignore (Sys.opaque_identity e); raise e
let raises_another () = try nested 1 with Problem n -> raise (Problem (n + 1))
let five a b c d e = a + b + c + d + e

let restores () =
  try nested 1 with e ->
    let saved = Printexc.get_raw_backtrace () in
    (try ignore (fail 9) with Problem _ -> ());
    Printexc.raise_with_backtrace e saved

let rec call_stack depth limit =
  if depth = 0 then Printexc.get_callstack limit else Sys.opaque_identity (call_stack (depth - 1) limit)

let print_slot slot =
  match Printexc.Slot.location slot with
  | Some { filename; line_number; start_char; end_char; _ } ->
      Printf.printf "%s %d %d-%d %b %s\n" filename line_number start_char end_char (Printexc.Slot.is_raise slot)
        (Option.value (Printexc.Slot.name slot) ~default:"?")
  | None -> print_endline "unknown"

let () =
  trace "not recording" (fun () -> nested 2);
  Printexc.record_backtrace true;
  trace "nested" (fun () -> nested 3);
  trace "tail call" (fun () -> 1 + in_tail_position 1);
  trace "handler that does not match" passes_through;
  trace "raised again" raises_again;
  trace "another exception" raises_another;
  trace "restored" restores;
  trace "no trace" (fun () -> raise_notrace Exit);
  trace "primitive" (fun () -> 1 + int_of_string "x");
  trace "bounds" (fun () -> 1 + [| 1 |].(Sys.opaque_identity 2));
  trace "division" (fun () -> 1 + (1 / Sys.opaque_identity 0));
  trace "library" (fun () -> List.map (fun key -> 1 + List.assoc key [ (1, 2) ]) [ 1; 2 ]);
  trace "among the arguments of a call" (fun () -> 1 + five 1 2 (fail 3) 4 5);
  trace "over-application" (fun () -> 1 + (Sys.opaque_identity (fun a -> ignore (fail a); ( + ) a)) 1 2);
  trace "lazy" (fun () -> 1 + Lazy.force (lazy (nested 1)));
  trace "method" (fun () -> 1 + (object method run = 1 + nested 0 end)#run);
  print_endline "-- call stack";
  print_string (Printexc.raw_backtrace_to_string (call_stack 2 100));
  print_string (Printexc.raw_backtrace_to_string (call_stack 5 2));
  print_endline "-- slots";
  (try ignore (nested 1) with _ -> Option.iter (Array.iter print_slot) (Printexc.backtrace_slots (Printexc.get_raw_backtrace ())));
  (try ignore (nested 5000) with _ -> Printf.printf "longest: %d\n" (Printexc.raw_backtrace_length (Printexc.get_raw_backtrace ())));
  Printexc.record_backtrace false;
  trace "switched off" (fun () -> nested 2)
