(* test: since=5.2 *)
(* BLAKE2b, which may have a key, and the LXM generator. *)

external keyed : int -> string -> string -> int -> int -> string = "caml_blake2_string"

let text = String.init 20_000 (fun i -> Char.chr (i * i land 255))

let exercise (module D : Digest.S) =
  List.iter (fun length -> print_endline (D.to_hex (D.substring text 3 length))) [ 0; 1; 127; 128; 129; 256; 19_997 ];
  print_endline (D.to_hex (D.bytes (Bytes.of_string "bytes")));
  print_endline (D.to_hex (D.file "digested"))

let () =
  Out_channel.with_open_bin "digested" (fun output -> output_string output text);
  List.iter exercise Digest.[ (module BLAKE128 : S); (module BLAKE256); (module BLAKE512); (module MD5) ];
  Sys.remove "digested";
  List.iter (fun length -> Printf.printf "%S\n" (keyed 20 "a key" text 0 length)) [ 0; 128; 200 ];
  let state = Random.State.make [| 42 |] in
  let child = Random.State.split state and twin = Random.State.copy state in
  for _ = 1 to 5 do
    Random.State.(Printf.printf "%Lx %d %h %d\n" (bits64 state) (int child 1000) (float twin 1.) (Random.bits ()))
  done;
  Printf.printf "%d %d\n" (String.hash text) (String.seeded_hash 7 "seeded")
