(* Type inference for random lambda terms: unification through mutable links, with let-polymorphism by levels. *)

(* The first argument is the amount of work, in percent of the default. *)
let scaled n = max 1 (n * (if Array.length Sys.argv > 1 then int_of_string Sys.argv.(1) else 100) / 100)

let seed = ref 42

let random bound =
  seed := ((!seed * 1103515245) + 12345) land 0x3FFFFFFF;
  (!seed lsr 8) mod bound

let mix checksum n = ((checksum * 31) + n) land 0x3FFFFFFF

type term = Number | Name of int | Lambda of term | Apply of term * term | Let of term * term | Pair of term * term
type ty = Int | Arrow of ty * ty | Product of ty * ty | Unknown of unknown
and unknown = { mutable level : int; mutable link : ty option }

let generic = max_int
let fresh level = Unknown { level; link = None }
let rec head = function Unknown { link = Some ty; _ } -> head ty | ty -> ty

let rec exists_unknown test ty =
  match head ty with
  | Int -> false
  | Arrow (a, b) | Product (a, b) -> exists_unknown test a || exists_unknown test b
  | Unknown unknown -> test unknown

let rec unify a b =
  match (head a, head b) with
  | Int, Int -> true
  | Unknown u, Unknown v when u == v -> true
  | Unknown u, ty | ty, Unknown u ->
      let occurs v = v.level <- min v.level u.level; u == v in
      (not (exists_unknown occurs ty)) && (u.link <- Some ty; true)
  | Arrow (a, b), Arrow (c, d) | Product (a, b), Product (c, d) -> unify a c && unify b d
  | _ -> false

let generalise level ty = ignore (exists_unknown (fun u -> if u.level > level then u.level <- generic; false) ty)

let instantiate level ty =
  let copies = ref [] in
  let rec copy ty =
    match head ty with
    | Arrow (a, b) -> Arrow (copy a, copy b)
    | Product (a, b) -> Product (copy a, copy b)
    | Unknown u when u.level = generic ->
        if not (List.mem_assq u !copies) then copies := (u, fresh level) :: !copies;
        List.assq u !copies
    | ty -> ty
  in
  copy ty

let errors = ref 0

let rec infer level scope = function
  | Number -> Int
  | Name index -> instantiate level (List.nth scope index)
  | Lambda body ->
      let parameter = fresh level in
      Arrow (parameter, infer level (parameter :: scope) body)
  | Apply (f, argument) ->
      let callee = infer level scope f and result = fresh level in
      if not (unify callee (Arrow (infer level scope argument, result))) then incr errors;
      result
  | Let (bound, body) ->
      let ty = infer (level + 1) scope bound in
      generalise level ty;
      infer level (ty :: scope) body
  | Pair (first, second) ->
      let ty = infer level scope first in
      Product (ty, infer level scope second)

let rec generate depth names =
  let two combine bound =
    let first = generate (depth - 1) names in
    combine first (generate (depth - 1) (names + bound))
  in
  if depth = 0 then if names = 0 || random 8 = 0 then Number else Name (random names)
  else
    match random 8 with
    | 0 | 1 | 2 -> Lambda (generate (depth - 1) (names + 1))
    | 3 | 4 -> two (fun f x -> Apply (f, x)) 0
    | 5 | 6 -> two (fun bound body -> Let (bound, body)) 1
    | _ -> two (fun a b -> Pair (a, b)) 0

let rec size ty = match head ty with Arrow (a, b) | Product (a, b) -> 1 + size a + size b | _ -> 1

let () =
  let terms = List.init 200 (fun _ -> generate 10 0) and checksum = ref 0 in
  for _ = 1 to scaled 140 do
    List.iter (fun term -> checksum := mix !checksum (size (infer 0 [] term))) terms
  done;
  Printf.printf "checksum %d, errors %d\n" !checksum !errors
