(* test: stress=no *)
(* Loops that run long enough to be compiled while they run, over integers, floats, boxed integers and bytes. *)

let sieve limit =
  let composite = Bytes.make (limit + 1) '\000' and count = ref 0 in
  for n = 2 to limit do
    if Bytes.get composite n = '\000' then begin
      incr count;
      let multiple = ref (n * n) in
      while !multiple <= limit do Bytes.set composite !multiple '\001'; multiple := !multiple + n done
    end
  done;
  !count

let escape_time re im =
  let rec step x y n = if n = 50 || (x *. x) +. (y *. y) > 4. then n else step ((x *. x) -. (y *. y) +. re) ((2. *. x *. y) +. im) (n + 1) in
  step 0. 0. 0

let multiply a b =
  let n = Array.length a in
  Array.init n (fun i -> Array.init n (fun j ->
    let sum = ref 0. in
    for k = 0 to n - 1 do sum := !sum +. (a.(i).(k) *. b.(k).(j)) done;
    !sum))

let xorshift rounds =
  let state = ref 88172645463325252L and folded = ref 0l in
  for _ = 1 to rounds do
    state := Int64.logxor !state (Int64.shift_left !state 13);
    state := Int64.logxor !state (Int64.shift_right_logical !state 7);
    state := Int64.logxor !state (Int64.shift_left !state 17);
    folded := Int32.add (Int32.mul !folded 31l) (Int64.to_int32 !state)
  done;
  (!state, !folded)

let unordered x y = Bool.to_int (x < y) + (2 * Bool.to_int (not (x >= y))) + (4 * Bool.to_int (x <> y)) + (8 * compare (x : float) y)

let () =
  Printf.printf "primes: %d\n" (sieve 300_000);
  let total = ref 0 in
  for i = 0 to 99 do for j = 0 to 99 do total := !total + escape_time ((float i /. 40.) -. 2.) ((float j /. 50.) -. 1.) done done;
  Printf.printf "mandelbrot: %d\n" !total;
  let matrix = Array.init 50 (fun i -> Array.init 50 (fun j -> sqrt (float (i + j)))) in
  Printf.printf "matrix: %h\n" (multiply matrix matrix).(17).(31);
  let state, folded = xorshift 100_000 in
  Printf.printf "xorshift: %Ld %ld\n" state folded;
  let specials = [| nan; 0.; -0.; infinity; -1. |] and hash = ref 0 in
  for i = 0 to 100_000 do hash := (!hash * 1000003) + unordered specials.(i mod 5) specials.(i / 5 mod 5) done;
  Printf.printf "comparisons: %d\n" !hash
