(* Suspends and resumes the frames between [run] and [pause]. *)

type _ Effect.t += Pause : unit Effect.t

let run action =
  let effc (type a) (request : a Effect.t) =
    match request with
    | Pause -> Some (fun (rest : (a, _) Effect.Deep.continuation) -> Effect.Deep.continue rest ())
    | _ -> None
  in
  Effect.Deep.try_with action () { effc }

let pause () = try Effect.perform Pause with Effect.Unhandled Pause -> ()
