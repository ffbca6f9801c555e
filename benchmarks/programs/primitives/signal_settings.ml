(* Signals: puts a handler, a timer and a mask round a short job, as a timeout does. *)

(* The first argument is the amount of work, in percent of the default. *)
let scaled n = max 1 (n * (if Array.length Sys.argv > 1 then int_of_string Sys.argv.(1) else 100) / 100)

let checksum = ref 0
let mix n = checksum := ((!checksum * 31) + n) land 0x3FFFFFFF

let () =
  for turn = 1 to scaled 550_000 do
    let previous = Sys.signal Sys.sigalrm (Signal_handle (fun _ -> failwith "timeout")) in
    if turn land 1 = 0 then ignore (Unix.alarm 1000)
    else ignore (Unix.setitimer ITIMER_REAL { it_interval = 0.; it_value = 1000. });
    let mask = Unix.sigprocmask SIG_BLOCK [ Sys.sigusr1 ] in
    mix turn;
    mix (List.length (Unix.sigprocmask SIG_SETMASK mask));
    mix (Bool.to_int (Unix.alarm 0 > 0));
    Sys.set_signal Sys.sigalrm previous
  done

let () = Printf.printf "checksum %d\n" !checksum
