(* Loads the files that it is given, which may use it. *)

let greeting = ref "nobody"
let saved = ref ""

let load file =
  Printf.printf "-- %s\n%!" file;
  try Dynlink.loadfile file with
  | Dynlink.Error (Library's_module_initializers_failed (Failure reason)) -> print_endline reason
  | Dynlink.Error (Cannot_open_dynamic_library _) -> print_endline "cannot be opened"
  | Dynlink.Error error -> print_endline (Dynlink.error_message error)

let main () =
  Printexc.record_backtrace true;
  Dynlink.allow_unsafe_modules true;
  List.iter load (List.tl (Array.to_list Sys.argv));
  Gc.compact ();
  print_endline !greeting;
  print_endline ((Marshal.from_string !saved 0 : int -> string) 42)
