(* test: stress=no *)
(* Each function first runs hot in one way, and then meets a case that it has never seen. *)

let rounds = 60_000
let warm action = for i = 1 to rounds do ignore (Sys.opaque_identity (action i)) done

let report name action =
  match action () with
  | result -> Printf.printf "%s: %d\n" name result
  | exception e -> Printf.printf "%s: %s\n%s" name (Printexc.to_string e) (Printexc.get_backtrace ())

let call f x = 1 + f x 2
let first array = array.(0)
let lookup array index divisor = 1 + (array.(index) / divisor)
let rec depth n = if n = 0 then 0 else 1 + depth (n - 1)
let rec thrower n stop = if n = 0 then (if stop then raise Exit else 0) else 1 + thrower (n - 1) stop
let rec frames n wanted = if n = 0 then (if wanted then Printexc.raw_backtrace_length (Printexc.get_callstack 100) else 0) else frames (n - 1) wanted * 1
let handler = ref succ
let through_a_variable x = 2 * !handler x

let keeps_across collect n =
  let cell = ref n and weight = float n *. 0.5 and wide = Int64.of_int n in
  collect ();
  !cell + int_of_float weight + Int64.to_int wide

let () =
  Printexc.record_backtrace true;
  warm (call (fun a b -> a + b));
  report "another function" (fun () -> call (fun a b -> a * b) 21);
  report "a smaller arity" (fun () -> call (fun a -> print_string "[between] "; fun b -> a - b) 21);
  report "a partial application" (fun () -> call ((fun a b c -> a + b + c) (Sys.opaque_identity 100)) 21);
  warm (fun i -> first [| i |]);
  report "a float array" (fun () -> int_of_float (first [| 2.5 |] *. 2.));
  warm (fun i -> lookup [| 1; 2 |] (i land 1) i);
  report "out of bounds" (fun () -> 1 + lookup [| 1; 2 |] 2 1);
  report "zero divisor" (fun () -> 1 + lookup [| 1; 2 |] 0 0);
  warm (fun _ -> depth 3);
  report "deep recursion" (fun () -> depth 200_000);
  warm (fun _ -> thrower 3 false);
  report "an exception" (fun () -> 1 + thrower 3 true);
  warm (fun _ -> frames 3 false);
  report "a call stack" (fun () -> frames 3 true);
  warm through_a_variable;
  handler := pred;
  report "a replaced function" (fun () -> through_a_variable 10);
  warm (keeps_across ignore);
  report "a compaction" (fun () -> keeps_across Gc.compact 1000);
  report "a handler in a hot loop" (fun () ->
    let caught = ref 0 and last = ref 0 in
    for i = 1 to rounds do try last := i; last := thrower 2 (i mod 1000 = 0) with Exit -> caught := !caught + !last done;
    !caught)
