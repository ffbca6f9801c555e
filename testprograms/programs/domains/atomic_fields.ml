(* test: since=5.4 *)
(* Atomic fields of records, which are not the first, from two domains. *)
type counter = { name : string; mutable total : int [@atomic]; mutable log : int list [@atomic] }

let counter = { name = "shared"; total = 0; log = [] }

let rec push item =
  let before = counter.log in
  if not (Atomic.Loc.compare_and_set [%atomic.loc counter.log] before (item :: before)) then push item

let work () =
  for i = 1 to 20_000 do
    ignore (Atomic.Loc.fetch_and_add [%atomic.loc counter.total] 3);
    if i mod 100 = 0 then push i
  done

let () =
  let other = Domain.spawn work in
  work ();
  Domain.join other;
  let log = Atomic.Loc.exchange [%atomic.loc counter.log] [ 7 ] in
  Printf.printf "%s %d %d %d\n" counter.name counter.total (List.fold_left ( + ) 0 log) (List.hd counter.log);
  counter.total <- -1;
  Atomic.Loc.decr [%atomic.loc counter.total];
  Printf.printf "%d %b\n" counter.total (Atomic.Loc.compare_and_set [%atomic.loc counter.total] 0 1)
