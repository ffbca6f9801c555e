(* Effects: a round-robin scheduler, whose fibers pass messages down a chain of mailboxes. *)

open Effect
open Effect.Deep

(* The first argument is the amount of work, in percent of the default. *)
let scaled n = max 1 (n * (if Array.length Sys.argv > 1 then int_of_string Sys.argv.(1) else 100) / 100)

let mix checksum n = ((checksum * 31) + n) land 0x3FFFFFFF

type mailbox = { messages : int Queue.t; readers : (int, unit) continuation Queue.t }

type _ Effect.t +=
  | Fork : (unit -> unit) -> unit Effect.t
  | Pause : unit Effect.t
  | Receive : mailbox -> int Effect.t

let ready : (unit -> unit) Queue.t = Queue.create ()
let wake fiber value = Queue.push (fun () -> continue fiber value) ready

let rec start task =
  try_with task ()
    {
      effc =
        (fun (type a) (request : a Effect.t) : ((a, unit) continuation -> unit) option ->
          match request with
          | Fork child ->
              Some
                (fun parent ->
                  Queue.push (fun () -> start child) ready;
                  wake parent ())
          | Pause -> Some (fun fiber -> wake fiber ())
          | Receive mailbox -> Some (fun fiber -> Queue.push fiber mailbox.readers)
          | _ -> None);
    }

let run main =
  start main;
  while not (Queue.is_empty ready) do
    Queue.pop ready ()
  done

let new_mailbox () = { messages = Queue.create (); readers = Queue.create () }
let receive mailbox = if Queue.is_empty mailbox.messages then perform (Receive mailbox) else Queue.pop mailbox.messages

let send mailbox message =
  if Queue.is_empty mailbox.readers then Queue.push message mailbox.messages
  else wake (Queue.pop mailbox.readers) message;
  perform Pause

let messages = 100

let stage inbox number =
  let outbox = new_mailbox () in
  perform (Fork (fun () -> for _ = 1 to messages do send outbox (mix (receive inbox) number) done));
  outbox

let () =
  let checksum = ref 0 in
  for round = 1 to scaled 210 do
    run (fun () ->
        let first = new_mailbox () in
        let last = List.fold_left stage first (List.init 500 Fun.id) in
        perform (Fork (fun () -> for i = 1 to messages do send first (round + i) done));
        for _ = 1 to messages do
          let message = receive last in
          checksum := mix !checksum message
        done)
  done;
  Printf.printf "checksum %d\n" !checksum
