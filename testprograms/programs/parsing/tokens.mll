(* Both lexer engines: backtracking, refills in the middle of a token, the end of input, and positions for "as". *)

let digit = ['0'-'9']
let word = ['a'-'z' '\128'-'\255']+

rule plain = parse
  | ' '+ { plain lexbuf }
  | "if" { Some "keyword" }
  | word | digit+ ('.' digit+)? | '.' | "..." { Some (Lexing.lexeme lexbuf) }
  | '#' [^ '\n']* eof { Some "a comment at the end" }
  | eof { None }

and binding = parse
  | (word as key) (' '* '=' ' '* ((digit+ as number) | (word as name)) ('.' (digit+ as fraction))?)? ';'?
      { Some (String.concat "/" (key :: List.map (Option.value ~default:"-") [ number; name; fraction ])) }
  | ' ' { binding lexbuf }
  | eof { None }

{
let tokens rule lexbuf =
  let rec loop () = match rule lexbuf with
    | Some token -> Printf.printf "%S@%d " token (Lexing.lexeme_start lexbuf); loop ()
    | None -> print_endline "end"
  in
  try loop () with Failure why -> Printf.printf "%s at %d\n" why (Lexing.lexeme_start lexbuf)

let trickle text =
  let position = ref 0 in
  Lexing.from_function (fun bytes _ ->
      if !position = String.length text then 0 else (Bytes.set bytes 0 text.[!position]; incr position; 1))

let both_ways rule text = tokens rule (Lexing.from_string text); tokens rule (trickle text)

let () =
  [ ""; "if iffy 12.5 12. .. .... caf\233 # done"; "one ! two"; "# not the end\n"; String.make 1500 'x' ^ " y" ]
  |> List.iter (both_ways plain);
  List.iter (both_ways binding) [ "a=1;bc = de; f=2.50 g;h=i.7"; "key =" ]
}
