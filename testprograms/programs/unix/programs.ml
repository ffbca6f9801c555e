(* test: since=4.12 libraries=unix *)
(* Child processes: what they inherit, how they end, and exec. *)

open Unix

let attempt name action =
  Printf.printf "%s: %s\n%!" name
    (try action () with
     | Unix_error (error, call, argument) -> Printf.sprintf "%s (%s, %S)" (error_message error) call argument
     | e -> Printexc.to_string e)

let unit name action = attempt name (fun () -> ignore (action ()); "ok")

let status = function
  | WEXITED code -> Printf.sprintf "exit %d" code
  | WSIGNALED signal -> Printf.sprintf "signal %d" signal
  | WSTOPPED signal -> Printf.sprintf "stopped %d" signal

let shell ?(output = stdout) command = create_process "sh" [| "sh"; "-c"; command |] stdin output stderr
let finish pid = status (snd (waitpid [] pid))

let script name text =
  let output = open_out_gen [ Open_wronly; Open_creat ] 0o700 name in
  output_string output text;
  close_out output

let starting () =
  attempt "system" (fun () -> status (system "echo hello; exit 3"));
  putenv "COLOUR" "gr\xfcn";
  attempt "environment" (fun () -> finish (shell "echo $COLOUR"));
  attempt "listed" (fun () -> string_of_bool (Array.mem "COLOUR=gr\xfcn" (environment ())));
  attempt "own environment" (fun () -> finish (create_process_env "env" [| "env" |] [| "A=1" |] stdin stdout stderr));
  attempt "redirected" (fun () -> finish (shell ~output:stderr "echo on stderr"));
  mkdir "bin" 0o700;
  script "bin/mine" "#!/bin/sh\necho mine \"$@\"\n";
  script "bin/bare" "echo bare \"$@\"; exit 5\n";
  putenv "PATH" ("missing:bin:" ^ getenv "PATH");
  List.iter
    (fun program -> attempt "search" (fun () -> finish (create_process program [| program; "a b" |] stdin stdout stderr)))
    [ "mine"; "no such program"; "./bin"; "" ];
  unit "nul" (fun () -> shell "a\000b")

let inheritance () =
  let kept = openfile "kept" [ O_WRONLY; O_CREAT ] 0o600 in
  dup2 kept (Obj.magic 7);
  dup2 ~cloexec:true kept (Obj.magic 8);
  close kept;
  attempt "inherited" (fun () -> finish (shell "echo seven >&7"));
  attempt "closed on exec" (fun () -> finish (shell "exec 2>/dev/null; echo eight >&8"));
  attempt "written" (fun () -> string_of_int (stat "kept").st_size)

(* Closing any descriptor of a file releases the locks on it, so starting a child must close none. *)
let locks () =
  let file = openfile "locked" [ O_RDWR; O_CREAT ] 0o600 in
  lockf file F_TLOCK 0;
  let count = Printf.sprintf "sed -n 's/.* WRITE %d .*/locked/p' /proc/locks" (getpid ()) in
  List.iter (fun name -> attempt name (fun () -> finish (shell count))) [ "first child"; "second child" ];
  close file

let pipes () =
  let ((output, input, errors) as child) = open_process_full "tr a-z A-Z; echo done >&2" (environment ()) in
  output_string input "shout\n";
  close_out input;
  let line = input_line output in
  Printf.printf "%s %s\n" line (input_line errors);
  attempt "closed" (fun () -> status (close_process_full child))

let waiting () =
  let pid = create_process "sleep" [| "sleep"; "100" |] stdin stdout stderr in
  attempt "running" (fun () -> string_of_int (fst (waitpid [ WNOHANG ] pid)));
  kill pid Sys.sigstop;
  attempt "stopped" (fun () -> status (snd (waitpid [ WUNTRACED ] pid)));
  kill pid Sys.sigkill;
  attempt "any" (fun () -> let ended, how = wait () in Printf.sprintf "%b %s" (ended = pid) (status how));
  unit "none left" wait;
  attempt "parent" (fun () -> finish (shell (Printf.sprintf "test $PPID = %d" (getpid ()))))

let () =
  starting ();
  inheritance ();
  locks ();
  pipes ();
  waiting ();
  unit "exec" (fun () -> execv "missing" [| "missing" |]);
  unit "exec without a search" (fun () -> execv "bin/bare" [| "bare" |]);
  print_string "lost";
  execvp "bare" [| "bare"; "replaced" |]
