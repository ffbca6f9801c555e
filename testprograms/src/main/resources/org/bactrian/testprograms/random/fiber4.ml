(* Before OCaml 5 there are no effects: these are plain calls. *)

let run action = action ()
let pause () = ()
