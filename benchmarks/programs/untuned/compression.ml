(* Compression: finds repeats in a text with hash chains, packs them into bits, and unpacks them again. *)

(* The first argument is the amount of work, in percent of the default. *)
let scaled n = max 1 (n * (if Array.length Sys.argv > 1 then int_of_string Sys.argv.(1) else 100) / 100)

let seed = ref 42

let random bound =
  seed := ((!seed * 1103515245) + 12345) land 0x3FFFFFFF;
  (!seed lsr 8) mod bound

let mix checksum n = ((checksum * 31) + n) land 0x3FFFFFFF

type token = Literal of char | Repeat of { distance : int; length : int }

let window = 4096
let longest = 18

let tokens text =
  let size = String.length text in
  let latest = Array.make 4096 (-1) and earlier = Array.make size (-1) in
  let key i = ((Char.code text.[i] lsl 6) lxor (Char.code text.[i + 1] lsl 3) lxor Char.code text.[i + 2]) land 4095 in
  let rec common i j n = if n < longest && j + n < size && text.[i + n] = text.[j + n] then common i j (n + 1) else n in
  let rec best position candidate tries ((length, _) as found) =
    if candidate < 0 || position - candidate >= window || tries = 0 then found
    else
      let n = common candidate position 0 in
      best position earlier.(candidate) (tries - 1) (if n > length then (n, position - candidate) else found)
  in
  let rec scan position output =
    if position = size then List.rev output
    else begin
      let length, distance = if position + 2 < size then best position latest.(key position) 16 (0, 0) else (0, 0) in
      let step, token = if length < 3 then (1, Literal text.[position]) else (length, Repeat { distance; length }) in
      for i = position to min (position + step) (size - 2) - 1 do
        earlier.(i) <- latest.(key i);
        latest.(key i) <- i
      done;
      scan (position + step) (token :: output)
    end
  in
  scan 0 []

let pack tokens =
  let packed = Buffer.create 1024 and bits = ref 0 and count = ref 0 in
  let put width n =
    bits := !bits lor (n lsl !count);
    count := !count + width;
    while !count >= 8 do
      Buffer.add_uint8 packed (!bits land 255);
      bits := !bits lsr 8;
      count := !count - 8
    done
  in
  List.iter
    (function
      | Literal c -> put 9 (2 * Char.code c)
      | Repeat { distance; length } -> put 13 ((2 * distance) + 1); put 4 (length - 3))
    tokens;
  put 7 0;
  Buffer.contents packed

let unpack packed size =
  let text = Buffer.create size and cursor = ref 0 in
  let take width =
    let n = ref 0 in
    for bit = 0 to width - 1 do
      n := !n lor (((Char.code packed.[!cursor / 8] lsr (!cursor land 7)) land 1) lsl bit);
      incr cursor
    done;
    !n
  in
  while Buffer.length text < size do
    if take 1 = 0 then Buffer.add_uint8 text (take 8)
    else
      let distance = take 12 in
      for _ = 1 to take 4 + 3 do
        Buffer.add_char text (Buffer.nth text (Buffer.length text - distance))
      done
  done;
  Buffer.contents text

let () =
  let words = Array.init 300 (fun _ -> String.init (2 + random 7) (fun _ -> "etaoinshrdlu".[random 12])) in
  let checksum = ref 0 in
  for _ = 1 to scaled 110 do
    let text = String.concat " " (List.init 9000 (fun _ -> words.(random (1 + random 300)))) in
    let packed = pack (tokens text) in
    assert (unpack packed (String.length text) = text);
    checksum := mix !checksum (String.length packed)
  done;
  Printf.printf "checksum %d\n" !checksum
