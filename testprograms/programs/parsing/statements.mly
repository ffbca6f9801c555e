/* The parser engine: precedence, empty rules, positions, growing stacks, error recovery, and the trace. */

%{
let parse_error message = print_endline message
%}

%token <int> INT
%token <float> FLOAT
%token <string> NAME
%token <unit ref> OPAQUE
%token PLUS TIMES OPEN CLOSE END EOF
%left PLUS
%left TIMES
%start program
%type <unit> program

%%

program: statements EOF { () }

statements:
  | { Printf.printf "empty at %d\n" (Parsing.symbol_start ()) }
  | statements expression END { Printf.printf "%g from %d to %d\n" $2 (Parsing.rhs_start 2) (Parsing.rhs_end 2) }
  | statements error END { print_endline "recovered" }

expression:
  | INT { float_of_int $1 }
  | FLOAT { $1 }
  | NAME { if $1 = "refused" then raise Parsing.Parse_error else 0. }
  | OPEN nothing expression CLOSE { $3 }
  | expression PLUS expression { $1 +. $3 }
  | expression TIMES expression { $1 *. $3 }

nothing: { () }

%%

let token_of = function
  | '0' .. '9' as digit -> INT (Char.code digit - Char.code '0')
  | 'f' -> FLOAT 1.5e-7
  | 'n' -> NAME "name"
  | 'r' -> NAME "refused"
  | '+' -> PLUS
  | '*' -> TIMES
  | '(' -> OPEN
  | ')' -> CLOSE
  | ';' -> END
  | _ -> OPAQUE (ref ())

let next (lexbuf : Lexing.lexbuf) =
  let position = lexbuf.lex_curr_p.pos_cnum in
  lexbuf.lex_start_p <- lexbuf.lex_curr_p;
  lexbuf.lex_curr_p <- { lexbuf.lex_curr_p with pos_cnum = position + 1 };
  if position < lexbuf.lex_buffer_len then token_of (Bytes.get lexbuf.lex_buffer position) else EOF

let parse text = try program next (Lexing.from_string text) with Parsing.Parse_error -> print_endline "gave up"

let () =
  let nested depth = String.make depth '(' ^ "7" ^ String.make depth ')' ^ ";" in
  List.iter parse [ ""; "1+2*3;(1+2)*3;"; nested 60; "1+" ^ nested 250; "1++2;3;"; "1+;+;4;"; "r;5;"; "1+" ];
  Printf.printf "%b\n" (Parsing.set_trace true);
  List.iter parse [ "f*n;2??;"; "(1" ];
  Printf.printf "%b\n" (Parsing.set_trace false)
