(* Channels: opens a small file, reads it and closes it, with hundreds open at a time. *)

(* The first argument is the amount of work, in percent of the default. *)
let scaled n = max 1 (n * (if Array.length Sys.argv > 1 then int_of_string Sys.argv.(1) else 100) / 100)

let checksum = ref 0
let mix n = checksum := ((!checksum * 31) + n) land 0x3FFFFFFF

let () =
  let channel = open_out "small" in
  output_string channel "first line\nsecond line\n";
  close_out channel;
  for _ = 1 to scaled 750 do
    let channels = List.init 500 (fun _ -> open_in "small") in
    channels
    |> List.iter (fun channel ->
           mix (in_channel_length channel);
           mix (String.length (input_line channel));
           close_in channel)
  done;
  Sys.remove "small"

let () = Printf.printf "checksum %d\n" !checksum
