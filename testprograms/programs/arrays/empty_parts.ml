(* Joining and cutting arrays. The tag of an empty result depends on the release. *)
let show name array = Printf.printf "%s: tag %d, size %d\n" name (Obj.tag (Obj.repr array)) (Obj.size (Obj.repr array))

let () =
  let flat = Float.Array.make 3 1.5 and none = Float.Array.create 0 in
  show "sub" (Array.sub [| 1.5; 2.5 |] 1 0);
  show "concat" (Array.concat [ [||]; [| 1.5 |]; [| 2.5; 3.5 |] ]);
  show "concat of strings" (Array.concat [ [| "a" |]; [||]; [| "b" |] ]);
  show "concat of nothing" (Array.concat []);
  show "flat sub" (Float.Array.sub flat 1 0);
  show "flat append" (Float.Array.append none none);
  show "flat concat" (Float.Array.concat [ none; none ]);
  Float.Array.iter (Printf.printf "%g ") (Float.Array.concat [ flat; none; Float.Array.make 1 2.5 ]);
  print_newline ()
