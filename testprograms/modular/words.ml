(* A hot loop over primitives of the core, of Str and of Unix, and a call of one that Java supplies. *)
external shout : string -> string = "words_shout"

type tally = { words : int; last : string }

let word = Str.regexp "[a-z]+"

let count rounds =
  let words = ref 0 and last = ref "" in
  for i = 1 to rounds do
    let text = "camel " ^ string_of_int i in
    if Str.string_match word text 0 && Hashtbl.hash text >= 0 && Unix.getpid () > 0 then begin
      incr words;
      last := Str.matched_string text
    end
  done;
  { words = !words; last = shout !last }

let () =
  let from_child = Unix.open_process_in "echo from a child" in
  print_endline (input_line from_child);
  ignore (Unix.close_process_in from_child);
  Callback.register "count" count;
  print_endline (count 1).last
