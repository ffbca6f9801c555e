(* test: since=5.2 *)
(* The compressed format, as the compiler uses it. Its bytes depend on the version of zstd, so they are not shown. *)

type flag = No_sharing | Closures | Compat_32 | Compression

external initialize : unit -> bool = "caml_zstd_initialize"
external to_bytes : 'a -> flag list -> bytes = "caml_output_value_to_bytes"

let attempt name action =
  match action () with
  | result -> Printf.printf "%s: %s\n" name result
  | exception Failure message -> Printf.printf "%s: %s\n" name message

(* The figures in a header that follow the compressed length. *)
let figures data =
  let rec read position number =
    if position = Bytes.get_uint8 data 4 then []
    else
      let digit = Bytes.get_uint8 data position in
      let number = (number lsl 7) + (digit land 127) in
      if digit < 128 then number :: read (position + 1) 0 else read (position + 1) number
  in
  String.concat " " (List.map string_of_int (List.tl (read 5 0)))

let round_trip name value =
  let data = to_bytes value [ Compression ] in
  let same = Marshal.to_string (Marshal.from_bytes data 0) [] = Marshal.to_string value [] in
  Printf.printf "%s: %s %b %b\n" name (figures data) (Marshal.total_size data 0 = Bytes.length data) same

let () =
  (* "hi" in a zstd frame of one raw block. *)
  let stored = "\x84\x95\xa6\xbd\x0a\x0c\x03\x01\x02\x02" ^ "\x28\xb5\x2f\xfd\x00\x58\x19\x00\x00\x22hi" in
  attempt "before" (fun () -> Marshal.from_string stored 0);
  if initialize () then begin
    attempt "after" (fun () -> Marshal.from_string stored 0);
    attempt "damaged" (fun () -> Marshal.from_string (String.map (function '\xfd' -> 'x' | c -> c) stored) 0);
    round_trip "unit" ();
    let words = Array.init 400 string_of_int in
    round_trip "shared" (List.init 2000 (fun i -> words.(i * 7 mod 400)));
    round_trip "repetitive" (String.make 1_000_000 'a')
  end
