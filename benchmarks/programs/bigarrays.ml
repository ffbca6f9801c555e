(* Bigarrays of several kinds, ranks and layouts: matrices, an image, a heat field, and views of each. *)

(* The first argument is the amount of work, in percent of the default. *)
let scaled n = max 1 (n * (if Array.length Sys.argv > 1 then int_of_string Sys.argv.(1) else 100) / 100)

let seed = ref 42

let random bound =
  seed := ((!seed * 1103515245) + 12345) land 0x3FFFFFFF;
  (!seed lsr 8) mod bound

let mix checksum n = ((checksum * 31) + n) land 0x3FFFFFFF

open Bigarray

type matrix = (float, float64_elt, c_layout) Array2.t
type image = (int, int8_unsigned_elt, c_layout) Array2.t
type field = (float, float32_elt, fortran_layout) Array3.t

let multiply (a : matrix) (b : matrix) (product : matrix) =
  for i = 0 to Array2.dim1 a - 1 do
    for j = 0 to Array2.dim2 b - 1 do
      let sum = ref 0. in
      for k = 0 to Array2.dim2 a - 1 do
        sum := !sum +. (a.{i, k} *. b.{k, j})
      done;
      product.{i, j} <- !sum
    done
  done

let blur (source : image) (target : image) =
  for y = 1 to Array2.dim1 source - 2 do
    for x = 1 to Array2.dim2 source - 2 do
      let around = source.{y - 1, x} + source.{y + 1, x} + source.{y, x - 1} + source.{y, x + 1} in
      target.{y, x} <- (around + (4 * source.{y, x})) / 8
    done
  done

let histogram (picture : image) =
  let counts = Array1.create int32 c_layout 256 in
  Array1.fill counts 0l;
  for y = 0 to Array2.dim1 picture - 1 do
    let row = Array2.slice_left picture y in
    for x = 0 to Array1.dim row - 1 do
      let shade = Array1.unsafe_get row x in
      counts.{shade} <- Int32.succ counts.{shade}
    done
  done;
  counts

let diffuse (heat : field) =
  for z = 2 to Array3.dim3 heat - 1 do
    for y = 2 to Array3.dim2 heat - 1 do
      for x = 2 to Array3.dim1 heat - 1 do
        let across = heat.{x - 1, y, z} +. heat.{x + 1, y, z} +. heat.{x, y - 1, z} +. heat.{x, y + 1, z} in
        heat.{x, y, z} <- (across +. heat.{x, y, z - 1} +. heat.{x, y, z + 1}) /. 6.
      done
    done
  done

(* This one sees vectors of every kind. *)
let fold f start vector =
  let result = ref start in
  for i = 0 to Array1.dim vector - 1 do
    result := f !result vector.{i}
  done;
  !result

let () =
  let checksum = ref 0 in
  let matrix () = Array2.init float64 c_layout 48 48 (fun _ _ -> float (random 100) /. 16.) in
  let image () = Array2.init int8_unsigned c_layout 120 160 (fun _ _ -> random 256) in
  let a = matrix () and b = matrix () and product = matrix () and picture = image () and blurred = image () in
  let heat = Array3.init float32 fortran_layout 24 24 24 (fun _ _ _ -> float (random 1000)) in
  for round = 1 to scaled 450 do
    multiply a b product;
    Array1.blit (Array2.slice_left b (random 48)) (Array2.slice_left a (round mod 48));
    checksum := fold (fun sum x -> mix sum (truncate x)) !checksum (reshape_1 (genarray_of_array2 product) (48 * 48));
    blur picture blurred;
    blur blurred picture;
    Array2.fill (Array2.sub_left picture (random 116) 4) (random 256);
    checksum := fold (fun sum n -> mix sum (Int32.to_int n)) !checksum (histogram picture);
    checksum := fold mix !checksum (Array2.slice_left picture (random 120));
    Genarray.set (genarray_of_array3 heat) (Array.init 3 (fun _ -> 1 + random 24)) 5000.;
    diffuse heat;
    checksum := mix !checksum (truncate heat.{12, 12, 12})
  done;
  Printf.printf "checksum %d\n" !checksum
