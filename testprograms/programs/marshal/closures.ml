(* Functions, objects and exceptions: code pointers, infix pointers and fresh identities. *)

let copy (value : 'a) : 'a =
  let s = Marshal.to_string value [ Marshal.Closures ] in
  Printf.printf "[%d bytes, %s] " (String.length s) (Digest.to_hex (Digest.string s));
  Marshal.from_string s 0

let parity step =
  let rec even n = n = 0 || odd (n - step) and odd n = n <> 0 && even (n - step) and name () = "parity" in
  (odd, even, name)

class counter start =
  object
    val mutable count = start
    method next = count <- count + 1; count
  end

exception Custom of int

let () =
  let add3 a b c = a + b + c in
  Printf.printf "%d\n" (copy add3 1 2 3);
  Printf.printf "%d\n" (copy (add3 10 20) 30);
  let odd, even, name = copy (parity 1) in
  Printf.printf "%b %b %s\n" (odd 7) (even 7) (name ());
  let cell = ref (fun n -> n) in
  let rec first n = if n = 0 then 0 else second n and second n = 1 + !cell (n - 1) + first 0 in
  cell := second;
  cell := (fun n -> if n = 0 then 0 else second n);
  Printf.printf "%d\n" (copy second 5);
  Printf.printf "%d\n" (Lazy.force (copy (lazy (Sys.opaque_identity 6 * 7))));
  let original = new counter 10 in
  let a, b = copy (original, original) in
  let first = a#next in
  let second = b#next in
  Printf.printf "%d %d %d, identity +%d\n" first second original#next (Oo.id a - Oo.id original);
  List.iter
    (fun exn ->
      let slot e = Obj.Extension_constructor.(id (of_val e)) in
      let other = copy exn in
      Printf.printf "%s %d\n" (Printexc.to_string other) (slot other - slot exn))
    [ Not_found; Failure "text"; Custom 3 ]
