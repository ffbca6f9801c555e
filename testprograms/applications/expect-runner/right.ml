open Base
open Stdio

let%test "Base knows that it is being tested" = Exported_for_specific_uses.am_testing

let%expect_test "both streams are captured, in order" =
  printf "one\n%!";
  eprintf "two\n%!";
  [%expect {|
    one
    two
    |}];
  let counts = Hashtbl.create (module String) in
  List.iter [ "b"; "a"; "b" ] ~f:(Hashtbl.incr counts);
  print_s (Hashtbl.sexp_of_t sexp_of_string sexp_of_int counts);
  [%expect {| ((a 1) (b 2)) |}]

let%expect_test "what a child prints is captured" =
  ignore (Stdlib.Sys.command "echo from a child" : int);
  [%expect {| from a child |}]

let%expect_test "output can be taken as a string" =
  printf "%s" (String.make 100_000 'x');
  printf "%d" (String.length [%expect.output]);
  [%expect {| 100000 |}]
