(* test: since=5.3 stress=no libraries=unix,threads env=OCAMLRUNPARAM=l=4M *)

(* Stacks of millions of words, which Bactrian holds in several pieces: values, exceptions, effects, callbacks and
   collections pass from piece to piece, and the limit applies to all of them together. *)

open Effect
open Effect.Deep

type _ Effect.t += Ask : int -> int Effect.t | Other : int Effect.t

let depth = 400_000
let rec below n action = if n = 0 then action () else 1 + below (n - 1) action
let show name value = Printf.printf "%s %d\n%!" name value

(* Each frame holds a block that only it refers to. *)
let rec holding n action =
  if n = 0 then action ()
  else
    let held = ref (float n) in
    let result = holding (n - 1) action in
    result + int_of_float !(Sys.opaque_identity held)

let collect () =
  Gc.minor ();
  Gc.compact ();
  Gc.minor ();
  0

let () =
  show "returns" (below depth (fun () -> 7));
  show "raises" (try below depth (fun () -> raise Exit) with Exit -> 1);
  show "collects" (holding depth collect);
  show "maps" (List.fold_left ( + ) 0 (List.fold_right (fun n rest -> n :: rest) (List.init depth Fun.id) []));
  let rec back_and_forth n = if n = 0 then 0 else holding (n mod 7) (fun () -> 0) + 1 + back_and_forth (n - 1) in
  show "goes back and forth" (back_and_forth depth);
  show "frames" (below depth (fun () -> Printexc.raw_backtrace_length (Printexc.get_callstack max_int)) - depth)

let () =
  let answer body = try body () with effect Ask n, k -> collect () + continue k (n + 1) in
  show "performs" (answer (fun () -> holding depth (fun () -> perform (Ask 1) + perform (Ask 2))));
  let passing body = try body () with effect Other, k -> continue k 0 in
  show "passes on" (answer (fun () -> holding depth (fun () -> passing (fun () -> holding depth (fun () -> perform (Ask 3))))));
  show "discontinues" (try below depth (fun () -> perform Other) with effect Other, k -> ( try discontinue k Exit with Exit -> 2));
  show "is unhandled" (below depth (fun () -> try perform Other with Unhandled Other -> 3));
  let from_finaliser () =
    let result = ref 0 in
    Gc.finalise_last (fun () -> result := below depth (fun () -> try perform Other with Unhandled Other -> 4)) (ref result);
    Gc.full_major ();
    !result
  in
  show "stops at a callback" (passing (fun () -> below depth from_finaliser));
  let ignoring = { Shallow.retc = Fun.id; exnc = raise; effc = (fun _ -> None) } in
  let effc (type a) (request : a Effect.t) =
    match request with
    | Other -> Some (fun (k : (a, int) Shallow.continuation) -> Shallow.continue_with k 5 { ignoring with retc = succ })
    | _ -> None
  in
  show "changes handlers" (Shallow.continue_with (Shallow.fiber (holding depth)) (fun () -> perform Other) { ignoring with effc })

(* The depth is rounded, since the runtimes keep different things at the ends of a stack. *)
let overflow () =
  let reached = ref 0 in
  let rec runaway () =
    incr reached;
    1 + runaway ()
  in
  try runaway () with Stack_overflow -> (!reached + 2048) / 4096

let () =
  show "overflows" (overflow ());
  show "again" (overflow ());
  show "in a fiber" (try overflow () with effect Other, k -> continue k 0);
  show "in a handler" (try perform Other with effect Other, k -> continue k (overflow ()));
  show "in a domain" (Domain.join (Domain.spawn overflow));
  Thread.join (Thread.create (fun () -> show "in a thread" (overflow ())) ())
