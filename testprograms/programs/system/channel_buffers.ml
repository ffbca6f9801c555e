(* test: libraries=unix *)
(* However little of its buffer a channel has used, it reads and writes as one with the whole buffer does. *)

let offset descriptor = Unix.lseek descriptor 0 Unix.SEEK_CUR

let write size step =
  let channel = open_out_bin "data" in
  for i = 0 to (size / step) - 1 do
    output_string channel (String.make step (Char.chr (i land 255)))
  done;
  output_value channel (size, "end", [ 1L; 2L ]);
  Printf.printf "%d by %d: %d written," size step (offset (Unix.descr_of_out_channel channel));
  close_out channel

let read size =
  let first = open_in_bin "data" and second = open_in_bin "data" in
  let byte = input_byte first in
  let text = really_input_string second size in
  let length, word, numbers = input_value second in
  Printf.printf " %d read, %d %s %d %s %d" (offset (Unix.descr_of_in_channel first)) byte
    (Digest.to_hex (Digest.string text)) length word (List.length (numbers : int64 list));
  close_in second;
  seek_in first size;
  let length, _, _ = input_value first in
  Printf.printf " %d\n" length;
  close_in first

let () =
  [ (0, 1); (255, 1); (256, 256); (8192, 64); (8200, 8200); (65520, 16); (65536, 1); (200_000, 1000) ]
  |> List.iter (fun (size, step) -> write size step; read size);
  Sys.remove "data"
