(* A small program with many kinds of instruction and constant. It needs no library. *)

external raise : exn -> 'a = "%raise"
external ( + ) : int -> int -> int = "%addint"
external ( || ) : bool -> bool -> bool = "%sequor"
external ( = ) : 'a -> 'a -> bool = "%equal"

type shape = Point | Line | Circle of float | Box of int * int

let constants = ([ Circle 1.5; Box (1, 2) ], "text", 1l, 2L, 3n)
let size = function Point -> 0 | Line -> 1 | Circle _ -> 2 | Box (a, b) -> a + b
let rec even n = n = 0 || odd (n + -1) and odd n = if n = 0 then raise Not_found else even (n + -1)
let sum a b c d = a + b + c + d
let () = for i = 0 to 3 do try if even (sum i i i (size Line)) then () with Not_found -> () done

external ( +. ) : float -> float -> float = "%addfloat"
external ( +% ) : int32 -> int32 -> int32 = "%int32_add"
external get : 'a array -> int -> 'a = "%array_safe_get"

let blend scale (numbers : float array) o =
  let total = if scale = 0.5 then get numbers 0 +. 1.5 else scale +. scale in
  while o#more do () done;
  fun n -> (total +. scale, n +% 1l)
