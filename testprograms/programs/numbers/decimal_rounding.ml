(* test: stress=no *)

(* Floats of every magnitude go to decimal and back, as do decimals that lie on or beside the middle of two floats. *)

let state = ref 1L

let random_bits () =
  state := Int64.add (Int64.mul !state 6364136223846793005L) 1442695040888963407L;
  Int64.logxor !state (Int64.shift_right_logical !state 29)

let random bound = Int64.to_int (Int64.shift_right_logical (random_bits ()) 8) mod bound
let bits text = Int64.to_string (Int64.bits_of_float (float_of_string text))

let summarise name make =
  let text = Buffer.create 4096 in
  for _ = 1 to 20_000 do
    Buffer.add_string text (make ())
  done;
  Printf.printf "%s %s\n" name (Digest.to_hex (Digest.string (Buffer.contents text)))

let () =
  summarise "any float" (fun () ->
      let number = Int64.float_of_bits (random_bits ()) in
      if number <> number then ""
      else
        let text = Printf.sprintf "%.*e" (random 20) number in
        text ^ bits text);
  summarise "fixed point" (fun () -> Printf.sprintf "%.*f" (random 45) (ldexp (float (random 1_000_000)) (random 160 - 130)));
  summarise "any decimal" (fun () -> bits (Printf.sprintf "%Lue%d" (Int64.shift_right_logical (random_bits ()) (random 64)) (random 700 - 360)));
  summarise "few digits" (fun () -> bits (Printf.sprintf "%d.%0*de%d" (random 1000) (random 12) (random 100_000) (random 60 - 30)));
  summarise "near a tie" (fun () ->
      let middle = (((1 lsl 53) + random (1 lsl 52)) lor 1) lsl random 7 in
      bits (Printf.sprintf "%d%s" (middle + random 3 - 1) (if random 2 = 0 then ".0" else "")));
  [ "1e23"; "9007199254740993"; "4503599627370496.5"; "1.7976931348623158e308"; "1.7976931348623159e308"; "1e309" ]
  @ [ "2.2250738585072011e-308"; "2.2250738585072014e-308"; "4.9e-324"; "2.4e-324"; "0e400"; "0.0e-9999"; "1e+0005" ]
  @ [ "9223372036854775807"; "9223372036854775799"; "922337203685477580e1"; ".5"; "5."; "1E2" ]
  |> List.iter (fun text -> Printf.printf "%s %s\n" text (bits text))
