(* packages: sha *)
(* SHA-1, SHA-256 and SHA-512: hashes a large string, a stream of uneven pieces, and a Merkle tree of short records. *)

(* The first argument is the amount of work, in percent of the default. *)
let scaled n = max 1 (n * (if Array.length Sys.argv > 1 then int_of_string Sys.argv.(1) else 100) / 100)

let data = String.init (1 lsl 20) (fun i -> Char.chr (((i * i) + (i / 7)) land 255))

let in_pieces seed =
  let context = Sha256.init () in
  Sha256.update_string context seed;
  let offset = ref 0 in
  while !offset < String.length data do
    let length = min (String.length data - !offset) (1 + (!offset mod 1499)) in
    Sha256.update_substring context data !offset length;
    offset := !offset + length
  done;
  Sha256.to_bin (Sha256.finalize context)

let rec tree seed first count =
  if count = 1 then Sha1.to_bin (Sha1.string (seed ^ String.sub data (40 * first) 40))
  else
    let half = count / 2 in
    Sha256.to_bin (Sha256.string (tree seed first half ^ tree seed (first + half) (count - half)))

let () =
  let checksum = ref "" in
  for round = 1 to scaled 200 do
    let length = String.length data - round in
    let whole = Sha1.to_bin (Sha1.substring data round length) ^ Sha512.to_bin (Sha512.substring data 0 length) in
    checksum := tree (in_pieces (!checksum ^ whole)) 0 4096
  done;
  Printf.printf "checksum %s\n" (Sha1.to_hex (Sha1.string !checksum))
