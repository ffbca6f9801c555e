(* Bigarrays: makes large and small ones, and fills and copies them through views. *)

open Bigarray

(* The first argument is the amount of work, in percent of the default. *)
let scaled n = max 1 (n * (if Array.length Sys.argv > 1 then int_of_string Sys.argv.(1) else 100) / 100)

let checksum = ref 0
let mix n = checksum := ((!checksum * 31) + n) land 0x3FFFFFFF

let () =
  let store = Array1.create int8_unsigned c_layout 100_000 and matrix = Array2.create float64 c_layout 64 64 in
  Array1.fill store 1;
  Array2.fill matrix 2.;
  for turn = 1 to scaled 2_500_000 do
    let packet = Array1.create int8_unsigned c_layout 64 in
    Array1.fill packet (turn land 255);
    Array1.blit packet (Array1.sub store (turn land 0xFFFF) 64);
    mix (store.{turn mod 70_000} + int_of_float (Array2.slice_left matrix (turn land 63)).{5});
    if turn land 255 = 0 then begin
      let large = Array1.create int8_unsigned c_layout 1_000_000 in
      Array1.blit packet (Array1.sub large 0 64);
      mix large.{63}
    end
  done

let () = Printf.printf "checksum %d\n" !checksum
