(* Buffers and channels, data from other machines, and every refusal that ocamlrun survives. *)

let attempt name action =
  match action () with
  | result -> Printf.printf "%s: %s\n" name result
  | exception e -> Printf.printf "%s: %s\n" name (Printexc.to_string e)

let of_hex text = String.init (String.length text / 2) (fun i -> Char.chr (int_of_string ("0x" ^ String.sub text (2 * i) 2)))

(* Data with a header of the given number of objects and words. *)
let message objects words data =
  of_hex (Printf.sprintf "8495a6be%08x%08x%08x%08x%s" (String.length data / 2) objects words words data)

let from_file contents read =
  let output = open_out_bin "data" in
  output_string output contents;
  close_out output;
  let input = open_in_bin "data" in
  Fun.protect ~finally:(fun () -> close_in input) (fun () -> read input)

let buffers () =
  let buffer = Bytes.make 60 '.' in
  let length = Marshal.to_buffer buffer 5 50 (1, "two") [] in
  let number, text = (Marshal.from_bytes buffer 5 : int * string) in
  Printf.printf "%d %d %d %d %s %C\n" length (Marshal.data_size buffer 5) (Marshal.total_size buffer 5) number text
    (Bytes.get buffer (5 + length));
  attempt "exact fit" (fun () -> string_of_int (Marshal.to_buffer buffer 0 length (1, "two") []));
  attempt "overflow" (fun () -> string_of_int (Marshal.to_buffer buffer 0 (length - 1) (1, "two") []));
  attempt "size" (fun () -> string_of_int (Marshal.data_size (Bytes.make 30 'x') 0))

let channels () =
  let large = Array.init 3000 (fun i -> String.make 500 (Char.chr (i land 255))) in
  let output = open_out_bin "values" in
  output_value output [ 1; 2 ];
  output_char output '!';
  output_value output large;
  close_out output;
  let input = open_in_bin "values" in
  let list : int list = input_value input in
  let mark = input_char input in
  let same = input_value input = large in
  Printf.printf "%d %c %b %d\n" (List.length list) mark same (pos_in input);
  attempt "at the end" (fun () -> input_value input);
  let whole = Marshal.to_string "some text" [] in
  List.iter (fun n -> attempt "cut" (fun () -> from_file (String.sub whole 0 n) input_value)) [ 1; 19; 20; 25; 30 ];
  attempt "not marshalled" (fun () -> from_file (String.make 40 'x') input_value)

let other_machines () =
  let read objects words data = Marshal.from_string (message objects words data) 0 in
  Printf.printf "big-endian: %h" (read 1 2 "0b3ff8000000000000");
  Float.Array.iter (Printf.printf " %h") (read 1 3 "0d024000000000000000c008000000000000");
  Float.Array.iter (Printf.printf " %h") (read 1 2 "0f000000014010000000000000");
  Printf.printf "\nnative integer of 32 bits: %nd\n" (read 1 3 "195f6e0001fffffffe");
  let a, b = read 2 5 ("130000000000000800" ^ "1500000000000000026869" ^ "140000000000000001") in
  Printf.printf "wide counts: %s %b\n" a (a == b);
  attempt "big header" (fun () ->
      Marshal.from_string (of_hex (Printf.sprintf "8495a6bf00000000%016x%016x%016x226f6b" 3 1 2)) 0);
  attempt "old custom block" (fun () -> Int32.to_string (read 1 3 "125f690000000007"))

let refusals () =
  let write name value = attempt name (fun () -> Marshal.to_string value []) in
  write "function" (1, succ);
  write "channel" [ stdout ];
  write "abstract" (Obj.new_block Obj.abstract_tag 1);
  write "weak array" (Weak.create 1);
  List.iter
    (fun data ->
      attempt data (fun () -> Marshal.from_string (message 1 3 data) 0);
      attempt data (fun () -> from_file (message 1 3 data) input_value))
    [ "1f"; "a0411f"; "197768617400"; "195f6269676172723032000000"; "10000000040123456789abcdef0123456789abcdef" ]

let () = List.iter (fun test -> test ()) [ buffers; channels; other_machines; refusals ]
