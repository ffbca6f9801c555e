(* The operations that the JMH benchmarks call by name. Each of the first kind does its work 10,000 times. *)

let times = 10_000
let keep value = ignore (Sys.opaque_identity value)
let register name (operation : unit -> unit) = Callback.register name operation

type tree = Leaf | Node of tree * int * tree

let rec build depth = if depth = 0 then Leaf else Node (build (depth - 1), depth, build (depth - 1))
let add3 a b c = a + b + c
let unknown = ref add3
let sample () = (List.init 4 string_of_int, Sys.opaque_identity 3.5, build 3)

let () =
  register "dispatch" (fun () ->
      let state = ref 1 in
      for i = 1 to times do
        state := if !state land 1 = 0 then (!state lsr 1) + i else (3 * !state) lxor i
      done;
      keep !state);
  register "knownCall" (fun () ->
      let sum = ref 0 in
      for i = 1 to times do sum := add3 !sum i (!sum lsr 3) done;
      keep !sum);
  register "unknownCall" (fun () ->
      let sum = ref 0 in
      for i = 1 to times do sum := !unknown !sum i (!sum lsr 3) done;
      keep !sum);
  register "partialApplication" (fun () ->
      let sum = ref 0 in
      for i = 1 to times do sum := (Sys.opaque_identity (add3 !sum i)) 1 done;
      keep !sum);
  register "allocation" (fun () ->
      let cells = ref [] in
      for i = 1 to times do cells := i :: (if i land 15 = 0 then [] else !cells) done;
      keep !cells);
  (* Too large for the minor heap, so every store puts a young block into an old one. *)
  let old = Array.make 1024 None in
  register "writeBarrier" (fun () -> for i = 1 to times do old.(i land 1023) <- Some i done);
  let buffer = Bytes.create 8 in
  register "primitiveCall" (fun () -> for _ = 1 to times do Bytes.unsafe_fill buffer 0 1 'x' done);
  let first = sample () and second = sample () in
  register "compare" (fun () -> for _ = 1 to times do keep (compare first second) done);
  register "hash" (fun () -> for _ = 1 to times do keep (Hashtbl.hash first) done);
  register "marshal" (fun () -> for _ = 1 to times do keep (Marshal.to_string first []) done);
  let message = Marshal.to_string first [] in
  register "unmarshal" (fun () -> for _ = 1 to times do keep (Marshal.from_string message 0 : Obj.t) done)

let () =
  (* Builds and promotes 8,191 nodes. *)
  register "minor" (fun () ->
      let survivors = build 13 in
      Gc.minor ();
      keep survivors);
  (* One cycle over a million live nodes. *)
  let live = lazy (build 20) in
  register "major" (fun () ->
      keep (Lazy.force live);
      Gc.major ())
