(* Pattern matching: jump tables on constants and tags, range tests, strings, and shared handlers. *)

let each classify values = List.iter (fun v -> print_string (classify v); print_char ' ') values; print_newline ()

type shape = Point | Line | Plane | Space | Circle of int | Square of int | Box of int * int | Group of shape list

let rec name = function
  | Point -> "point" | Line -> "line" | Plane -> "plane" | Space -> "space"
  | Circle 0 | Square 0 -> "dot"
  | Circle r when r < 0 -> "inverted"
  | Circle _ -> "circle"
  | Square _ -> "square"
  | Box (w, h) -> if w = h then "cube" else "box"
  | Group shapes -> "(" ^ String.concat "," (List.map name shapes) ^ ")"

let dense = function
  | 0 -> "zero" | 1 -> "one" | 2 -> "two" | 3 | 5 -> "prime" | 4 -> "four" | 6 -> "six" | 7 -> "seven" | _ -> "other"

let shifted = function -3 -> "a" | -2 -> "b" | -1 -> "c" | 0 -> "d" | 1 -> "e" | _ -> "-"
let sparse = function -1000 -> "low" | 7 -> "seven" | 1000 -> "high" | 4611686018427387903 -> "top" | _ -> "-"
let within = function 10 | 11 | 12 | 13 -> "in" | _ -> "out"
let without = function 'a' .. 'z' -> "" | _ -> "!"

let character = function
  | 'a' .. 'z' -> "lower" | 'A' .. 'Z' -> "upper" | '0' .. '9' -> "digit"
  | ' ' | '\t' | '\n' -> "blank" | '\128' .. '\255' -> "high" | _ -> "sign"

let keyword = function "let" -> "L" | "in" -> "I" | "" -> "E" | "a much longer keyword" -> "K" | _ -> "?"
let tag = function `Red -> "red" | `Green -> "green" | `Blue -> "blue" | `Grey n -> string_of_int n | `Mix (_, _) -> "mix"
let number = function 0. -> "zero" | 1.5 -> "more" | _ -> "?"
let wide = function 0L -> "zero" | -1L -> "ones" | _ -> "?"
let array = function [||] -> "empty" | [| _ |] -> "single" | [| 1; n |] | [| n; 1 |] -> string_of_int n | _ -> "long"

let merge = function
  | (Some x, None, y) | (None, Some y, x) | (Some x, Some y, 0) -> string_of_int ((x * 10) + y)
  | (None, None, _) -> "none"
  | _ -> "both"

type event = ..
type event += Start | Stop of int
type event += Alias = Start

let event = function Alias -> "start" | Stop n -> string_of_int n | _ -> "?"
let partial value = try (match[@warning "-8"] value with 1 -> "one") with Match_failure (_, line, _) -> string_of_int line

let () =
  each name [ Point; Line; Plane; Space; Circle 0; Circle (-1); Circle 1; Square 0; Square 2; Box (1, 1); Group [ Box (1, 2); Line ] ];
  let numbers = [ min_int; -1000; -4; -3; -2; -1; 0; 1; 2; 3; 4; 5; 6; 7; 8; 10; 13; 14; 1000; 1 lsl 32; max_int ] in
  List.iter (fun classify -> each classify numbers) [ dense; shifted; sparse; within; partial ];
  List.iter (fun classify -> each classify [ 'a'; 'z'; '{'; 'Q'; '5'; '\n'; '\000'; '\200' ]) [ character; without ];
  each keyword [ "let"; "in"; ""; "lets"; "a much longer keyword"; "a much longer keyworD" ];
  each tag [ `Red; `Green; `Blue; `Grey 50; `Mix (1, 2) ];
  each number [ 0.; -0.; 1.5; nan ];
  each wide [ 0L; -1L; Int64.min_int ];
  each array [ [||]; [| 4 |]; [| 1; 5 |]; [| 6; 1 |]; [| 2; 2 |] ];
  each merge [ (Some 1, None, 2); (None, Some 3, 4); (Some 5, Some 6, 0); (Some 5, Some 6, 1); (None, None, 0) ];
  each event [ Start; Alias; Stop 3 ]
