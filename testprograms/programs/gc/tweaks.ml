(* test: since=5.5 env=OCAMLRUNPARAM=Xsmall_heap_limit=1M,Xhelp,Xnone=3,Xcache_stacks_per_class *)
let show () =
  List.iter (fun (name, value) -> Printf.printf "%s=%d " name value) (Gc.Tweak.list_active ());
  print_endline (Sys.runtime_parameters ())

let () =
  show ();
  print_int (Gc.Tweak.get "mark_stack_prune_factor");
  Gc.Tweak.set "mark_stack_prune_factor" 7;
  Gc.Tweak.set "small_heap_limit" 262144;
  show ();
  (try Gc.Tweak.set "small" 1 with Invalid_argument message -> print_endline message);
  try print_int (Gc.Tweak.get "") with Invalid_argument message -> print_endline message
