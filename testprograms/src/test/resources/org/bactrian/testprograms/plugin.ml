(* Uses its host and a library that the host lacks, and leaves a marshalled closure behind. *)

let fail depth = if depth > 0 then raise Exit else depth

let () =
  Host.greeting := Str.global_replace (Str.regexp "nob") "someb" !Host.greeting;
  Host.saved := Marshal.to_string (fun n -> "closure " ^ string_of_int n) [ Marshal.Closures ];
  try print_int (1 + fail 1) with Exit -> Printexc.print_backtrace stdout
