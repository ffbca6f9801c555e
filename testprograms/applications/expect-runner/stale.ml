open Base
open Stdio

let%expect_test "an expectation that is out of date" =
  printf "%d %d\n" (String.hash "camel") (Int.pow 3 30);
  [%expect {| 0 0 |}]

let%expect_test "output that nothing expects" = print_endline "trailing"
