(* Reading and printing the four integer types. *)

external format_int : string -> int -> string = "caml_format_int"
external format_int32 : string -> int32 -> string = "caml_int32_format"
external format_int64 : string -> int64 -> string = "caml_int64_format"
external format_nativeint : string -> nativeint -> string = "caml_nativeint_format"

let attempt f x = try f x with e -> Printexc.to_string e

let read text =
  Printf.printf "%S: %s %s %s %s\n" text
    (attempt (fun s -> string_of_int (int_of_string s)) text)
    (attempt (fun s -> Int32.to_string (Int32.of_string s)) text)
    (attempt (fun s -> Int64.to_string (Int64.of_string s)) text)
    (attempt (fun s -> Nativeint.to_string (Nativeint.of_string s)) text)

let syntax =
  [ ""; "0"; "007"; "1_000__"; "_1"; "0x"; "0x_1"; "0xfF"; "0XA_b"; "0xg"; "0o17"; "0O8"; "0b101"; "0B2"; "0u12"; "0U" ]
  @ [ " 1"; "1 "; "1\000"; "1e3"; "1.0"; "1L"; "-1"; "\xb2"; "0_x1" ]

let limits =
  [ "2147483647"; "2147483648"; "2147483649"; "0xffffffff"; "0x100000000"; "0u4294967295"; "4611686018427387903" ]
  @ [ "4611686018427387904"; "4611686018427387905"; "0x7fffffffffffffff"; "0x8000000000000000"; "9223372036854775807" ]
  @ [ "9223372036854775808"; "9223372036854775809"; "0u18446744073709551615"; "0u18446744073709551616" ]
  @ [ "0xffffffffffffffff"; "0x10000000000000000"; "184467440737095516160"; "0b" ^ String.make 64 '1' ]

let print format =
  print_string format;
  List.iter
    (fun n ->
      Printf.printf " [%s|%s|%s|%s]"
        (attempt (format_int format) (Int64.to_int n))
        (attempt (format_int32 format) (Int64.to_int32 n))
        (attempt (format_int64 format) n)
        (attempt (format_nativeint format) (Int64.to_nativeint n)))
    [ 0L; 42L; -42L; 0x4000_0000_8000_0000L; Int64.min_int ];
  print_newline ()

let () =
  List.iter (fun text -> List.iter (fun sign -> read (sign ^ text)) [ ""; "-"; "+" ]) (syntax @ limits);
  List.iter
    (fun middle -> List.iter (fun letter -> print ("%" ^ middle ^ letter)) [ "d"; "i"; "u"; "x"; "X"; "o"; "Ld" ])
    [ ""; "6"; "-6"; "06"; "-06"; "+"; " "; "+ 06"; "#"; "#06"; ".0"; "#.0"; ".4"; "08.4"; "#-8.4" ];
  List.iter (fun zeros -> print ("%" ^ String.make zeros '0' ^ "d")) [ 27; 28; 29 ];
  let power = ref 1 in
  for _ = 0 to 18 do
    List.iter (fun n -> assert (string_of_int n = format_int "%i" n); Printf.printf "%d " n) [ !power - 1; !power; - !power ];
    power := 10 * !power
  done
