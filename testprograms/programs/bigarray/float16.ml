(* test: since=5.2 *)
(* Half-precision floats: rounding, overflow, subnormal numbers, and the generic operations. *)

open Bigarray

let () =
  let samples = [| 0.1; -0.; 1.00048828125; 1.000488281251; 1.0005; 65504.; 65519.9; 65520.; 6e-8; 2.9e-8; -1e9; nan |] in
  let array = Array1.of_array float16 fortran_layout samples in
  Array.iteri (fun i _ -> Printf.printf "%h " array.{i + 1}) samples;
  let marshalled = Marshal.to_string array [] in
  let read = Marshal.from_string marshalled 0 in
  Printf.printf "\n%S\n%d %d %b\n" marshalled (Hashtbl.hash array) (compare array read) (array = read);
  Array1.fill array 2.5;
  Printf.printf "%g %d\n" array.{12} (compare array read)
