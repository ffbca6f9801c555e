(* test: packages=ssl,unix debian=libssl-ocaml-dev,openssl *)
(* A client and a server in one thread, on sockets that do not block: verification, transfers and bad input.
   The command openssl makes the keys and the certificates. *)

let write_file name text =
  let channel = open_out_bin name in
  output_string channel text;
  close_out channel

let read_file name =
  let channel = open_in_bin name in
  let text = really_input_string channel (in_channel_length channel) in
  close_in channel;
  text

let script = Buffer.create 16
let openssl format = Printf.ksprintf (Printf.bprintf script "openssl %s\n") format

(* Authorities have the key a.key, and the others b.key, so that few keys have to be made. *)
let issue ?(key = "b") ?(by = "middle") ?(dates = ("20200101", "20990304")) ?subject name extensions =
  write_file (name ^ ".ext") (String.concat "\n" ("subjectKeyIdentifier=hash" :: extensions) ^ "\n");
  openssl
    "ca -batch -notext -config ca.cnf -md sha256 -keyfile a.key %s -in %s.csr -utf8 -subj '%s' -startdate %s000000Z -enddate %s050607Z -extfile %s.ext -out %s.pem"
    (if by = name then "-selfsign" else "-cert " ^ by ^ ".pem")
    key
    (Option.value subject ~default:("/CN=" ^ name))
    (fst dates) (snd dates) name name

let () =
  write_file "ca.cnf"
    "[ca]\ndefault_ca=c\n[c]\ndatabase=index\nserial=serial\nnew_certs_dir=.\nunique_subject=no\npolicy=p\n[p]\nC=optional\nO=optional\nCN=supplied\n";
  write_file "index" "";
  write_file "serial" "01\n";
  openssl "ecparam -name prime256v1 -genkey -out a.key";
  openssl "genpkey -algorithm EC -pkeyopt ec_paramgen_curve:P-256 -out b.key";
  openssl "genpkey -algorithm ED25519 -out e.key";
  openssl "genrsa -traditional -out r.key 2048";
  openssl "pkcs8 -topk8 -in b.key -v2 des3 -passout pass:secret -out locked.key";
  openssl "pkcs8 -topk8 -in b.key -v2 aes256 -v2prf hmacWithSHA1 -passout 'pass:caf\xe9' -out latin.key";
  openssl "rsa -traditional -in r.key -aes256 -passout pass:secret -out old.key";
  List.iter (fun key -> openssl "req -new -key %s.key -subj /CN=x -out %s.csr" key key) [ "a"; "b"; "e"; "r" ];
  let authority ?(more = []) name by limit = issue ~key:"a" ~by name (("basicConstraints=critical,CA:TRUE" ^ limit) :: more) in
  issue ~key:"a" ~by:"root" ~subject:"/C=FR/O=Caf\xc3\xa9  a\\/b/CN=Root" "root" [ "basicConstraints=critical,CA:TRUE" ];
  authority "middle" "root" ",pathlen:0";
  authority "lower" "middle" "";
  authority "narrow" "narrow" "" ~more:[ "nameConstraints=permitted;DNS:inside.test" ];
  issue ~key:"a" ~by:"root" "plain" [ "basicConstraints=CA:FALSE" ];
  issue ~subject:"/CN=common.test" "good"
    [ "subjectAltName=DNS:One.test,DNS:*.wild.test,DNS:p*.part.test,DNS:*.test,DNS:a.*.mid.test,IP:127.0.0.1,IP:::1" ];
  issue ~subject:"/CN=common.test" "nameless" [];
  issue ~dates:("20200101", "20210101") "expired" [];
  issue ~dates:("20980101", "20990101") "early" [];
  issue "client" [ "extendedKeyUsage=clientAuth" ];
  issue "usage" [ "keyUsage=cRLSign" ];
  issue "critical" [ "1.2.3.4=critical,ASN1:NULL" ];
  issue ~by:"lower" "deep" [];
  issue ~by:"plain" "rogue" [];
  issue ~by:"narrow" "inside" [ "subjectAltName=DNS:a.inside.test" ];
  issue ~by:"narrow" "outside" [ "subjectAltName=DNS:a.outside.test" ];
  issue ~key:"r" "rsa" [];
  issue ~key:"e" "edwards" [];
  Buffer.add_string script "mkdir hashed\ncp root.pem hashed\n";
  openssl "rehash hashed";
  if Sys.command ("set -e; exec >log 2>&1\n" ^ Buffer.contents script) <> 0 then failwith (read_file "log")

let status (error : Ssl.ssl_error) =
  match error with
  | Error_ssl -> "ssl"
  | Error_want_read -> "want read"
  | Error_want_write -> "want write"
  | Error_syscall -> "syscall"
  | Error_zero_return -> "closed"
  | _ -> "other"

let outcome action =
  try action () with
  | Ssl.Connection_error error | Ssl.Accept_error error | Ssl.Read_error error | Ssl.Write_error error -> status error
  | Ssl.Verify_error error -> Printf.sprintf "verify error %d" (Obj.magic error : int)
  | other -> Printexc.to_string other

let show name action = Printf.printf "%s: %s\n%!" name (outcome action)
let attempt name action = show name (fun () -> action (); "ok")

(* Debian 12 builds the library without the method for TLS 1.2 alone. *)
let context ?(protocol = Ssl.SSLv23) kind =
  let context = Ssl.create_context SSLv23 kind in
  if protocol = TLSv1_2 then Ssl.disable_protocols context [ TLSv1_3 ];
  context

let identify ?(key = "b") context names =
  write_file "chain.pem" (String.concat "" (List.map (fun name -> read_file (name ^ ".pem")) names));
  Ssl.use_certificate context "chain.pem" (key ^ ".key");
  context

let server ?key names = identify ?key (context Server_context) names

let verifying ?protocol ?(kind = Ssl.Client_context) ?(modes = [ Ssl.Verify_peer ]) root =
  let context = context ?protocol kind in
  Ssl.load_verify_locations context (root ^ ".pem") "";
  Ssl.set_verify context modes None;
  context

let sockets client server =
  let one, other = Unix.socketpair PF_UNIX SOCK_STREAM 0 in
  List.iter Unix.set_nonblock [ one; other ];
  (Ssl.embed_socket one client, Ssl.embed_socket other server)

(* Takes turns until each side has finished or failed. *)
let handshake ?(prepare = ignore) client server =
  let client, server = sockets client server in
  prepare client;
  let results = [| "want read"; "want read" |] in
  for turn = 0 to 7 do
    if results.(turn mod 2) = "want read" then
      results.(turn mod 2) <- outcome (fun () -> if turn mod 2 = 0 then Ssl.connect client else Ssl.accept server; "ok")
  done;
  (client, server, results.(0) ^ "/" ^ results.(1))

let close sockets = List.iter (fun socket -> Unix.close (Ssl.file_descr_of_socket socket)) sockets

let verify ?prepare name client server =
  let client, server, results = handshake ?prepare client server in
  let code = Ssl.get_verify_result client in
  Printf.printf "%s: %s, %d and %d, %s\n%!" name results code (Ssl.get_verify_result server)
    (outcome (fun () -> Ssl.verify client; "good"));
  close [ client; server ]

let () =
  Sys.set_signal Sys.sigpipe Signal_ignore;
  Ssl.init ();
  let client = verifying "root" and good = server [ "good"; "middle" ] in
  List.iter
    (fun chain -> verify (String.concat "," chain) client (server chain))
    [ [ "good"; "middle" ]; [ "good"; "middle"; "root" ]; [ "good" ]; [ "expired"; "middle" ]; [ "early"; "middle" ];
      [ "client"; "middle" ]; [ "usage"; "middle" ]; [ "critical"; "middle" ]; [ "deep"; "lower"; "middle" ];
      [ "rogue"; "plain" ]; [ "inside"; "narrow" ] ];
  verify "rsa" client (server ~key:"r" [ "rsa"; "middle" ]);
  verify "edwards" client (server ~key:"e" [ "edwards"; "middle" ]);
  verify "self-signed" client (server ~key:"a" [ "narrow" ]);
  verify "trusted itself" client (server ~key:"a" [ "root" ]);
  verify "no root" (verifying "middle") good;
  verify "inside" (verifying "narrow") (server [ "inside" ]);
  verify "outside" (verifying "narrow") (server [ "outside" ]);
  verify "not verifying" (context Client_context) good;
  (* The last digits of a certificate are those of its signature. *)
  let forged = Bytes.of_string (read_file "good.pem") in
  let lines = String.split_on_char '\n' (Bytes.to_string forged) |> List.rev in
  let at = Bytes.length forged - String.length (List.nth lines 1) - String.length (List.nth lines 2) - 10 in
  Bytes.set forged at (if Bytes.get forged at = 'A' then 'B' else 'A');
  write_file "forged.pem" (Bytes.to_string forged);
  verify "forged" client (server [ "forged"; "middle" ]);
  let shallow = verifying "root" in
  Ssl.set_verify_depth shallow 0;
  verify "depth 0" shallow good;
  Ssl.set_verify_depth shallow 1;
  Ssl.set_verify shallow [ Verify_peer ] (Some Ssl.client_verify_callback);
  verify "depth 1" shallow good;
  verify "verbose" shallow (server [ "expired"; "middle" ]);
  let hashed = context Client_context and pieces = context Server_context in
  Ssl.load_verify_locations hashed "" "absent:hashed";
  Ssl.use_certificate_from_string pieces (read_file "good.pem") (read_file "b.key");
  Ssl.add_extra_chain_cert pieces (read_file "middle.pem");
  verify "directory" hashed pieces;
  let defaults = context Client_context in
  write_file "default.pem" (read_file "root.pem");
  Unix.putenv "SSL_CERT_FILE" "default.pem";
  Unix.putenv "SSL_CERT_DIR" "absent";
  Printf.printf "%b\n" (Ssl.set_default_verify_paths defaults);
  Sys.remove "default.pem";
  verify "defaults" defaults good;
  let host ?(server = good) flags name =
    verify name client server ~prepare:(fun socket -> Ssl.set_hostflags socket flags; Ssl.set_host socket name)
  in
  List.iter (host [])
    [ "oNe.test"; "one.test."; "two.test"; "common.test"; "a.wild.test"; "wild.test"; "a.b.wild.test"; "a_b.wild.test";
      "pq.part.test"; "q.part.test"; "a.b.mid.test"; ".wild.test"; "127.0.0.1" ];
  host [ Always_check_subject ] "common.test";
  host [ No_wildcards ] "a.wild.test";
  host [ No_partial_wildcards ] "pq.part.test";
  host [ Multi_label_wildcards ] "a.b.wild.test";
  host [ Single_label_subdomains ] ".mid.test";
  host ~server:(server [ "nameless"; "middle" ]) [] "common.test";
  List.iter
    (fun address -> verify address client good ~prepare:(fun socket -> Ssl.set_ip socket address))
    [ "127.0.0.1"; "127.0.0.2"; "0::1"; "::ffff:127.0.0.1" ];
  let demanding modes = identify (verifying ~kind:Server_context ~modes "root") [ "good"; "middle" ] in
  verify "optional" client (demanding [ Verify_peer ]);
  verify "required" client (demanding [ Verify_fail_if_no_peer_cert ]);
  verify "given" (identify (verifying "root") [ "client"; "middle" ]) (demanding [ Verify_fail_if_no_peer_cert ]);
  verify "stale" (identify (verifying "root") [ "expired"; "middle" ]) (demanding [ Verify_client_once ]);
  let modern = server [ "good"; "middle" ] in
  Ssl.disable_protocols modern [ TLSv1_2 ];
  verify "no common protocol" (verifying ~protocol:TLSv1_2 "root") modern

let text = String.init 600_000 (fun i -> Char.chr (((i * i) + (i / 7)) land 255))

let converse protocol ciphers =
  let client = verifying ~protocol "root" and server = server ~key:"r" [ "rsa"; "middle" ] in
  Ssl.set_cipher_list client ciphers;
  Ssl.init_ec_from_named_curve server "prime256v1";
  Ssl.set_context_alpn_protos client [ "h2"; "http/1.1" ];
  Ssl.set_context_alpn_select_callback server (fun offered -> Gc.minor (); List.nth_opt offered 1);
  let client, server, results = handshake client server ~prepare:(fun s -> Ssl.set_client_SNI_hostname s "one.test") in
  let cipher = Ssl.get_cipher client in
  Printf.printf "%s %b %s %s %s" results (Ssl.version server = TLSv1_3) (Ssl.get_cipher_name cipher)
    (Ssl.get_cipher_version cipher) (Ssl.get_cipher_description cipher);
  show "alpn" (fun () -> Option.get (Ssl.get_negotiated_alpn_protocol client));
  show "peer" (fun () -> Ssl.get_subject (Ssl.get_certificate client));
  show "no peer" (fun () -> Ssl.get_subject (Ssl.get_certificate server));
  let buffer = Bytes.create 20_000 and received = Buffer.create 16 in
  let read socket length () = Bytes.sub_string buffer 3 (Ssl.read socket buffer 3 length) in
  show "nothing yet" (read client 10);
  let rec drain () =
    match read server 19_000 () with
    | part -> Buffer.add_string received part; drain ()
    | exception Ssl.Read_error Error_want_read -> ()
  in
  let rec send () = try Ssl.write_substring client text 7 599_000 with Ssl.Write_error Error_want_write -> drain (); send () in
  let count = send () in
  drain ();
  Printf.printf "%d %b\n" count (Buffer.contents received = String.sub text 7 599_000);
  let array = Bigarray.Array1.create Bigarray.char Bigarray.c_layout 8 in
  Ssl.output_string server "hello, world";
  Ssl.flush server;
  show "part" (read client 5);
  show "bigarray" (fun () -> string_of_int (Ssl.read_into_bigarray_blocking client array 1 7));
  show "no more" (fun () -> string_of_int (Ssl.read_into_bigarray_blocking client array 1 7));
  show "empty write" (fun () -> string_of_int (Ssl.write_substring client "" 0 0));
  show "too short" (fun () -> string_of_int (Ssl.write_bigarray client array 3 6));
  ignore (Ssl.write_bigarray client array 3 5);
  show "notify" (fun () -> string_of_bool (Ssl.close_notify client));
  show "wait" (fun () -> string_of_bool (Ssl.close_notify client));
  attempt "late write" (fun () -> Ssl.output_string client "late");
  show "echo" (read server 100);
  show "end" (read server 100);
  show "reply" (fun () -> string_of_bool (Ssl.close_notify server));
  show "done" (fun () -> string_of_bool (Ssl.close_notify client));
  close [ client; server ]

let () =
  converse SSLv23 "DEFAULT";
  converse TLSv1_2 "ECDHE+AESGCM:ECDHE+CHACHA20:!AES256:+AES128:!aNULL";
  converse TLSv1_2 "unknown:ECDHE-RSA-AES128-SHA";
  let good = server [ "good"; "middle" ] in
  let explain name action = attempt name action; print_endline (Ssl.get_error_string ()) in
  List.iter
    (fun bytes ->
      let client, server = sockets (context Client_context) good in
      ignore (Unix.write_substring (Ssl.file_descr_of_socket client) bytes 0 (String.length bytes));
      Unix.shutdown (Ssl.file_descr_of_socket client) SHUTDOWN_SEND;
      explain (String.escaped bytes) (fun () -> Ssl.accept server);
      (* Releases of OpenSSL differ in how a second attempt fails. *)
      assert (outcome (fun () -> Ssl.accept server; "ok") <> "ok");
      explain "unconnected" (fun () -> ignore (Ssl.input_char client));
      attempt "cipher" (fun () -> ignore (Ssl.get_cipher client));
      close [ client; server ])
    [ "GET / HTTP/1.0\r\n\r\n"; "hello there"; "\022\003\001\000\009cut" ];
  let client, server = sockets (verifying "narrow") good in
  List.iter (fun step -> ignore (outcome (fun () -> step (); ""))) [ (fun () -> Ssl.connect client); (fun () -> Ssl.accept server) ];
  explain "refused" (fun () -> Ssl.connect client);
  attempt "once more" (fun () -> Ssl.connect client);
  attempt "write anyway" (fun () -> Ssl.output_string client "secret");
  (* Later releases of OpenSSL end some failures with other errors, so only the first ones may be shown. *)
  let rec errors shown =
    match Ssl.get_error_string () with
    | "error:00000000:lib(0)::reason(0)" -> ()
    | error -> if shown > 0 then print_endline ("  " ^ error); errors (shown - 1)
  in
  let attempt ?(shown = max_int) name action = attempt name action; errors shown in
  let use ?shown ?(password = fun _ -> "secret") certificate key =
    let context = context Both_context in
    Ssl.set_password_callback context password;
    attempt ?shown (String.escaped (certificate ^ " " ^ key)) (fun () -> Ssl.use_certificate context certificate key)
  in
  use "good.pem" "latin.key" ~password:(fun _ -> "caf\xe9");
  use "good.pem" "locked.key" ~password:(fun _ -> raise Exit) ~shown:0;
  use "." "b.key";
  use "good.pem" "good.pem";
  use "good.pem" "b.key\000";
  use "good.pem" "locked.key";
  use "rsa.pem" "old.key";
  use "good.pem" "a.key";
  use "good.pem" "r.key";
  use "absent" "b.key";
  use "b.key" "b.key";
  use "good.pem" "absent";
  let any = context Both_context in
  attempt "ciphers" (fun () -> Ssl.set_cipher_list any "nonsense");
  attempt "curve" (fun () -> Ssl.init_ec_from_named_curve any "nonsense");
  attempt "parameters" ~shown:0 (fun () -> Ssl.init_dh_from_file any "root.pem");
  attempt "locations" (fun () -> Ssl.load_verify_locations any "" "");
  attempt "authorities" (fun () -> Ssl.set_client_CA_list_from_file any "root.pem");
  List.iter
    (fun name ->
      attempt ("trust " ^ name) ~shown:2 (fun () -> Ssl.load_verify_locations any name "");
      attempt ("name " ^ name) (fun () -> Ssl.set_client_CA_list_from_file any name))
    [ "absent"; "b.key/absent"; "b.key" ];
  attempt "no parameters" (fun () -> Ssl.init_dh_from_file any "absent");
  attempt "command" (fun () -> Ssl.set_cipher_list any "ALL:@nonsense");
  let fail times = for _ = 1 to times do try Ssl.set_cipher_list any "nonsense" with Ssl.Cipher_error -> () done in
  attempt "earlier error" (fun () -> fail 1; Ssl.add_cert_to_store any "nonsense");
  attempt "cleared" (fun () -> fail 1; Ssl.use_certificate any "good.pem" "b.key");
  attempt "full queue" (fun () -> fail 20);
  (* Version 0.8 refuses what the earlier ones cut short or ignore. *)
  attempt "cut ciphers" (fun () -> Ssl.set_cipher_list any "ALL\000");
  attempt "X25519" ~shown:0 (fun () -> Ssl.init_ec_from_named_curve any "X25519");
  let socket = Ssl.embed_socket Unix.stdin any in
  List.iter
    (fun text ->
      attempt "server name" (fun () -> Ssl.set_client_SNI_hostname socket text);
      attempt "host" (fun () -> Ssl.set_host socket text);
      attempt "address" (fun () -> Ssl.set_ip socket text);
      attempt "protocol" (fun () -> Ssl.set_alpn_protos socket [ text ]))
    [ ""; "a\000"; "127.1"; String.make 256 'a' ];
  attempt "protocols" (fun () -> Ssl.set_context_alpn_protos any (List.init 256 (fun _ -> String.make 255 'a')));
  let offering = context Client_context and choosing = identify (context Server_context) [ "good"; "middle" ] in
  Ssl.set_context_alpn_protos offering [ "h2" ];
  List.iter
    (fun choose ->
      Ssl.set_context_alpn_select_callback choosing choose;
      let client, server = sockets offering choosing in
      attempt "offer" (fun () -> Ssl.connect client);
      attempt "choice" ~shown:0 (fun () -> Ssl.accept server);
      close [ client; server ])
    [ (fun _ -> Some ""); (fun _ -> raise Exit) ];
  attempt "depth" (fun () -> Ssl.set_verify_depth any (-1));
  attempt "absent" (fun () -> ignore (Ssl.read_certificate "absent"));
  attempt "compare" (fun () -> ignore (any = good));
  let certificate = Ssl.read_certificate "middle.pem" in
  let date (time : Unix.tm) =
    Printf.sprintf "%d-%d-%d %d:%d:%d %d %d" time.tm_year time.tm_mon time.tm_mday time.tm_hour time.tm_min time.tm_sec
      time.tm_wday time.tm_yday
  in
  Ssl.write_certificate "copy.pem" certificate;
  Printf.printf "%s %s %s %s %b\n" (Ssl.get_subject certificate) (Ssl.get_issuer certificate)
    (date (Ssl.get_start_date certificate)) (date (Ssl.get_expiration_date certificate))
    (read_file "copy.pem" = read_file "middle.pem");
  assert (Sys.command "openssl x509 -in middle.pem -outform DER | openssl sha256 -binary > digest" = 0);
  Printf.printf "%b %d %d\n" (Ssl.digest `SHA256 certificate = read_file "digest")
    (String.length (Ssl.digest `SHA1 certificate)) (String.length (Ssl.digest `SHA384 certificate));
  List.iter (fun code -> print_endline (Ssl.get_verify_error_string code)) [ 0; 10; 20; 62; 1000 ]
