(* test: since=5.0 env=OCAMLRUNPARAM=s=4k *)
(* Domains share young and old values, and grow and compact the heap under each other's feet. *)

let workers = 3
let rounds = 3000
let mailboxes = Array.init 16 (fun _ -> Atomic.make [])
let racy = Array.make 64 (0, "0")
let finalised = Atomic.make 0
let text = Bytes.make workers '\000'

let rec push mailbox item =
  let items = Atomic.get mailbox in
  if not (Atomic.compare_and_set mailbox items (item :: items)) then push mailbox item

let work id () =
  let large = ref [] in
  for round = 1 to rounds do
    push mailboxes.(round mod 16) (ref round);
    (* A race gives an old pair or a new one, but never half of one. *)
    racy.(round * (id + 1) mod 64) <- (round, string_of_int round);
    let number, digits = racy.(round mod 64) in
    assert (string_of_int number = digits);
    Bytes.set_uint8 text id ((Bytes.get_uint8 text id + 1) land 255);
    if round mod 100 = 0 then begin
      large := Array.make 5000 (ref round) :: !large;
      Gc.finalise (fun _ -> Atomic.incr finalised) (ref round)
    end;
    if round = 700 * (id + 1) then Gc.compact ()
  done;
  List.fold_left (fun sum array -> sum + !(array.(4999))) 0 !large

let () =
  List.init workers (fun id -> Domain.spawn (work id)) |> List.iter (fun d -> Printf.printf "%d\n" (Domain.join d));
  let total = Array.fold_left (fun sum box -> List.fold_left (fun sum r -> sum + !r) sum (Atomic.get box)) 0 mailboxes in
  Printf.printf "mail %d, neighbouring bytes %S\n" total (Bytes.to_string text);
  while Atomic.get finalised < workers * rounds / 100 do
    Gc.full_major ()
  done;
  Printf.printf "the finalisers of ended domains ran: %d\n" (Atomic.get finalised)
