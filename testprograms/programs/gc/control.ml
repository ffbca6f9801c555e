(* test: since=4.12 env=OCAMLRUNPARAM=s=33k,o=0x5A,,M=50,x=3,l=2M,O=400,w=99 stress=no *)
(* Gc.get and Gc.set, OCAMLRUNPARAM, and the counters. OCaml 4.11.1 garbles the settings for custom blocks. *)

let show title =
  let c = Gc.get () in
  Printf.printf "%s: s=%d i=%d o=%d v=%d O=%d l=%d a=%d w=%d M=%d m=%d n=%d\n" title c.minor_heap_size
    c.major_heap_increment c.space_overhead c.verbose c.max_overhead c.stack_limit c.allocation_policy c.window_size
    c.custom_major_ratio c.custom_minor_ratio c.custom_minor_max_size

let () =
  show "at the start";
  let start = Gc.get () in
  Gc.set { start with verbose = 0x20 };
  Gc.set { start with verbose = 0x20; space_overhead = 0; minor_heap_size = 100; custom_minor_ratio = 70 };
  show "out of range";
  Gc.set { (Gc.get ()) with verbose = 0 };
  Gc.set { start with minor_heap_size = 65_000; major_heap_increment = 50_000; stack_limit = 1 lsl 22 };
  show "changed"

let words_of f =
  let before = Gc.minor_words () in
  ignore (Sys.opaque_identity (f ()));
  Gc.minor_words () -. before

(* Whether the counter's own result is counted depends on whether it is boxed, hence the rounding. *)
let () = Printf.printf "a list takes %.0f thousand words\n" (words_of (fun () -> List.rev (Array.to_list (Array.make 1000 0))) /. 1000.)

let () =
  Gc.minor ();
  let before = Gc.quick_stat () in
  for _ = 1 to 6600 do
    ignore (Sys.opaque_identity (Array.make 99 0))
  done;
  let collections = (Gc.quick_stat ()).minor_collections - before.minor_collections in
  Printf.printf "ten minor heaps take ten collections or a few more: %b\n" (collections >= 10 && collections <= 25)

let () =
  Gc.minor ();
  let _, promoted, major = Gc.counters () in
  let large = Array.make 9999 0 and small = List.init 1000 Fun.id in
  Gc.minor ();
  let _, promoted', major' = Gc.counters () in
  Printf.printf "thousands of words promoted %.0f, in the major heap %.0f\n"
    ((promoted' -. promoted) /. 1000.)
    ((major' -. major) /. 1000.);
  ignore (Sys.opaque_identity (large, small))

let live () =
  Gc.full_major ();
  Gc.stat ()

let () =
  let holder = ref [||] in
  let empty = live () in
  holder := Array.init 100_000 (fun i -> Array.make 19 i);
  let full = live () in
  Printf.printf "thousands of live words %d, of blocks %d\n"
    ((full.live_words - empty.live_words + 500) / 1000)
    ((full.live_blocks - empty.live_blocks + 500) / 1000);
  Printf.printf "the parts add up: %b\n" (full.live_words + full.free_words + full.fragments = full.heap_words);
  holder := Array.init 100 (fun i -> !holder.(1000 * i));
  Gc.compact ();
  let compacted = Gc.stat () in
  Printf.printf "the heap shrinks: %b, below its peak: %b\n"
    (compacted.heap_words < full.heap_words / 2)
    (compacted.top_heap_words >= full.heap_words);
  Printf.printf "cycles are counted: %b; the survivors sum to %d\n"
    (compacted.major_collections > full.major_collections)
    (Array.fold_left (fun sum row -> sum + row.(18)) 0 !holder)

let () =
  let words name value = Printf.printf "%s: %d words\n" name (Obj.reachable_words (Obj.repr value)) in
  let pair = Sys.opaque_identity (ref 1, String.make 20 'x') and base = Sys.opaque_identity 3 in
  let rec ring = 1 :: 2 :: ring in
  let rec even n = n = base || odd (n - 1) and odd n = n <> base && even (n - 1) in
  words "integer" 1;
  words "empty array" [||];
  words "pair" pair;
  words "shared" [ pair; pair; pair ];
  words "ring" ring;
  words "floats" (Array.make 10 1.5);
  words "boxed integer" (Int64.of_int base);
  words "inner function" odd;
  words "weak array" (Weak.create 5)
