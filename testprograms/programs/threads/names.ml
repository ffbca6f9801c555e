(* test: since=5.4 libraries=unix,threads *)
(* The system shows a thread's name, cut to fifteen bytes. *)
let named name =
  Thread.set_current_thread_name name;
  print_string (In_channel.with_open_bin "/proc/thread-self/comm" In_channel.input_all)

let () =
  named "first";
  Thread.join (Thread.create named "a rather long name for a thread")
