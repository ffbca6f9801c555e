(* Ephemerons keep their data exactly as long as they and all their keys live. *)

module E = Obj.Ephemeron

let fresh n = Obj.repr (Sys.opaque_identity (ref n))

let make keys data =
  let ephemeron = E.create (List.length keys) in
  List.iteri (E.set_key ephemeron) keys;
  E.set_data ephemeron data;
  ephemeron

let show title ephemeron =
  let keys = List.init (E.length ephemeron) (fun i -> string_of_bool (E.check_key ephemeron i)) in
  Printf.printf "%s: keys %s, data %b\n" title (String.concat " " keys) (E.check_data ephemeron)

let () =
  let key = fresh 1 in
  let live = make [ key ] (fresh 10) in
  let half = make [ key; fresh 2 ] (fresh 20) in
  let keyless = make [] (fresh 30) in
  let circular = (fun key -> make [ key ] (Obj.repr (key, key))) (fresh 3) in
  Gc.full_major ();
  show "live key" live;
  show "one dead key of two" half;
  show "no key" keyless;
  show "data that points at its key" circular;
  Printf.printf "data %d, its copy %d\n"
    !(Obj.obj (Option.get (E.get_data live)))
    !(Obj.obj (Option.get (E.get_data_copy live)));
  E.blit_data live half;
  E.blit_key live 0 half 1 1;
  E.unset_data live;
  Gc.compact ();
  show "emptied" live;
  show "refilled" half;
  E.unset_key half 0;
  Gc.full_major ();
  show "an unset key does not count" half;
  ignore (Sys.opaque_identity key)

(* Each ephemeron's data is the next one's key, so the first key keeps them all, in whatever order they were made. *)
let chain title order =
  let length = 2000 in
  let build head =
    let keys = Array.init (length + 1) (fun i -> if i = 0 then !head else fresh i) in
    List.init length (fun i -> make [ keys.(order length i) ] keys.(order length i + 1))
  in
  let head = ref (fresh 0) in
  let links = build head in
  let count () = List.length (List.filter E.check_data links) in
  Gc.full_major ();
  let before = count () in
  head := Obj.repr ();
  Gc.full_major ();
  Printf.printf "%s chain: %d links, then %d\n" title before (count ())

let () =
  chain "forward" (fun _ i -> i);
  chain "backward" (fun length i -> length - 1 - i);
  chain "shuffled" (fun length i -> i * 677 mod length)

let () =
  let key = fresh 1 and watch = Weak.create 1 in
  let abandon () =
    let data = fresh 2 in
    Weak.set watch 0 (Some data);
    ignore (Sys.opaque_identity (make [ key ] data))
  in
  abandon ();
  Gc.full_major ();
  Printf.printf "a dead ephemeron keeps its data: %b\n" (Weak.check watch 0);
  ignore (Sys.opaque_identity key)

module Table = Ephemeron.K1.Make (struct
  type t = int ref

  let equal = ( == )
  let hash key = !key
end)

(* A memo table that is used while the major collector works in small slices. *)
let () =
  let table = Table.create 16 and keys = Array.init 200 ref in
  Array.iter (fun key -> Table.add table key [ key; ref (- !key) ]) keys;
  for round = 0 to 5000 do
    let slot = round * 7 mod 200 in
    (match Table.find table keys.(slot) with
    | [ key; negated ] -> assert (key == keys.(slot) && !negated = - !key)
    | _ -> assert false);
    keys.(slot) <- ref (round + 200);
    Table.add table keys.(slot) [ keys.(slot); ref (-round - 200) ];
    if round mod 20 = 0 then ignore (Gc.major_slice 100)
  done;
  Gc.full_major ();
  Printf.printf "%d bindings for %d keys\n" (Table.stats_alive table).num_bindings (Array.length keys)
