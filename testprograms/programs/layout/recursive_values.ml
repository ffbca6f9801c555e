(* Values that are allocated before they are known: let rec, recursive modules, and lazy values. *)

type ring = { label : string; next : ring }
type floats = { first : float; second : float }
type machine = State of (char -> machine) * string

external public_method : Obj.t -> CamlinternalOO.tag -> Obj.t = "caml_get_public_method"

let attempt name f = Printf.printf "%s: %s\n" name (try f () with e -> Printexc.to_string e)

let () =
  let half = Sys.opaque_identity 0.5 in
  let rec a = { label = "a"; next = b } and b = { label = string_of_float half; next = a } in
  let rec flat = let _ = again in { first = half; second = 2. } and again = [ flat ] in
  let rec state = State (step, "state") and step _ = state in
  let rec counted = let calls = ref 0 in fun n -> incr calls; if n = 0 then !calls else counted (n - 1) in
  let rec infix = let rec even n = n = 0 || odd (n - 1) and odd n = n > 0 && !holder <> [] && even (n - 1) in odd
  and holder = { contents = [ 1 ] } in
  Gc.full_major ();
  let (State (next, _)) = state in
  Printf.printf "%s %g %b %d %b\n" a.next.next.next.label (List.hd again).first (next 'x' == state) (counted 4) (infix 7)

module rec Even : sig
  val test : int -> bool
  val limit : int Lazy.t
  class counter : object method next : int end
end = struct
  let test n = n = 0 || Odd.test (n - 1)
  let limit = lazy (if Odd.test 3 then 10 else 0)
  class counter = object val mutable n = 0 method next = n <- n + 2; n end
end

and Odd : sig val test : int -> bool end = struct
  let () = attempt "too early" (fun () -> string_of_bool (Even.test 0))
  let test n = n > 0 && Even.test (n - 1)
end

let () =
  Printf.printf "%b %d %d\n" (Even.test 10) (Lazy.force Even.limit) (new Even.counter)#next;
  let runs = ref 0 in
  let once = lazy (incr runs; string_of_int !runs) and failing = lazy (incr runs; failwith (string_of_int !runs)) in
  let rec circular = lazy (Lazy.force circular ^ "!") in
  let nested = lazy (ignore (Sys.opaque_identity ()); lazy (Lazy.force once)) in
  for _ = 1 to 2 do
    Printf.printf "%b\n" (Lazy.is_val once);
    List.iter (fun suspension -> attempt "force" (fun () -> Lazy.force suspension)) [ once; failing; circular ];
    attempt "nested" (fun () -> Lazy.force (Lazy.force nested));
    Gc.full_major ()
  done

let () =
  let target = object method one = 1 method two = 2 method three = 3 method four = 4 end in
  let call name : int = CamlinternalOO.(Obj.magic (send (Obj.magic target) (public_method_label name))) in
  let lookup name = public_method (Obj.repr target) (CamlinternalOO.public_method_label name) in
  List.iter (fun name -> Printf.printf "%d %d " (call name) (Obj.magic (lookup name) target)) [ "one"; "two"; "three"; "four" ];
  Printf.printf "%d\n" (Oo.id (Oo.copy target) - Oo.id target)
