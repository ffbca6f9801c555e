(* A float or a boxed integer is boxed once: physical equality and Marshal both see which boxes are shared. *)

let bit b = print_char (if b then '1' else '0')
let size value = print_char ' '; print_int (String.length (Marshal.to_string value []))

type mixed = { value : float; other : float; count : int }
type flat = { left : float; right : float }

let constant () = 1.5
let same a b = a == b

let floats x y choice =
  let sum = x +. y in
  let pair = (sum, sum) in
  let record = { value = sum; other = x; count = 0 } in
  let chosen = if choice then sum else x *. y in
  let flat = { left = sum; right = sum } and array = [| sum |] in
  let captured () = sum in
  bit (sum == sum); bit (fst pair == snd pair); bit (record.value == sum); bit (record.other == x);
  bit (chosen == sum); bit (captured () == sum); bit (same sum sum); bit (x +. y == sum);
  bit (flat.left == sum); bit (flat.left == flat.left); bit (array.(0) == sum); bit (constant () == constant ());
  bit (+.sum == sum); bit (Float.max sum x == sum);
  size pair; size record; size [ sum; chosen; sum *. 1. ]

let carried_round_a_loop start steps =
  let current = ref start and previous = ref start and kept = ref [] in
  for i = 1 to steps do
    previous := !current;
    if i land 1 = 0 then current := !current +. 1.;
    kept := !current :: !previous :: !kept
  done;
  bit (!current == start); bit (!current == !previous); size !kept

let through_a_handler x =
  let doubled = x *. 2. and saved = ref x in
  (try saved := doubled; raise Exit with Exit -> ());
  bit (!saved == doubled)

let integers a b =
  let sum = Int64.add a b and narrow = Int64.to_int32 a and native = Int64.to_nativeint b in
  let latest = ref a in
  for _ = 1 to Int64.to_int b do latest := sum done;
  bit (sum == sum); bit (Int64.add a b == sum); bit (!latest == sum); bit (!latest == a); bit (Int64.add a 0L == a);
  bit (same narrow narrow); bit (Int32.neg (Int32.neg narrow) == narrow); bit (same native native);
  size (sum, sum, narrow, narrow, native, Nativeint.succ native)

let structures n =
  let literal () = [ 1; 2 ] and built () = [ n; 2 ] and closure () = fun x -> x + n in
  bit (literal () == literal ()); bit (built () == built ()); bit (closure () == closure ());
  bit ([||] == Array.make 0 n); bit (Some n == Some n); bit (ref n == ref n)

let () =
  for round = 0 to 3 do
    floats (float round) 0.5 (round land 1 = 0); print_char ' ';
    carried_round_a_loop 0.25 round; print_char ' ';
    through_a_handler (float round); print_char ' ';
    integers 7L (Int64.of_int round); print_char ' ';
    structures round;
    print_newline ()
  done
