(* test: since=4.13 *)
(* The special cases of the float functions exactly, and ordinary results to twelve digits. *)

let quiet_nan = Int64.float_of_bits 0x7ff8_0000_0000_0000L
let positives = [ 0.; 5e-324; 1e-200; 0.25; 0.5; 1.; 2.; 2.5; 3.; 27.; 710.; 1e200; infinity; quiet_nan ]
let samples = positives @ List.map Float.neg positives
let exact x = Printf.sprintf "%h" x
let rounded x = if Float.abs x < 1e-310 then exact x else Printf.sprintf "%.12g" x
let row name show f = print_endline (String.concat " " (name :: List.map (fun x -> show (f x)) samples))
let table name show f = List.iter (fun x -> row (name ^ " " ^ exact x) show (f x)) samples

(* Which of two nans survives depends on the order in which a compiler puts the operands. *)
let one_nan f x y = if Float.is_nan x && Float.is_nan y then quiet_nan else f x y

open Float

let () =
  [ ("exp", exp); ("exp2", exp2); ("expm1", expm1); ("log", log); ("log2", log2); ("log10", log10); ("log1p", log1p) ]
  @ [ ("cbrt", cbrt); ("sin", sin); ("cos", cos); ("tan", tan); ("asin", asin); ("acos", acos); ("atan", atan) ]
  @ [ ("sinh", sinh); ("cosh", cosh); ("tanh", tanh); ("asinh", asinh); ("acosh", acosh); ("atanh", atanh) ]
  @ [ ("erf", erf); ("erfc", erfc); ("nan to the power", pow nan); ("to the power nan", fun x -> pow x nan) ]
  |> List.iter (fun (name, f) -> row name rounded f);
  [ ("sqrt", sqrt); ("floor", floor); ("ceil", ceil); ("trunc", trunc); ("round", round); ("abs", abs); ("neg", neg) ]
  |> List.iter (fun (name, f) -> row name exact f);
  List.iter (fun (name, f) -> table name rounded (one_nan f)) [ ("pow", pow); ("atan2", atan2); ("hypot", hypot) ];
  [ ("+", add); ("-", sub); ("*", mul); ("/", div); ("rem", rem); ("copy_sign", copy_sign); ("next_after", next_after) ]
  |> List.iter (fun (name, f) -> table name exact (one_nan f));
  table "compare" string_of_int compare;
  row "fma" exact (fun x -> fma x 0.1 (-0.3));
  row "frexp" (fun (fraction, exponent) -> exact fraction ^ "," ^ string_of_int exponent) frexp;
  row "modf" (fun (fraction, whole) -> exact fraction ^ "," ^ exact whole) modf;
  List.iter (fun exponent -> row "ldexp" exact (fun x -> ldexp x exponent)) [ -1075; -1; 1074; 5000 ];
  row "classify" (fun kind -> string_of_int (Obj.magic kind)) classify_float;
  row "sign_bit" string_of_bool sign_bit;
  List.iter (fun x -> Printf.printf "%h " (round x)) [ 0.49999999999999994; 4503599627370497.; 4503599627370495.5 ];
  List.iter (fun x -> Printf.printf "%d " (to_int x)) [ -1.9; 4e18; -4e18 ];
  for n = -1074 to 1023 do
    assert (exp2 (of_int n) = ldexp 1. n && log2 (ldexp 1. n) = of_int n)
  done;
  for n = 0 to 22 do
    assert (log10 (of_string ("1e" ^ string_of_int n)) = of_int n)
  done
