(* test: stress=no *)
(* A very long list and a very wide array are collected, compared, hashed and marshalled without deep recursion. *)

let rec range n list = if n = 0 then list else range (n - 1) (n :: list)

type left = Start | Left of left * int

let rec nest n left = if n = 0 then left else nest (n - 1) (Left (left, n))

let check name value =
  Gc.compact ();
  let bytes = Marshal.to_string value [] in
  let copy = Marshal.from_string bytes 0 in
  Printf.printf "%s: %d words, %d bytes, equal %b, hash %d\n" name
    (Obj.reachable_words (Obj.repr copy))
    (String.length bytes) (copy = value) (Hashtbl.hash_param 1000 1000 copy)

let () =
  check "list" (range 400_000 []);
  check "left spine" (nest 200_000 Start);
  check "array" (Array.init 200_000 (fun i -> Some i))
