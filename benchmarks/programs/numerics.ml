(* Floats in arrays and loops: matrix products, heat diffusion, and the Mandelbrot set. *)

(* The first argument is the amount of work, in percent of the default. *)
let scaled n = max 1 (n * (if Array.length Sys.argv > 1 then int_of_string Sys.argv.(1) else 100) / 100)

let matrix size entry = Array.init size (fun i -> Array.init size (entry i))
let total = Array.fold_left (Array.fold_left ( +. )) 0.

let multiply a b =
  let size = Array.length a in
  matrix size (fun i j ->
      let row = a.(i) and sum = ref 0. in
      for k = 0 to size - 1 do
        sum := !sum +. (row.(k) *. b.(k).(j))
      done;
      !sum)

let diffuse (plate : float array array) sweeps =
  let last = Array.length plate - 2 in
  for _ = 1 to sweeps do
    for i = 1 to last do
      let above = plate.(i - 1) and row = plate.(i) and below = plate.(i + 1) in
      for j = 1 to last do
        row.(j) <- 0.25 *. (above.(j) +. below.(j) +. row.(j - 1) +. row.(j + 1))
      done
    done
  done

let escape_time real imaginary =
  let x = ref 0. and y = ref 0. and steps = ref 0 in
  while !steps < 100 && (!x *. !x) +. (!y *. !y) <= 4. do
    let next_x = (!x *. !x) -. (!y *. !y) +. real in
    y := (2. *. !x *. !y) +. imaginary;
    x := next_x;
    incr steps
  done;
  float !steps

let () =
  let products = ref 0. and heat = ref 0. and area = ref 0. in
  for round = 1 to scaled 180 do
    let hilbert = matrix 60 (fun i j -> 1. /. float (i + j + round)) in
    products := !products +. total (multiply hilbert hilbert);
    let plate = matrix 60 (fun i _ -> if i = 0 then float round else 0.) in
    diffuse plate 30;
    heat := !heat +. total plate;
    let scale = 25. +. (float round /. 100.) in
    area := !area +. total (matrix 60 (fun i j -> escape_time ((float i /. scale) -. 2.) ((float j /. scale) -. 1.2)))
  done;
  Printf.printf "products %.6f heat %.6f area %.0f\n" !products !heat !area
