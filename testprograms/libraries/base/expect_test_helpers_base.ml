(* Stands in for the helpers that Base's tests use. *)

open Base

type cr = CR | CR_soon | CR_someday | Comment | Suppress

let print_s ?hide_positions:_ sexp = Stdio.print_endline (Sexp.to_string_hum sexp)

let print_cr ?(cr = CR) ?hide_positions:_ (_ : Source_code_position.t) sexp =
  (match cr with CR | CR_soon -> Stdio.print_endline "REQUIREMENT FAILED" | _ -> ());
  print_s sexp

let require ?cr ?hide_positions:_ ?(if_false_then_print_s = lazy (Sexp.List [])) here holds =
  if not holds then print_cr ?cr here (Lazy.force if_false_then_print_s)

module type Comparable = sig
  type t [@@deriving equal, sexp_of]
end

let require_equal (type a) ?cr ?if_false_then_print_s:_ ?message:_ here (module M : Comparable with type t = a) x y =
  if not (M.equal x y) then print_cr ?cr here [%sexp (x : M.t), (y : M.t)]

let require_does_not_raise ?cr ?hide_positions:_ here action =
  try action () with error -> print_cr ?cr here (Exn.sexp_of_t error)

let require_does_raise ?cr ?hide_positions:_ here action =
  match action () with
  | _ -> print_cr ?cr here (Atom "did not raise")
  | exception error -> print_s (Exn.sexp_of_t error)

let show_raise ?hide_positions:_ action =
  match action () with
  | _ -> print_s (Atom "did not raise")
  | exception error -> print_s [%sexp "raised", (error : exn)]

let quickcheck_m (type a) ?config ?cr ?examples here (module M : Base_quickcheck.Test.S with type t = a) ~f =
  require_does_not_raise ?cr here (fun () -> Base_quickcheck.Test.run_exn ?config ?examples (module M) ~f)
