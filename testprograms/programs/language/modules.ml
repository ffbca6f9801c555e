(* Modules are blocks: functors, coercions, first-class modules and generative exceptions. *)

module type MONOID = sig
  type t
  val zero : t
  val add : t -> t -> t
  val show : t -> string
end

module Sum = struct type t = int let unused = "dropped by the coercion" let show = string_of_int let add = ( + ) let zero = 0 end
module Text = struct type t = string let zero = "" let add = ( ^ ) let show text = text end

module Pair (A : MONOID) (B : MONOID) = struct
  type t = A.t * B.t
  let () = print_endline "applying Pair"
  let zero = (A.zero, B.zero)
  let add (a, b) (c, d) = (A.add a c, B.add b d)
  let show (a, b) = A.show a ^ "/" ^ B.show b
end

let total (type a) (module M : MONOID with type t = a) values = print_endline (M.show (List.fold_left M.add M.zero values))

module Fresh () = struct
  exception Stop
  let count = ref 0
  let next () = incr count; !count
end

module First = Fresh ()
module Second = Fresh ()
module Extended = struct include First let twice () = ignore (next ()); next () end
module Names = Map.Make (String)

let ( let* ) = Option.bind

let () =
  total (module Sum) [ 1; 2; 3 ];
  total (module Pair (Sum) (Pair (Text) (Sum))) [ (1, ("a", 2)); (3, ("b", 4)) ];
  print_endline (try raise First.Stop with Second.Stop -> "second" | Extended.Stop -> "first");
  List.iter (fun next -> print_int (next ())) [ First.next; Extended.twice; Second.next ];
  print_newline ();
  let ages = Names.(empty |> add "camel" 40 |> add "llama" 20 |> add "vicuna" 15) in
  let sum a b = let* x = Names.find_opt a ages in let* y = Names.find_opt b ages in Some (x + y) in
  List.iter (fun r -> print_endline (Option.fold ~none:"unknown" ~some:string_of_int r)) [ sum "camel" "llama"; sum "camel" "yak" ]
