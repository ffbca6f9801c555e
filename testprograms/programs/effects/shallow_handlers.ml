(* test: since=5.0 *)
(* Shallow handlers serve one effect each, so the handler can change at every resumption. *)

open Effect
open Effect.Shallow

type _ Effect.t += Get : int Effect.t | Put : int -> unit Effect.t

let rec run_state : type a. int -> (a, string) continuation -> a -> string = fun state k value ->
  continue_with k value
    { retc = (fun result -> Printf.sprintf "%s with state %d" result state);
      exnc = Printexc.to_string;
      effc = (fun (type b) (e : b Effect.t) ->
        match e with
        | Get -> Some (fun (k : (b, _) continuation) -> run_state state k state)
        | Put next when next < 0 -> Some (fun k -> discontinue_with k Exit { retc = Fun.id; exnc = Printexc.to_string; effc = (fun _ -> None) })
        | Put next -> Some (fun k -> run_state next k ())
        | _ -> None) }

let run body = print_endline (run_state 0 (fiber body) ())

let () =
  run (fun () -> "nothing");
  run (fun () -> for i = 1 to 2000 do perform (Put (perform Get + i)) done; "summed");
  run (fun () -> try perform (Put (-1)); "accepted" with Exit -> "refused");
  run (fun () -> (try perform (Put (-1)) with Exit -> ()); string_of_int (perform Get));
  run (fun () -> perform (Put 1); run (fun () -> perform (Put 2); "inner"); "outer");
  let once = fiber (fun () -> "once") in
  print_endline (run_state 1 once ());
  try print_endline (run_state 2 once ()) with Continuation_already_resumed -> print_endline "already resumed"
