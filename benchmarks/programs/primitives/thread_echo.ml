(* Threads: each of 300 echoes the lines that come over its own socket. *)

(* The first argument is the amount of work, in percent of the default. *)
let scaled n = max 1 (n * (if Array.length Sys.argv > 1 then int_of_string Sys.argv.(1) else 100) / 100)

let checksum = ref 0
let mix n = checksum := ((!checksum * 31) + n) land 0x3FFFFFFF

let channels socket = (Unix.in_channel_of_descr socket, Unix.out_channel_of_descr socket)

let echo (input, output) =
  try
    while true do
      output_string output (input_line input ^ "\n");
      flush output
    done
  with End_of_file -> ()

let connect _ =
  let near, far = Unix.socketpair PF_UNIX SOCK_STREAM 0 in
  (channels near, Thread.create echo (channels far))

let () =
  let clients, servers = List.split (List.init 300 connect) in
  for round = 1 to scaled 280 do
    List.iter (fun (_, output) -> Printf.fprintf output "message %d\n%!" round) clients;
    List.iter (fun (input, _) -> mix (String.length (input_line input))) clients
  done;
  List.iter (fun (input, _) -> Unix.shutdown_connection input) clients;
  List.iter Thread.join servers

let () = Printf.printf "checksum %d\n" !checksum
