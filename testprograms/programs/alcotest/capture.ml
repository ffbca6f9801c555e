(* test: packages=alcotest,unix debian=libalcotest-ocaml-dev *)
(* Alcotest sends each test's output to a log of its own, and gives the descriptors back afterwards. *)
external before_test : out_channel -> out_channel -> out_channel -> unit = "alcotest_before_test"
external after_test : out_channel -> out_channel -> unit = "alcotest_after_test"

let contents file =
  let channel = open_in_bin file in
  Fun.protect ~finally:(fun () -> close_in channel) (fun () -> really_input_string channel (in_channel_length channel))

let lowest_free_descriptor () =
  let descriptor = Unix.dup Unix.stdin in
  Unix.close descriptor;
  descriptor

let noisy () =
  print_endline "to the output";
  prerr_endline "to the error";
  ignore (Sys.command "echo from a child");
  Alcotest.(check int) "sum" 4 (2 + 2)

let () =
  let free = lowest_free_descriptor () in
  (* The report has a time and a random identifier in it, so it is kept out of the comparison. *)
  let output = Unix.dup Unix.stdout and report = Unix.openfile "report" [ O_WRONLY; O_CREAT ] 0o600 in
  Unix.dup2 report Unix.stdout;
  Alcotest.run ~and_exit:false ~argv:[| "capture"; "--color=never" |] ~log_dir:(Filename.concat (Sys.getcwd ()) "logs") "suite"
    [ ("group", [ Alcotest.test_case "noisy" `Quick noisy; Alcotest.test_case "quiet" `Quick ignore ]) ];
  Format.print_flush ();
  Unix.dup2 output Unix.stdout;
  List.iter Unix.close [ output; report ];
  List.iter
    (fun line -> if String.length line > 6 && String.sub line 0 6 = "  [OK]" then print_endline line)
    (String.split_on_char '\n' (contents "report"));
  List.iter (fun log -> Printf.printf "%s: %S\n" log (contents ("logs/suite/" ^ log))) [ "group.000.output"; "group.001.output" ];
  Printf.printf "no descriptor is left open: %b\n%!" (lowest_free_descriptor () = free);
  prerr_endline "the error is back";
  let closed = open_out "closed" in
  close_out closed;
  (try before_test closed stdout stderr with Sys_error message -> print_endline message);
  try after_test stdout stderr with Sys_error message -> print_endline message
