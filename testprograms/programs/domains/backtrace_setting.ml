(* test: since=5.0 *)
(* Whether a new domain takes its parent's setting depends on the release, and so does what join raises with. *)
let () =
  Printexc.record_backtrace true;
  Printf.printf "%b\n" (Domain.join (Domain.spawn Printexc.backtrace_status));
  let fail () = Printexc.record_backtrace true; 1 + failwith "inside" in
  try print_int (Domain.join (Domain.spawn fail)) with Failure _ -> Printexc.print_backtrace stdout
