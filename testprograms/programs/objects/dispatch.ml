(* One call site meets method tables of many sizes, so that its cache is by turns right, stale and too large. *)

type speaker = < speak : int -> int >

let small = object method speak n = n + 1 end
let medium = object method a = 0 method speak n = n * 2 method zebra = 0 end

let large = object (self)
  method a = 1 method b = 2 method c = 3 method d = 4 method e = 5 method f = 6 method g = 7 method h = 8
  method alpha = 9 method beta = 10 method gamma = 11 method delta = 12 method omega = 13
  method speak n = n - self#a - self#h - self#omega
end

let numbered k = object method speak n = n + k method other = k end
let speakers : speaker array = [| small; (large :> speaker); (medium :> speaker); (numbered 7 :> speaker) |]
let speak (s : speaker) n = s#speak n

(* A method found by a label that is computed at run time. *)
external send : Obj.t -> int -> 'a = "%send"

let label name = CamlinternalOO.public_method_label name

let () =
  let total = ref 0 in
  for i = 0 to 20_000 do total := speak speakers.(i * i / 7 mod 4) !total land 0xFFFFF done;
  Printf.printf "mixed: %d\n" !total;
  for _ = 0 to 20_000 do total := speak small !total done;
  Gc.compact ();
  Printf.printf "one class, then another: %d\n" (speak (large :> speaker) !total);
  List.iter (fun name -> Printf.printf "%s=%d " name (send (Obj.repr large) (Obj.magic (label name))))
    [ "a"; "d"; "h"; "alpha"; "omega" ];
  print_newline ()
