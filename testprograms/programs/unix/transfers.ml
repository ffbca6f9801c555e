(* test: libraries=unix stress=no *)
(* Reads and writes at every offset within a word, and failures in a loop that is hot enough to be compiled. *)

let text = Bytes.init 200 (fun i -> Char.chr (33 + (i mod 90)))

let every_offset name send receive =
  let all = Buffer.create 1000 in
  List.iter
    (fun length ->
      for from = 0 to 8 do
        for onto = 0 to 8 do
          let target = Bytes.make 200 '.' in
          Buffer.add_string all (string_of_int (send text from length));
          Buffer.add_string all (string_of_int (receive target onto (200 - onto)));
          Buffer.add_bytes all target
        done
      done)
    [ 1; 2; 7; 8; 9; 15; 16; 17; 95; 96; 97; 150 ];
  Printf.printf "%s %s\n" name (Digest.to_hex (Digest.string (Buffer.contents all)))

let source, sink = Unix.pipe ()
let near, far = Unix.socketpair PF_UNIX SOCK_DGRAM 0

let failures turns =
  let buffer = Bytes.create 8 and failed = ref 0 and moved = ref 0 in
  for turn = 1 to turns do
    let kept = [ string_of_int turn ] in
    if turn mod 3 = 0 then moved := !moved + Unix.write sink buffer 0 5;
    (try moved := !moved + Unix.read source buffer 0 8
     with Unix.Unix_error (EAGAIN, "read", "") -> failed := !failed + String.length (List.hd kept));
    (try ignore (Unix.lstat "missing") with Unix.Unix_error (ENOENT, "lstat", "missing") -> incr failed);
    try close_in (open_in "missing") with Sys_error "missing: No such file or directory" -> incr failed
  done;
  Printf.printf "%d failed, %d moved\n" !failed !moved

let () =
  every_offset "pipe" (Unix.write sink) (Unix.read source);
  every_offset "socket" (fun b i n -> Unix.send near b i n []) (fun b i n -> Unix.recv far b i n []);
  Unix.set_nonblock source;
  failures 30_000;
  (* Compiled code that was calling directly must let a handler interrupt it. *)
  Unix.clear_nonblock source;
  Sys.set_signal Sys.sigalrm (Signal_handle (fun _ -> raise Exit));
  try
    ignore (Unix.setitimer ITIMER_REAL { it_value = 0.05; it_interval = 0. });
    failures 1
  with Exit -> print_endline "interrupted"
