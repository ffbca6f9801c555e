(* Marshal: small values, to and from strings and channels. *)

(* The first argument is the amount of work, in percent of the default. *)
let scaled n = max 1 (n * (if Array.length Sys.argv > 1 then int_of_string Sys.argv.(1) else 100) / 100)

let checksum = ref 0
let mix n = checksum := ((!checksum * 31) + n) land 0x3FFFFFFF

type message = { serial : int; sender : string; weight : float; path : int list }

let message serial = { serial; sender = "worker"; weight = float serial; path = [ serial; 1; 2 ] }
let receive message = mix (message.serial + List.length message.path)

let () =
  for _ = 1 to scaled 100 do
    let output = open_out_bin "messages" in
    for serial = 1 to 10_000 do
      receive (Marshal.from_string (Marshal.to_string (message serial) []) 0);
      output_value output (message serial)
    done;
    close_out output;
    let input = open_in_bin "messages" in
    for _ = 1 to 10_000 do
      receive (input_value input)
    done;
    close_in input;
    Sys.remove "messages"
  done

let () = Printf.printf "checksum %d\n" !checksum
