(* test: since=4.12 until=4.14 *)
(* The operations of OCaml 4 that change a block's header, and raw access to its words. *)

[@@@alert "-deprecated"]

let () =
  List.iter
    (fun length ->
      let array = Array.init length string_of_int in
      Obj.truncate (Obj.repr array) length;
      Obj.truncate (Obj.repr array) (length - 1);
      Obj.truncate (Obj.repr array) 2;
      Gc.full_major ();
      print_endline (String.concat " " (Array.to_list array));
      List.iter (fun size -> try Obj.truncate (Obj.repr array) size with Invalid_argument why -> print_endline why) [ 0; 3 ])
    [ 4; 400 ];
  let result = Obj.repr (Ok (Sys.opaque_identity 1)) in
  Obj.set_tag result 1;
  Printf.printf "%b\n" (Obj.obj result = Error 1);
  let text = Obj.repr (String.make 3 'a') in
  Printf.printf "%nx %nx\n" (Obj.raw_field text 0) (Obj.raw_field result 0);
  Obj.set_raw_field text 0 0x0500_0000_0000_6968n;
  print_endline (Obj.obj text);
  let rec ping n = if n = 0 then 0 else pong (n - 1) and pong n = ping n in
  Printf.printf "%b %d\n"
    (Obj.add_offset (Obj.repr ping) (Int32.of_int (8 * Obj.size (Obj.repr pong))) == Obj.repr pong)
    (Obj.Closure.info (Obj.repr ping)).start_env
