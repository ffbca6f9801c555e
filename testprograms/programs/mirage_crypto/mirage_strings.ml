(* test: packages=digestif.c,mirage-crypto,mirage-crypto-ec,mirage-crypto-rng.unix since=5.0 forky=libmirage-crypto-ocaml-dev *)
(* Version 2 of the library: every cipher and mode over many lengths, every curve, and the generators. *)

open Mirage_crypto

let text = String.init 2000 (fun i -> Char.chr (((i * i) + (i / 7)) land 255))
let part offset length = String.sub text offset length
let report name parts = Printf.printf "%s %s\n" name (Digest.to_hex (Digest.string (String.concat "" parts)))
let sweep name count action = report name (List.init count action)
let ones length = String.make length '\255'

let aead name (module A : AEAD) key nonce =
  let key = A.of_secret key in
  sweep name 70 (fun n ->
      let adata = part 5 (n mod 19) in
      let sealed = A.authenticate_encrypt ~key ~nonce ~adata (part n (3 * n)) in
      assert (A.authenticate_decrypt ~key ~nonce ~adata sealed = Some (part n (3 * n)));
      assert (A.authenticate_decrypt ~key ~nonce ~adata:"other" sealed = None);
      sealed)

let () =
  List.iter
    (fun size ->
      let secret = part 100 size in
      let key = AES.ECB.of_secret secret in
      sweep "ecb" 11 (fun n -> AES.ECB.encrypt ~key (part n (16 * n)) ^ AES.ECB.decrypt ~key (part n (16 * n)));
      let key = AES.CBC.of_secret secret and iv = part 9 16 in
      sweep "cbc" 7 (fun n -> AES.CBC.encrypt ~key ~iv (part n (16 * n)) ^ AES.CBC.decrypt ~key ~iv (part n (16 * n)));
      let key = AES.CTR.of_secret secret in
      sweep "ctr" 40 (fun n -> AES.CTR.encrypt ~key ~ctr:(Int64.of_int (n - 5), -3L) (part n (5 * n)));
      aead "gcm" (module AES.GCM) secret (part 1 (size - 4));
      aead "ccm" (module AES.CCM16) secret (part 1 11))
    [ 16; 24; 32 ];
  aead "chacha" (module Chacha20) (part 3 32) (part 1 12);
  aead "chacha, short nonce" (module Chacha20) (part 3 32) (part 1 8);
  sweep "poly1305" 100 (fun n ->
      Poly1305.maci ~key:(part n 32) (fun feed -> feed (part 0 n); feed (part 7 (n mod 23)))
      ^ Poly1305.mac ~key:(ones 32) (ones n)
      ^ Poly1305.mac ~key:("\002" ^ String.make 31 '\000') (ones n));
  let key = DES.CBC.of_secret (part 2 24) and iv = part 9 8 in
  sweep "des" 5 (fun n -> DES.CBC.encrypt ~key ~iv (part n (8 * n)) ^ DES.CBC.decrypt ~key ~iv (part n (8 * n)));
  report "des ctr" [ DES.CTR.encrypt ~key:(DES.CTR.of_secret (part 2 24)) ~ctr:(-2L) (part 0 45) ];
  Mirage_crypto_rng_unix.use_default ();
  let first = Mirage_crypto_rng_unix.getrandom 100_000 in
  Printf.printf "%b %b\n" (first <> Mirage_crypto_rng_unix.getrandom 100_000) (String.contains_from first 90_000 'x');
  print_endline (string_of_bool (String.length (Mirage_crypto_rng.Entropy.bootstrap 0) > 2))

open Mirage_crypto_ec

let g = Mirage_crypto_rng.(create ~seed:"seed" (module Fortuna))
let either = function Ok octets -> octets | Error error -> Format.asprintf "%a" pp_error error

let exchange name (module D : Dh) others =
  let secret, share = D.gen_key ~g () and other, reply = D.gen_key ~compress:true ~g () in
  assert (D.key_exchange secret reply = D.key_exchange other share);
  report name (share :: List.map (fun point -> either (D.key_exchange secret point)) (reply :: others))

let curve name (module C : Dh_dsa) =
  let open C.Dsa in
  exchange name (module C.Dh) [ "\000"; "\004" ^ part 0 (2 * byte_length) ];
  let key, public = generate ~g () in
  let small = Result.get_ok (priv_of_octets (String.make (byte_length - 1) '\000' ^ "\017")) in
  let r, s = sign ~key (ones 32) in
  Printf.printf "%b %b\n" (verify ~key:public (r, s) (ones 32)) (verify ~key:public (r, s) (part 0 32));
  report name [ r; s; pub_to_octets public; pub_to_octets (pub_of_priv small); pub_to_octets (Primitive.add public public) ]

let () =
  report "fortuna" [ Mirage_crypto_rng.generate ~g 1000 ];
  curve "p256" (module P256);
  curve "p384" (module P384);
  curve "p521" (module P521);
  exchange "x25519" (module X25519) [ String.make 32 '\000'; ones 32; part 0 32 ];
  sweep "ed25519" 4 (fun n ->
      let key, public = Ed25519.generate ~g () in
      let signature = Ed25519.sign ~key (part 0 n) in
      assert (Ed25519.verify ~key:public signature ~msg:(part 0 n));
      assert (not (Ed25519.verify ~key:public signature ~msg:"other"));
      assert (not (Ed25519.verify ~key:public (String.sub signature 0 32 ^ ones 32) ~msg:""));
      Ed25519.pub_to_octets public ^ signature);
  List.iter
    (fun octets -> print_char (if Result.is_ok (Ed25519.pub_of_octets octets) then 'y' else 'n'))
    (ones 32 :: ("\001" ^ String.make 30 '\000' ^ "\128") :: List.init 20 (fun n -> part n 32));
  print_newline ()
