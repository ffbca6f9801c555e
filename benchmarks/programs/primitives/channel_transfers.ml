(* Channels: writes a file in characters, numbers, lines and blocks, and reads it back. *)

(* The first argument is the amount of work, in percent of the default. *)
let scaled n = max 1 (n * (if Array.length Sys.argv > 1 then int_of_string Sys.argv.(1) else 100) / 100)

let checksum = ref 0
let mix n = checksum := ((!checksum * 31) + n) land 0x3FFFFFFF

let block = Bytes.make 200 'b'

let write file =
  let channel = open_out_bin file in
  for record = 1 to 20_000 do
    output_char channel (Char.chr (record land 127));
    output_binary_int channel record;
    output_string channel "a line of ordinary length, as in a log\n";
    output channel block 0 (record mod 200);
    if record mod 1000 = 0 then flush channel
  done;
  mix (pos_out channel);
  close_out channel

let read file =
  let channel = open_in_bin file in
  for record = 1 to 20_000 do
    mix (Char.code (input_char channel));
    mix (input_binary_int channel);
    mix (String.length (input_line channel));
    really_input channel block 0 (record mod 200)
  done;
  close_in channel

let () =
  for _ = 1 to scaled 100 do
    write "records";
    read "records";
    Sys.remove "records"
  done

let () = Printf.printf "checksum %d\n" !checksum
