(* A while loop is entered at its test, which follows its body. Here conditional jumps and switches lead there directly,
   with unboxed floats on the stack. *)

let countdown = ref 0
let more () = decr countdown; !countdown >= 0

let by_string = function
  | "count" -> while more () do print_char 'c' done
  | "guarded" -> ( try while true do if not (more ()) then raise Exit done with Exit -> print_char 'e')
  | _ -> ()

type choice = First | Second | Third

let by_switch choice x =
  let doubled = x *. 2. in
  let kept = ref [] in
  (match choice with
  | First -> while more () do kept := doubled :: !kept done
  | Second -> failwith "second"
  | Third -> while more () && doubled > 0. do print_float (doubled +. 1.) done);
  match !kept with a :: b :: _ -> print_string (if a == b then " shared" else " apart") | _ -> ()

let by_condition flag = if flag then raise Exit else while more () do print_char 'i' done

let () =
  List.iter
    (fun action -> countdown := 3; action (); print_newline ())
    [ (fun () -> by_string "count"); (fun () -> by_string "guarded"); (fun () -> by_switch First 1.5);
      (fun () -> by_switch Third 1.5); (fun () -> by_condition false) ]
