(* test: since=4.12 stress=no *)
(* Gc.Memprof sees the box of every intermediate number: in hot code, and in the functions that started it. *)

let words = ref 0
let count (allocation : Gc.Memprof.allocation) = words := !words + allocation.n_samples; None

let start () =
  words := 0;
  ignore (Gc.Memprof.start ~sampling_rate:1. ~callstack_size:0 { Gc.Memprof.null_tracker with alloc_minor = count })

let stop name result =
  Gc.Memprof.stop ();
  Printf.printf "%s: %d words, result %h\n" name !words result

let polynomial x = (((x *. 0.5) +. 1.) *. x) -. sqrt (abs_float x)
let scramble n = Int32.to_int (Int32.mul (Int64.to_int32 (Int64.shift_left (Int64.of_int n) 3)) 77l)

let sum turns =
  let total = ref 0. in
  for i = 1 to turns do total := !total +. polynomial (float (scramble i)) done;
  !total

(* Each of its frames waits with raw numbers, a constant, a copy and a handler. *)
let rec descend depth x =
  let half = x /. 2. and wide = Int64.of_int (depth + 40) and seven = 7 and same = depth in
  let below = try 1.5 +. if depth = 0 then (start (); 0.) else descend (depth - 1) (x +. 1.) with Exit -> 0. in
  half +. below +. Int64.to_float (Int64.add wide 1L) +. float (seven + same)

let () =
  let warm = sum 100_000 in
  match descend 3 warm with
  | exception Failure _ -> print_endline "this release has no Gc.Memprof"
  | result ->
      let total = ref (result *. 0.25) in
      for i = 1 to 1000 do total := !total +. (float i /. 3.) done;
      stop "frames that were waiting" !total;
      start ();
      stop "a hot function" (sum 30_000);
      Printf.printf "afterwards: %h\n" (sum 100_000)
