(* test: until=4.14 *)
(* Field 0 of a custom block points outside the heap on OCaml 4, and libraries keep it to recognise the kind of a value.
   OCaml 5 has no such pointers. *)

let kind value = Obj.field (Obj.repr value) 0
let bigarray = Bigarray.Array1.create Bigarray.char Bigarray.c_layout 1

let collect () =
  Gc.minor ();
  Gc.full_major ();
  Gc.compact ()

let attempt action = try ignore (action ()); "done" with Invalid_argument text | Failure text -> text

(* Arithmetic boxes its result without calling a primitive, and must give it the same kind. *)
let successor n = Int64.add (Sys.opaque_identity n) 1L

let global = ref (Obj.repr ())

type box = Box of Obj.t

let check name source =
  let word = kind source in
  let same other = other == kind source in
  let holds = function Some other -> same other | None -> false in
  let say what condition = Printf.printf "%s: %s: %b\n" name what condition in
  global := word;
  let list = List.init 3 (fun _ -> word) in
  let small = Array.make 2 word and large = Array.make 1000 word and literal = [| word; word |] in
  let table = Hashtbl.create 1 in
  Hashtbl.add table word name;
  let closure = Sys.opaque_identity (fun () -> word) in
  let forced = lazy (Sys.opaque_identity word) in
  ignore (Lazy.force forced);
  let weak = Weak.create 3 in
  Weak.set weak 0 (Some word);
  Weak.blit weak 0 weak 1 1;
  let keyed = Obj.Ephemeron.create 1 and holding = Obj.Ephemeron.create 1 and dying = Obj.Ephemeron.create 2 in
  Obj.Ephemeron.set_key keyed 0 word;
  Obj.Ephemeron.set_data keyed (Obj.repr (ref name));
  Obj.Ephemeron.set_data holding word;
  let finalised = ref false in
  let abandon () =
    Obj.Ephemeron.set_key dying 0 word;
    Obj.Ephemeron.set_key dying 1 (Obj.repr (ref 0));
    Obj.Ephemeron.set_data dying word;
    Gc.finalise (fun (Box other) -> finalised := same other) (Box word)
  in
  (Sys.opaque_identity abandon) ();
  collect ();
  (* These stores overwrite the word while a cycle is marking. *)
  for i = 0 to 999 do
    if i mod 100 = 0 then ignore (Gc.major_slice 100);
    large.(i) <- Obj.repr (ref i);
    large.(i) <- word
  done;
  collect ();
  say "local and global" (same word && same !global);
  say "list and arrays" (List.for_all same list && List.for_all (Array.for_all same) [ small; large; literal ]);
  say "table" (Hashtbl.find_opt table (kind source) = Some name);
  say "closure and lazy value" (same (closure ()) && same (Lazy.force forced));
  say "weak array" (holds (Weak.get weak 0) && holds (Weak.get_copy weak 1) && Weak.check weak 0);
  say "unset weak field" (Weak.get weak 2 = None);
  say "key" (holds (Obj.Ephemeron.get_key keyed 0) && Obj.Ephemeron.get_data keyed = Some (Obj.repr (ref name)));
  say "data" (holds (Obj.Ephemeron.get_data holding) && Obj.Ephemeron.check_data holding);
  say "beside a dead key" (holds (Obj.Ephemeron.get_key dying 0) && not (Obj.Ephemeron.check_data dying));
  say "in a finalised block" !finalised;
  say "equal to itself" (word = kind source && compare [ word ] [ kind source ] = 0);
  say "unlike others" (List.for_all (fun other -> compare (Box word) (Box other) <> 0) [ Obj.repr 0; Obj.repr [||]; Obj.repr "" ]);
  Printf.printf "%s: is_block %b, tag %d, reachable %d\n" name (Obj.is_block word) (Obj.tag word)
    (Obj.reachable_words (Obj.repr list));
  print_endline (attempt (fun () -> Gc.finalise ignore word));
  print_endline (attempt (fun () -> Gc.finalise_last ignore word));
  print_endline (attempt (fun () -> Marshal.to_string list []));
  print_endline (attempt (fun () -> Marshal.to_string list [ Closures ]))

let () =
  Printf.printf "%b %b\n" (kind (successor 1L) == kind 0L) (kind (Int64.of_string "1") == kind 0L);
  check "int32" (Obj.repr 0l);
  check "int64" (Obj.repr 0L);
  check "nativeint" (Obj.repr 0n);
  check "channel" (Obj.repr stdout);
  check "bigarray" (Obj.repr bigarray);
  Printf.printf "%b\n" (compare (kind 0l) (kind 0n) = -compare (kind 0n) (kind 0l) && kind 0l <> kind 0n)
