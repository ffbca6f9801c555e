(* test: packages=lwt.unix,threads.posix debian=liblwt-ocaml-dev *)
(* The engine of libev: the order of its callbacks, and notifications, signals and children. *)
open Lwt.Infix
module E = Lwt_engine

let say = Printf.printf "%s %!"
let turn () = E.iter false; print_endline "|"
let poke w = ignore (Unix.write_substring w "!" 0 1)
let once name event = say name; E.stop_event event

let order () =
  let pipes = Array.init 4 (fun _ -> Unix.pipe ()) in
  Array.iteri (fun i (r, _) -> ignore (E.on_readable r (once (string_of_int i)))) pipes;
  turn ();
  List.iter (fun i -> poke (snd pipes.(i))) [ 2; 0; 3 ];
  List.iter (fun delay -> ignore (E.on_timer delay false (once (string_of_float delay)))) [ -10.; -30.; -20. ];
  turn ();
  Unix.close (snd pipes.(1));
  turn ();
  (* A callback stops a watcher that is due, and another raises. *)
  let victim = E.on_timer (-10.) false (once "never") in
  ignore (E.on_timer (-40.) false (fun e -> once "first" e; E.stop_event victim));
  ignore (E.on_timer (-30.) false (fun e -> once "raising" e; raise Exit));
  ignore (E.on_timer (-20.) false (once "left over"));
  (try turn () with Exit -> say "Exit");
  turn ()

let awkward_descriptors () =
  let file = Unix.openfile "file" [ O_RDWR; O_CREAT ] 0o600 in
  ignore (E.on_readable file (once "file"));
  turn ();
  let r, w = Unix.pipe () in
  let twin = Unix.dup r and calls = ref 0 in
  List.iter (fun fd -> ignore (E.on_readable fd (fun e -> incr calls; E.stop_event e))) [ r; twin ];
  turn ();
  poke w;
  turn ();
  Printf.printf "%d calls for two descriptors of one pipe\n" !calls;
  (* The number passes to another pipe while the first, which is readable, stays open. *)
  Unix.close r;
  let reused, w = Unix.pipe () in
  ignore (E.on_readable reused (once "reused"));
  turn ();
  turn ();
  poke w;
  turn ()

let timers () =
  let ticks = ref 0 and finished, finish = Lwt.wait () in
  ignore (E.on_timer 0.002 true (fun e -> incr ticks; if !ticks = 3 then (E.stop_event e; Lwt.wakeup finish ())));
  Lwt_main.run (Lwt.pick [ finished; Lwt_unix.sleep 1000.; Lwt_unix.sleep 1e30 ]);
  Printf.printf "%d ticks, %d timers left\n" !ticks (E.timer_count ())

let notifications () =
  let numbers = List.init 3 (fun i -> Lwt_unix.make_notification (fun () -> say (string_of_int i))) in
  List.iter Lwt_unix.send_notification (numbers @ List.rev numbers);
  turn ();
  Lwt_list.map_p (Lwt_preemptive.detach (fun n -> Lwt_preemptive.run_in_main (fun () -> Lwt.return (n * n)))) [ 1; 2; 3 ]
  |> Lwt_main.run |> List.iter (Printf.printf "%d ");
  print_newline ()

let signals () =
  let self = Unix.getpid () in
  let handler = Lwt_unix.on_signal Sys.sigusr1 (fun n -> say (Printf.sprintf "signal %d" n)) in
  Unix.kill self Sys.sigusr1;
  say "sent";
  turn ();
  ignore (Unix.sigprocmask SIG_BLOCK [ Sys.sigusr1 ]);
  Unix.kill self Sys.sigusr1;
  turn ();
  ignore (Unix.sigprocmask SIG_UNBLOCK [ Sys.sigusr1 ]);
  turn ();
  Printf.printf "seen by Sys.signal as the default: %b\n" (Sys.signal Sys.sigusr1 Signal_ignore = Signal_default);
  Unix.kill self Sys.sigusr1;
  turn ();
  Lwt_unix.disable_signal_handler handler;
  let rang, ring = Lwt.wait () in
  ignore (Lwt_unix.on_signal Sys.sigalrm (fun _ -> Lwt.wakeup ring ()));
  ignore (Unix.setitimer ITIMER_REAL { it_interval = 0.; it_value = 0.01 });
  Lwt_main.run rang;
  List.iter
    (fun n -> try ignore (Lwt_unix.on_signal n ignore) with e -> print_endline (Printexc.to_string e))
    [ Sys.sigkill; 1000 ]

let children () =
  let start script = Unix.create_process "sh" [| "sh"; "-c"; script |] Unix.stdin Unix.stdout Unix.stderr in
  List.iter
    (fun script ->
      let pid = start script in
      match Lwt_main.run (Lwt_unix.wait4 [] pid) with
      | found, (WEXITED n | WSIGNALED n | WSTOPPED n), usage ->
          Printf.printf "%b %d %b\n" (found = pid) n (usage.ru_utime >= 0. && usage.ru_stime >= 0.))
    [ "sleep 0.05; exit 3"; "kill $$" ];
  Lwt_main.run (Lwt.catch (fun () -> Lwt_unix.wait4 [] 1 >|= ignore) (fun e -> Lwt.return (print_endline (Printexc.to_string e))));
  let processors = Lwt_unix.get_affinity () in
  Lwt_unix.set_affinity processors;
  Printf.printf "on one of its processors: %b\n" (List.mem (Lwt_unix.get_cpu ()) processors)

let () =
  order ();
  awkward_descriptors ();
  signals ();
  timers ();
  notifications ();
  children ();
  (try E.set (new E.libev ~backend:E.Ev_backend.kqueue ()) with e -> print_endline (Printexc.to_string e));
  List.iter
    (fun engine -> E.set engine; timers (); notifications ())
    [ (new E.libev ~backend:E.Ev_backend.poll () :> E.t); (new E.select :> E.t) ]
