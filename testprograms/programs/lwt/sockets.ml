(* test: packages=lwt.unix,threads.posix debian=liblwt-ocaml-dev *)
(* Lwt_unix's calls that do not block: pipes, streams and datagrams on loopback, and passing descriptors. *)
open Lwt.Infix
module U = Lwt_unix

let show name f =
  Lwt.catch f (function
    | Unix.Unix_error (e, f, a) -> Lwt.return (Printf.sprintf "%s in %s %S" (Unix.error_message e) f a)
    | e -> Lwt.return (Printexc.to_string e))
  |> Lwt_main.run |> Printf.printf "%s: %s\n%!" name

let buffer = Bytes.make 12 '-'
let big = Lwt_bytes.of_string "0123456789"
let filled n = Printf.sprintf "%d %s %s" n (Bytes.to_string buffer) (Lwt_bytes.to_string big)
let loopback = Unix.ADDR_INET (Unix.inet_addr_loopback, 0)

let vectors () =
  let v = U.IO_vectors.create () in
  U.IO_vectors.(append_bytes v buffer 1 3; append_bigarray v big 4 4; append_bytes v buffer 8 4);
  v

let pipes () =
  let r, w = U.pipe () in
  Printf.printf "readable %b, writable %b\n" (U.readable r) (U.writable w);
  show "read waits" (fun () -> let p = U.read r buffer 2 8 in U.write_string w "abcde" 1 4 >>= fun _ -> p >|= filled);
  show "writev and read" (fun () -> U.writev w (vectors ()) >>= fun _ -> Lwt_bytes.read r big 1 9 >|= filled);
  show "short readv" (fun () -> Lwt_bytes.write w big 2 3 >>= fun _ -> U.readv r (vectors ()) >|= filled);
  show "pread" (fun () -> U.pread r buffer ~file_offset:0 0 1 >|= filled);
  show "pwrite" (fun () -> U.pwrite w buffer ~file_offset:0 0 1 >|= filled);
  show "wrong end" (fun () -> U.write r buffer 0 1 >|= filled);
  show "recv" (fun () -> U.recv r buffer 0 1 [] >|= filled);
  show "no reader" (fun () -> U.close r >>= fun () -> U.write w buffer 0 1 >|= filled)

let streams () =
  let server = U.socket PF_INET SOCK_STREAM 0 in
  Lwt_main.run (U.bind server loopback);
  U.listen server 16;
  let address = U.getsockname server in
  show "bind twice" (fun () -> U.bind (U.socket PF_INET SOCK_STREAM 0) address >|= fun () -> "bound");
  let serve () =
    U.accept server >>= fun (socket, peer) ->
    assert (peer = U.getpeername socket);
    let input = Lwt_io.of_fd ~mode:Input socket and output = Lwt_io.of_fd ~mode:Output socket in
    Lwt_stream.iter_s (Lwt_io.write_line output) (Lwt_io.read_lines input) >>= fun () -> Lwt_io.close output
  in
  let client number =
    let socket = U.socket PF_INET SOCK_STREAM 0 in
    U.connect socket address >>= fun () ->
    let text = String.concat "" (List.init 300 (fun i -> String.make (i * number) (Char.chr (65 + (i mod 26))) ^ "\n")) in
    let output = Lwt_io.of_fd ~mode:Output socket in
    let send = Lwt_io.write output text >>= fun () -> Lwt_io.flush output >|= fun () -> U.shutdown socket SHUTDOWN_SEND in
    Lwt_io.read (Lwt_io.of_fd ~mode:Input socket) >>= fun echo ->
    send >>= fun () -> U.close socket >|= fun () -> Printf.sprintf "%d %b" (String.length echo) (echo = text)
  in
  show "echo" (fun () ->
      let servers = Lwt.join (List.init 3 (fun _ -> serve ())) in
      Lwt_list.map_p client [ 1; 2; 3 ] >>= fun results -> servers >|= fun () -> String.concat ", " results);
  show "refused" (fun () -> U.close server >>= fun () -> client 1);
  show "accept without listening" (fun () -> U.accept (U.socket PF_INET SOCK_STREAM 0) >|= fun _ -> "accepted")

let datagrams () =
  let a = U.socket PF_INET SOCK_DGRAM 0 and b = U.socket PF_INET SOCK_DGRAM 0 in
  Lwt_main.run (U.bind a loopback <&> U.bind b loopback);
  let from (n, sender) = Printf.sprintf "%s %b" (filled n) (sender = U.getsockname a) in
  show "peek" (fun () -> U.sendto a (Bytes.of_string "datagram") 0 8 [] (U.getsockname b) >>= fun _ -> U.recvfrom b buffer 0 3 [ MSG_PEEK ] >|= from);
  show "cut" (fun () -> Lwt_bytes.recvfrom b big 4 6 [] >|= from);
  show "empty" (fun () -> Lwt_bytes.sendto a big 0 0 [] (U.getsockname b) >>= fun _ -> U.recv b buffer 0 9 [] >|= filled);
  show "send_msgto" (fun () -> U.send_msgto ~socket:a ~io_vectors:(vectors ()) ~fds:[] ~dest:(U.getsockname b) >>= fun _ -> Lwt_bytes.recv b big 0 10 [] >|= filled);
  show "no address" (fun () -> U.send a buffer 0 1 [] >|= filled);
  show "too long" (fun () -> U.sendto a (Bytes.create 70000) 0 70000 [] (U.getsockname b) >|= filled);
  show "multicast options" (fun () -> U.mcast_set_loop a false; U.mcast_set_ttl a 0; Lwt.return "set");
  show "too many hops" (fun () -> U.mcast_set_ttl a 300; Lwt.return "set");
  show "group of IPv6" (fun () -> U.mcast_add_membership a Unix.inet6_addr_loopback; Lwt.return "joined")

let passing () =
  let a, b = U.socketpair PF_UNIX SOCK_STREAM 0 in
  let { U.cred_pid; cred_uid; cred_gid } = U.get_credentials a in
  Printf.printf "credentials %b\n" ((cred_pid, cred_uid, cred_gid) = Unix.(getpid (), geteuid (), getegid ()));
  show "not of the Internet" (fun () -> U.mcast_set_loop a true; Lwt.return "set");
  let r, w = Unix.pipe () in
  show "descriptors" (fun () ->
      U.send_msg ~socket:a ~io_vectors:(vectors ()) ~fds:[ w; r ] >>= fun _ ->
      U.recv_msg ~socket:b ~io_vectors:(vectors ()) >|= function
      | n, [ w'; r' ] ->
          ignore (Unix.write_substring w' "through" 0 7);
          Printf.sprintf "%d %s %b" n (filled (Unix.read r' buffer 0 12)) (r' <> r && w' <> w)
      | _ -> "lost");
  Unix.close r;
  show "closed descriptor" (fun () -> U.send_msg ~socket:a ~io_vectors:(vectors ()) ~fds:[ r ] >|= filled);
  show "no sender" (fun () -> Lwt_bytes.send a big 0 2 [] >>= fun _ -> U.recvfrom b buffer 0 5 [] >|= fun (n, sender) -> filled n ^ string_of_bool (sender = ADDR_UNIX ""));
  show "no peer" (fun () -> U.close b >>= fun () -> U.send a buffer 0 1 [] >|= filled)

external write_now : Unix.file_descr -> string -> int -> int -> int = "lwt_unix_write"
external writable_now : Unix.file_descr -> bool = "lwt_unix_writable"

(* No function is called between the write and the question, so the handler may still be waiting to run. *)
let pending_signal () =
  let r, w = Unix.pipe () in
  Unix.close r;
  Sys.set_signal Sys.sigpipe (Signal_handle ignore);
  show "writable after a signal" (fun () ->
      (try write_now w "x" 0 1 = 0 with _ -> writable_now w) |> string_of_bool |> Lwt.return)

let () =
  pending_signal ();
  Sys.set_signal Sys.sigpipe Signal_ignore;
  pipes ();
  streams ();
  datagrams ();
  passing ()
