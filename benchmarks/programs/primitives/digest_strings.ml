(* Digests: MD5 and BLAKE2 of short and long strings, and Hashtbl.hash. *)

(* The first argument is the amount of work, in percent of the default. *)
let scaled n = max 1 (n * (if Array.length Sys.argv > 1 then int_of_string Sys.argv.(1) else 100) / 100)

let checksum = ref 0
let mix n = checksum := ((!checksum * 31) + n) land 0x3FFFFFFF

let long = String.init 65536 (fun index -> Char.chr (index land 255))
let note digest = mix (Hashtbl.hash digest)

let () =
  for turn = 1 to scaled 2_200_000 do
    note (Digest.substring long (turn land 255) 40);
    if turn land 3 = 0 then note (Digest.BLAKE256.substring long (turn land 255) 40);
    if turn land 511 = 0 then begin
      note (Digest.to_hex (Digest.string long));
      note (Digest.BLAKE512.string long)
    end
  done

let () = Printf.printf "checksum %d\n" !checksum
