(* Floats to text, digit for digit, and back. *)

external format_float : string -> float -> string = "caml_format_float"

let samples =
  [ 0.; -0.; 0.5; 1.5; 2.5; 0.125; 0.1; 1. /. 3.; -9.9995; 99999.95; 1e-5; 0.0001; 123456789.125; 1e15; 1e22; 1e23 ]
  @ [ 0x1p63; 0x1.fffffffffffffp62; 0x1.08p0; 0x1.f8p0; min_float; 5e-324; infinity; neg_infinity; nan; -.nan ]

let formats () =
  let print format = print_endline (String.concat "|" (format :: List.map (format_float format) samples)) in
  List.iter
    (fun middle -> List.iter (fun letter -> print ("%" ^ middle ^ letter)) [ "f"; "e"; "g"; "E"; "G"; "F"; "a" ])
    [ ""; ".0"; "#.0"; ".1"; ".2"; "#.3"; ".12"; ".17"; ".30"; "+012.3"; "- 12.3"; "14" ];
  print "<%%%.2f%%>";
  List.iter (fun x -> Printf.printf "%h %H %.0h %+.1h % .20h %F %s\n" x x x x x x (string_of_float x)) samples;
  Printf.printf "%f\n%.1100f\n%.800e\n" max_float 5e-324 5e-324

(* A generator of our own, because Random differs between releases. *)
let state = ref 1L

let next () =
  state := Int64.(add (mul !state 6364136223846793005L) 1442695040888963407L);
  Int64.(to_int (shift_right_logical !state 11))

let at_random () =
  for batch = 0 to 9 do
    let all = Buffer.create 1000 in
    for _ = 1 to 150 do
      (* Few significant bits make exact ties likely. *)
      let significand = next () lsr (next () mod 53) in
      let x = ldexp (float_of_int significand) (if batch = 0 then (next () mod 2040) - 1074 else (next () mod 130) - 100) in
      let precision = "%." ^ string_of_int (next () mod 24) in
      List.iter (fun letter -> Buffer.add_string all (format_float (precision ^ letter) x)) [ "f"; "e"; "g" ];
      assert (float_of_string (format_float "%.17g" x) = x && float_of_string (Printf.sprintf "%h" x) = x)
    done;
    print_endline (Digest.to_hex (Digest.string (Buffer.contents all)))
  done

let parse text =
  match float_of_string text with
  | x -> Printf.printf "%S: %Lx\n" text (Int64.bits_of_float x)
  | exception Failure message -> Printf.printf "%S: %s\n" text message

let () =
  formats ();
  at_random ();
  [ ""; "_"; "."; "1."; ".5"; "1e"; "1e+"; "e5"; "1E-2"; "_1_._5e_1_"; " 1"; "\n\t1"; "1 "; "1\000"; "1f"; "1d"; "1,5"; "-1" ]
  @ [ "inf"; "INFINITY"; "infinit"; "Infinity"; "nan"; "NaN"; "nan()"; "nan(12)"; "nan(0x7b)"; "nan(x)"; "nan(!)"; "nan(" ]
  @ [ "1e308"; "1.8e308"; "1e99999999999"; "1e-99999999999"; "2.4703282292062327e-324"; "2.4703282292062328e-324" ]
  @ [ "9007199254740993"; "9007199254740993.000000000000000000001"; "0x"; "0x."; "0x1"; "0X.8"; "0x1.8p1"; "0x1p"; "0x1p-" ]
  @ [ "0x1P+4"; "0x1p 4"; " 0x1p4"; "0x1..2"; "0xg"; "0x1p1024"; "0x1p-1074"; "0x1p-1075"; "0x1.1p-1075"; "0x0p99999999999" ]
  @ [ "0x1p99999999999"; "0x1.00000000000008"; "0x1.000000000000080000001"; "0x123456789abcdef0123"; "0x0.000000000000000001" ]
  |> List.iter (fun text -> List.iter (fun sign -> parse (sign ^ text)) [ ""; "-"; "+" ])
