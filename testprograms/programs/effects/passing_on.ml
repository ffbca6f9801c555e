(* test: since=5.3 stress=no *)

(* Effects that pass through handlers often enough for those to be compiled, and fibers that follow one another. *)

open Effect
open Effect.Deep

type _ Effect.t += Level : int -> int Effect.t | Nobody : int Effect.t

let repeat name step =
  let checksum = ref 0 in
  for round = 1 to 40_000 do
    checksum := ((!checksum * 31) + step round) land 0x3FFFFFFF
  done;
  Printf.printf "%s %d\n" name !checksum

(* Each level answers its own effect in one of four ways, and holds a block while it waits. *)
let rec nest level body =
  if level = 0 then body ()
  else
    let held = ref level in
    let result =
      match nest (level - 1) body with
      | result -> result + 1
      | exception Failure text -> String.length text
      | effect Level n, k when n = level -> (
          match level mod 4 with
          | 0 -> continue k level
          | 1 -> 2 * continue k (List.length (List.init 20 Fun.id))
          | 2 -> discontinue k (Failure "stopped")
          | _ -> continue k (try perform (Level (level + 1)) with Unhandled _ -> 0))
    in
    result + !(Sys.opaque_identity held)

let rec tail_nest level body =
  if level = 0 then body () else try tail_nest (level - 1) body with effect Level 0, k -> continue k level

let () =
  repeat "each level" (fun round -> nest 7 (fun () -> perform (Level (1 + (round mod 7)))));
  repeat "twice" (fun round -> nest 5 (fun () -> perform (Level 4) + perform (Level (1 + (round mod 5)))));
  repeat "no level" (fun round -> nest (round mod 4) (fun () -> try perform Nobody with Unhandled Nobody -> round));
  repeat "no effect" (fun round -> nest 3 (fun () -> if round mod 3 = 0 then failwith "inner" else round));
  repeat "tail calls" (fun round -> nest 4 (fun () -> tail_nest (round mod 6) (fun () -> perform (Level 4))));
  repeat "abandoned" (fun round -> try nest 3 (fun () -> perform Nobody) with effect Nobody, _ -> round);
  repeat "taken twice" (fun round ->
      try nest 2 (fun () -> perform Nobody)
      with effect Nobody, k -> (
        let first = continue k round in
        try continue k 0 with Continuation_already_resumed -> first));
  let waiting : (int, int) continuation Queue.t = Queue.create () in
  repeat "resumed later" (fun round ->
      let now = try nest 3 (fun () -> round + perform Nobody) with effect Nobody, k -> Queue.push k waiting; 0 in
      if round mod 10_000 = 0 then Gc.compact ();
      if Queue.length waiting > 500 then now + continue (Queue.pop waiting) 1 else now)

(* What a handler may do while the frames that performed are still those of compiled code. *)
let () =
  let summing round =
    let total = ref 0 in
    for step = 1 to 3 do
      total := !total + List.fold_left (fun sum n -> sum + (try perform (Level n) with Exit -> 1)) 0 [ step; round ]
    done;
    !total
  in
  let handled name (handler : int -> (int, int) continuation -> int) =
    repeat name (fun round -> try summing round with effect Level n, k -> handler n k)
  in
  handled "at once" (fun n k -> continue k n);
  handled "with an exception" (fun n k -> if n land 1 = 0 then discontinue k Exit else continue k n);
  handled "beneath a call" (fun n k -> 1 + continue k n);
  handled "from a new fiber" (fun n k -> try continue k (perform Nobody) with effect Nobody, outer -> continue outer n);
  handled "after a collection" (fun n k -> if n mod 5000 = 0 then ignore (Gc.major_slice 100); continue k (Array.length (Array.make 50 n)));
  handled "after a look" (fun n k -> continue k (n + Bool.to_int (Printexc.raw_backtrace_length (get_callstack k 9) > 1)));
  handled "never" (fun n k -> if n = 2 then n else continue k n);
  repeat "after another effect" (fun round ->
      try try summing round with effect Level n, k -> continue k (n + perform Nobody) with effect Nobody, k -> continue k 3);
  repeat "after raising" (fun round ->
      let kept : (int, int) continuation option ref = ref None in
      let rec go_on start = try start () with Not_found -> go_on (fun () -> continue (Option.get !kept) round) in
      go_on (fun () -> try summing round with effect Level _, k -> kept := Some k; raise Not_found));
  repeat "in turns" (fun round ->
      let ready = Queue.create () in
      let next () = if Queue.is_empty ready then 0 else Queue.pop ready () in
      let task () =
        match summing round with
        | total -> total + next ()
        | effect Level n, k ->
            Queue.push (fun () -> continue k n) ready;
            next ()
      in
      Queue.push task ready;
      task ())
