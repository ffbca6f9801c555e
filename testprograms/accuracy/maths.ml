(* Measures how far one runtime's mathematical functions are from another's (OCaml 4.13 or later):

     ocamlrun maths.byte write | bactrian maths.byte compare

   The first writes arguments and results. The second computes the results again and prints a table. *)

let samples = 100_000
let uniform low high () = low +. Random.float (high -. low)
let magnitude low high () = ldexp (uniform 1. 2. ()) (low + Random.int (high - low))
let signed draw () = if Random.bool () then draw () else -.draw ()
let either first second () = if Random.bool () then first () else second ()

(* Half of the arguments are of everyday size, and half are spread over many binades. *)
let around bound high = either (uniform (-.bound) bound) (signed (magnitude (-30) high))
let positive = either (uniform 0. 10.) (magnitude (-1000) 1000)
let unary name f draw = (name, (fun x _ -> f x), draw, draw)

let functions =
  Float.
    [
      unary "exp" exp (around 20. 9);
      unary "exp2" exp2 (around 20. 10);
      unary "expm1" expm1 (around 20. 9);
      unary "log" log positive;
      unary "log2" log2 positive;
      unary "log10" log10 positive;
      unary "log1p" log1p (either (uniform (-1.) 10.) (magnitude (-60) 60));
      ("pow", pow, uniform 0. 100., uniform (-20.) 20.);
      unary "cbrt" cbrt positive;
      ("hypot", hypot, around 10. 30, around 10. 30);
      unary "sin" sin (around 10. 60);
      unary "cos" cos (around 10. 60);
      unary "tan" tan (around 10. 60);
      unary "asin" asin (around 1. 0);
      unary "acos" acos (around 1. 0);
      unary "atan" atan (around 10. 30);
      ("atan2", atan2, around 10. 30, around 10. 30);
      unary "sinh" sinh (around 10. 9);
      unary "cosh" cosh (around 10. 9);
      unary "tanh" tanh (around 5. 6);
      unary "asinh" asinh (around 10. 60);
      unary "acosh" acosh (either (uniform 1. 10.) (magnitude 0 60));
      unary "atanh" atanh (around 1. 0);
      unary "erf" erf (around 6. 3);
      unary "erfc" erfc (around 6. 4);
    ]

let write (_, f, first, second) =
  let xs = Array.init samples (fun _ -> first ()) and ys = Array.init samples (fun _ -> second ()) in
  output_value stdout (xs, ys, Array.map2 f xs ys)

let units_apart a b = Int64.(to_int (abs (sub (bits_of_float a) (bits_of_float b))))

let compare (name, f, _, _) =
  let (xs, ys, expected : float array * float array * float array) = input_value stdin in
  let distances = Array.map2 units_apart expected (Array.map2 f xs ys) in
  let differing = Array.fold_left (fun count distance -> count + min distance 1) 0 distances in
  Printf.printf "| `%s` | %d | %d |\n" name differing (Array.fold_left max 0 distances)

let () =
  match Sys.argv with
  | [| _; "write" |] -> List.iter write functions
  | [| _; "compare" |] ->
      Printf.printf "| function | results of %d that differ | by at most (units in the last place) |\n|---|--:|--:|\n" samples;
      List.iter compare functions
  | _ ->
      prerr_endline "usage: maths.byte write | maths.byte compare";
      exit 2
