(* Tactics whose certificates the virtual machine checks. *)
Require Import ZArith Lia.
Open Scope Z_scope.

Lemma between : forall x y, 2 * x + 3 * y = 17 -> 0 <= x -> 0 <= y -> x <= 7 /\ y <= 5.
Proof. lia. Qed.
Lemma parity : forall x y, 2 * x + 1 <> 2 * y.
Proof. lia. Qed.
Lemma large : forall x, 100000000000000000000 * x > 99999999999999999999 -> x >= 1.
Proof. lia. Qed.
Lemma cube : forall a b, (a + b) ^ 3 = a ^ 3 + 3 * a * a * b + 3 * a * b * b + b ^ 3.
Proof. intros; ring. Qed.
Print Assumptions between.

Fixpoint factorial (n : nat) := match n with O => 1 | S k => Z.of_nat n * factorial k end.
Eval vm_compute in (factorial 40, Z.gcd (factorial 30) (3 ^ 50), Z.sqrt (factorial 25)).
