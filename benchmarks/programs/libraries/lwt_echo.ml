(* packages: lwt.unix,threads.posix *)
(* An echo server and sixteen clients on loopback, in one event loop: lines through Lwt_io, each awaited in turn. *)
open Lwt.Syntax

(* The first argument is the amount of work, in percent of the default. *)
let scaled n = max 1 (n * (if Array.length Sys.argv > 1 then int_of_string Sys.argv.(1) else 100) / 100)

let mix checksum n = ((checksum * 31) + n) land 0x3FFFFFFF
let clients = 16

let channels socket =
  Lwt_unix.setsockopt socket TCP_NODELAY true;
  (Lwt_io.of_fd ~mode:Input socket, Lwt_io.of_fd ~mode:Output socket)

let send output line =
  let* () = Lwt_io.write_line output line in
  Lwt_io.flush output

let serve listener =
  let* socket, _ = Lwt_unix.accept listener in
  let input, output = channels socket in
  let rec echo () =
    let* line = Lwt_io.read_line_opt input in
    match line with
    | None -> Lwt_unix.close socket
    | Some line ->
        let* () = send output line in
        echo ()
  in
  echo ()

let client address number =
  let socket = Lwt_unix.socket PF_INET SOCK_STREAM 0 in
  let* () = Lwt_unix.connect socket address in
  let input, output = channels socket in
  let rec exchange round checksum =
    if round = 0 then Lwt.map (fun () -> checksum) (Lwt_unix.close socket)
    else
      let* () = send output (String.make (8 + ((round * 7) + number) mod 56) (Char.chr (97 + (round mod 26)))) in
      let* line = Lwt_io.read_line input in
      exchange (round - 1) (mix checksum (Hashtbl.hash line))
  in
  exchange (scaled 3000) 0

let () =
  let listener = Lwt_unix.socket PF_INET SOCK_STREAM 0 in
  Lwt_main.run (Lwt_unix.bind listener (ADDR_INET (Unix.inet_addr_loopback, 0)));
  Lwt_unix.listen listener clients;
  let servers = Lwt.join (List.init clients (fun _ -> serve listener)) in
  let sums = Lwt.all (List.init clients (client (Lwt_unix.getsockname listener))) in
  let sums, () = Lwt_main.run (Lwt.both sums servers) in
  Printf.printf "checksum %d\n" (List.fold_left mix 0 sums)
