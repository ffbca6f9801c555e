(* Bytecode evaluates operands from right to left, and a variable is read at its place in that order. *)

let mark label value = print_string label; value
let line name action = print_string name; print_string ": "; action (); print_newline ()

type record = { first : int; mutable second : int; third : int }

let add3 a b c = a + b + c

(* The variables below live in stack slots, which an operand to their left or right overwrites. *)
let overwritten n =
  let x = ref n in
  print_int (!x + (x := 10; 1)); print_char ' ';
  print_int ((x := 20; 1) + !x); print_char ' ';
  print_int (add3 !x (incr x; !x * 100) !x); print_char ' ';
  let before = !x in
  x := 0;
  print_int before; print_char ' ';
  let triple = Sys.opaque_identity (!x, (incr x; !x), !x) in
  let a, b, c = triple in
  print_int a; print_int b; print_int c; print_char ' ';
  print_int ((if n > 0 then x := 7; 0) + !x);
  print_int ((try x := 8; raise Exit with Exit -> !x) * 10 + !x)

let overwritten_fields r array =
  print_int ((r.second <- 5; 100) + r.second); print_char ' ';
  print_int (r.second + (r.second <- 6; 100)); print_char ' ';
  print_int ((array.(0) <- 9; 100) + array.(0)); print_char ' ';
  print_int (int_of_float ((r.second <- 1; 0.5) +. float r.second))

let () =
  line "application" (fun () -> ignore ((mark "f" add3) (mark "a" 1) (mark "b" 2) (mark "c" 3)));
  line "operators" (fun () -> ignore ((mark "a" 1 + mark "b" 2) * mark "c" 3));
  line "floats" (fun () -> ignore (mark "a" 1. +. (mark "b" 2. *. mark "c" 3.)));
  line "tuple" (fun () -> ignore (mark "a" 1, mark "b" 2, mark "c" 3));
  line "list" (fun () -> ignore [ mark "a" 1; mark "b" 2; mark "c" 3 ]);
  line "array" (fun () -> ignore [| mark "a" 1.; mark "b" 2. |]);
  line "record" (fun () -> ignore { third = mark "c" 3; first = mark "a" 1; second = mark "b" 2 });
  line "store" (fun () -> (mark "a" [| 0 |]).(mark "i" 0) <- mark "v" 1);
  line "let" (fun () -> let a = mark "a" 1 and b = mark "b" 2 in ignore (a + b));
  line "conditions" (fun () -> ignore ((mark "a" false && mark "b" true) || mark "c" true || mark "d" true));
  line "bounds of a loop" (fun () -> for _ = mark "a" 1 to mark "b" 2 do print_char '.' done);
  line "first failure" (fun () ->
    try ignore (Sys.opaque_identity [||].(mark "a" 0) + (mark "b" 1 / mark "c" 0)) with
    | Division_by_zero -> print_string " division"
    | Invalid_argument _ -> print_string " index");
  line "unused result" (fun () -> try ignore (1 / mark "a" 0) with Division_by_zero -> print_string " division");
  line "variables" (fun () -> overwritten 1);
  line "fields" (fun () -> overwritten_fields { first = 0; second = 1; third = 2 } [| 1 |])
