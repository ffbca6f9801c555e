(* A program that tries each of its limits. *)

let attempt name action = try ignore (action ()) with e -> print_endline (name ^ ": " ^ Printexc.to_string e)
let rec depth n = 1 + depth (n + 1)

let () =
  attempt "file" (fun () -> open_out "note.txt");
  attempt "heap" (fun () -> Bytes.create 100_000_000);
  attempt "stack" (fun () -> depth 0);
  Callback.register "think" (fun () -> while true do () done)
