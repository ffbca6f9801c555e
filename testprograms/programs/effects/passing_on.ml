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
