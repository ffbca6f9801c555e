(* test: env=OCAMLRUNPARAM=s=4k,o=20 *)
(* Old structures are rewired, blitted and replaced while the collector marks them, and must come out unharmed. *)

type node = { label : string; weight : float; mutable next : node option; mutable tags : int list }

let state = ref 1

let random bound =
  state := ((!state * 48271) + 11) mod 2147483647;
  !state mod bound

let node i = { label = string_of_int i; weight = float i; next = None; tags = [ i; -i ] }

let rec weigh depth = function
  | Some n when depth > 0 ->
      assert (float_of_string n.label = n.weight);
      int_of_float n.weight + List.fold_left ( + ) 0 n.tags + weigh (depth - 1) n.next
  | _ -> 0

let () =
  let size = 3000 in
  let nodes = Array.init size node and buffers = Array.make 20 Bytes.empty in
  for step = 1 to 60_000 do
    let a = nodes.(random size) and b = nodes.(random size) in
    match random 100 with
    | 0 -> Array.blit nodes (random (size - 400)) nodes (random (size - 400)) (random 400)
    | 1 -> Array.fill nodes (random (size - 10)) 10 (node step)
    | 2 -> buffers.(random 20) <- Bytes.make (1 + random 20_000) (Char.chr (65 + (step mod 26)))
    | 3 -> Array.blit (Array.init 300 (fun i -> node (step + i))) 0 nodes (random (size - 300)) 300
    | 4 when step mod 200 = 0 -> Gc.compact ()
    | choice when choice < 40 ->
        (* For a moment the only reference to the moved node is in a variable. *)
        let moved = a.next in
        a.next <- None;
        a.tags <- [ step mod 7 ];
        b.next <- moved
    | choice when choice < 70 -> a.next <- Some (node step)
    | _ -> nodes.(random size) <- { (node step) with next = a.next }
  done;
  Printf.printf "%d\n" (Array.fold_left (fun sum n -> sum + weigh 10 (Some n)) 0 nodes);
  print_endline (Digest.to_hex (Digest.bytes (Bytes.concat Bytes.empty (Array.to_list buffers))))
