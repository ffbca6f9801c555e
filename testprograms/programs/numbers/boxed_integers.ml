(* Every operation of Int32, Int64 and Nativeint, on the values where overflow and sign extension show. *)

module type BOXED = sig
  type t

  val min_int : t
  val max_int : t
  val neg : t -> t
  val add : t -> t -> t
  val sub : t -> t -> t
  val mul : t -> t -> t
  val div : t -> t -> t
  val rem : t -> t -> t
  val logand : t -> t -> t
  val logor : t -> t -> t
  val logxor : t -> t -> t
  val shift_left : t -> int -> t
  val shift_right : t -> int -> t
  val shift_right_logical : t -> int -> t
  val of_int : int -> t
  val to_int : t -> int
  val of_float : float -> t
  val to_float : t -> float
  val compare : t -> t -> int
  val to_string : t -> string
end

let exercise (type a) (module N : BOXED with type t = a) bits (swap : a -> a) =
  let open N in
  let show f = print_string ((try to_string (f ()) with Division_by_zero -> "undefined") ^ " ") in
  let samples = min_int :: max_int :: List.map of_int [ 0; 1; -1; -7; 0x1234_5678_9abc_def0 ] in
  samples
  |> List.iter (fun a ->
         Printf.printf "%d %h %d " (to_int a) (to_float a) (Hashtbl.hash a);
         List.iter (fun f -> show (fun () -> f a)) [ neg; swap ];
         [ shift_left; shift_right; shift_right_logical ]
         |> List.iter (fun shift -> List.iter (fun count -> show (fun () -> shift a count)) [ 0; 1; 13; bits - 1 ]);
         print_newline ();
         samples
         |> List.iter (fun b ->
                List.iter (fun f -> show (fun () -> f a b)) [ add; sub; mul; div; rem; logand; logor; logxor ];
                Printf.printf "%d %d\n" (compare a b) (Stdlib.compare a b)));
  List.iter (fun x -> show (fun () -> of_float x)) [ 0.; -0.9; 2.5; -2147483648.5; 2147483647.5 ]

external swap16 : int -> int = "%bswap16"
external swap32 : int32 -> int32 = "%bswap_int32"
external swap64 : int64 -> int64 = "%bswap_int64"
external swap_native : nativeint -> nativeint = "%bswap_native"

let () =
  exercise (module Int32) 32 swap32;
  exercise (module Int64) 64 swap64;
  exercise (module Nativeint) 64 swap_native;
  [ 0L; -1L; 0x1_8000_0001L; Int64.min_int; 0x3ff8_0000_0000_0001L; 0x7ff0_0000_0000_0001L ]
  |> List.iter (fun n ->
         let small = Int64.to_int32 n and native = Int64.to_nativeint n and float = Int64.float_of_bits n in
         Printf.printf "\n%x %Lx %Lx %lx %nx %Lx %lx %h" (swap16 (Int64.to_int n)) (Int64.of_int32 small)
           (Int64.of_nativeint native) (Nativeint.to_int32 native) (Nativeint.of_int32 small) (Int64.bits_of_float float)
           (Int32.bits_of_float float) (Int32.float_of_bits small))
