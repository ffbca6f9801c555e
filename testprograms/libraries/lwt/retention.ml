(* Stands in for Lwt_unix.retained, which Lwt 6 no longer has. *)

(* The result holds until the collector finalises the value. *)
let watch value =
  let alive = ref true in
  Gc.finalise_last (fun () -> alive := false) value;
  alive
