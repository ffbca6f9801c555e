(* test: since=5.0 packages=eio_main,iomux forky=libeio-ocaml-dev *)
(* An unchanged Eio_main program, whose output is the same on each back end, and Iomux by itself. *)
open Eio.Std

let loopback = Eio.Net.Ipaddr.V4.loopback

let echo env =
  Switch.run @@ fun sw ->
  let net = Eio.Stdenv.net env in
  let server = Eio.Net.listen ~sw ~backlog:8 net (`Tcp (loopback, 0)) in
  Fiber.fork_daemon ~sw (fun () -> Eio.Net.run_server server ~on_error:raise (fun flow _ -> Eio.Flow.copy flow flow));
  let client size =
    Switch.run @@ fun sw ->
    let flow = Eio.Net.connect ~sw net (Eio.Net.listening_addr server) in
    let text = String.init size (fun i -> Char.chr (i * i land 255)) in
    let send () = Eio.Flow.copy_string text flow; Eio.Flow.shutdown flow `Send in
    snd (Fiber.pair send (fun () -> Eio.Flow.read_all flow)) = text
  in
  Fiber.List.map client [ 1; 5000; 200_000 ] |> List.iter (Printf.printf "echoed %b\n");
  Printf.printf "from a domain %b\n" (Eio.Domain_manager.run (Eio.Stdenv.domain_mgr env) (fun () -> client 100));
  let flow = Eio.Net.connect ~sw net (Eio.Net.listening_addr server) in
  Eio.Net.setsockopt flow Eio.Net.Sockopt.TCP_KEEPCNT 7;
  Printf.printf "probes %d\n" (Eio.Net.getsockopt flow Eio.Net.Sockopt.TCP_KEEPCNT);
  Eio.Net.setsockopt flow Eio.Net.Sockopt.TCP_CONGESTION "reno";
  print_endline (Eio.Net.getsockopt flow Eio.Net.Sockopt.TCP_CONGESTION);
  match Eio.Time.with_timeout (Eio.Stdenv.clock env) 0.01 (fun () -> Ok (Eio.Flow.read_all flow)) with
  | Error `Timeout -> print_endline "timeout"
  | Ok text -> print_endline text

let messages env =
  Switch.run @@ fun sw ->
  let a, b = Eio_unix.Net.socketpair_datagram ~sw () and buffer = Cstruct.create 4 in
  Eio.Net.send a [ Cstruct.of_string "ab"; Cstruct.of_string "cdef" ];
  let _, n = Eio.Net.recv b buffer in
  Printf.printf "%d %s\n" n (Cstruct.to_string buffer);
  let a, b = Eio_unix.Net.socketpair_stream ~sw () and r, w = Eio_unix.pipe sw in
  Eio_unix.Net.send_msg a ~fds:[ Eio_unix.Resource.fd w ] [ Cstruct.of_string "x" ];
  let n, fds = Eio_unix.Net.recv_msg_with_fds b ~sw ~max_fds:2 [ buffer ] in
  List.iter (fun fd -> Eio_unix.Fd.use_exn "passed" fd (fun fd -> ignore (Unix.write_substring fd "pipe" 0 4))) fds;
  Eio.Flow.read_exact r buffer;
  Printf.printf "%d %d %s\n" n (List.length fds) (Cstruct.to_string buffer);
  List.iter
    (fun service ->
      match Eio.Net.getaddrinfo (Eio.Stdenv.net env) ~service "127.0.0.1" with
      | addresses -> Format.printf "%a@." (Format.pp_print_list Eio.Net.Sockaddr.pp) addresses
      | exception Eio.Io (Eio.Net.E error, _) -> Format.printf "%a@." Eio.Exn.pp_err (Eio.Net.E error))
    [ "80"; ""; "no such service" ];
  let random = Cstruct.create 100_000 in
  Eio.Flow.read_exact (Eio.Stdenv.secure_random env) random;
  Printf.printf "random to the end %b\n" (Cstruct.to_string ~off:99_968 random <> String.make 32 '\000')

let polling () =
  let open Iomux.Poll in
  let table = create ~maxfds:5 () and r, w = Unix.pipe () in
  let closed = Unix.dup r in
  Unix.close closed;
  let report ready =
    iter_ready table ready (fun index _ events -> Printf.printf "%d:%d " index (Flags.to_int events));
    Printf.printf "(%d)\n" ready
  in
  set_index table 0 r Flags.pollin;
  report (poll table 5 (Milliseconds 1));
  set_index table 2 w Flags.(pollin + pollout);
  set_index table 3 closed Flags.pollin;
  report (poll table 5 Infinite);
  List.iter (invalidate_index table) [ 2; 3 ];
  Sys.set_signal Sys.sigalrm (Signal_handle ignore);
  ignore (Unix.setitimer ITIMER_REAL { it_interval = 0.02; it_value = 0.02 });
  (try report (ppoll table 5 Infinite [ Sys.sigusr1 ]) with Unix.Unix_error (EINTR, name, _) -> print_endline name);
  ignore (Unix.setitimer ITIMER_REAL { it_interval = 0.; it_value = 0. });
  Unix.close w;
  report (ppoll table 1 (Nanoseconds 1_000_000L) []);
  try report (ppoll table 1 (Nanoseconds (-2L)) []) with Unix.Unix_error (EINVAL, name, _) -> print_endline name

let () =
  polling ();
  Eio_main.run (fun env -> echo env; messages env)
