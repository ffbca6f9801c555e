(* A channel that is dropped keeps its unwritten output until exit, and may be reported. *)

let drop name text =
  let output = open_out name in
  output_string output text

let contents name =
  let input = open_in name in
  let text = really_input_string input (in_channel_length input) in
  close_in input;
  text

let () =
  Printf.printf "warnings: %b\n" (Sys.runtime_warnings_enabled ());
  Sys.enable_runtime_warnings true;
  drop "empty" "";
  Gc.full_major ();
  drop "pending" "kept";
  Gc.full_major ();
  Sys.enable_runtime_warnings false;
  Printf.printf "before: %S\n" (contents "pending");
  flush_all ();
  Printf.printf "after: %S\n" (contents "pending");
  (* Which of two channels on one file is flushed first depends on the release. *)
  let append () = open_out_gen [ Open_append; Open_creat ] 0o600 "shared" in
  let older = append () in
  let newer = append () in
  output_string older "older ";
  output_string newer "newer ";
  flush_all ();
  print_endline (contents "shared")
