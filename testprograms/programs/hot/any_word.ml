(* test: until=4.14 stress=no *)
(* A hot function may return, raise or pass on any word at all, such as the first word of a custom block. *)

external find_method : < > -> int -> Obj.t = "caml_get_public_method"

let first x = Obj.field (Obj.repr x) 0
let through_tail_call x = first x
let curried x = if Sys.opaque_identity true then fun () -> first x else fun () -> Obj.repr x
let with_two () x = first x
let in_handler x = try first x with Not_found -> Obj.repr ()
let raise_first x = raise_notrace (Obj.obj (first x))
let caught x = try raise_first x with word -> Obj.repr word

let from_loop x =
  let word = ref (Obj.repr ()) in
  for _ = 1 to 3 do word := first x done;
  !word

let count name test =
  let hits = ref 0 in
  for _ = 1 to 1_000_000 do if test () then incr hits done;
  Printf.printf "%s: %d\n" name !hits

let check kind x other =
  let expected = first other and partial = with_two () in
  List.iter
    (fun (name, f) -> count (kind ^ " " ^ name) (fun () -> f x == expected))
    [ ("returned", first); ("tail call", through_tail_call); ("over-applied", fun x -> curried x ());
      ("partial", partial); ("in a handler", in_handler); ("raised", caught); ("loop", from_loop) ]

let () =
  check "int32" 5l 0l;
  check "nativeint" 5n 0n;
  check "int64" 5L 0L;
  let o = (object method a = 1 end :> < >) in
  let missing label = find_method o label in
  count "missing method" (fun () -> missing 12345 == missing 54321)
