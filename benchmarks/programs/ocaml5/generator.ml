(* Effects: turns the traversal of a tree into a generator, and merges two of them one element at a time. *)

open Effect
open Effect.Deep

(* The first argument is the amount of work, in percent of the default. *)
let scaled n = max 1 (n * (if Array.length Sys.argv > 1 then int_of_string Sys.argv.(1) else 100) / 100)

let mix checksum n = ((checksum * 31) + n) land 0x3FFFFFFF

type tree = Leaf | Node of tree * int * tree
type _ Effect.t += Yield : int -> unit Effect.t

let rec multiples step low high =
  if low > high then Leaf
  else
    let middle = (low + high) / 2 in
    Node (multiples step low (middle - 1), step * middle, multiples step (middle + 1) high)

let rec walk = function
  | Leaf -> ()
  | Node (left, element, right) ->
      walk left;
      perform (Yield element);
      walk right

let elements tree : int Seq.t =
 fun () ->
  match_with walk tree
    {
      retc = (fun () -> Seq.Nil);
      exnc = raise;
      effc =
        (fun (type a) (request : a Effect.t) ->
          match request with
          | Yield element -> Some (fun (rest : (a, _) continuation) -> Seq.Cons (element, fun () -> continue rest ()))
          | _ -> None);
    }

let () =
  let evens = multiples 2 1 50_000 and triples = multiples 3 1 50_000 and checksum = ref 0 in
  for _ = 1 to scaled 205 do
    checksum := Seq.fold_left mix !checksum (Seq.sorted_merge Int.compare (elements evens) (elements triples))
  done;
  Printf.printf "checksum %d\n" !checksum
