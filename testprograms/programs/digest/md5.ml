(* MD5 of strings and channels, at the lengths around a block and around the size of a read. *)

let text = String.init 20_000 (fun i -> Char.chr (i * i land 255))
let show digest = print_endline (Digest.to_hex digest)

let () =
  List.iter (fun length -> show (Digest.substring text 3 length)) [ 0; 1; 55; 56; 63; 64; 65; 8192; 8193; 19_997 ];
  show (Digest.bytes (Bytes.of_string "bytes"));
  let output = open_out_bin "digested" in
  output_string output text;
  close_out output;
  show (Digest.file "digested");
  let input = open_in_bin "digested" in
  List.iter (fun length -> show (Digest.channel input length); Printf.printf "at %d\n" (pos_in input)) [ 0; 10; 9000; -1; -1 ];
  seek_in input 19_990;
  (try show (Digest.channel input 11) with End_of_file -> print_endline "too short");
  Sys.remove "digested"
