(* Polymorphic array code meets boxed values, flat floats and the empty array, in the minor and the major heap. *)

let attempt name f = Printf.printf "%s: %s\n" name (try f () with e -> Printexc.to_string e)

let exercise name (make : int -> 'a) (show : 'a -> string) =
  let describe array =
    let length = Array.length array in
    let shown = List.filter (fun i -> i < 6 || i >= length - 2) (List.init length Fun.id) in
    Printf.sprintf "tag %d, %d: %s" (Obj.tag (Obj.repr array)) length
      (String.concat " " (List.map (fun i -> show array.(i)) shown))
  in
  let case what f = attempt (name ^ " " ^ what) (fun () -> describe (f ())) in
  case "literal" (fun () -> [| make 1; make 2; make 3 |]);
  let nothing () = Array.sub [| make 1 |] 0 0 in
  case "sub of nothing" (fun () -> Array.sub (nothing ()) 0 0);
  case "append of nothing" (fun () -> Array.append (nothing ()) (nothing ()));
  case "concat of nothing" (fun () -> Array.concat [ nothing (); nothing () ]);
  List.iter
    (fun length ->
      let fresh () = Array.init length make in
      let changed change () = let array = fresh () in change array; Gc.minor (); array in
      case "make" (fun () -> Array.make length (make 7));
      case "copy" (fun () -> Array.copy (fresh ()));
      case "sub" (fun () -> Array.sub (fresh ()) 1 (length - 1));
      case "append" (fun () -> Array.append (fresh ()) [| make 9 |]);
      case "concat" (fun () -> Array.concat [ [||]; fresh (); [||]; fresh () ]);
      case "blit up" (changed (fun array -> Array.blit array 0 array 2 (length - 2)));
      case "blit down" (changed (fun array -> Array.blit array 2 array 0 (length - 2)));
      case "blit young" (changed (fun array -> Array.blit [| make 40; make 41 |] 0 array 1 2));
      case "fill" (changed (fun array -> Array.fill array 1 (length - 2) (make 8)));
      case "set" (changed (fun array -> array.(length - 1) <- make 5; Array.unsafe_set array 0 (Array.unsafe_get array 0))))
    [ 0; 1; 5; 300 ];
  List.iter
    (fun index ->
      attempt (name ^ " get") (fun () -> show [| make 0; make 1 |].(index));
      case "set" (fun () -> let array = [| make 0; make 1 |] in array.(index) <- make 2; array))
    [ -1; 2; 1 lsl 32; max_int; min_int ];
  List.iter (fun length -> case "make" (fun () -> Array.make length (make 0))) [ -1; Sys.max_array_length + 1; max_int ]

let float_arrays () =
  let open Float.Array in
  let case what f = attempt what (fun () -> String.concat " " (List.map string_of_float (to_list (f ())))) in
  let array = init 5 float_of_int in
  case "make" (fun () -> make 3 (-0.));
  case "sub" (fun () -> sub array 1 3);
  case "append" (fun () -> append array (create 0));
  case "concat" (fun () -> concat [ array; create 0; copy array ]);
  case "blit" (fun () -> blit (copy array) 0 array 1 3; array);
  case "fill" (fun () -> fill array 3 2 infinity; array);
  case "set" (fun () -> set array 5 0.; array);
  case "get" (fun () -> make 1 (get array (-1)));
  case "create" (fun () -> create (-1));
  attempt "create_float" (fun () -> string_of_int (Obj.tag (Obj.repr (Array.create_float 300))))

let () =
  exercise "int" Fun.id string_of_int;
  exercise "float" (fun i -> float_of_int i /. 4.) string_of_float;
  exercise "string" string_of_int Fun.id;
  float_arrays ()
