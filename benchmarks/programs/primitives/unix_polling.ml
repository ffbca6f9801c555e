(* Unix: short messages over a non-blocking pipe and a socket, as in an event loop. *)

(* The first argument is the amount of work, in percent of the default. *)
let scaled n = max 1 (n * (if Array.length Sys.argv > 1 then int_of_string Sys.argv.(1) else 100) / 100)

let checksum = ref 0
let mix n = checksum := ((!checksum * 31) + n) land 0x3FFFFFFF

let buffer = Bytes.create 65536

let rec drain source =
  match Unix.read source buffer 0 (Bytes.length buffer) with
  | count ->
      mix count;
      drain source
  | exception Unix.Unix_error (EAGAIN, _, _) -> ()

let () =
  let pipe_out, pipe_in = Unix.pipe () and near, far = Unix.socketpair PF_UNIX SOCK_STREAM 0 in
  List.iter Unix.set_nonblock [ pipe_out; far ];
  for turn = 1 to scaled 550_000 do
    mix (Unix.write_substring (if turn land 1 = 0 then pipe_in else near) "a short message" 0 15);
    let ready, _, _ = Unix.select [ pipe_out; far ] [] [] 0. in
    List.iter drain ready
  done

let () = Printf.printf "checksum %d\n" !checksum
