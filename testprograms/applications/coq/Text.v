(* vm_compute on primitive strings. It needs Coq 8.20 or later. *)
Require Import PrimInt63 PrimString.
Local Open Scope pstring_scope.
Local Open Scope uint63_scope.

Eval vm_compute in
  let s := cat "two " (cat (make 3 104%uint63) "umps") in
  (s, length s, get s 1, get s 99, sub s 6 5, compare s "two", compare "a" s, compare s s).
Eval vm_compute in fun s i => (cat s "a", cat "a" s, length s, sub "camel" i 2, sub "camel" 1 i, make i 97).
Check (eq_refl "ab" <: "ab" = cat "a" "b").
