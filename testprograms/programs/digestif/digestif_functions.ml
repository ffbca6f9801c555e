(* test: packages=digestif.c since=5.0 forky=libdigestif-ocaml-dev *)
(* Every function over all lengths around its blocks, at all alignments, in pieces, and from copied contexts. *)

let text = String.init 9000 (fun i -> Char.chr (((i * i) + (i / 7)) land 255))
let big = Bigarray.Array1.init Bigarray.char Bigarray.c_layout (String.length text) (String.get text)
let summary parts = Digest.to_hex (Digest.string (String.concat "" parts))
let attempt action = try action () with Invalid_argument message | Failure message -> message

let check ?(portable = true) name (module H : Digestif.S) =
  let raw = H.to_raw_string in
  Printf.printf "%s %s\n" name (H.to_hex (H.digest_string "abc"));
  let lengths = List.init 300 (fun len -> raw (H.digest_string ~off:(len mod 11) ~len text)) in
  let long = List.map (fun len -> raw (H.digest_bigstring ~off:3 ~len big)) [ 0; 5; 1024; 1025; 3072; 4097; 8990 ] in
  let contexts =
    List.fold_left
      (fun contexts len ->
        let last = List.hd contexts in
        (if len mod 3 = 0 then H.feed_bigstring last ~off:len ~len big else H.feed_string last ~off:len ~len text)
        :: contexts)
      [ H.empty ]
      (List.init 80 (fun i -> i * 37 mod 271))
  in
  let macs = List.map (fun n -> raw (H.hmac_string ~key:(String.sub text 1 n) "message")) [ 0; 7; 64; 129; 200 ] in
  let big_mac = raw (H.hmac_bigstring ~key:"key" ~off:9 ~len:500 big) in
  let inside = Bytes.make 80 '.' in
  H.get_into_bytes (List.hd contexts) ~off:5 inside;
  Printf.printf "  %s %s %s %s\n" (summary lengths) (summary long)
    (summary (List.map (fun context -> raw (H.get context)) contexts))
    (summary (big_mac :: Bytes.to_string inside :: macs));
  (* The last bytes of a context may be padding that C never writes. *)
  let marshalled context =
    let bytes = Marshal.to_string context [] in
    string_of_int (String.length bytes) ^ String.sub bytes 0 (String.length bytes - 4)
  in
  if portable then Printf.printf "  contexts %s\n" (summary (List.map marshalled contexts));
  print_endline (attempt (fun () -> H.to_hex (H.digest_string ~off:8999 ~len:2 text)))

let () =
  let open Digestif in
  check "md5" (module MD5);
  check "sha1" (module SHA1);
  check "sha224" (module SHA224);
  check "sha256" (module SHA256);
  check "sha384" (module SHA384);
  check "sha512" (module SHA512);
  check "sha3-224" (module SHA3_224);
  check "sha3-256" (module SHA3_256);
  check "sha3-384" (module SHA3_384);
  check "sha3-512" (module SHA3_512);
  check "keccak-256" (module KECCAK_256);
  check "rmd160" (module RMD160);
  check "whirlpool" (module WHIRLPOOL);
  check "blake2b" (module BLAKE2B);
  check "blake2s" (module BLAKE2S);
  check "blake2b-20" (module Make_BLAKE2B (struct let digest_size = 20 end));
  check "blake2s-7" (module Make_BLAKE2S (struct let digest_size = 7 end));
  check ~portable:false "blake3" (module BLAKE3);
  List.iter
    (fun (key_length, len) ->
      let key = String.sub text 40 key_length in
      print_endline (attempt (fun () -> BLAKE2B.(to_hex (Keyed.mac_string ~key ~len text))));
      print_endline (attempt (fun () -> BLAKE2S.(to_hex (Keyed.mac_bigstring ~key ~len big))));
      print_endline (attempt (fun () -> BLAKE3.(to_hex (Keyed.mac_string ~key ~len text))));
      print_endline BLAKE3.(to_hex (Derive_key.derive_key_string ~context:(String.sub text 0 len) key)))
    [ (0, 0); (1, 0); (32, 0); (32, 128); (32, 5000); (64, 1); (65, 1) ];
  List.iter
    (fun (len, seek, count) -> print_endline (summary [ BLAKE3.(get_xof (feed_string empty ~len text) ~seek count) ]))
    [ (0, 0L, 0); (0, 0L, 200); (70, 63L, 2); (2048, 64L, 64); (7169, 0x7_0000_0000_21L, 333) ]
