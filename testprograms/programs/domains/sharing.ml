(* test: since=5.0 *)
(* Domains that allocate, collect and publish young values at the same time. *)

let in_parallel count body = List.init count (fun i -> Domain.spawn (fun () -> body i)) |> List.map Domain.join

let () =
  let stack = Atomic.make [] and pushes = Atomic.make 0 in
  let rec push item =
    let old = Atomic.get stack in
    if not (Atomic.compare_and_set stack old (item :: old)) then (Domain.cpu_relax (); push item) in
  let work who =
    for i = 1 to 200 do
      push (string_of_int (who * 1000 + i));
      Atomic.incr pushes;
      if i mod 100 = 0 then if who = 0 then Gc.compact () else Gc.minor ()
    done in
  ignore (in_parallel 3 work);
  Printf.printf "%d pushes, sum %d\n" (Atomic.get pushes)
    (List.fold_left (fun sum item -> sum + int_of_string item) 0 (Atomic.get stack))

let () =
  let table = Hashtbl.create 8 and guard = Mutex.create () in
  let count _ =
    for i = 0 to 199 do
      let key = string_of_int (i mod 50) in
      Mutex.lock guard;
      Hashtbl.replace table key (1 + Option.value (Hashtbl.find_opt table key) ~default:0);
      Mutex.unlock guard
    done in
  ignore (in_parallel 3 count);
  Printf.printf "%d keys, each counted 12 times: %b\n" (Hashtbl.length table)
    (Hashtbl.fold (fun _ times all -> all && times = 12) table true)

(* A race may give a stale value, but always a whole one. *)
let () =
  let slots = Array.make 8 (0, "0") in
  let race who =
    let whole = ref true in
    for i = 1 to 300 do
      slots.((i + who) land 7) <- (i, string_of_int i);
      let number, text = slots.(i land 7) in
      if string_of_int number <> text then whole := false
    done;
    !whole in
  Printf.printf "whole values: %b\n" (List.for_all Fun.id (in_parallel 3 race))

let () =
  let turn = ref 0 and guard = Mutex.create () and changed = Condition.create () in
  let speak who =
    for round = 0 to 1 do
      Mutex.lock guard;
      while !turn mod 3 <> who do Condition.wait changed guard done;
      print_endline (Printf.sprintf "round %d, speaker %d" round who);
      incr turn;
      Condition.broadcast changed;
      Mutex.unlock guard
    done in
  ignore (in_parallel 3 speak)

(* One call site remembers where it found its method, while domains give it objects of different classes. *)
let () =
  let small = object method size = 0 end
  and large = object method a = -1 method b = -2 method c = -3 method d = -4 method size = 1 end in
  let objects = [| small; (large :> < size : int >) |] in
  let ask who =
    let right = ref true in
    for _ = 1 to 200_000 do
      if objects.(who land 1)#size <> who land 1 then right := false
    done;
    !right in
  Printf.printf "right methods: %b\n" (List.for_all Fun.id (in_parallel 2 ask))
