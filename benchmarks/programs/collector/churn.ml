(* The collector's pauses under constant churn: churn PERCENT LIVE_MEGABYTES [SECONDS].

   Fills the heap with trees of 8 KB, then replaces trees at random: twice as many as there are, or as many as fit in
   the given time. One tree takes a few tens of microseconds, so a longer gap between two readings of the clock is a
   pause. The figures go to standard error, as lines "NAME: NUMBER". *)

type tree = Leaf | Node of tree * int * tree

let rec build depth = if depth = 0 then Leaf else Node (build (depth - 1), depth, build (depth - 1))
let rec sum = function Leaf -> 0 | Node (left, label, right) -> sum left + label + sum right
let argument index = int_of_string Sys.argv.(index)
let scaled n = max 1 (n * argument 1 / 100)
let figure name value = Printf.eprintf "%s: %.2f\n" name value

let shortest_pause = 100e-6
let ordinary = ref [] and growing = ref [] and compacting = ref []
let last_seen = ref (Gc.quick_stat ())

let timed action =
  let start = Unix.gettimeofday () in
  action ();
  let gap = Unix.gettimeofday () -. start in
  if gap > shortest_pause then begin
    let now = Gc.quick_stat () in
    let kind =
      if now.compactions > !last_seen.compactions then compacting
      else if now.heap_words > !last_seen.heap_words then growing
      else ordinary
    in
    kind := (1000. *. gap) :: !kind;
    last_seen := now
  end

let percentile share pauses =
  let sorted = Array.of_list (List.sort Float.compare pauses) in
  if Array.length sorted = 0 then 0. else sorted.(int_of_float (ceil (share *. float (Array.length sorted))) - 1)

(* Only Linux has the file. *)
let report_resident_memory moment =
  let rec search status =
    match Scanf.sscanf (input_line status) "VmRSS: %f" Fun.id with
    | kilobytes -> figure ("resident memory " ^ moment ^ ", MB") (kilobytes /. 1024.)
    | exception Scanf.Scan_failure _ -> search status
  in
  match open_in "/proc/self/status" with
  | status -> search status; close_in status
  | exception Sys_error _ -> ()

let () =
  let trees = 128 * argument 2 in
  let forest = Array.make trees Leaf and seed = ref 42 in
  let plant index = timed (fun () -> forest.(index) <- build 8) in
  let replace_one () =
    seed := ((!seed * 1103515245) + 12345) land 0x3FFFFFFF;
    plant ((!seed lsr 8) mod trees)
  in
  for index = 0 to trees - 1 do plant index done;
  if Array.length Sys.argv <= 3 then for _ = 1 to scaled (2 * trees) do replace_one () done
  else
    for fifth = 1 to 5 do
      let until = Unix.gettimeofday () +. (float (scaled (argument 3)) /. 5.) in
      while Unix.gettimeofday () < until do replace_one () done;
      report_resident_memory (Printf.sprintf "after %d/5 of the run" fifth);
      (* The record of pauses would otherwise be the one thing that grows. *)
      if fifth < 5 then ordinary := []
    done;
  figure "99th-percentile pause, ms" (percentile 0.99 !ordinary);
  figure "longest pause, ms" (percentile 1. !ordinary);
  figure "longest pause for heap growth, ms" (percentile 1. !growing);
  timed Gc.compact;
  figure "longest pause for compaction, ms" (percentile 1. !compacting);
  Printf.printf "sum %d\n" (Array.fold_left (fun total tree -> total + sum tree) 0 forest)
