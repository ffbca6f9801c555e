(* client URL [CERTIFICATE]: makes requests of server.ml, one by one and all at once, and then stops it. *)

open Lwt.Syntax
module Client = Cohttp_lwt_unix.Client

let uri path = Uri.of_string (Sys.argv.(1) ^ path)

let describe path request =
  let* response, body = request (uri path) in
  let+ text = Cohttp_lwt.Body.to_string body in
  Printf.sprintf "%s: %s, %d bytes, %s" path
    (Cohttp.Code.string_of_status (Cohttp.Response.status response))
    (String.length text)
    (Digest.to_hex (Digest.string text))

let main () =
  let ssl_ctx = Conduit_lwt_unix_ssl.Client.create_ctx () in
  if Array.length Sys.argv > 2 then Ssl.load_verify_locations ssl_ctx Sys.argv.(2) "";
  let* ctx = Conduit_lwt_unix.init ~ssl_ctx () in
  let ctx = Cohttp_lwt_unix.Net.init ~ctx () in
  let get path = describe path (fun uri -> Client.get ~ctx uri) in
  let post size =
    let body = Cohttp_lwt.Body.of_string (String.init size (fun i -> Char.chr (i * i land 255))) in
    describe "/echo" (fun uri -> Client.post ~ctx ~body uri)
  in
  let* singly = Lwt_list.map_s get [ "/hello"; "/file"; "/chunks"; "/absent" ] in
  let* together = Lwt_list.map_p post (List.init 8 (fun n -> 1 + (n * 40_000))) in
  let+ last = get "/stop" in
  List.iter print_endline (singly @ together @ [ last ])

let () =
  try Lwt_main.run (main ())
  with Ssl.Connection_error _ ->
    print_endline "the server is not trusted";
    exit 1
