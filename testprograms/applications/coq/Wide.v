(* Terms that are too large for the usual instructions: more constructors than OCaml has tags, and calls and
   accumulators of more than 256 words. *)
Inductive many :=
  | K0 (_ : nat) | K1 (_ : nat) | K2 (_ : nat) | K3 (_ : nat) | K4 (_ : nat)
  | K5 (_ : nat) | K6 (_ : nat) | K7 (_ : nat) | K8 (_ : nat) | K9 (_ : nat)
  | K10 (_ : nat) | K11 (_ : nat) | K12 (_ : nat) | K13 (_ : nat) | K14 (_ : nat)
  | K15 (_ : nat) | K16 (_ : nat) | K17 (_ : nat) | K18 (_ : nat) | K19 (_ : nat)
  | K20 (_ : nat) | K21 (_ : nat) | K22 (_ : nat) | K23 (_ : nat) | K24 (_ : nat)
  | K25 (_ : nat) | K26 (_ : nat) | K27 (_ : nat) | K28 (_ : nat) | K29 (_ : nat)
  | K30 (_ : nat) | K31 (_ : nat) | K32 (_ : nat) | K33 (_ : nat) | K34 (_ : nat)
  | K35 (_ : nat) | K36 (_ : nat) | K37 (_ : nat) | K38 (_ : nat) | K39 (_ : nat)
  | K40 (_ : nat) | K41 (_ : nat) | K42 (_ : nat) | K43 (_ : nat) | K44 (_ : nat)
  | K45 (_ : nat) | K46 (_ : nat) | K47 (_ : nat) | K48 (_ : nat) | K49 (_ : nat)
  | K50 (_ : nat) | K51 (_ : nat) | K52 (_ : nat) | K53 (_ : nat) | K54 (_ : nat)
  | K55 (_ : nat) | K56 (_ : nat) | K57 (_ : nat) | K58 (_ : nat) | K59 (_ : nat)
  | K60 (_ : nat) | K61 (_ : nat) | K62 (_ : nat) | K63 (_ : nat) | K64 (_ : nat)
  | K65 (_ : nat) | K66 (_ : nat) | K67 (_ : nat) | K68 (_ : nat) | K69 (_ : nat)
  | K70 (_ : nat) | K71 (_ : nat) | K72 (_ : nat) | K73 (_ : nat) | K74 (_ : nat)
  | K75 (_ : nat) | K76 (_ : nat) | K77 (_ : nat) | K78 (_ : nat) | K79 (_ : nat)
  | K80 (_ : nat) | K81 (_ : nat) | K82 (_ : nat) | K83 (_ : nat) | K84 (_ : nat)
  | K85 (_ : nat) | K86 (_ : nat) | K87 (_ : nat) | K88 (_ : nat) | K89 (_ : nat)
  | K90 (_ : nat) | K91 (_ : nat) | K92 (_ : nat) | K93 (_ : nat) | K94 (_ : nat)
  | K95 (_ : nat) | K96 (_ : nat) | K97 (_ : nat) | K98 (_ : nat) | K99 (_ : nat)
  | K100 (_ : nat) | K101 (_ : nat) | K102 (_ : nat) | K103 (_ : nat) | K104 (_ : nat)
  | K105 (_ : nat) | K106 (_ : nat) | K107 (_ : nat) | K108 (_ : nat) | K109 (_ : nat)
  | K110 (_ : nat) | K111 (_ : nat) | K112 (_ : nat) | K113 (_ : nat) | K114 (_ : nat)
  | K115 (_ : nat) | K116 (_ : nat) | K117 (_ : nat) | K118 (_ : nat) | K119 (_ : nat)
  | K120 (_ : nat) | K121 (_ : nat) | K122 (_ : nat) | K123 (_ : nat) | K124 (_ : nat)
  | K125 (_ : nat) | K126 (_ : nat) | K127 (_ : nat) | K128 (_ : nat) | K129 (_ : nat)
  | K130 (_ : nat) | K131 (_ : nat) | K132 (_ : nat) | K133 (_ : nat) | K134 (_ : nat)
  | K135 (_ : nat) | K136 (_ : nat) | K137 (_ : nat) | K138 (_ : nat) | K139 (_ : nat)
  | K140 (_ : nat) | K141 (_ : nat) | K142 (_ : nat) | K143 (_ : nat) | K144 (_ : nat)
  | K145 (_ : nat) | K146 (_ : nat) | K147 (_ : nat) | K148 (_ : nat) | K149 (_ : nat)
  | K150 (_ : nat) | K151 (_ : nat) | K152 (_ : nat) | K153 (_ : nat) | K154 (_ : nat)
  | K155 (_ : nat) | K156 (_ : nat) | K157 (_ : nat) | K158 (_ : nat) | K159 (_ : nat)
  | K160 (_ : nat) | K161 (_ : nat) | K162 (_ : nat) | K163 (_ : nat) | K164 (_ : nat)
  | K165 (_ : nat) | K166 (_ : nat) | K167 (_ : nat) | K168 (_ : nat) | K169 (_ : nat)
  | K170 (_ : nat) | K171 (_ : nat) | K172 (_ : nat) | K173 (_ : nat) | K174 (_ : nat)
  | K175 (_ : nat) | K176 (_ : nat) | K177 (_ : nat) | K178 (_ : nat) | K179 (_ : nat)
  | K180 (_ : nat) | K181 (_ : nat) | K182 (_ : nat) | K183 (_ : nat) | K184 (_ : nat)
  | K185 (_ : nat) | K186 (_ : nat) | K187 (_ : nat) | K188 (_ : nat) | K189 (_ : nat)
  | K190 (_ : nat) | K191 (_ : nat) | K192 (_ : nat) | K193 (_ : nat) | K194 (_ : nat)
  | K195 (_ : nat) | K196 (_ : nat) | K197 (_ : nat) | K198 (_ : nat) | K199 (_ : nat)
  | K200 (_ : nat) | K201 (_ : nat) | K202 (_ : nat) | K203 (_ : nat) | K204 (_ : nat)
  | K205 (_ : nat) | K206 (_ : nat) | K207 (_ : nat) | K208 (_ : nat) | K209 (_ : nat)
  | K210 (_ : nat) | K211 (_ : nat) | K212 (_ : nat) | K213 (_ : nat) | K214 (_ : nat)
  | K215 (_ : nat) | K216 (_ : nat) | K217 (_ : nat) | K218 (_ : nat) | K219 (_ : nat)
  | K220 (_ : nat) | K221 (_ : nat) | K222 (_ : nat) | K223 (_ : nat) | K224 (_ : nat)
  | K225 (_ : nat) | K226 (_ : nat) | K227 (_ : nat) | K228 (_ : nat) | K229 (_ : nat)
  | K230 (_ : nat) | K231 (_ : nat) | K232 (_ : nat) | K233 (_ : nat) | K234 (_ : nat)
  | K235 (_ : nat) | K236 (_ : nat) | K237 (_ : nat) | K238 (_ : nat) | K239 (_ : nat)
  | K240 (_ : nat) | K241 (_ : nat) | K242 (_ : nat) | K243 (_ : nat) | K244 (_ : nat)
  | K245 (_ : nat) | K246 (_ : nat) | K247 (_ : nat) | K248 (_ : nat) | K249 (_ : nat)
  | Last.

Definition payload (m : many) : nat.
Proof. destruct m; solve [assumption | exact 99]. Defined.

Eval vm_compute in (payload (K0 1), payload (K243 2), payload (K244 3), payload (K249 4), payload Last).
Eval vm_compute in fun n => (K243 n, K244 n, K249 (S n)).

Fixpoint arrows (n : nat) : Type := match n with 0 => nat | S k => nat -> arrows k end.
Fixpoint feed (n : nat) : arrows n -> nat := match n with 0 => fun r => r | S k => fun f => feed k (f k) end.

Ltac sum_all := repeat match goal with x : nat |- _ => refine (Nat.min x 1 + _); clear x end; exact 0.
Definition total : arrows 260. Proof. cbv [arrows]; intros; sum_all. Defined.
Eval vm_compute in feed 260 total.

(* An accumulator with 260 arguments. *)
Goal forall f, feed 260 f = (fun g => feed 260 g) f + 0 -> True.
Proof. intros f H. vm_compute in H. exact I. Qed.
