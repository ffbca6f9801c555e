(* Raising, catching and raising again, from OCaml code and from the runtime. *)

exception Empty
exception Code of int
exception Detailed of { reason : string; position : int * int }
exception Mixed of string * float * int list * char

let attempt name action =
  print_string name; print_string ": ";
  print_endline (match action () with result -> result | exception e -> "raised " ^ Printexc.to_string e)

let rec descend depth = if depth = 0 then raise (Code 0) else try 1 + descend (depth - 1) with Code n when n < 5 -> raise (Code (n + 1))

let local_exceptions () =
  let make () = let exception Local in (Local, function Local -> "mine" | _ -> "foreign") in
  let first, classify = make () and second, _ = make () in
  classify first ^ " " ^ classify second

(* The handler restores the extra arguments and the environment of its own frame. *)
let with_extra_arguments prefix =
  let fail a b c = if a + b + c > 0 then raise Empty else fun s -> s in
  fun n -> try fail n n n with Empty -> fun suffix -> prefix ^ suffix

let among_pending_arguments () =
  let join a b c d e = String.concat "" [ a; b; c; d; e ] in
  join "a" (try join "1" "2" (raise Empty) "4" "5" with Empty -> "b") "c" (try "d" with _ -> "?") "e"

let () =
  attempt "constant" (fun () -> raise Empty);
  attempt "argument" (fun () -> raise_notrace (Code (-3)));
  attempt "record" (fun () -> try raise (Detailed { reason = "why"; position = (1, 2) }) with Detailed d -> d.reason ^ string_of_int (snd d.position));
  attempt "printed" (fun () -> raise (Mixed ("a \"quote\"", 1.5, [ 1 ], 'x')));
  attempt "no match" (fun () -> try raise (Code 1) with Empty | Code 2 -> "caught");
  attempt "in a handler" (fun () -> try (try raise Empty with Empty -> raise (Code 2)) with Code n -> string_of_int n);
  attempt "after a handler" (fun () -> let n = try 1 with Code _ -> 2 in raise (Code n));
  attempt "through frames" (fun () -> string_of_int (descend 100));
  attempt "local" local_exceptions;
  attempt "extra arguments" (fun () -> with_extra_arguments "over" 1 "-applied");
  attempt "pending arguments" among_pending_arguments;
  attempt "assertion" (fun () -> assert (Sys.opaque_identity false); "");
  attempt "division" (fun () -> string_of_int (1 mod Sys.opaque_identity 0));
  attempt "bounds" (fun () -> [| "" |].(Sys.opaque_identity 1));
  attempt "failure in a primitive" (fun () -> string_of_int (int_of_string "x"));
  attempt "functional value" (fun () -> string_of_bool (attempt = attempt));
  attempt "finally" (fun () -> Fun.protect ~finally:(fun () -> print_string "[cleanup] ") (fun () -> raise Not_found));
  attempt "failing finally" (fun () -> Fun.protect ~finally:(fun () -> raise Exit) (fun () -> ""));
  let failing = lazy (print_string "[forced] "; raise Empty) in
  attempt "lazy" (fun () -> Lazy.force failing);
  attempt "lazy again" (fun () -> Lazy.force failing);
  Printexc.register_printer (function Code n -> Some ("code " ^ string_of_int n) | _ -> None);
  attempt "own printer" (fun () -> raise (Code 7));
  List.iter (fun e -> Printf.printf "%s %d\n" (Printexc.exn_slot_name e) (Printexc.exn_slot_id e))
    [ Out_of_memory; Sys_error ""; Failure ""; Invalid_argument ""; End_of_file; Division_by_zero; Not_found;
      Match_failure ("", 0, 0); Stack_overflow; Sys_blocked_io; Assert_failure ("", 0, 0); Exit; Empty ]
