(* server http|https PORT: serves on loopback until it is asked for /stop. *)

open Lwt.Syntax
module Server = Cohttp_lwt_unix.Server

let stopped, stop = Lwt.wait ()
let requests = ref 0

let callback _ request body =
  incr requests;
  match Uri.path (Cohttp.Request.uri request) with
  | "/hello" -> Server.respond_string ~status:`OK ~body:"hello\n" ()
  | "/echo" ->
      let* body = Cohttp_lwt.Body.to_string body in
      Server.respond_string ~status:`OK ~body ()
  | "/file" -> Server.respond_file ~fname:"numbers.txt" ()
  | "/chunks" ->
      let chunks = Lwt_stream.of_list (List.init 500 (fun n -> String.make (n + 1) 'x')) in
      Server.respond ~status:`OK ~body:(Cohttp_lwt.Body.of_stream chunks) ()
  | "/stop" ->
      Lwt.on_success (Lwt_unix.sleep 1.) (Lwt.wakeup stop);
      Server.respond_string ~status:`OK ~body:"" ()
  | _ -> Server.respond_not_found ()

let mode =
  let port = `Port (int_of_string Sys.argv.(2)) in
  if Sys.argv.(1) = "http" then `TCP port
  else `OpenSSL (`Crt_file_path "certificate.pem", `Key_file_path "key.pem", `No_password, port)

let () =
  Lwt_main.run
    (let* ctx = Conduit_lwt_unix.init ~src:"127.0.0.1" () in
     let ctx = Cohttp_lwt_unix.Net.init ~ctx () in
     Server.create ~ctx ~stop:stopped ~on_exn:ignore ~mode (Server.make ~callback ()));
  Printf.printf "served %d requests\n" !requests
