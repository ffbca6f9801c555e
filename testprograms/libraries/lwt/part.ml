(* Runs the part of Lwt's Unix tests that the argument names. *)

let named prefix (test : Test.test) = String.starts_with ~prefix test.test_name
let waits = named "wait"
let checks_cloexec = named "openfile: O_"

let of_lwt_unix wanted =
  let suite = Test_lwt_unix.suite in
  { suite with suite_tests = List.filter wanted suite.suite_tests }

let suite = function
  | "unix" -> of_lwt_unix (fun test -> not (waits test || checks_cloexec test))
  | "wait" -> of_lwt_unix waits
  | "cloexec" -> of_lwt_unix checks_cloexec
  | "io" -> Test_lwt_io.suite
  | "io_non_block" -> Test_lwt_io_non_block.suite
  | "process" -> Test_lwt_process.suite
  | "engine" -> Test_lwt_engine.suite
  | "fmt" -> Test_lwt_fmt.suite
  | "timeout" -> Test_lwt_timeout.suite
  | "bytes" -> Test_lwt_bytes.suite
  | "sleep" -> Test_sleep_and_timeout.suite
  | "mcast" -> Test_mcast.suite
  | other -> invalid_arg other

(* Some tests allow a turn of the loop 0.1 s, and on a busy machine the first turn takes a new JVM longer than that. *)
let () = Lwt_main.run (Lwt_unix.sleep 0.001)

(* One test runs after another, so that their marks are printed in a fixed order. Those that only wait overlap. *)
let () =
  let part = Sys.argv.(1) in
  (if part = "timeout" then Test.concurrent else Test.run) part [ suite part ]
