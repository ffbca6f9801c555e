(* JSON: lays documents out with Format, and reads them back with parser combinators. *)

(* The first argument is the amount of work, in percent of the default. *)
let scaled n = max 1 (n * (if Array.length Sys.argv > 1 then int_of_string Sys.argv.(1) else 100) / 100)

let seed = ref 42

let random bound =
  seed := ((!seed * 1103515245) + 12345) land 0x3FFFFFFF;
  (!seed lsr 8) mod bound

let mix checksum n = ((checksum * 31) + n) land 0x3FFFFFFF

type json = Null | Number of int | Text of string | Items of json list | Fields of (string * json) list

let rec generate depth =
  let several item = List.init (1 + random 4) item in
  match if depth = 0 then random 3 else 3 + random 2 with
  | 0 -> Null
  | 1 -> Number (random 100_000)
  | 2 -> Text (String.make (random 12) 'x')
  | 3 -> Items (several (fun _ -> generate (depth - 1)))
  | _ -> Fields (several (fun i -> ("key" ^ string_of_int i, generate (depth - 1))))

let commas print = Format.pp_print_list ~pp_sep:(fun out () -> Format.fprintf out ",@ ") print

let rec print out = function
  | Null -> Format.pp_print_string out "null"
  | Number n -> Format.pp_print_int out n
  | Text text -> Format.fprintf out "%S" text
  | Items items -> Format.fprintf out "@[<hov 1>[%a]@]" (commas print) items
  | Fields fields -> Format.fprintf out "@[<hv 1>{%a}@]" (commas print_field) fields

and print_field out (key, value) = Format.fprintf out "@[<2>%S:@ %a@]" key print value

(* A parser takes a text and a position, and may give a result and the next position. *)
let return result _ position = Some (result, position)
let ( let* ) first rest text position =
  match first text position with Some (result, next) -> rest result text next | None -> None

let ( <|> ) first second text position = match first text position with None -> second text position | found -> found
let map f parser = let* result = parser in return (f result)

let span accepts text position =
  let rec stop i = if i < String.length text && accepts text.[i] then stop (i + 1) else i in
  let next = stop position in
  Some (String.sub text position (next - position), next)

let symbol c =
  let* _ = span (fun c -> c = ' ' || c = '\n') in
  fun text position -> if position < String.length text && text.[position] = c then Some ((), position + 1) else None

let between opening closing parser =
  let* () = symbol opening in
  let* result = parser in
  map (fun () -> result) (symbol closing)

let rec separated item =
  let* first = item in
  (let* () = symbol ',' in map (List.cons first) (separated item)) <|> return [ first ]

let quoted = between '"' '"' (span (fun c -> c <> '"'))

let atom =
  let* word = span (fun c -> c <> ',' && c <> ']' && c <> '}') in
  return (match String.trim word with "null" -> Null | digits -> Number (int_of_string digits))

let rec value text position =
  (map (fun items -> Items items) (between '[' ']' (separated value))
  <|> map (fun fields -> Fields fields) (between '{' '}' (separated field))
  <|> map (fun text -> Text text) quoted
  <|> atom)
    text position

and field text position =
  (let* key = quoted in
   let* () = symbol ':' in
   map (fun json -> (key, json)) value)
    text position

let () =
  let checksum = ref 0 in
  for _ = 1 to 20 * scaled 70 do
    let document = generate 5 in
    let text = Format.asprintf "%a" print document in
    assert (value text 0 = Some (document, String.length text));
    checksum := mix !checksum (String.length text)
  done;
  Printf.printf "checksum %d\n" !checksum
