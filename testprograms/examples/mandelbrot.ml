(* Draws the Mandelbrot set.

     bactrian mandelbrot.byte [WIDTH]

   It uses no library, not even the standard one, so the executable beside it holds this code alone:

     ocamlc -nopervasives -without-runtime mandelbrot.ml -o mandelbrot.byte *)

external ( + ) : int -> int -> int = "%addint"
external ( - ) : int -> int -> int = "%subint"
external ( * ) : int -> int -> int = "%mulint"
external ( / ) : int -> int -> int = "%divint"
external ( +. ) : float -> float -> float = "%addfloat"
external ( -. ) : float -> float -> float = "%subfloat"
external ( *. ) : float -> float -> float = "%mulfloat"
external ( /. ) : float -> float -> float = "%divfloat"
external ( > ) : 'a -> 'a -> bool = "%greaterthan"
external float : int -> float = "%floatofint"
external int_of_string : string -> int = "caml_int_of_string"
external argv : string array = "%sys_argv"
external length : 'a array -> int = "%array_length"
external get : 'a array -> int -> 'a = "%array_safe_get"

type channel

external open_descriptor : int -> channel = "caml_ml_open_descriptor_out"
external output_char : channel -> char -> unit = "caml_ml_output_char"
external flush : channel -> unit = "caml_ml_flush"

type complex = { re : float; im : float }
type fate = Escapes_after of int | Stays

(* Follows 0 under z -> z^2 + c. *)
let fate c =
  let rec follow z steps =
    if (z.re *. z.re) +. (z.im *. z.im) > 4. then Escapes_after steps
    else if steps > 500 then Stays
    else follow { re = (z.re *. z.re) -. (z.im *. z.im) +. c.re; im = (2. *. z.re *. z.im) +. c.im } (steps + 1)
  in
  follow { re = 0.; im = 0. } 0

let shades = [ (40, '%'); (20, '*'); (12, '+'); (8, '='); (6, '-'); (4, ':'); (3, '.') ]

let rec shade fate shades =
  match (fate, shades) with
  | Stays, _ -> '@'
  | _, [] -> ' '
  | Escapes_after steps, (threshold, character) :: lighter ->
      if steps > threshold then character else shade fate lighter

let () =
  let stdout = open_descriptor 1 in
  let width = if length argv > 1 then int_of_string (get argv 1) else 76 in
  (* A character is about twice as high as it is wide. *)
  let step = 2.8 /. float width and half_height = width / 5 in
  for row = 0 - half_height to half_height do
    for column = 0 to width - 1 do
      let c = { re = (float column *. step) -. 2.1; im = 2. *. float row *. step } in
      output_char stdout (shade (fate c) shades)
    done;
    output_char stdout '\n'
  done;
  flush stdout
