(* test: packages=sha debian=libsha-ocaml-dev *)
(* The three functions over strings, bigarrays and files, and the conversions of their digests. *)

module type Function = sig
  type ctx
  type t
  type buf

  val init : unit -> ctx
  val update_substring : ctx -> string -> int -> int -> unit
  val update_buffer : ctx -> buf -> unit
  val finalize : ctx -> t
  val copy : ctx -> ctx
  val string : string -> t
  val substring : string -> int -> int -> t
  val file : string -> t
  val file_fast : string -> t
  val to_bin : t -> string
  val to_hex : t -> string
  val equal : t -> t -> bool
end

let text = String.init 70_000 (fun i -> Char.chr (((i * i) + (i / 7)) land 255))
let summary parts = Digest.to_hex (Digest.string (String.concat "" parts))
let attempt action = try action () with Invalid_argument message | Failure message -> message

(* The modules differ in the type of the elements of their buffers. *)
let check (type buf) (module H : Function with type buf = buf) (part : int -> int -> buf) =
  print_endline (H.to_hex (H.string "abc"));
  print_endline (summary (List.init 300 (fun length -> H.to_bin (H.substring text (length mod 11) length))));
  let context = H.init () in
  let steps = Buffer.create 16 in
  for i = 0 to 80 do
    let length = i * 37 mod 271 in
    if i mod 3 = 0 then H.update_buffer context (part i (30 * length))
    else H.update_substring context text i length;
    Buffer.add_string steps (H.to_bin (H.finalize (H.copy context)))
  done;
  print_endline (summary [ Buffer.contents steps ]);
  (* A context that has been finalised goes on from its padding. *)
  print_endline (H.to_hex (H.finalize context));
  print_endline (H.to_hex (H.finalize context));
  print_endline (H.to_hex (H.file_fast "data"));
  Printf.printf "%b %b\n" (H.equal (H.file "data") (H.string text)) (H.equal (H.string "a") (H.string "b"));
  print_endline (attempt (fun () -> H.to_hex (H.file_fast "absent")));
  print_endline (attempt (fun () -> H.to_hex (H.file_fast ".")));
  print_endline (attempt (fun () -> H.to_hex (H.file_fast "data\000ignored")));
  print_endline (attempt (fun () -> string_of_bool (H.string "a" = H.string "a")));
  print_endline (attempt (fun () -> Marshal.to_string context []))

let () =
  let part kind convert =
    let big = Bigarray.Array1.create kind Bigarray.c_layout 9000 in
    String.iteri (fun i c -> if i < 9000 then big.{i} <- convert c) text;
    Bigarray.Array1.sub big
  in
  let channel = open_out_bin "data" in
  output_string channel text;
  close_out channel;
  check (module Sha1) (part Bigarray.char Fun.id);
  check (module Sha256) (part Bigarray.int8_unsigned Char.code);
  check (module Sha512) (part Bigarray.int8_unsigned Char.code);
  print_endline Sha1.(to_hex (of_hex (String.uppercase_ascii (to_hex zero))));
  print_endline Sha1.(to_hex (of_bin (Bytes.of_string (to_bin zero))));
  print_endline Sha256.(to_hex (of_hex (to_hex zero)));
  print_endline Sha256.(to_hex (of_bin (Bytes.of_string text)));
  (* C leaves the rest of each of these digests as it finds the memory. *)
  let first count digits = print_endline (String.sub digits 0 count) in
  first 40 Sha1.(to_hex (of_hex (to_hex zero ^ "\000ignored")));
  first 4 Sha1.(to_hex (of_hex ("12345" ^ String.make 35 'x')));
  first 0 Sha256.(to_hex (of_hex "short"));
  first 64 Sha512.(to_hex (of_hex Sha256.(to_hex zero)));
  first 64 Sha512.(to_hex (of_bin (Bytes.of_string text)))
