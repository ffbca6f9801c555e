(* Layouts, views that share their data, and what each operation refuses. *)

open Bigarray

type buffer = (char, int8_unsigned_elt, c_layout) Array1.t

external get16 : buffer -> int -> int = "%caml_bigstring_get16"
external get32 : buffer -> int -> int32 = "%caml_bigstring_get32"
external get64 : buffer -> int -> int64 = "%caml_bigstring_get64"
external set16 : buffer -> int -> int -> unit = "%caml_bigstring_set16"
external set32 : buffer -> int -> int32 -> unit = "%caml_bigstring_set32"
external set64 : buffer -> int -> int64 -> unit = "%caml_bigstring_set64"

let attempt name f = Printf.printf "%s: %s\n" name (try f () with e -> Printexc.to_string e)
let numbers separator list = String.concat separator (List.map string_of_int list)

let describe array =
  let dimensions = Genarray.dims array in
  let count = Array.fold_left ( * ) 1 dimensions in
  let flat = reshape_1 (Genarray.change_layout array c_layout) count in
  numbers "x" (Array.to_list dimensions) ^ " = " ^ numbers " " (List.init count (Array1.get flat))

let exercise layout first =
  let view name f = attempt name (fun () -> describe (f ())) and element name f = attempt name (fun () -> string_of_int (f ())) in
  let cube = Array3.create int16_signed layout 2 3 4 in
  let whole = genarray_of_array3 cube in
  for n = 0 to 23 do
    cube.{first + (n / 12), first + (n / 4 mod 3), first + (n mod 4)} <- n
  done;
  view "whole" (fun () -> whole);
  view "reshaped" (fun () -> reshape whole [| 6; 1; 4 |]);
  view "as fortran" (fun () -> Genarray.change_layout whole fortran_layout);
  let matrix = reshape_2 whole 4 6 in
  matrix.{1, 2} <- -1;
  Genarray.set whole [| 1; 1; 1 |] (-2);
  view "written through views" (fun () -> whole);
  for i = -1 to 4 do
    element "get 2" (fun () -> matrix.{i, 3});
    element "get 3" (fun () -> cube.{1, i, i});
    element "get" (fun () -> Genarray.get whole [| i; 2; 3 |]);
    element "dim" (fun () -> Genarray.nth_dim whole i)
  done;
  element "too few indices" (fun () -> Genarray.get whole [| 1 |]);
  element "too many indices" (fun () -> Genarray.set whole [| 1; 1; 1; 1 |] 0; 0);
  view "wrong size" (fun () -> reshape whole [| 5; 5 |]);
  view "negative size" (fun () -> reshape whole [| -4; -6 |]);
  view "wrong blit" (fun () -> Genarray.blit whole (reshape whole [| 4; 3; 2 |]); whole);
  Printf.printf "%b %b %d %d\n" (Genarray.layout whole = layout) (Genarray.kind whole = int16_signed)
    (compare whole (reshape whole [| 24 |])) (compare whole (reshape whole [| 2; 4; 3 |]));
  (whole, view)

let () =
  let c, view = exercise c_layout 0 and ranges = [ (0, 1); (1, 1); (2, 0); (2, 3); (-1, 1); (1, -1) ] in
  let indices = [ [||]; [| 1 |]; [| 1; 2 |]; [| 1; 2; 3 |]; [| 5 |]; [| 1; 1; 1; 1 |] ] in
  List.iter (fun (start, length) -> view "sub" (fun () -> Genarray.sub_left c start length)) ranges;
  List.iter (fun fixed -> view "slice" (fun () -> Genarray.slice_left c fixed)) indices;
  let fortran, view = exercise fortran_layout 1 in
  List.iter (fun (start, length) -> view "sub" (fun () -> Genarray.sub_right fortran start length)) ranges;
  List.iter (fun fixed -> view "slice" (fun () -> Genarray.slice_right fortran fixed)) indices;
  [ [||]; [| 0; 5 |]; [| -1 |]; Array.make 16 1; Array.make 17 1; [| max_int |]; [| 1 lsl 40; 1 lsl 40 |]; [| 1 lsl 55 |] ]
  |> List.iter (fun shape ->
         attempt "create" (fun () -> let array = Genarray.create int c_layout shape in Genarray.fill array 7; describe array));
  (* A view keeps the data alive when the array that it came from has died. *)
  let survivor = let large = Array1.create char c_layout 2_000_000 in Array1.fill large '.'; Array1.sub large 1_000_003 20 in
  Gc.full_major ();
  List.iter
    (fun (buffer : buffer) ->
      List.iter
        (fun i ->
          attempt "16" (fun () -> set16 buffer i 0x1f00d; Printf.sprintf "%x" (get16 buffer i));
          attempt "32" (fun () -> set32 buffer i 0xcafebabel; Printf.sprintf "%lx" (get32 buffer i));
          attempt "64" (fun () -> set64 buffer i 0x8123456789abcdefL; Printf.sprintf "%Lx" (get64 buffer i)))
        [ -1; 0; 7; 12; 13; 16; 17; 18; 19 ];
      Printf.printf "%S\n" (String.init 20 (Array1.get buffer)))
    [ survivor; Array1.of_array char c_layout (Array.make 20 '.') ]
