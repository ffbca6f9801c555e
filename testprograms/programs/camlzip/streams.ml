(* test: packages=zip debian=libzip-ocaml-dev *)
(* Zlib's streams call by call: what they read and write, and how they fail. *)
let seed = ref 11

let random bound =
  seed := ((!seed * 1103515245) + 12345) land 0x3FFFFFFF;
  (!seed lsr 8) mod bound

let words = Array.init 200 (fun _ -> String.init (1 + random 9) (fun _ -> Char.chr (random 256)))

let sample length =
  let text = Buffer.create length in
  while Buffer.length text < length do
    Buffer.add_string text words.(random (1 + random 200))
  done;
  Buffer.sub text 0 length

let hex text = Digest.to_hex (Digest.string text)

let outcome f =
  try f () with
  | Zlib.Error (name, message) -> Printf.sprintf "%s: %S" name message
  | Invalid_argument message | Failure message | Gzip.Error message -> message

let show label f = Printf.printf "%s: %s\n" label (outcome f)

(* Offers the input in pieces, with so much room each time, until the stream ends or nothing moves any more. *)
let pump ?(log = Buffer.create 1) step stream ~piece ~room ~flush input =
  let result = Buffer.create 16 and target = Bytes.create (room + 3) in
  let rec go from =
    let length = min piece (String.length input - from) in
    let command = if from + length = String.length input then Zlib.Z_FINISH else flush in
    let complete, read, written = step stream input from length target 3 room command in
    Printf.bprintf log "%b %d %d;" complete read written;
    Buffer.add_subbytes result target 3 written;
    if complete then Buffer.contents result else if read + written = 0 then failwith "cut short" else go (from + read)
  in
  go 0

let deflate ?log ?(level = 6) ?(header = true) ?(piece = max_int) ?(room = 1000) ?(flush = Zlib.Z_NO_FLUSH) input =
  let stream = Zlib.deflate_init level header in
  let result = pump ?log Zlib.deflate_string stream ~piece ~room ~flush input in
  Zlib.deflate_end stream;
  result

(* A stream that fails is left to the collector. *)
let inflate ?log ?(header = true) ?(piece = max_int) ?(room = 1000) input =
  let stream = Zlib.inflate_init header in
  let result = pump ?log Zlib.inflate_string stream ~piece ~room ~flush:Zlib.Z_SYNC_FLUSH input in
  Zlib.inflate_end stream;
  result

let () =
  let text = sample 20_000 in
  for level = -1 to 9 do
    List.iter
      (fun flush ->
        let log = Buffer.create 16 and header = random 2 = 0 and piece = 500 + random 5000 in
        let packed = deflate ~log ~level ~header ~piece ~room:(50 + random 9000) ~flush text in
        let back = inflate ~log ~header ~piece:(10 + random 9000) ~room:(10 + random 900) (packed ^ "rest") in
        Printf.printf "level %d: %s %s %b\n" level (hex packed) (hex (Buffer.contents log)) (back = text))
      Zlib.[ Z_NO_FLUSH; Z_SYNC_FLUSH; Z_FULL_FLUSH ]
  done;
  let large = sample 600_000 in
  List.iter
    (fun room ->
      let packed = deflate ~room large in
      Printf.printf "large: %s %b\n" (hex packed) (inflate ~room packed = large))
    [ 4096; 600_000 ];
  Printf.printf "stored: %b\n" (inflate ~room:600_000 (deflate ~level:0 ~room:700_000 large) = large);
  Printf.printf "empty: %S\n" (deflate "");
  let crc = ref 0l in
  for length = 0 to 40 do
    crc := Zlib.update_crc_string !crc text (random 100) length
  done;
  Printf.printf "crc: %lx %lx\n" !crc (Zlib.update_crc_string !crc large 1 599_999)

let () =
  let packed = deflate (sample 600) and seen = Hashtbl.create 16 and log = Buffer.create 16 in
  let note input =
    let result = outcome (fun () -> ignore (inflate ~log input); "sound") in
    Buffer.add_string log result;
    Hashtbl.replace seen result ()
  in
  String.iteri
    (fun at byte ->
      note (String.sub packed 0 at);
      note (String.mapi (fun i c -> if i = at then Char.chr (Char.code byte lxor (1 lsl random 8)) else c) packed))
    packed;
  List.iter note [ "\x78\xbb\000\000\000\001"; "\x78\x9c\x07"; "\x78\x9c\001\001\000\000\000"; "\x88\x1c"; "\x77\x09" ];
  List.iter print_endline (List.sort compare (List.of_seq (Hashtbl.to_seq_keys seen)));
  print_endline (hex (Buffer.contents log));
  List.iter
    (fun (room, available) ->
      Printf.printf "%b " (Zlib.plain_uncompress (String.make room ' ') room packed available))
    [ (600, String.length packed); (599, String.length packed); (700, String.length packed - 1) ];
  print_newline ()

let () =
  let target = Bytes.make 100 '.' in
  let call step stream input room flush () =
    let complete, read, written = step stream input 0 (String.length input) target 0 room flush in
    Printf.sprintf "%b %d %d" complete read written
  in
  let compress = call Zlib.deflate_string and expand = call Zlib.inflate_string in
  let ending f stream () = f stream; "ended" in
  show "level" (fun () -> ignore (Zlib.deflate_init 10 true); "accepted");
  show "unused" (ending Zlib.deflate_end (Zlib.deflate_init 1 true));
  let stream = Zlib.deflate_init 6 true in
  show "begun" (compress stream "abc" 100 Z_NO_FLUSH);
  show "wrong direction" (expand stream "abc" 100 Z_NO_FLUSH);
  show "wrong ending" (ending Zlib.inflate_end stream);
  show "abandoned" (ending Zlib.deflate_end stream);
  show "after the end" (compress stream "abc" 100 Z_NO_FLUSH);
  let stream = Zlib.deflate_init 6 false in
  show "flushed" (compress stream "abc" 100 Z_SYNC_FLUSH);
  show "flushed again" (compress stream "" 100 Z_SYNC_FLUSH);
  show "abandoned" (ending Zlib.deflate_end stream);
  let stream = Zlib.deflate_init 6 true in
  show "no room" (compress stream "abc" 0 Z_FINISH);
  show "finished" (compress stream "abc" 100 Z_FINISH);
  show "finished again" (compress stream "" 100 Z_FINISH);
  show "more input" (compress stream "d" 100 Z_FINISH);
  show "not finishing" (compress stream "" 100 Z_NO_FLUSH);
  show "end" (ending Zlib.deflate_end stream);
  show "end again" (ending Zlib.deflate_end stream);
  let stream = Zlib.inflate_init true in
  show "no room" (expand stream "\x78\x9c" 0 Z_NO_FLUSH);
  show "damaged" (expand stream "\000\002\000\xfd\xffok\x07" 100 Z_NO_FLUSH);
  Printf.printf "delivered: %S\n" (Bytes.sub_string target 0 2);
  show "still damaged" (expand stream "" 100 Z_NO_FLUSH);
  show "end" (ending Zlib.inflate_end stream);
  show "end again" (ending Zlib.inflate_end stream);
  show "compare" (fun () -> string_of_bool (stream = Zlib.inflate_init true));
  show "marshal" (fun () -> Marshal.to_string stream []);
  Printf.printf "hash: %d\n" (Hashtbl.hash stream)

let () =
  let text = sample 5000 in
  let channel = Gzip.open_out "text.gz" in
  Gzip.output_substring channel text 0 5000;
  Gzip.close_out channel;
  let read () =
    let channel = Gzip.open_in "text.gz" and back = Bytes.create 5000 in
    Gzip.really_input channel back 0 5000;
    Gzip.close_in channel;
    string_of_bool (Bytes.to_string back = text)
  in
  show ("gzip " ^ Digest.to_hex (Digest.file "text.gz")) read;
  let archive = Zip.open_out "text.zip" in
  Zip.add_entry text archive "text";
  Zip.close_out archive;
  let archive = Zip.open_in "text.zip" in
  let entry = Zip.find_entry archive "text" in
  Printf.printf "zip: %lx %d %b\n" entry.crc entry.compressed_size (Zip.read_entry archive entry = text)
