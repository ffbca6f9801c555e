(* A server that keeps lines in files, and its clients: fibers of this domain, and of a second one. *)

open Eio.Std

let answer directory line =
  let file name = Eio.Path.(directory / name) in
  match String.split_on_char ' ' line with
  | [ "put"; name; text ] ->
      Eio.Path.save ~create:(`Or_truncate 0o600) (file name) text;
      "stored"
  | [ "get"; name ] -> (
      try Eio.Path.load (file name) with
      | Eio.Io (Eio.Fs.E (Not_found _), _) -> "absent"
      | Eio.Io (Eio.Fs.E (Permission_denied _), _) -> "refused")
  | [ "list" ] -> String.concat "," (Eio.Path.read_dir directory)
  | _ -> Fiber.await_cancel ()

let serve directory flow _ =
  Eio.Buf_read.of_flow ~max_size:1_000_000 flow
  |> Eio.Buf_read.lines
  |> Seq.iter (fun line -> Eio.Flow.copy_string (answer directory line ^ "\n") flow)

let ask net address requests =
  Switch.run @@ fun sw ->
  let flow = Eio.Net.connect ~sw net address in
  let replies = Eio.Buf_read.of_flow ~max_size:1_000_000 flow in
  let exchange request =
    Eio.Flow.copy_string (request ^ "\n") flow;
    Eio.Buf_read.line replies
  in
  List.map exchange requests

let round_trip ask number =
  let text = String.make (number * 30_000) (Char.chr (Char.code 'a' + number)) in
  let replies = ask [ Printf.sprintf "put file%d %s" number text; Printf.sprintf "get file%d" number ] in
  Printf.sprintf "client %d: %b" number (replies = [ "stored"; text ])

let () =
  Eio_main.run @@ fun env ->
  Switch.run @@ fun sw ->
  Eio.Path.(mkdir ~perm:0o700 (env#cwd / "data"));
  let directory = Eio.Path.(open_dir ~sw (env#cwd / "data")) in
  let socket = Eio.Net.listen ~sw ~backlog:32 env#net (`Tcp (Eio.Net.Ipaddr.V4.loopback, 0)) in
  Fiber.fork_daemon ~sw (fun () -> Eio.Net.run_server socket (serve directory) ~on_error:raise);
  let ask = ask env#net (Eio.Net.listening_addr socket) in
  let clients first () = Fiber.List.map (round_trip ask) (List.init 8 (( + ) first)) in
  let here, there = Fiber.pair (clients 1) (fun () -> Eio.Domain_manager.run env#domain_mgr (clients 9)) in
  let silence =
    match Eio.Time.with_timeout env#clock 0.05 (fun () -> Ok (ask [ "ponder" ])) with
    | Ok replies -> replies
    | Error `Timeout -> [ "timed out" ]
  in
  here @ there @ ask [ "list"; "get nothing"; "get ../store.ml" ] @ silence
  |> List.iter (fun line -> Eio.Flow.copy_string (line ^ "\n") env#stdout)
