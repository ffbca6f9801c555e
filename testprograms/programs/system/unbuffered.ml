(* test: since=5.2 libraries=unix *)
(* What Out_channel and In_channel have gained: buffering on request, bigarrays, and questions about a channel. *)

let contents () = In_channel.with_open_bin "file" In_channel.input_all

let () =
  let output = open_out "file" in
  output_string output "held ";
  Printf.printf "%b %S\n" (Out_channel.is_buffered output) (contents ());
  Out_channel.set_buffered output false;
  output_char output 'c';
  output_string output " string ";
  output_binary_int output 0x41424344;
  Printf.printf "%b %S\n" (Out_channel.is_buffered output) (contents ());
  Out_channel.set_buffered output true;
  let array = Bigarray.(Array1.init char c_layout 70_000 (fun i -> Char.chr (48 + (i mod 10)))) in
  Out_channel.output_bigarray output array 3 69_000;
  close_out output;
  let input = open_in "file" in
  Printf.printf "%d\n" (In_channel.input_bigarray input array 1 69_999);
  Printf.printf "%c%c %b %b\n" array.{1} array.{60_000} (In_channel.is_binary_mode input) (In_channel.isatty input);
  Printf.printf "%b %b\n" (Sys.is_regular_file "file") (Sys.is_regular_file ".")

(* One call of Unix moves as much of a bigarray as the system does, however much that is. *)
let () =
  let length = 17_000_000 in
  let array = Bigarray.(Array1.create char c_layout length) in
  Bigarray.Array1.fill array '.';
  array.{length - 1} <- '!';
  let file = Unix.openfile "large" [ O_RDWR; O_CREAT ] 0o600 in
  Printf.printf "%d\n" (Unix.single_write_bigarray file array 0 length);
  ignore (Unix.lseek file 5 SEEK_SET);
  let count = Unix.read_bigarray file array 2 (length - 2) in
  Printf.printf "%d %c\n" count array.{count + 1};
  let reader, writer = Unix.pipe () in
  Unix.set_nonblock writer;
  let written = Unix.single_write_bigarray writer array 0 length in
  Printf.printf "%b %b\n" (written < length) (Unix.read_bigarray reader array 0 length = written)
