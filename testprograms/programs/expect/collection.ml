(* test: since=5.0 packages=ppx_expect.runtime,ppx_inline_test.runner.lib forky=libppx-expect-ocaml-dev *)
(* The steps by which an expect test collects its output. *)
external before_test : out_channel -> out_channel -> out_channel -> unit = "ppx_expect_runtime_before_test"
external after_test : out_channel -> out_channel -> unit = "ppx_expect_runtime_after_test"
external position : out_channel -> int = "ppx_expect_runtime_out_channel_position"
external flush_stubs : unit -> unit = "ppx_expect_runtime_flush_stubs_streams"

let () =
  let file = open_out_bin "collected" in
  before_test file stdout stderr;
  print_string "buffered ";
  let unflushed = position stdout in
  flush stdout;
  prerr_endline "error";
  ignore (Sys.command "echo child");
  flush_stubs ();
  let flushed = position stdout and of_channel = pos_out file and of_descriptor = position file in
  after_test stdout stderr;
  close_out file;
  Printf.printf "%d %d %d %d %S\n" unflushed flushed of_channel of_descriptor
    (In_channel.with_open_bin "collected" In_channel.input_all);
  (try ignore (position file) with Sys_error message -> print_endline message);
  (try after_test stdout stderr with Sys_error message -> print_endline message);
  Printf.printf "testing: %b\n" Base.Exported_for_specific_uses.am_testing
