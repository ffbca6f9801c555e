(* Signals: the process sends itself a signal, and its handler runs. *)

(* The first argument is the amount of work, in percent of the default. *)
let scaled n = max 1 (n * (if Array.length Sys.argv > 1 then int_of_string Sys.argv.(1) else 100) / 100)

let checksum = ref 0
let mix n = checksum := ((!checksum * 31) + n) land 0x3FFFFFFF

let () =
  let handled = ref 0 and self = Unix.getpid () in
  Sys.set_signal Sys.sigusr1 (Signal_handle (fun _ -> incr handled));
  for _ = 1 to scaled 750_000 do
    Unix.kill self Sys.sigusr1;
    mix !handled
  done

let () = Printf.printf "checksum %d\n" !checksum
