(* test: since=5.0 stress=no *)

(* Effects in code that runs often enough to be compiled, across collections, deep recursion and nested handlers. *)

open Effect
open Effect.Deep

type _ Effect.t += Inner : int -> int Effect.t | Outer : int -> int Effect.t | Nobody : unit Effect.t

exception Stop of int

let rounds = 30_000
let mix checksum n = ((checksum * 31) + n) land 0x3FFFFFFF

let repeat name step =
  let checksum = ref 0 in
  for round = 1 to rounds do checksum := mix !checksum (step round) done;
  Printf.printf "%s %d\n" name !checksum

let handling_inner (answer : int -> (int, int) continuation -> int) body =
  try_with body () { effc = (fun (type a) (e : a Effect.t) : ((a, int) continuation -> int) option ->
    match e with Inner n -> Some (answer n) | _ -> None) }

let handling_outer (answer : int -> (int, int) continuation -> int) body =
  try_with body () { effc = (fun (type a) (e : a Effect.t) : ((a, int) continuation -> int) option ->
    match e with Outer n -> Some (answer n) | _ -> None) }

let rec climb depth at_the_top = if depth = 0 then at_the_top () else 1 + climb (depth - 1) at_the_top
let total list = List.fold_left ( + ) 0 list
let at_once n k = continue k (n + 1)
let keeping_values n k = let kept = List.init 5 (fun i -> n + i) and half = float n /. 2. in
  let result = continue k (2 * n) in
  result + total kept + truncate half

let () =
  repeat "tail" (fun n -> handling_inner at_once (fun () -> perform (Inner n) + perform (Inner 1)));
  repeat "not tail" (fun n -> handling_inner keeping_values (fun () -> total (List.init 4 (fun i -> perform (Inner (n + i))))));
  repeat "passed on" (fun n ->
      handling_outer keeping_values (fun () ->
          climb 3 (fun () ->
              handling_inner (fun m k -> 1 + continue k (perform (Outer m))) (fun () ->
                  climb 2 (fun () -> perform (Outer n) + perform (Inner n))))));
  repeat "deep" (fun n ->
      let depth = if n mod 1000 = 0 then 20_000 else 3 in
      climb depth (fun () -> handling_inner keeping_values (fun () -> climb depth (fun () -> perform (Inner n)))));
  repeat "discontinued" (fun n ->
      try handling_inner (fun m k -> 1 + discontinue k (Stop m)) (fun () ->
            try climb 2 (fun () -> perform (Inner n)) with Stop m when m mod 3 = 0 -> m)
      with Stop m -> -m);
  repeat "twice" (fun n ->
      handling_inner (fun m k -> let first = continue k m in try continue k m with Continuation_already_resumed -> first + 1)
        (fun () -> perform (Inner n)));
  repeat "unhandled" (fun n ->
      handling_outer at_once (fun () -> handling_inner at_once (fun () -> try perform Nobody; 0 with Unhandled Nobody -> n)));
  repeat "too many arguments" (fun n ->
      let adder m = let own = handling_inner at_once (fun () -> List.length (List.init 9 succ) + perform (Inner m)) in fun x -> own + x in
      Sys.opaque_identity adder n 2 + 1);
  Printf.printf "long chain %d\n"
    (handling_inner keeping_values (fun () -> total (List.init 20_000 (fun i -> perform (Inner i)))));
  Printf.printf "endless tail calls %d\n"
    (handling_inner at_once (fun () -> let sum = ref 0 in for i = 1 to 500_000 do sum := mix !sum (perform (Inner i)) done; !sum))
