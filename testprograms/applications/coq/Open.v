(* vm_compute and the kernel's conversion on terms with variables, whose values are accumulators. *)
Open Scope list_scope.
Parameters (n m : nat) (f : nat -> nat -> nat -> nat) (l : list nat).

Eval vm_compute in let g := f 1 in let h := g (1 + 1) in (g, h, h n).
Eval vm_compute in forall (A : Type) (x : A), (fun y => y = x) x -> Prop.
Eval vm_compute in fun a b => (fun c d e => f a c e) b.

(* Matches in tail position and elsewhere, under pending calls, and with a dependent type. *)
Definition tail a b := match a with 0 => b | S k => k + b end.
Definition inner a b := S (match a with 0 => b | S k => match b with 0 => k | S j => 2 + j end end).
Definition five (a b c d e : nat) := (e, d, c, b, a).
Definition dependent (b : bool) (x : nat) :=
  match b return (if b then nat else bool) with true => 1 + x | false => b end.
Eval vm_compute in (tail n 2, inner n m, inner 1 m).
Eval vm_compute in fun a => five 1 (pred a) 3 (inner a 0) 5.
Eval vm_compute in dependent.
Eval vm_compute in fun b : bool => (if b then f 1 else f 2) 3 4.

(* Fixpoints that are alone, partly applied, and stuck with arguments before and after the recursive one. *)
Fixpoint walk (a b : nat) (k : nat) (c : nat) {struct k} : nat := match k with 0 => a + c | S j => walk b a j (S c) end.
Eval vm_compute in (walk, walk 1, walk 1 2 n, walk 1 2 (2 + n) 3).
Definition phases (x : nat) :=
  fix a (k : nat) := match k with 0 => x | S j => b x j end
  with b (y k : nat) {struct k} := match k with 0 => y | S j => c j end
  with c (k : nat) := match k with 0 => 1 + x | S j => a j end
  for b.
Eval vm_compute in (phases m, phases 2 3 (1 + n)).
Eval vm_compute in length (1 :: l ++ 2 :: nil).

CoInductive stream := Cons (_ : nat) (_ : stream).
Definition rest s := match s with Cons _ r => r end.
CoFixpoint from a := Cons a (from (S a)).
Definition alternate x := cofix left := Cons x right with right := Cons (1 + x) left for right.
Eval vm_compute in (from, from n, rest (rest (from n)), alternate m, rest (alternate m)).

Set Primitive Projections.
Record pair := { one : nat -> nat; two : nat }.
Eval vm_compute in fun p => (one p (1 + 1), 1 + two p).

(* These casts have the kernel compare two values. *)
Check (eq_refl (2 + n) <: 2 + n = S (1 + n)).
Check (eq_refl (inner n) <: inner n = fun b => inner (0 + n) b).
Check (eq_refl (walk 1 2) <: walk 1 2 = fun k => walk 1 (1 + 1) k).
Check (eq_refl walk <: walk = fun a b k c => walk a b k c).
Check (eq_refl (walk 1 2 n) <: walk 1 2 n = fun c => walk 1 2 (0 + n) c).
Check (eq_refl (phases n) <: phases n = phases (0 + n)).
Check (eq_refl (from n) <: from n = from (0 + n)).
Check (eq_refl from <: from = fun a => from a).
Check (eq_refl (alternate n) <: alternate n = rest (rest (alternate n))).
Check (fun p => eq_refl (one p) <: one p = fun x => one p (0 + x)).
Fail Check (eq_refl (n + 0) <: n + 0 = n).
Fail Check (eq_refl (phases n) <: phases n = phases m).

(* A signal ends a computation that would take for ever, and the machine works afterwards. *)
Fixpoint spin (k : nat) (b : bool) := match k with 0 => negb b | S j => spin j (spin j b) end.
Fail Timeout 1 Eval vm_compute in spin 100 true.
Eval vm_compute in spin 5 true.
