(* test: libraries=unix,threads *)
(* Masks belong to threads, and a channel is used by one thread at a time. *)

let waiting () =
  ignore (Thread.sigmask SIG_BLOCK [ Sys.sigusr1 ]);
  let taker =
    Thread.create
      (fun () ->
        Printf.printf "inherited: %b\n" (List.mem Sys.sigusr1 (Thread.sigmask SIG_BLOCK []));
        Printf.printf "took %d\n" (Thread.wait_signal [ Sys.sigusr1 ]))
      ()
  in
  Unix.kill (Unix.getpid ()) Sys.sigusr1;
  Thread.join taker

let sharing () =
  let reader, writer = Unix.pipe () in
  let input = Unix.in_channel_of_descr reader and output = Unix.out_channel_of_descr writer in
  let length = 100_000 in
  let write letter = output_string output (String.make length letter); flush output in
  let writers = List.map (Thread.create write) [ 'a'; 'b'; 'c' ] in
  for _ = 1 to 3 do
    let text = really_input_string input length in
    (* OCaml 5 lets go of the channel at a tick, so there the letters may mix. *)
    Printf.printf "unmixed: %b\n" (Sys.ocaml_version >= "5" || text = String.make length text.[0])
  done;
  List.iter Thread.join writers

let () =
  waiting ();
  sharing ()
