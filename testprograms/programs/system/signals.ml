(* test: since=4.12 libraries=unix *)
(* Handlers, masks and timers, and the calls that a signal interrupts. *)

exception Timeout

let say = print_endline
let self signal = Unix.kill (Unix.getpid ()) signal
let numbers signals = String.concat " " (List.map string_of_int signals)
let describe = function Sys.Signal_default -> "default" | Signal_ignore -> "ignore" | Signal_handle _ -> "handle"
let timer kind it_interval it_value = ignore (Unix.setitimer kind { it_interval; it_value })

let dispositions () =
  let handler = Sys.Signal_handle (fun signal -> Printf.printf "handler %d\n" signal) in
  List.iter (fun behavior -> say (describe (Sys.signal Sys.sigusr1 behavior))) [ handler; Signal_ignore; handler ];
  self Sys.sigusr1;
  List.iter
    (fun signal -> try Sys.set_signal signal handler with e -> say (Printexc.to_string e))
    [ Sys.sigkill; Sys.sigstop; 65; -100; Sys.sigusr2; 28 ];
  self 28;
  self Sys.sigchld;
  Sys.catch_break true;
  try self Sys.sigint with Sys.Break -> say "break"

let masks () =
  say (numbers (Unix.sigprocmask SIG_BLOCK [ Sys.sigusr1; Sys.sigusr2; Sys.sigkill ]));
  List.iter self [ Sys.sigusr2; Sys.sigusr1; Sys.sigusr1 ];
  say ("pending " ^ numbers (Unix.sigpending ()));
  Unix.sigsuspend [ Sys.sigusr2 ];
  say (numbers (Unix.sigprocmask SIG_UNBLOCK [ Sys.sigusr1 ]));
  say (numbers (Unix.sigprocmask SIG_SETMASK []))

(* The timer repeats, so that it does not matter whether the call has begun when it first expires. *)
let interrupted name handler action =
  let armed = ref true in
  Sys.set_signal Sys.sigalrm (Signal_handle (fun _ -> if !armed then handler armed));
  let outcome = try timer ITIMER_REAL 0.005 0.005; action (); "returned" with e -> Printexc.to_string e in
  armed := false;
  timer ITIMER_REAL 0. 0.;
  Printf.printf "%s: %s\n" name outcome

let blocking_calls () =
  let reader, writer = Unix.pipe () in
  let input = Unix.in_channel_of_descr reader in
  let time_out armed = armed := false; raise Timeout in
  interrupted "loop" time_out (fun () -> while true do () done);
  interrupted "sleep" time_out (fun () -> Unix.sleep 100);
  interrupted "input_line" time_out (fun () -> ignore (input_line input));
  interrupted "read" ignore (fun () -> ignore (Unix.read reader (Bytes.create 1) 0 1));
  interrupted "select" ignore (fun () -> ignore (Unix.select [ reader ] [] [] (-1.)));
  interrupted "pause" ignore Unix.pause;
  interrupted "whole sleep" ignore (fun () -> Unix.sleepf 0.02);
  interrupted "input resumes"
    (fun armed -> armed := false; ignore (Unix.write_substring writer "from the handler\n" 0 17))
    (fun () -> say (input_line input));
  interrupted "write" time_out (fun () -> ignore (Unix.write writer (Bytes.create 300_000) 0 300_000))

let timers () =
  Printf.printf "alarm %d\n" (Unix.alarm 1000);
  Printf.printf "running %b\n" ((Unix.getitimer ITIMER_REAL).it_value > 900.);
  Printf.printf "cancelled %b\n" (Unix.alarm 0 > 900);
  Sys.set_signal Sys.sigprof (Signal_handle (fun _ -> raise Exit));
  try timer ITIMER_PROF 0. 0.01; while true do () done with Exit -> say "profiling timer"

let from_outside () =
  let received = ref false in
  Sys.set_signal Sys.sighup (Signal_handle (fun _ -> received := true));
  ignore (Sys.command "kill -HUP $PPID");
  while not !received do Unix.sleepf 0.001 done;
  say "signal from another process"

let () =
  dispositions ();
  masks ();
  blocking_calls ();
  timers ();
  from_outside ()
