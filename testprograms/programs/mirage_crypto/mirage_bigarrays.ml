(* test: packages=mirage-crypto,mirage-crypto-ec,mirage-crypto-rng.unix debian=libmirage-crypto-ocaml-dev until=4.14 *)
(* Version 0.10 of the library, whose buffers are bigarrays with offsets, and which has hashes and P-224. *)

open Mirage_crypto
open Cipher_block

let text = Cstruct.of_string (String.init 2000 (fun i -> Char.chr (((i * i) + (i / 7)) land 255)))
let part = Cstruct.sub text
let report name parts = Printf.printf "%s %s\n" name (Digest.to_hex (Digest.string (Cstruct.copyv parts)))
let sweep name count action = report name (List.concat (List.init count action))

let () =
  List.iter
    (fun hash -> sweep "hash" 50 (fun n -> [ Hash.digest hash (part 0 (5 * n)); Hash.mac hash ~key:(part 3 n) (part n 9) ]))
    [ `MD5; `SHA1; `SHA224; `SHA256; `SHA384; `SHA512 ];
  List.iter
    (fun size ->
      let secret = part 100 size and iv = part 9 16 in
      let key = AES.CBC.of_secret secret in
      sweep "cbc" 7 (fun n -> [ AES.CBC.encrypt ~key ~iv (part n (16 * n)); AES.CBC.decrypt ~key ~iv (part n (16 * n)) ]);
      report "ctr" [ AES.CTR.encrypt ~key:(AES.CTR.of_secret secret) ~ctr:(1L, -3L) (part 1 99) ];
      let key = AES.GCM.of_secret secret in
      sweep "gcm" 40 (fun n -> [ AES.GCM.authenticate_encrypt ~key ~nonce:(part 1 12) ~adata:(part 5 n) (part n (3 * n)) ]))
    [ 16; 24; 32 ];
  let key = Chacha20.of_secret (part 3 32) in
  sweep "chacha" 40 (fun n -> [ Chacha20.authenticate_encrypt ~key ~nonce:(part 1 12) ~adata:(part 5 n) (part n ((5 * n) + 1)) ]);
  report "poly1305" [ Poly1305.mac ~key:(part 3 32) (part 5 77) ];
  let key = DES.ECB.of_secret (part 2 24) and other = DES.ECB.of_secret (part 3 24) in
  report "des" [ DES.ECB.encrypt ~key (part 1 40); DES.ECB.decrypt ~key:other (part 1 40) ];
  Mirage_crypto_rng_unix.initialize ();
  print_endline (string_of_bool (Cstruct.equal (Mirage_crypto_rng_unix.getrandom 32) (Mirage_crypto_rng_unix.getrandom 32)))

open Mirage_crypto_ec

let g = Mirage_crypto_rng.(create ~seed:(part 0 9) (module Fortuna))

let exchange name (module D : Dh) =
  let secret, share = D.gen_key ~g () and _, reply = D.gen_key ~g () in
  let shifted = Cstruct.shift (Cstruct.append (part 0 3) reply) 3 in
  report name [ share; Result.get_ok (D.key_exchange secret shifted) ]

let curve name (module C : Dh_dsa) =
  let key, public = C.Dsa.generate ~g () in
  let r, s = C.Dsa.sign ~key (part 4 28) in
  report (name ^ " " ^ string_of_bool (C.Dsa.verify ~key:public (r, s) (part 4 28))) [ r; s; C.Dsa.pub_to_cstruct public ]

let () =
  curve "p224" (module P224);
  curve "p256" (module P256);
  exchange "p384" (module P384.Dh);
  exchange "x25519" (module X25519);
  let key, public = Ed25519.generate ~g () in
  let signature = Ed25519.sign ~key (part 1 50) in
  report (string_of_bool (Ed25519.verify ~key:public signature ~msg:(part 1 50))) [ signature ]
