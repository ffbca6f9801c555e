(* test: stress=no *)
(* When finalisers run and in which order. That depends on which values die in the same collection. *)

let say format = Printf.printf (format ^^ "\n")
let fresh n = Sys.opaque_identity (ref n)
let watch name value = Gc.finalise (fun cell -> say "  %s %d" name !cell) value
let watch_last name value = Gc.finalise_last (fun () -> say "  last %s" name) value

let scene title setup =
  Gc.full_major ();
  say "%s" title;
  setup ();
  Gc.full_major ();
  Gc.full_major ()

let () =
  scene "values that die together go in reverse order" (fun () ->
      for i = 1 to 4 do
        watch "cell" (fresh i)
      done);
  scene "one value may have several" (fun () ->
      let cell = fresh 1 in
      watch_last "of all" cell;
      watch "first" cell;
      watch "second" cell);
  scene "a value and what it holds" (fun () ->
      let inner = fresh 1 in
      watch "inner" inner;
      Gc.finalise (fun (inner, _) -> say "  outer of %d" !inner) (Sys.opaque_identity (inner, 0)));
  scene "a young value's last finaliser needs only a minor collection" (fun () ->
      watch_last "a" (fresh 1);
      watch_last "b" (fresh 2);
      Gc.minor ();
      say "  after the minor collection")

let () =
  let saved = ref None and weak = Weak.create 1 in
  scene "a finaliser may bring its value back" (fun () ->
      let cell = fresh 5 in
      Weak.set weak 0 (Some cell);
      watch_last "of the saved cell" cell;
      Gc.finalise (fun cell -> saved := Some cell) cell);
  say "  saved %d, still in the weak array: %b" !(Option.get !saved) (Weak.check weak 0);
  scene "until it is dropped again" (fun () -> saved := None);
  say "  in the weak array: %b" (Weak.check weak 0)

let () =
  let nested release () =
    watch "other" (fresh 1);
    Gc.finalise
      (fun _ ->
        say "  begins";
        if release then Gc.finalise_release ();
        Gc.full_major ();
        say "  ends")
      (fresh 2)
  in
  scene "one runs at a time" (nested false);
  (* OCaml 5.1 lets them wait for the end all the same. *)
  if String.sub Sys.ocaml_version 0 4 <> "5.1." then scene "unless it lets the others go" (nested true)

let () =
  try scene "an exception comes out where the collection ran" (fun () -> Gc.finalise (fun _ -> raise Exit) (fresh 1))
  with Exit -> say "  caught"

let () =
  let refuse name value =
    try Gc.finalise ignore value with Invalid_argument message -> say "%s: %s" name message
  in
  refuse "integer" 1;
  refuse "float" (float_of_string "1.5");
  refuse "lazy value" (lazy (fresh 1));
  refuse "empty array" [||]

let () =
  let cycles = ref 0 in
  let alarm = Gc.create_alarm (fun () -> incr cycles) in
  let window = Array.make 1000 [||] in
  let step = ref 0 in
  while !cycles < 3 do
    window.(!step mod 1000) <- Array.make 300 !step;
    incr step
  done;
  Gc.delete_alarm alarm;
  let before = !cycles in
  Gc.full_major ();
  say "allocation alone rang the alarm, which is now silent: %b" (!cycles = before)

(* Compiled code forgets dead variables, so this has to count as a use. *)
let () =
  let outlives_a_collection () =
    let finalised = ref false and cell = fresh 1 in
    Gc.finalise (fun _ -> finalised := true) cell;
    Gc.full_major ();
    let alive = not !finalised in
    ignore (Sys.opaque_identity cell);
    alive
  in
  say "Sys.opaque_identity keeps a value alive: %b" (outlives_a_collection ())
