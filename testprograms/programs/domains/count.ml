(* test: since=5.5 env=OCAMLRUNPARAM=d=2 *)
let () =
  let alone = Domain.count () in
  let inside () =
    (try ignore (Domain.spawn ignore) with Failure message -> print_endline message);
    Domain.count ()
  in
  Printf.printf "%d %d\n" alone (Domain.join (Domain.spawn inside))
