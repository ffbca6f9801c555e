(* Buffered channels on files: reading, writing, positions, the edges of the buffer, and closed channels. *)

let attempt name action =
  Printf.printf "%s: %s\n" name (try action () with e -> Printexc.to_string e)

let int name action = attempt name (fun () -> string_of_int (action ()))
let unit name action = attempt name (fun () -> action (); "ok")
let size_on_disk file =
  let input = open_in_bin file in
  let size = in_channel_length input in
  close_in input;
  size

let pattern length = String.init length (fun i -> Char.chr (97 + (i mod 23)))

let writing () =
  let output = open_out_bin "data" in
  output_string output "first\nsecond\r\n\nlast";
  int "position" (fun () -> pos_out output);
  int "on disk before flush" (fun () -> size_on_disk "data");
  int "length ignores the buffer" (fun () -> out_channel_length output);
  flush output;
  List.iter (output_binary_int output) [ 1; -2; 0x1_7fff_ffff ];
  output_byte output 0x1ff;
  seek_out output 1;
  output_char output 'I';
  LargeFile.seek_out output 40L;
  output_substring output "0123456789" 2 3;
  attempt "large position" (fun () -> Int64.to_string (LargeFile.pos_out output));
  unit "negative seek" (fun () -> seek_out output (-2));
  close_out output;
  unit "flush when closed" (fun () -> flush output);
  unit "close twice" (fun () -> close_out output);
  unit "char when closed" (fun () -> output_char output 'x');
  unit "string when closed" (fun () -> output_string output "x");
  unit "nothing when closed" (fun () -> output_string output "");
  unit "seek when closed" (fun () -> seek_out output 0)

let reading () =
  let channel = open_in_bin "data" in
  for _ = 1 to 3 do
    attempt "line" (fun () -> String.escaped (input_line channel))
  done;
  attempt "four bytes" (fun () -> really_input_string channel 4);
  for _ = 1 to 3 do
    int "binary int" (fun () -> input_binary_int channel)
  done;
  int "byte" (fun () -> input_byte channel);
  int "position" (fun () -> pos_in channel);
  attempt "length" (fun () -> Int64.to_string (LargeFile.in_channel_length channel));
  attempt "line without a newline" (fun () -> String.escaped (input_line channel));
  attempt "line at the end" (fun () -> input_line channel);
  int "input at the end" (fun () -> input channel (Bytes.create 9) 0 9);
  seek_in channel 41;
  int "half an int" (fun () -> input_binary_int channel);
  LargeFile.seek_in channel 1000L;
  int "beyond the end" (fun () -> input_byte channel);
  int "position there" (fun () -> pos_in channel);
  close_in channel;
  int "byte when closed" (fun () -> input_byte channel);
  attempt "line when closed" (fun () -> input_line channel);
  int "length when closed" (fun () -> in_channel_length channel)

let buffer_edges () =
  let output = open_out_bin "long" in
  output_string output (pattern 65535);
  int "one short of a buffer" (fun () -> size_on_disk "long");
  output_char output '!';
  int "filled by a char" (fun () -> size_on_disk "long");
  output_char output '?';
  int "one more" (fun () -> size_on_disk "long");
  output_string output (pattern 65535);
  int "filled by a string" (fun () -> size_on_disk "long");
  output_string output (pattern 70000 ^ "\nend\n");
  close_out output;
  let channel = open_in_bin "long" in
  let bytes = Bytes.create 100_000 in
  int "short read" (fun () -> input channel bytes 0 10);
  int "the rest of the buffer" (fun () -> input channel bytes 0 100_000);
  int "a whole buffer" (fun () -> input channel bytes 0 100_000);
  seek_in channel 3;
  attempt "long line" (fun () -> Digest.to_hex (Digest.string (input_line channel)));
  attempt "next line" (fun () -> input_line channel);
  close_in channel

let modes () =
  let append = open_out_gen [ Open_append; Open_creat ] 0o600 "data" in
  int "append position" (fun () -> pos_out append);
  output_string append "more";
  flush append;
  int "append length" (fun () -> out_channel_length append);
  close_out append;
  close_in (open_in_gen [ Open_rdonly; Open_creat ] 0o600 "made by reading");
  int "created" (fun () -> size_on_disk "made by reading");
  unit "exclusive" (fun () -> close_out (open_out_gen [ Open_wronly; Open_creat; Open_excl ] 0o600 "data"));
  let read_only = open_out_gen [ Open_rdonly ] 0 "data" in
  output_string read_only "x";
  unit "writing a file open for reading" (fun () -> flush read_only);
  unit "and again" (fun () -> flush read_only);
  close_out_noerr read_only;
  int "reading a file open for writing" (fun () -> input_byte (open_in_gen [ Open_wronly ] 0 "data"));
  int "reading a directory" (fun () -> input_byte (open_in "."));
  let full = open_out "/dev/full" in
  output_string full "x";
  unit "full disk" (fun () -> close_out full);
  close_out_noerr full

let () =
  writing ();
  reading ();
  buffer_edges ();
  Printf.printf "equal: %b %b\n" (stdout = stdout) (stdout = stderr);
  attempt "marshalled" (fun () -> Marshal.to_string stdout []);
  modes ()

(* A closed channel keeps a position, where alone it can seek. *)
let () =
  let channel = open_in_bin Sys.executable_name in
  seek_in channel 3;
  ignore (input_char channel);
  close_in channel;
  seek_in channel (pos_in channel);
  Printf.printf "closed at %d: %s\n" (pos_in channel)
    (match input_char channel with _ -> "reads" | exception Sys_error message -> message)
