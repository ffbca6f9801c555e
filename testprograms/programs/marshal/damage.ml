(* test: since=5.4 *)
(* Data that earlier releases read without a check. *)
let message ?(objects = 1) ?(words = 100) body =
  let header = Bytes.make 20 '\000' in
  List.iteri
    (fun i number -> Bytes.set_int32_be header (4 * i) (Int32.of_int number))
    [ 0x8495A6BE; String.length body; objects; words; words ];
  Bytes.to_string header ^ body

let attempt name data =
  let outcome read = match read () with (_ : Obj.t) -> "read" | exception Failure text -> text in
  Out_channel.with_open_bin "data" (fun file -> output_string file data);
  Printf.printf "%s: %s; %s\n" name
    (outcome (fun () -> Marshal.from_string data 0))
    (outcome (fun () -> In_channel.with_open_bin "data" input_value))

let () =
  attempt "a missing field" (message "\xa0\x41");
  attempt "half an integer" (message "\x02\x00\x00");
  attempt "a cut string" (message "\x25abc");
  attempt "a second block" (message "\x90\x90\x41");
  attempt "too many words" (message ~words:2 "\xa0\x41\x42");
  attempt "a huge block" (message "\x08\x7f\xff\xfc\x00\x41");
  attempt "a reference too far" (message "\x90\x04\x05");
  attempt "a block with a string's tag" (message "\x08\x00\x00\x04\xfc\x41");
  attempt "a wide infix block" (message "\x13\x00\x00\x00\x00\x00\x00\x04\xf9\x41");
  attempt "a short object" (message "\x08\x00\x00\x04\xf8\x41");
  attempt "no floats" (message "\x0e\x00");
  attempt "an odd offset" (message "\x11\x00\x00\x00\x03\x90\x41");
  attempt "an endless name" (message "\x19_j");
  attempt "a sized int64" (message ("\x18_j\x00" ^ String.make 20 '\000'));
  attempt "a cut int64" (message "\x19_j\x00\x01");
  attempt "an unknown code" (message "\x1f");
  attempt "an atom with a high tag" (message ~objects:0 ~words:0 "\x08\x00\x00\x00\xf8")
