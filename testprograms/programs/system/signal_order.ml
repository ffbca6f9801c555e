(* test: since=4.12 libraries=unix *)
(* A signal is never overtaken by the news of something that happened after it was sent. *)

let seen = ref 0
let count signal = Sys.set_signal signal (Signal_handle (fun _ -> incr seen))
let rec retry call = try call () with Unix.Unix_error (EINTR, _, _) -> retry call
let reap pid = ignore (retry (fun () -> Unix.waitpid [] pid))
let shell ?(input = Unix.stdin) ?(output = Unix.stdout) script =
  Unix.create_process "sh" [| "sh"; "-c"; script |] input output Unix.stderr

let in_time name rounds action =
  let late = ref 0 in
  for _ = 1 to rounds do
    seen := 0;
    action ();
    ignore (Sys.opaque_identity (List.init 3 succ));
    if !seen = 0 then incr late
  done;
  Printf.printf "%s: %d late\n%!" name !late

(* The child answers each line with a signal, and then with a byte. *)
let before_data ?(around = fun call -> call ()) name signal =
  count signal;
  let input, questions = Unix.pipe ~cloexec:true () and answers, output = Unix.pipe ~cloexec:true () in
  let child = shell ~input ~output (Printf.sprintf "while read _; do kill -%s $PPID; echo; done" name) in
  in_time (name ^ " before data") 30 (fun () ->
      around (fun () ->
          ignore (retry (fun () -> Unix.write_substring questions "\n" 0 1));
          ignore (retry (fun () -> Unix.read answers (Bytes.create 1) 0 1))));
  List.iter Unix.close [ input; questions; answers; output ];
  reap child

let () =
  List.iter
    (fun (name, signal) -> before_data name signal)
    [ ("USR1", Sys.sigusr1); ("INT", Sys.sigint); ("PIPE", Sys.sigpipe); ("QUIT", Sys.sigquit); ("40", 40) ];
  before_data "HUP" Sys.sighup ~around:(fun call ->
      let mask = Unix.sigprocmask SIG_BLOCK [ Sys.sighup ] in
      call ();
      ignore (Unix.sigprocmask SIG_SETMASK mask));
  let children = ref [] in
  in_time "before a file" 10 (fun () ->
      children := shell "kill -USR1 $PPID; : >flag" :: !children;
      while not (Sys.file_exists "flag") do () done;
      Sys.remove "flag");
  List.iter reap !children;
  in_time "before a command's end" 10 (fun () -> ignore (Sys.command "kill -USR1 $PPID"));
  ignore (Sys.command "i=0; while [ $i -lt 20000 ]; do kill -USR1 $PPID; i=$((i + 1)); done");
  in_time "after a flood" 10 (fun () -> ignore (Sys.command "kill -USR1 $PPID"));
  count Sys.sigchld;
  in_time "SIGCHLD before waitpid" 30 (fun () -> reap (shell ":"));
  in_time "SIGCHLD before a command's end" 10 (fun () -> ignore (Sys.command ":"));
  Sys.set_signal Sys.sigchld Signal_default;
  count Sys.sigalrm;
  in_time "a timer before a longer sleep" 30 (fun () ->
      ignore (Unix.setitimer ITIMER_REAL { it_interval = 0.; it_value = 0.001 });
      Unix.sleepf 0.002);
  ignore (Unix.sigprocmask SIG_BLOCK [ Sys.sigterm; Sys.sigchld; 41 ]);
  ignore (Sys.command "kill -TERM $PPID; kill -41 $PPID");
  List.iter (Printf.printf "pending %d\n") (Unix.sigpending ());
  ignore (Sys.command "kill -INT $PPID; kill -QUIT $PPID");
  print_endline "a command has the keyboard's signals to itself"
