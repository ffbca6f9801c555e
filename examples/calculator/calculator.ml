(* A calculator for reverse Polish notation, to be called from Java. *)

exception Bad_word of string * int

type summary = { result : float; operations : int }

let operators = [ ("+", ( +. )); ("-", ( -. )); ("*", ( *. )); ("/", ( /. )) ]

let evaluate variables text =
  let step (stack, position) word =
    let stack =
      match (List.assoc_opt word operators, stack) with
      | Some operator, right :: left :: rest -> operator left right :: rest
      | Some _, _ -> raise (Bad_word (word, position))
      | None, _ -> (
          match (float_of_string_opt word, List.assoc_opt word variables) with
          | Some number, _ | None, Some number -> number :: stack
          | None, None -> raise (Bad_word (word, position)))
    in
    (stack, position + 1)
  in
  match List.fold_left step ([], 1) (String.split_on_char ' ' text) with
  | [ result ], next -> { result; operations = (next - 2) / 2 }
  | _ -> failwith "an operator is missing"

let () =
  Callback.register "evaluate" evaluate;
  Callback.register "operators" (List.map fst operators)
