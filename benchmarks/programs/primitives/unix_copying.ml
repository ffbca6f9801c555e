(* Unix: copies a file in blocks of 64 KiB. *)

(* The first argument is the amount of work, in percent of the default. *)
let scaled n = max 1 (n * (if Array.length Sys.argv > 1 then int_of_string Sys.argv.(1) else 100) / 100)

let checksum = ref 0
let mix n = checksum := ((!checksum * 31) + n) land 0x3FFFFFFF

let buffer = Bytes.make 65536 'x'

let rec copy source target =
  let count = Unix.read source buffer 0 (Bytes.length buffer) in
  if count > 0 then begin
    mix (Unix.write target buffer 0 count);
    copy source target
  end

let () =
  let create name = Unix.openfile name [ O_RDWR; O_CREAT; O_TRUNC ] 0o600 in
  let source = create "source" and target = create "target" in
  for _ = 1 to 64 do
    mix (Unix.write source buffer 0 (Bytes.length buffer))
  done;
  for _ = 1 to scaled 1700 do
    List.iter (fun file -> mix (Unix.lseek file 0 SEEK_SET)) [ source; target ];
    copy source target
  done;
  List.iter Unix.unlink [ "source"; "target" ]

let () = Printf.printf "checksum %d\n" !checksum
