(* test: since=5.0 env=OCAMLRUNPARAM=s=32k,o=30 stress=no *)
(* Several domains hold the same young blocks when they collect together, and each block must get exactly one copy. *)

type cell = { id : int; twin : int ref * int ref; delayed : int Lazy.t; inner : int -> bool }

let cell id =
  let counter = ref id in
  let rec even n = n = id || odd (n - 1) and odd n = n <> id && even (n - 1) in
  let delayed = lazy (id + 1) in
  ignore (Lazy.force delayed);
  { id; twin = (counter, counter); delayed; inner = odd }

let is_sound c = fst c.twin == snd c.twin && !(fst c.twin) = c.id && Lazy.force c.delayed = c.id + 1 && c.inner (c.id + 1)
let latest = Atomic.make []
let weak = Weak.create 64

let work number () =
  let held = Array.make 50 ([], []) and sound = ref true in
  for round = 0 to 800 do
    let own = List.init 20 (fun i -> cell ((round * 100) + number + i)) in
    let borrowed = Atomic.exchange latest own in
    Weak.set weak (round mod 64) (Some (List.hd own));
    Option.iter (fun c -> sound := !sound && is_sound c) (Weak.get weak (round * 7 mod 64));
    let first, second = held.(round mod 50) in
    sound := !sound && List.for_all is_sound first && List.for_all2 ( == ) first second;
    held.(round mod 50) <- (borrowed @ own, borrowed @ own)
  done;
  !sound

let () = List.init 3 (fun number -> Domain.spawn (work number)) |> List.iter (fun d -> Printf.printf "%b\n" (Domain.join d))
