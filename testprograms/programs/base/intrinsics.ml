(* test: since=5.0 packages=base,ocaml_intrinsics_kernel,time_now,unix forky=libbase-ocaml-dev,libtime-now-ocaml-dev *)
(* What Base 0.17 adds: the intrinsics and local values. Time_now is here too, since it needs that version. *)
module I = Ocaml_intrinsics_kernel

let samples =
  List.concat_map
    (fun shift -> List.map (fun n -> Int64.shift_left n shift) [ 0L; 1L; -1L; 0x2D1L; -77L ])
    [ 0; 1; 22; 31; 32; 53; 62; 63 ]

let counts name convert functions =
  List.iter
    (fun f ->
      print_string name;
      List.iter (fun n -> Printf.printf " %d" (f (convert n))) samples;
      print_newline ())
    functions

external is_stack : Obj.t -> bool = "caml_dummy_obj_is_stack"

let () =
  I.Int.(counts "int" Int64.to_int [ count_leading_zeros; count_trailing_zeros; count_set_bits ]);
  I.Int32.(counts "int32" Int64.to_int32 [ count_leading_zeros; count_trailing_zeros; count_set_bits ]);
  I.Int64.(counts "int64" Fun.id [ count_leading_zeros; count_trailing_zeros; count_set_bits ]);
  I.Nativeint.(counts "nativeint" Int64.to_nativeint [ count_leading_zeros; count_trailing_zeros; count_set_bits ]);
  let floats = [ 0.; -0.; 1.; neg_infinity; nan ] in
  List.iter
    (fun x ->
      List.iter (fun y -> Printf.printf "%h/%h " (I.Float.min x y) (I.Float.max x y)) floats;
      print_newline ())
    floats;
  List.iter
    (fun flag ->
      Printf.printf "%s %Ld %d\n" (Base.Bool.select flag "yes" "no")
        (I.Conditional.select_int64 flag 1L 2L)
        (I.Conditional.select_int flag 3 4))
    [ true; false ];
  Printf.printf "%d %b\n" (Bytes.length (Base.Bytes.create_local 13)) (is_stack (Obj.repr (ref 0)));
  let before = Unix.gettimeofday () in
  let readings = Time_now.[ nanoseconds_since_unix_epoch (); nanosecond_counter_for_timing () ] in
  List.iter (fun ns -> Printf.printf "same clock: %b\n" (abs_float ((Base.Int63.to_float ns /. 1e9) -. before) < 3600.)) readings
