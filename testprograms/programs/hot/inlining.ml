(* Inlined functions, and the blocks that compiled code leaves out, seen through collections, exceptions and backtraces. *)

let () = Printexc.record_backtrace true

exception Stop of int

let pair x = (x, string_of_int x)
let first (a, _) = a
let positive x = if x > 0 then Some x else None
let half x = float x *. 0.5
let wide x = Int64.of_int x
let check x = if x mod 997 = 0 then raise (Stop x) else x
let checked x = check x + 1
let tail x = checked (x + 1)
let guarded x = try check x with Not_found -> 0
let cell array i = array.(i)
let ratio a b = a / b
let swap f a b = f b a
let rec rotate n a b c = if n = 0 then a + (2 * b) + (3 * c) else rotate (n - 1) b c a

(* Each call collects now and then, so that the caller unwinds while it holds blocks that it has not made. *)
let rec disturb x = if x mod 500 = 0 then (Gc.minor (); ignore (Sys.opaque_identity [ x ])) else if x < 0 then disturb 0

let held x =
  let p = pair x and o = positive (x mod 3) and h = half x and w = wide x in
  disturb x;
  let a, b = p in
  a + String.length b + (match o with Some y -> y | None -> 7) + truncate (h +. 1.) + Int64.to_int w

let held_by_handler x =
  let p = pair x in
  try disturb x; tail x with Stop y -> y + String.length (snd p)

let closures x list =
  let total = ref 0 in
  List.iter (fun y -> disturb (x + y); total := !total + (x * y)) list;
  List.fold_left (fun sum y -> List.fold_left (fun sum z -> disturb (x + z); sum + y + z + x) sum list) !total list

(* A block that is compared, or changed, keeps its identity. *)
let same x =
  let p = pair x in
  let q = if x land 1 = 0 then p else pair x in
  disturb x;
  if p == q then first p else 0

(* The closure that the loop calls is known on the way in, and is another afterwards. *)
let changing x =
  let step = ref (fun y -> y + 1) and total = ref 0 in
  for i = 1 to 3 do
    total := !step !total;
    step := fun y -> y * x
  done;
  let rec alternate f g n y = if n = 0 then y else alternate g f (n - 1) (f y) in
  alternate (fun y -> y + x) (fun y -> y lxor 5) 3 !total

let hook = ref (fun x -> x)
let hooked x = !hook x + 1

let sum name f =
  let total = ref 0 in
  for x = 1 to 30_000 do
    total := (!total * 31) + f x
  done;
  Printf.printf "%s: %d\n" name !total

let trace name f =
  let last = ref "" in
  for x = 1 to 30_000 do
    try ignore (f x) with e -> last := Printexc.to_string e ^ "\n" ^ Printexc.get_backtrace ()
  done;
  Printf.printf "%s: %s" name !last

let () =
  sum "held" held;
  sum "held by a handler" held_by_handler;
  sum "closures" (fun x -> closures x [ 1; 2; 3 ]);
  sum "same" same;
  sum "changing" changing;
  sum "hooked" (fun x -> if x = 25_000 then hook := (fun y -> -y); hooked x);
  sum "moves" (fun x -> swap (fun a b -> a - b) x 3 + rotate (x land 7) x 1 2);
  trace "nested" (fun x -> checked x * 2);
  trace "tail" (fun x -> tail x * 2);
  trace "in place of the caller" (fun x -> checked (x + 2));
  trace "raised again" (fun x -> guarded x * 2);
  trace "bounds" (fun x -> cell [| 1; 2 |] (if x mod 997 = 0 then 2 else 0) + 1);
  trace "division" (fun x -> ratio x (x mod 997) + 1);
  trace "in a loop" (fun x -> List.iter (fun y -> ignore (checked y)) [ x; 1 ]; 0);
  let stack x = if x = 30_000 then Printexc.(raw_backtrace_to_string (get_callstack 4)) else "" in
  let inner x = stack x ^ "" in
  sum "stack" (fun x -> print_string (inner x); 0)
