(* Making, reading and updating records, variants, arrays, float records and strings. *)

let show numbers = List.iter (fun n -> print_int n; print_char ' ') numbers; print_newline ()
let show_floats numbers = show (List.map (fun x -> int_of_float (x *. 100.)) numbers)
let layout value = let block = Obj.repr value in show [ Obj.tag block; Obj.size block ]

type record = { mutable a : int; mutable b : int list; mutable c : int; mutable d : string; mutable e : int; mutable f : int }
type variant = One of int | Two of int * int | Three of int * int * int | Inline of { mutable p : int; q : int; r : int; s : int }
type vector = { mutable x : float; mutable y : float; mutable z : float }
type mixed = { mutable weight : float; count : int }

let show_record r = show ([ r.a; r.c; String.length r.d; r.e; r.f ] @ r.b)

let records n =
  let r = { a = n; b = [ n ]; c = n + 2; d = "d"; e = n + 4; f = n + 5 } in
  let copy = { r with c = 0 } in
  Gc.minor ();
  r.a <- 10; r.b <- n :: r.b; r.c <- 30; r.d <- String.make n 'd'; r.e <- 50; r.f <- 60;
  Gc.minor ();
  show_record r; show_record copy

let variants n =
  let all = [ One n; Two (n, n); Three (n, n, n); Inline { p = n; q = 1; r = 2; s = 3 } ] in
  List.iter layout all;
  show (List.map (function
    | One a -> a
    | Two (a, b) -> a + b
    | Three (a, b, c) -> a + b + c
    | Inline i -> i.p <- i.p * 100; i.p + i.q + i.r + i.s) all)

let float_records v =
  let p = { x = v; y = v *. 2.; z = -.v } and m = { weight = v; count = 1 } in
  let q = { p with y = 0.25 } in
  p.x <- p.y +. p.z; p.z <- 9.; m.weight <- m.weight *. p.z;
  layout p; layout m;
  show_floats [ p.x; p.y; p.z; q.x; q.y; q.z; m.weight; float m.count ]

let pair first second = [| first; second |]
let swap array = let first = array.(0) in array.(0) <- array.(1); array.(1) <- first

let arrays n v =
  let integers = [| n; n + 1; n + 2 |] and floats = [| v; v +. 1. |] and strings = [| "a"; "bc" |] in
  Array.unsafe_set integers 1 (Array.unsafe_get integers 2 * 2);
  Array.unsafe_set strings 0 (Array.unsafe_get strings 1 ^ "d");
  Array.unsafe_set floats 0 (Array.unsafe_get floats 1 *. 2.);
  integers.(0) <- integers.(1) + 1;
  floats.(1) <- floats.(0) /. 8.;
  let generic = pair v 7.5 in
  swap integers; swap floats; swap strings; swap generic;
  layout integers; layout floats; layout generic; layout (pair n n);
  show (Array.to_list integers @ [ String.length strings.(1); Array.length floats; Array.length strings ]);
  show_floats (Array.to_list floats @ Array.to_list generic);
  List.iter (fun index ->
    List.iter (fun access -> try access () with Invalid_argument message -> print_endline message)
      [ (fun () -> ignore integers.(index)); (fun () -> integers.(index) <- 0);
        (fun () -> ignore floats.(index)); (fun () -> floats.(index) <- 0.);
        (fun () -> ignore "abc".[index]); (fun () -> Bytes.set (Bytes.create 3) index 'x') ])
    [ -1; 3; 1 lsl 32; min_int ]

let strings () =
  let text = "\000\127\128\255 and nine" in
  let bytes = Bytes.make (String.length text) '-' in
  for i = 0 to String.length text - 1 do
    Bytes.unsafe_set bytes (String.length text - 1 - i) (String.unsafe_get text i)
  done;
  show (List.init (Bytes.length bytes) (fun i -> Char.code (Bytes.unsafe_get bytes i)))

let () = records 3; variants 4; float_records 1.5; arrays 5 2.5; strings ()
