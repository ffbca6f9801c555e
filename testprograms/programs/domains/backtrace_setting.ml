(* test: since=5.0 *)
(* Whether a new domain takes its parent's setting depends on the release. *)
let () =
  Printexc.record_backtrace true;
  Printf.printf "%b\n" (Domain.join (Domain.spawn Printexc.backtrace_status))
