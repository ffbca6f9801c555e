(* Strings, Buffer and Printf: writes a log, splits it into fields again, and formats a report from them. *)

(* The first argument is the amount of work, in percent of the default. *)
let scaled n = max 1 (n * (if Array.length Sys.argv > 1 then int_of_string Sys.argv.(1) else 100) / 100)

let seed = ref 42

let random bound =
  seed := ((!seed * 1103515245) + 12345) land 0x3FFFFFFF;
  (!seed lsr 8) mod bound

let mix checksum n = ((checksum * 31) + n) land 0x3FFFFFFF

let pages = [| "/index.html"; "/docs/a & b"; "/search?q=<camel>"; "/images/logo.png"; "/api/v2/orders" |]

let write_log lines =
  let log = Buffer.create 1024 in
  for line = 1 to lines do
    let page = pages.(random (Array.length pages)) in
    let size = random 100_000 in
    Printf.bprintf log "%06d, 10.0.%d.%d, %s, %#x, %.2f\n" line (size mod 7) (size mod 251) page size (float size /. 4.)
  done;
  Buffer.contents log

let escape text =
  let escaped = Buffer.create (String.length text) in
  String.iter
    (function
      | '<' -> Buffer.add_string escaped "&lt;"
      | '>' -> Buffer.add_string escaped "&gt;"
      | '&' -> Buffer.add_string escaped "&amp;"
      | c -> Buffer.add_char escaped c)
    text;
  Buffer.contents escaped

let report_row line =
  match List.map String.trim (String.split_on_char ',' line) with
  | [ number; address; page; size; time ] ->
      let host = String.concat "-" (List.rev (String.split_on_char '.' address)) in
      let speed = if float_of_string time > 1e4 then "slow" else "fast" in
      Some
        (Printf.sprintf "%5d %-16s %s %S %d" (int_of_string number) host speed
           (escape (String.uppercase_ascii page))
           (int_of_string size))
  | _ -> None

let () =
  let checksum = ref 0 in
  for _ = 1 to scaled 100 do
    let report = write_log 2500 |> String.split_on_char '\n' |> List.filter_map report_row |> String.concat "\n" in
    String.iter (fun c -> checksum := mix !checksum (Char.code c)) report
  done;
  Printf.printf "checksum %d\n" !checksum
