(* How each kind of value is laid out, as Obj sees it. *)

type variant = First | Second | Pair of int * int | Third | Boxed of (int * int) | Inline of { mutable count : int }
type floats = { a : float; b : float }
type mixed = { c : float; d : int }
type unboxed = Wrapped of string [@@unboxed]
type extensible = ..
type extensible += Plain | Loaded of int * string

module type SMALL = sig val number : int val text : string end

let rec picture value =
  let tag = Obj.tag value in
  let words show = String.concat " " (List.init (Obj.size value) show) in
  if Obj.is_int value then string_of_int (Obj.obj value)
  else
    Printf.sprintf "[%d/%d %s]" tag (Obj.size value)
      (if tag = Obj.string_tag then
         (* The padding too. *)
         String.escaped (String.init (8 * Obj.size value) (String.unsafe_get (Obj.obj value)))
       else if tag = Obj.double_tag then string_of_float (Obj.obj value)
       else if tag = Obj.double_array_tag then words (fun i -> string_of_float (Obj.double_field value i))
       else if tag = Obj.custom_tag || tag = Obj.closure_tag || tag = Obj.infix_tag || tag = Obj.abstract_tag then "..."
       else words (fun i -> if tag = Obj.object_tag && i = 0 then "_" else picture (Obj.field value i)))

let show name value = Printf.printf "%s: %s\n" name (picture (Obj.repr value))

let () =
  show "immediates" ((), false, true, 'a', [], None, min_int, max_int);
  show "constructors" (First, Second, Third, Pair (1, 2), Boxed (1, 2), Inline { count = 3 });
  show "polymorphic variants" (`A, `Hello, `B 1, `C (1, 2));
  show "list" [ 1; 2 ];
  show "reference" (ref (Some "x"));
  show "arrays" ([||], [| 1; 2 |], [| 1.; 2. |], [| [| 0.5 |] |], Float.Array.make 1 3.);
  show "floats" (1.5, (1., 2.), { a = 1.; b = 2. }, { c = 1.; d = 2 });
  List.iter (fun length -> show "string" (String.make length 's')) [ 0; 1; 6; 7; 8; 9; 15; 16 ];
  show "unboxed" (Wrapped "w");
  show "boxed integers" (1l, 1L, 1n);
  show "custom blocks" (stdin, Bigarray.(Array2.create char c_layout 2 3));
  show "weak array" (Weak.create 3);
  show "exceptions" (Not_found, Failure "f");
  show "extensible variants" (Plain, Loaded (1, "l"));
  show "module" (module struct let number = 1 let hidden = 2 let text = string_of_int hidden end : SMALL);
  show "object" (object val n = 5 method n = n end);
  let free = Sys.opaque_identity 1 in
  let rec ping n = if n = 0 then free else pong (n - 1) and pong n = ping n in
  show "closures" ((fun x -> x), (fun x -> x + free), ping, pong, List.fold_left ( + ) free);
  let suspension = lazy (float_of_int free) in
  show "lazy" suspension;
  ignore (Lazy.force suspension);
  show "forced" (suspension, Lazy.from_val 2., Lazy.from_val 3, lazy 4)

let attempt name f = try show name (f ()) with e -> Printf.printf "%s: %s\n" name (Printexc.to_string e)

let () =
  List.iter (fun (tag, size) -> attempt "new block" (fun () -> Obj.new_block tag size)) [ (0, 0); (7, 0); (3, 2); (Obj.abstract_tag, 2) ];
  Printf.printf "%d\n" (Obj.size (Obj.new_block 0 1000));
  if Sys.ocaml_version >= "4.12" then
    [ (Obj.custom_tag, 2); (Obj.string_tag, 0); (Obj.closure_tag, 1); (Obj.closure_tag, 3) ]
    |> List.iter (fun (tag, size) -> attempt "checked block" (fun () -> Obj.new_block tag size));
  let original = Obj.repr (ref "original") in
  let copy = Obj.dup original in
  Obj.set_field copy 0 (Obj.repr "copy");
  show "dup" (original, copy, Obj.with_tag 9 original, Obj.dup (Obj.repr "string"), Obj.dup (Obj.repr [| 1.5 |]));
  Printf.printf "%d %d\n" (Obj.tag (Obj.repr 1)) (Obj.obj (Obj.dup (Obj.repr succ)) 1)
