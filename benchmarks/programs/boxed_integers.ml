(* Int64 and Int32: a xorshift generator, the FNV-1a hash, a table-driven CRC-32, and modular powers. *)

(* The first argument is the amount of work, in percent of the default. *)
let scaled n = max 1 (n * (if Array.length Sys.argv > 1 then int_of_string Sys.argv.(1) else 100) / 100)

type generator = { mutable state : int64 }

let next generator =
  let open Int64 in
  let x = generator.state in
  let x = logxor x (shift_right_logical x 12) in
  let x = logxor x (shift_left x 25) in
  let x = logxor x (shift_right_logical x 27) in
  generator.state <- x;
  mul x 0x2545F4914F6CDD1DL

let fill generator buffer =
  for word = 0 to (Bytes.length buffer / 8) - 1 do
    Bytes.set_int64_le buffer (8 * word) (next generator)
  done

let fnv1a buffer =
  let hash = ref 0xCBF29CE484222325L in
  for i = 0 to Bytes.length buffer - 1 do
    hash := Int64.mul (Int64.logxor !hash (Int64.of_int (Bytes.get_uint8 buffer i))) 0x100000001B3L
  done;
  !hash

let crc_table =
  let rec divide bits crc =
    if bits = 0 then crc
    else
      let shifted = Int32.shift_right_logical crc 1 in
      divide (bits - 1) (if Int32.logand crc 1l = 0l then shifted else Int32.logxor shifted 0xEDB88320l)
  in
  Array.init 256 (fun byte -> divide 8 (Int32.of_int byte))

let crc32 buffer =
  let crc = ref (-1l) in
  for i = 0 to Bytes.length buffer - 1 do
    let index = (Int32.to_int !crc lxor Bytes.get_uint8 buffer i) land 255 in
    crc := Int32.logxor crc_table.(index) (Int32.shift_right_logical !crc 8)
  done;
  Int32.lognot !crc

let rec power base exponent modulus =
  if exponent = 0 then 1L
  else
    let half = power (Int64.rem (Int64.mul base base) modulus) (exponent / 2) modulus in
    if exponent land 1 = 0 then half else Int64.rem (Int64.mul half base) modulus

let () =
  let generator = { state = 42L } and buffer = Bytes.create 100_000 and checksum = ref 0L in
  let record n = checksum := Int64.add (Int64.mul !checksum 31L) n in
  for _ = 1 to scaled 275 do
    fill generator buffer;
    record (fnv1a buffer);
    record (Int64.of_int32 (crc32 buffer));
    for exponent = 1_000_000 to 1_003_000 do
      record (power (Int64.shift_right_logical (next generator) 34) exponent 1_000_000_007L)
    done
  done;
  Printf.printf "checksum %Lx\n" !checksum
