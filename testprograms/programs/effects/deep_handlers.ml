(* test: since=5.0 *)
(* Deep handlers: resuming, forwarding to an outer handler, exceptions, and what goes wrong. *)

open Effect
open Effect.Deep

type _ Effect.t += Ask : int Effect.t | Tell : string -> unit Effect.t | Abort : 'a Effect.t

let attempt name action =
  Printf.printf "%s: %!" name;
  print_endline (match action () with n -> string_of_int n | exception e -> "raised " ^ Printexc.to_string e)

let on_ask (answer : (int, 'r) continuation -> 'r) body =
  try_with body () { effc = (fun (type a) (e : a Effect.t) ->
    match e with Ask -> Some (fun (k : (a, _) continuation) -> answer k) | _ -> None) }

let answering n = on_ask (fun k -> continue k n)

let logging body =
  match_with body ()
    { retc = (fun n -> print_string "[returned] "; n * 2);
      exnc = (fun e -> print_string "[failed] "; raise e);
      effc = (fun (type a) (e : a Effect.t) ->
        match e with
        | Tell text -> Some (fun (k : (a, _) continuation) -> print_string text; let n = continue k () in print_string "[back] "; n)
        | Abort -> Some (fun _ -> -1)
        | _ -> None) }

let rec under handlers body = if handlers = 0 then body () else logging (fun () -> under (handlers - 1) body)
let rec deep n = if n = 0 then perform Ask else 1 + deep (n - 1)

let () =
  attempt "no effect" (fun () -> logging (fun () -> 4));
  attempt "resumed twice over" (fun () -> answering 20 (fun () -> perform Ask + perform Ask));
  attempt "order" (fun () -> logging (fun () -> perform (Tell "a "); perform (Tell "b "); 1));
  attempt "forwarded" (fun () -> answering 5 (fun () -> under 3 (fun () -> perform Ask + perform Ask)));
  attempt "innermost wins" (fun () -> answering 1 (fun () -> (10 * answering 2 (fun () -> perform Ask)) + perform Ask));
  attempt "from a handler" (fun () -> answering 3 (fun () -> on_ask (fun k -> continue k (perform Ask + 1)) (fun () -> perform Ask)));
  attempt "dropped" (fun () -> logging (fun () -> 1 + perform Abort));
  attempt "exception" (fun () -> logging (fun () -> perform (Tell "a "); raise Exit));
  attempt "discontinued" (fun () -> on_ask (fun k -> discontinue k Not_found) (fun () -> try perform Ask with Not_found -> 9));
  attempt "discontinued through handlers" (fun () -> on_ask (fun k -> discontinue k Exit) (fun () -> under 2 (fun () -> perform Ask)));
  attempt "unhandled" (fun () -> perform Ask);
  attempt "unhandled under handlers" (fun () -> under 2 (fun () -> try perform Ask with Unhandled Ask -> 8));
  attempt "one shot" (fun () -> on_ask (fun k -> let n = continue k 1 in n + continue k 2) (fun () -> perform Ask));
  attempt "growing fiber" (fun () -> answering 1 (fun () -> try deep 20_000 with Exit -> 0));
  attempt "function result" (fun () -> answering 2 (fun () -> let n = perform Ask in fun x -> x * n) 21);
  attempt "in a lazy value" (fun () -> answering 6 (fun () -> Lazy.force (lazy (perform Ask))));
  attempt "across a callback" (fun () ->
    let outcome = ref 0 in
    answering 1 (fun () ->
      Gc.finalise_last (fun () -> outcome := try perform Ask with Unhandled _ -> -1) (Sys.opaque_identity (ref 0));
      Gc.full_major ();
      !outcome))
