(* test: libraries=unix *)
(* Sockets on this machine only: TCP, UDP, Unix domain, options and addresses. *)

open Unix

let attempt name action =
  Printf.printf "%s: %s\n%!" name
    (try action () with
     | Unix_error (error, call, argument) -> Printf.sprintf "%s (%s, %S)" (error_message error) call argument
     | e -> Printexc.to_string e)

let unit name action = attempt name (fun () -> ignore (action ()); "ok")
let put socket text = ignore (send_substring socket text 0 (String.length text) [])

let get ?(flags = []) socket =
  let bytes = Bytes.create 100 in
  Bytes.sub_string bytes 2 (recv socket bytes 2 98 flags)

let bound kind =
  let bound = socket PF_INET kind 0 in
  bind bound (ADDR_INET (inet_addr_loopback, 0));
  bound

let tcp () =
  let server = bound SOCK_STREAM in
  listen server 1;
  let client = socket ~cloexec:true PF_INET SOCK_STREAM 0 in
  unit "not connected" (fun () -> getpeername client);
  connect client (getsockname server);
  let accepted, peer = accept server in
  Printf.printf "addresses: %b %b\n" (peer = getsockname client) (getpeername client = getsockname server);
  put client "request";
  attempt "peek" (fun () -> get ~flags:[ MSG_PEEK ] accepted);
  shutdown client SHUTDOWN_SEND;
  attempt "line" (fun () -> input_line (in_channel_of_descr accepted));
  setsockopt client TCP_NODELAY true;
  setsockopt_int client SO_RCVBUF 20000;
  setsockopt_optint client SO_LINGER (Some 3);
  setsockopt_float client SO_RCVTIMEO 0.02;
  Printf.printf "options: %b %b %b %d %d %.2f %b\n" (getsockopt client TCP_NODELAY) (getsockopt client SO_KEEPALIVE)
    (getsockopt server SO_ACCEPTCONN) (getsockopt_int client SO_RCVBUF)
    (Option.get (getsockopt_optint client SO_LINGER))
    (getsockopt_float client SO_RCVTIMEO) (getsockopt_error client = None);
  attempt "timeout" (fun () -> get client);
  unit "in use" (fun () -> bind (socket PF_INET SOCK_STREAM 0) (getsockname server));
  unit "refused" (fun () -> connect (socket PF_INET SOCK_STREAM 0) (getsockname (bound SOCK_STREAM)));
  unit "not a socket" (fun () -> getsockopt_int stdin SO_TYPE)

let udp () =
  let sender = bound SOCK_DGRAM and receiver = bound SOCK_DGRAM in
  ignore (sendto_substring sender "a datagram" 2 8 [] (getsockname receiver));
  let bytes = Bytes.make 6 '.' in
  let count, from = recvfrom receiver bytes 1 4 [] in
  Printf.printf "%d %s %b\n" count (Bytes.to_string bytes) (from = getsockname sender);
  unit "channel" (fun () -> out_channel_of_descr sender)

let local () =
  let name = function ADDR_UNIX path -> String.escaped path | ADDR_INET _ -> "internet" in
  let server = socket PF_UNIX SOCK_STREAM 0 and client = socket PF_UNIX SOCK_STREAM 0 in
  bind server (ADDR_UNIX "socket");
  listen server 1;
  connect client (ADDR_UNIX "socket");
  Printf.printf "%S %S\n" (name (getpeername client)) (name (snd (accept server)));
  unit "long path" (fun () -> bind client (ADDR_UNIX (String.make 108 'p')));
  let left, right = socketpair PF_UNIX SOCK_SEQPACKET 0 in
  put left "one";
  put left "two";
  attempt "packet" (fun () -> get right)

let addresses () =
  List.iter
    (fun text -> attempt text (fun () -> string_of_inet_addr (inet_addr_of_string text)))
    [ "1.2.3.255"; "1.2.3"; "1.2.3.256"; "01.2.3.4"; "1.2.3.4."; ""; "+1.2.3.4"; "::"; "::1"; "1::"; ":1"; "1:::2";
      "1::2::3"; "1:0:0:2:0:0:0:3"; "1:0:0:2:3:0:0:4"; "1:0:2:3:4:5:6:ABCD"; "1:2:3:4:5:6:7::"; "1:2:3:4::5:6:7:8";
      "::ffff:102:304"; "::1.2.3.4"; "64:ff9b::1.2.3.4"; "1.2.3.4::"; "12345::"; "fe80::1%lo" ];
  List.iter
    (fun { ai_addr; ai_protocol; ai_socktype; _ } ->
      let { ni_hostname; ni_service } = getnameinfo ai_addr [ NI_NUMERICHOST; NI_NUMERICSERV ] in
      Printf.printf "%s %s %d %b\n" ni_hostname ni_service ai_protocol (ai_socktype = SOCK_STREAM))
    (getaddrinfo "127.0.0.1" "8080" [ AI_NUMERICHOST; AI_FAMILY PF_INET ]);
  Printf.printf "%d\n" (List.length (getaddrinfo "not numeric" "" [ AI_NUMERICHOST ]));
  attempt "host" (fun () -> string_of_inet_addr (gethostbyname "127.0.0.1").h_addr_list.(0));
  attempt "protocol" (fun () -> (getprotobynumber (getprotobyname "udp").p_proto).p_aliases.(0));
  attempt "service" (fun () -> (getservbyport (getservbyname "ssh" "tcp").s_port "tcp").s_name);
  unit "no service" (fun () -> getservbyname "no such service" "tcp");
  attempt "host name" gethostname

let () =
  tcp ();
  udp ();
  local ();
  addresses ()
