(* test: stress=no *)
(* An external may declare more arguments than its primitive takes. *)

external tag : Obj.t -> unit -> int = "caml_obj_tag"
external length : string -> int -> float -> int = "caml_ml_string_length"
external add : float -> float -> string -> unit -> float = "caml_add_float"
external same : 'a -> 'a -> unit -> bool = "caml_equal"

let step i = tag (Obj.repr (Error i)) () + length "four" i 0.5 + int_of_float (add 1.5 (float i) "" ())

let () =
  let sum = ref 0 in
  for i = 1 to 3_000_000 do
    if same [ i ] [ i ] () then sum := !sum + step i
  done;
  Printf.printf "%d\n" !sum
