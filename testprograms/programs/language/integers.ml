(* Integer instructions on 63-bit operands, with constants and with variables. *)

let show name n = print_string name; print_char ' '; print_int n; print_newline ()
let bit b = print_char (if b then '1' else '0')

let samples =
  [ 0; 1; -1; 2; 3; -7; 63; 255; 1 lsl 30; (1 lsl 31) - 1; 1 lsl 31; -(1 lsl 31); 1 lsl 32; max_int; min_int ]

let for_pairs action = List.iter (fun a -> List.iter (action a) samples; print_newline ()) samples

let table name operator =
  print_endline name;
  for_pairs (fun a b ->
    (match operator a b with
     | result -> print_int result
     | exception Division_by_zero -> print_char '/');
    print_char ' ')

let () =
  table "add" (fun a b -> a + b);
  table "subtract" (fun a b -> a - b);
  table "multiply" (fun a b -> a * b);
  table "divide" (fun a b -> a / b);
  table "remainder" (fun a b -> a mod b);
  table "and" (fun a b -> a land b);
  table "or" (fun a b -> a lor b);
  table "xor" (fun a b -> a lxor b);
  table "left" (fun a b -> a lsl (b land 63));
  table "logical right" (fun a b -> a lsr (b land 63));
  table "arithmetic right" (fun a b -> a asr (b land 63))

let () =
  print_endline "comparisons";
  for_pairs (fun (a : int) b ->
    bit (a = b); bit (a <> b); bit (a < b); bit (a <= b); bit (a > b); bit (a >= b);
    print_int (compare a b); print_char ' ')

(* A test against a constant compiles to a compare-and-branch instruction. *)
let branches (n : int) =
  if n = 3 then print_char 'a';
  if n <> 3 then print_char 'b';
  if n < 3 then print_char 'c';
  if n <= 3 then print_char 'd';
  if n > -7 then print_char 'e';
  if n >= -7 then print_char 'f';
  if 2 = n then print_char 'g';
  if 2 <> n then print_char 'h';
  if 2 < n then print_char 'i';
  if 2 <= n then print_char 'j';
  if 2 > n then print_char 'k';
  if 2 >= n then print_char 'l';
  if not (n = 0) then print_char 'm';
  print_char ' '

let with_constants n =
  List.iter (fun r -> print_int r; print_char ' ')
    [ -n; n + 1; n - 1; n + 1000; n - 0x3FFFFFFF; n + max_int; n * 8; n * -3; n / 2; n / -1; n / 7; n mod 2;
      n mod -1; n mod 10; n land 0xFF; n lor 16; lnot n; n lsl 1; n lsl 62; n lsr 0; n lsr 1; n asr 62; abs n ];
  print_newline ()

let () =
  List.iter branches samples;
  print_newline ();
  List.iter with_constants samples;
  (try show "constant zero divisor" (Sys.opaque_identity 1 / 0) with Division_by_zero -> print_endline "raised");
  (try show "constant zero modulus" (Sys.opaque_identity 1 mod 0) with Division_by_zero -> print_endline "raised")

let counter = ref max_int

let () =
  incr counter; show "wrapped up" !counter;
  decr counter; show "wrapped down" !counter;
  List.iter (fun v -> bit (Obj.is_int v)) [ Obj.repr 1; Obj.repr "s"; Obj.repr None; Obj.repr (Some 1) ];
  List.iter (fun (a, b) -> bit (a && b); bit (a || b); bit (not a))
    [ (true, true); (true, false); (false, true); (false, false) ];
  print_newline ()
