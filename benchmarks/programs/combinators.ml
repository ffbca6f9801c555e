(* Parser combinators that backtrack by exceptions. A parser is a curried function of the text and a position, so
   building one is a partial application, and running one that a function returns is an over-application. *)

(* The first argument is the amount of work, in percent of the default. *)
let scaled n = max 1 (n * (if Array.length Sys.argv > 1 then int_of_string Sys.argv.(1) else 100) / 100)

let seed = ref 42

let random bound =
  seed := ((!seed * 1103515245) + 12345) land 0x3FFFFFFF;
  (!seed lsr 8) mod bound

let mix checksum n = ((checksum * 31) + n) land 0x3FFFFFFF

exception No_match of int

let return value _text position = (value, position)
let fail _text position = raise (No_match position)

let ( >>= ) first next text position =
  let value, position = first text position in
  next value text position

let ( <|> ) first second text position = try first text position with No_match _ -> second text position
let ( <$> ) f parser = parser >>= fun value -> return (f value)
let ( <*> ) functions parser = functions >>= fun f -> f <$> parser
let ( *> ) first second = first >>= fun _ -> second
let ( <* ) first second = first >>= fun value -> second *> return value
let choice parsers = List.fold_right ( <|> ) parsers fail
let rec fix define text position = define (fix define) text position

let satisfy accepts text position =
  if position < String.length text && accepts text.[position] then (text.[position], position + 1)
  else raise (No_match position)

let between low high (c : char) = low <= c && c <= high
let char c = satisfy (Char.equal c)
let rec many parser text position = (some parser <|> return []) text position
and some parser = parser >>= fun first -> List.cons first <$> many parser

let token parser = parser <* many (char ' ')
let symbol c = token (char c)
let keyword word = token (Seq.fold_left (fun before c -> before <* char c) (return ()) (String.to_seq word))
let separated parser = List.cons <$> parser <*> many (symbol ',' *> parser)

let chain operand operator =
  let rec rest left = operator >>= (fun combine -> operand >>= fun right -> rest (combine left right)) <|> return left in
  operand >>= rest

type expression =
  | Number of int
  | Variable of char
  | Call of char * expression list
  | Tuple of expression list
  | Binary of char * expression * expression
  | If of expression * expression * expression
  | Let of char * expression * expression

let expression =
  let digit total c = (total * 10) + Char.code c - Char.code '0' in
  let number = token (List.fold_left digit 0 <$> some (satisfy (between '0' '9'))) in
  let name = token (satisfy (between 'A' 'Z')) in
  let operator characters = (fun c a b -> Binary (c, a, b)) <$> choice (List.map symbol characters) in
  let sum = operator [ '+'; '-' ] and product = operator [ '*'; '/' ] in
  let if_ = keyword "if" and then_ = keyword "then" and else_ = keyword "else" in
  let let_ = keyword "let" and in_ = keyword "in" in
  let parenthesized parser = symbol '(' *> parser <* symbol ')' in
  fix (fun expression ->
      let atom =
        choice
          [
            (fun n -> Number n) <$> number;
            (fun f arguments -> Call (f, arguments)) <$> name <*> parenthesized (separated expression);
            (fun v -> Variable v) <$> name;
            (* The first member of a tuple is parsed twice. *)
            parenthesized expression;
            (fun members -> Tuple members) <$> parenthesized (separated expression);
          ]
      in
      choice
        [
          (fun c a b -> If (c, a, b)) <$> if_ *> expression <*> then_ *> expression <*> else_ *> expression;
          (fun v a b -> Let (v, a, b)) <$> let_ *> name <*> symbol '=' *> expression <*> in_ *> expression;
          chain (chain atom product) sum;
        ])

let rec write_expression out depth =
  let text = Buffer.add_string out and part () = write_expression out (depth - 1) in
  let name () = Buffer.add_char out (Char.chr (Char.code 'A' + random 26)) in
  match if depth = 0 then random 2 else 1 + random 7 with
  | 0 -> text (string_of_int (random 10_000))
  | 1 -> name ()
  | 2 -> name (); text "("; part (); text ", "; part (); text ")"
  | 3 -> text "("; part (); text ", "; part (); text ")"
  | 4 -> text "(if "; part (); text " then "; part (); text " else "; part (); text ")"
  | 5 -> text "(let "; name (); text " = "; part (); text " in "; part (); text ")"
  | _ -> part (); text [| " + "; " - "; " * "; " / " |].(random 4); part ()

let rec digest checksum = function
  | Number n -> mix checksum n
  | Variable v -> mix checksum (Char.code v)
  | Call (f, arguments) -> List.fold_left digest (mix checksum (Char.code f)) arguments
  | Tuple members -> List.fold_left digest (mix checksum 1) members
  | Binary (c, a, b) | Let (c, a, b) -> digest (digest (mix checksum (Char.code c)) a) b
  | If (c, a, b) -> digest (digest (digest checksum c) a) b

let () =
  let checksum = ref 0 and refused = ref 0 in
  for round = 1 to scaled 16_000 do
    let out = Buffer.create 256 in
    write_expression out 5;
    (* One text in eight has lost its last character. *)
    if round mod 8 = 0 then Buffer.truncate out (Buffer.length out - 1);
    match (expression <* char ';') (Buffer.contents out ^ ";") 0 with
    | tree, _ -> checksum := digest !checksum tree
    | exception No_match position ->
        incr refused;
        checksum := mix !checksum position
  done;
  Printf.printf "checksum %d, %d refused\n" !checksum !refused
