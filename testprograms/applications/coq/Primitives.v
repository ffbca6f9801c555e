(* vm_compute on primitive integers, floats and arrays: every operation on edge cases, and on variables. *)
Require Import PrimFloat PrimInt63.
Require PArray.
Open Scope list_scope.

Fixpoint fold {A B} (f : A -> B -> B) (z : B) (l : list A) : B :=
  match l with nil => z | x :: r => f x (fold f z r) end.
Definition each {A B} (f : A -> B) := fold (fun x r => f x :: r) nil.

Local Open Scope uint63_scope.
Definition mix (x h : int) := add (mul (lxor h (lsr h 29)) 6364136223846793005) (add x 1).
Fixpoint noise (n : nat) (x : int) :=
  match n with O => nil | S k => lsr x (PrimInt63.mod x 61) :: noise k (mix x x) end.
Definition integers :=
  0 :: 1 :: 2 :: 31 :: 62 :: 63 :: 64 :: 65 :: 127 :: 2147483648 :: 4294967295 :: 4294967296 :: 4611686018427387903
  :: 4611686018427387904 :: 4611686020574871551 :: 9223372032559808512 :: 9223372036854775806 :: 9223372036854775807
  :: noise 30 12345.
Definition over {A} (l : list A) (f : A -> int) := fold (fun x => mix (f x)) 0 l.
Definition sweep {R} (digest : R -> int) (f : int -> int -> R) :=
  over integers (fun x => over integers (fun y => digest (f x y))).
Definition of_bool (b : bool) := if b then 1 else 0.
Definition of_pair (p : int * int) := mix (fst p) (snd p).
Definition of_carry c := match c with CarryType.C0 x => mix 0 x | CarryType.C1 x => mix 1 x end.
Definition of_order c := match c with Eq => 0 | Lt => 1 | Gt => 2 end.

Eval vm_compute in each (sweep (fun x => x))
  (add :: sub :: mul :: div :: PrimInt63.mod :: divs :: mods :: lxor :: lor :: land :: lsl :: lsr :: asr :: nil).
Eval vm_compute in each (sweep of_carry) (addc :: addcarryc :: subc :: subcarryc :: nil).
Eval vm_compute in each (sweep of_pair) (mulc :: diveucl :: nil).
Eval vm_compute in each (sweep of_bool) (eqb :: ltb :: leb :: ltsb :: lesb :: nil).
Eval vm_compute in each (sweep of_order) (compare :: compares :: nil).
Eval vm_compute in (over integers head0, over integers tail0).
Eval vm_compute in over integers (fun high => sweep of_pair (diveucl_21 high)).
Eval vm_compute in sweep of_pair (fun low divisor => diveucl_21 (sub divisor 1) low divisor).
Eval vm_compute in each (fun p => sweep (fun x => x) (addmuldiv p)) (0 :: 1 :: 32 :: 62 :: 63 :: 64 :: 70 :: nil).
Eval vm_compute in fun x => (add x (add 1 2), mul 2 x, head0 x, addmuldiv 1 2 x, diveucl_21 x 1 2).

Import PrimFloat.
Definition tiny := next_up zero.
Definition floats :=
  let positive :=
    zero :: tiny :: mul tiny (of_uint63 3) :: ldshiftexp one 1079 :: next_down (ldshiftexp one 1079)
    :: div one two :: div two (of_uint63 3) :: one :: of_uint63 9007199254740993
    :: next_down infinity :: infinity :: nil in
  nan :: positive ++ each opp positive.
Definition of_class c :=
  match c with
  | FloatClass.PNormal => 0 | FloatClass.NNormal => 1 | FloatClass.PSubn => 2 | FloatClass.NSubn => 3
  | FloatClass.PZero => 4 | FloatClass.NZero => 5 | FloatClass.PInf => 6 | FloatClass.NInf => 7 | FloatClass.NaN => 8
  end.
Definition of_float x :=
  let (fraction, exponent) := frshiftexp x in mix (of_class (classify x)) (mix exponent (normfr_mantissa fraction)).
Definition of_float_order c := match c with FEq => 0 | FLt => 1 | FGt => 2 | FNotComparable => 3 end.
Definition sweep_floats {R} (digest : R -> int) (f : float -> float -> R) :=
  over floats (fun x => over floats (fun y => digest (f x y))).

Eval vm_compute in each frshiftexp floats.
Eval vm_compute in each (sweep_floats of_float)
  (add :: sub :: mul :: div :: (fun x y => next_up (add x y)) :: (fun x y => next_down (mul x y)) :: nil).
Eval vm_compute in each (sweep_floats of_bool) (eqb :: ltb :: leb :: Leibniz.eqb :: nil).
Eval vm_compute in sweep_floats of_float_order compare.
Eval vm_compute in each (fun f => over floats (fun x => of_float (f x))) (abs :: sqrt :: next_up :: next_down :: nil).
Eval vm_compute in (over floats normfr_mantissa, over integers (fun x => of_float (of_uint63 x))).
Eval vm_compute in over floats (fun x =>
  over (1026 :: 1027 :: 1028 :: 1050 :: 2100 :: 2101 :: 3124 :: 3125 :: 4199 :: integers)
    (fun e => of_float (ldshiftexp x e))).
Eval vm_compute in fun x i => (next_up (add x one), ltb one x, ldshiftexp one i, of_uint63 i).

(* The bits of these nans go into the compiled file. *)
Definition nans := Eval vm_compute in
  (div zero zero, sqrt (opp one), abs (sub infinity infinity), opp nan, next_up nan).

(* The other reduction machines call the library for floats too. *)
Eval cbv in
  let x := of_uint63 3 in (add x x, sub one x, mul x x, div one x, sqrt x, next_up x, next_down x).

Import PArray.
Fixpoint squares (n : nat) (i : int) (a : array int) :=
  match n with O => a | S k => squares k (PrimInt63.add i 1) (set a i (PrimInt63.mul i i)) end.
Eval vm_compute in
  let a := make 6 7 in let b := squares 5 0 a in
  (a, b, copy b, get b 3, get b 6, default a, length b).
Eval vm_compute in get (squares 3000 0 (make 3000 0)) 2999.
Eval vm_compute in fun (x i : int) (a : array int) =>
  (make 2 x, make i 1, set (make 2 0) 1 x, set a 0 1, get (make 1 0) i,
   length a).
Eval vm_compute in set [| one; two | nan |] 0 (add two two).
