(* Arrays of floats, which hold boxed numbers if the compiler was configured with --disable-flat-float-array. *)
let show array = Printf.printf "tag %d: %g %g\n" (Obj.tag (Obj.repr array)) array.(0) array.(Array.length array - 1)
let pair x y = [| x; y |]

let () =
  let made = Array.make 2 1.5 and created = Array.create_float 3 in
  made.(1) <- 2.5;
  Array.fill created 0 3 0.25;
  Array.blit made 0 created 1 2;
  List.iter show
    [ made; created; pair 1. 2.; Array.init 4 float; Array.map sqrt [| 4.; 9. |]; Array.append made created;
      Array.concat [ [||]; created; made ]; Array.sub created 1 2; (Array.make_matrix 2 2 7.).(1);
      Marshal.from_string (Marshal.to_string made []) 0 ];
  Printf.printf "%d %g\n" (Obj.tag (Obj.repr (Float.Array.make 1 0.))) (Float.Array.get (Float.Array.make 2 8.) 1)
