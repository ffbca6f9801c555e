(* test: since=4.12 stress=no *)
(* Gc.Memprof at a rate of one sample for each word, which makes it deterministic. It fails in OCaml 5.0 to 5.2. *)

module M = Gc.Memprof

let say format = Printf.printf (format ^^ "\n")
let log = ref []
let note event = log := event :: !log

let describe heap (allocation : M.allocation) =
  let source = match allocation.source with Normal -> "" | Marshal -> " unmarshalled" | Custom -> " outside" in
  let line =
    match Option.bind (Printexc.backtrace_slots allocation.callstack) (fun slots -> Printexc.Slot.location slots.(0)) with
    | Some { filename = "memprof.ml"; line_number; _ } -> Printf.sprintf " at line %d" line_number
    | _ -> ""
  in
  note (Printf.sprintf "%s: %d words%s, %d samples%s" heap allocation.size source allocation.n_samples line);
  Some allocation.size

let tracker =
  {
    M.alloc_minor = describe "minor";
    alloc_major = describe "major";
    promote =
      (fun size ->
        note (Printf.sprintf "promoted %d" size);
        Some size);
    dealloc_minor = (fun size -> note (Printf.sprintf "died young %d" size));
    dealloc_major = (fun size -> note (Printf.sprintf "died old %d" size));
  }

let profile title tracker work =
  Gc.full_major ();
  log := [];
  ignore (M.start ~sampling_rate:1. ~callstack_size:1 tracker);
  work ();
  M.stop ();
  say "%s" title;
  (* The order of deaths differs between releases. *)
  let deaths, others = List.partition (fun line -> line.[0] = 'd') (List.rev !log) in
  List.iter (say "  %s") (others @ List.sort compare deaths)

let kept = ref (Obj.repr ())
let keep value = kept := Obj.repr (Sys.opaque_identity value)
let one = Sys.opaque_identity 1
let marshalled = Marshal.to_bytes (Some 1) []
let allocations_only = { M.null_tracker with alloc_minor = describe "minor"; alloc_major = describe "major" }

let run () =
  profile "a block's life" tracker (fun () ->
      keep (one, one, one);
      Gc.minor ();
      keep (one, one);
      keep ();
      Gc.minor ();
      Gc.full_major ());
  profile "a large block" tracker (fun () ->
      keep (Array.make 1000 one);
      keep ();
      Gc.full_major ());
  profile "where blocks come from" allocations_only (fun () ->
      keep (Bytes.create 20);
      keep (Marshal.from_bytes marshalled 0 : int option);
      keep [| one; one; one; one; one |]);
  profile "an exception is raised at the allocation"
    { M.null_tracker with alloc_minor = (fun _ -> raise Exit) }
    (fun () -> try keep (ref one) with Exit -> ( try keep (ref one) with Exit -> kept := Obj.repr "twice"));
  say "  %s" (Obj.obj !kept);
  let samples = ref 0 in
  let count (allocation : M.allocation) =
    samples := !samples + allocation.n_samples;
    None
  in
  ignore (M.start ~sampling_rate:0.01 ~callstack_size:0 { M.null_tracker with alloc_minor = count });
  for i = 1 to 250_000 do
    keep (i, i, i)
  done;
  M.stop ();
  say "a million words give ten thousand samples, or nearly: %b" (abs (!samples - 10_000) < 700);
  try ignore (M.start ~sampling_rate:2. M.null_tracker) with Invalid_argument message -> say "%s" message

let () =
  (try run () with Failure message -> say "%s" message);
  try M.stop () with Failure message -> say "%s" message
