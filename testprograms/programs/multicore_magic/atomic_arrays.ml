(* test: since=5.0 packages=multicore-magic,saturn forky=libmulticore-magic-ocaml-dev,libsaturn-ocaml-dev *)
(* Domains that race to extend the lists in an atomic array, and to fill one of Saturn's tables, lose nothing. *)
module A = Multicore_magic.Atomic_array

let () =
  let lists = A.make 4 [] and table = Saturn.Htbl.create () in
  let rec push index n =
    let old = A.unsafe_fenceless_get lists index in
    if not (A.unsafe_compare_and_set lists index old (n :: old)) then push index n
  in
  let work domain () =
    for n = 1 to 1000 do
      push (n land 3) n;
      ignore (Saturn.Htbl.try_add table ((3 * n) + domain) n)
    done
  in
  List.iter Domain.join (List.init 3 (fun domain -> Domain.spawn (work domain)));
  for index = 0 to 3 do
    Printf.printf "%d " (List.fold_left ( + ) 0 (A.unsafe_fenceless_get lists index))
  done;
  Printf.printf "%b %d\n" (A.unsafe_compare_and_set lists 0 [] [ 1 ]) (Saturn.Htbl.length table)
