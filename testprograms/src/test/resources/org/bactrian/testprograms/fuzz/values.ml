(* Writes the seeds that are marshalled values. *)

let save directory index contents =
  let output = open_out_bin (Printf.sprintf "%s/%d" directory index) in
  output_string output contents;
  close_out output

let rec even n = n = 0 || odd (n - 1) and odd n = n <> 0 && even (n - 1)
let rec ring = 1 :: 2 :: ring
let text = "shared"

let values =
  Obj.
    [
      repr (0, -1, 200, 70000, max_int);
      repr (text, text, String.make 40 'x', [| 1.5; 2. |], 0.25);
      repr (ring, Array.make 9 None);
      repr (1l, 2L, 3n);
      repr (Not_found, Exit, odd);
      repr (Bigarray.(Array2.of_array float32 c_layout) [| [| 1.; 2. |] |]);
      repr (Bigarray.(Array1.of_array int fortran_layout) [| 1; max_int |]);
    ]

let () =
  List.iteri (fun i value -> save "marshal" i (Marshal.to_string value [ Closures ])) values;
  List.iteri
    (fun i regexp -> save "str" i (Marshal.to_string regexp [] ^ "an Abba\nabab word"))
    Str.[ regexp {|\(a\|b\)*\1$|}; regexp_case_fold {|\bab+a?|}; regexp {|^\([a-z]*\)* word|}; regexp_string "abab" ]
