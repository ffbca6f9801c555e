(* vm_compute on closed terms: calls, closures, matches, fixpoints, cofixpoints, records and universes. *)
Open Scope list_scope.

Fixpoint upto (n : nat) : list nat := match n with 0 => nil | S k => k :: upto k end.
Fixpoint fold {A B} (f : A -> B -> B) (z : B) (l : list A) : B :=
  match l with nil => z | x :: r => f x (fold f z r) end.
Definition each {A B} (f : A -> B) := fold (fun x r => f x :: r) nil.

(* Too few, exactly enough and too many arguments. *)
Definition seven a b c d e f g := (a + b * c, d - e, f * g).
Definition twice {A} (f : A -> A) x := f (f x).
Eval vm_compute in each (seven 1 2 3 9 4 5) (upto 3).
Eval vm_compute in each (fun f => f 2 3) (each (seven 1 2 3 9) (upto 2)).
Eval vm_compute in twice twice twice S 0.
Eval vm_compute in fst (seven 7 6 5 4 3 2 1).

(* Variables far down the stack and far into a closure, also many in a row. *)
Definition far a b c d e f g h i j :=
  fun k => fun l => (seven j i h g f e d, seven a b c d e f g, fun m => (seven a b c d e f g, seven h i j k l m a)).
Eval vm_compute in let r := far 1 2 3 4 5 6 7 8 9 10 11 12 in (fst r, snd r 2).

Inductive colour := Red | Orange | Yellow | Green | Blue | Violet.
Inductive shape :=
  | Dot | Line (_ : nat) | Box (_ _ : nat) | Tint (_ : colour) (_ _ : shape)
  | Four (_ _ _ _ : nat) | Six (_ _ _ _ _ _ : nat).
Definition next c :=
  match c with Red => Orange | Orange => Yellow | Yellow => Green | Green => Blue | Blue => Violet | Violet => Red end.
Fixpoint turn s :=
  match s with
  | Dot => Tint Blue Dot Dot | Line n => Box n (S n) | Box a b => Four a b b a
  | Tint c l r => Tint (next c) (turn r) (turn l)
  | Four a b c d => Six d c b a 0 1 | Six a b c d e f => Line (a + b + c + d + e + f)
  end.
Eval vm_compute in each (fun n => Nat.iter n turn (Tint Green (Line 1) Dot)) (upto 5).

(* Mutual fixpoints with variables, a recursive argument that is not the first, and a body that is no function. *)
Definition phases (x y : nat) :=
  fix a (n : nat) := match n with 0 => x | S k => b 1 k end
  with b (m n : nat) {struct n} := match n with 0 => y + m | S k => c k + m end
  with c (n : nat) := match n with 0 => x * y | S k => a k end
  for b.
Eval vm_compute in each (phases 3 4 2) (upto 7).
Fixpoint ackermann m := fix inner n :=
  match m with 0 => S n | S p => match n with 0 => ackermann p 1 | S q => ackermann p (inner q) end end.
Eval vm_compute in ackermann 2 3.

(* A recursion 2^19 calls deep, which outlasts several collections. *)
Fixpoint even n := match n with 0 => true | S k => negb (even k) end.
Eval vm_compute in even (Nat.pow 2 19 + 1).

CoInductive stream := Cons (_ : nat) (_ : stream).
Fixpoint take n s := match n, s with 0, _ => nil | S k, Cons x r => x :: take k r end.
CoFixpoint ones := Cons 1 ones.
CoFixpoint from n step := Cons n (from (n + step) step).
Definition alternate x y := cofix left := Cons x right with right := Cons y left for right.
Eval vm_compute in (take 3 ones, take 4 (from 2 3), take 5 (alternate 6 7), take 2 ones).

Set Primitive Projections.
Record point := { px : nat; py : nat; pz : bool }.
CoInductive flow := { now : nat; later : flow }.
CoFixpoint count n := {| now := n; later := count (S n) |}.
Eval vm_compute in let p := {| px := 1 + 1; py := 3; pz := even 3 |} in (pz p, py p, px p).
Eval vm_compute in let f := count 4 in (now (later (later f)), now (later f), now f).
Unset Primitive Projections.

Set Universe Polymorphism.
Inductive box@{u} (A : Type@{u}) : Type@{u} := Wrap (_ : A).
Definition sort@{u v} : Type@{v} := Type@{u}.
Definition boxes@{u v} (A : Type@{u}) (B : Type@{v}) := (box@{v} B, box@{u} A).
Definition swapped@{u v} (A : Type@{u}) (B : Type@{v}) := fun _ : unit => boxes@{v u} B A.
Set Printing Universes.
Eval vm_compute in sort.
Eval vm_compute in swapped nat Set tt.
