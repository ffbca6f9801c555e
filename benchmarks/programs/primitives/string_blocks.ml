(* Strings and arrays: copies, fills, joins and compares short and long ones. *)

(* The first argument is the amount of work, in percent of the default. *)
let scaled n = max 1 (n * (if Array.length Sys.argv > 1 then int_of_string Sys.argv.(1) else 100) / 100)

let checksum = ref 0
let mix n = checksum := ((!checksum * 31) + n) land 0x3FFFFFFF

let text = String.init 4096 (fun index -> Char.chr (97 + (index mod 26)))
let numbers = Array.init 256 Fun.id

let () =
  let scratch = Bytes.create 4096 and buffer = Buffer.create 16 in
  for turn = 1 to scaled 1_300_000 do
    let length = if turn land 15 = 0 then 2000 else turn land 31 in
    let left = String.sub text (turn land 63) length and right = String.sub text 26 length in
    mix (compare left right + Bool.to_int (String.equal left right) + String.length (left ^ right));
    Bytes.fill scratch 3 length 'x';
    Bytes.blit_string left 0 scratch (turn land 7) length;
    Buffer.add_subbytes buffer scratch 0 length;
    if Buffer.length buffer > 50_000 then Buffer.clear buffer;
    mix (Array.length (Array.append (Array.sub numbers 5 (length land 127)) (Array.make 4 turn)))
  done

let () = Printf.printf "checksum %d\n" !checksum
