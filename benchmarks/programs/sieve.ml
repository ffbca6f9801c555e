(* Loops over bytes and integer arrays: the sieve of Eratosthenes, edit distance, and the knapsack problem. *)

(* The first argument is the amount of work, in percent of the default. *)
let scaled n = max 1 (n * (if Array.length Sys.argv > 1 then int_of_string Sys.argv.(1) else 100) / 100)

let seed = ref 42

let random bound =
  seed := ((!seed * 1103515245) + 12345) land 0x3FFFFFFF;
  (!seed lsr 8) mod bound

let mix checksum n = ((checksum * 31) + n) land 0x3FFFFFFF

let count_primes limit =
  let composite = Bytes.make (limit + 1) '\000' and count = ref 0 in
  for n = 2 to limit do
    if Bytes.get composite n = '\000' then begin
      incr count;
      let multiple = ref (2 * n) in
      while !multiple <= limit do
        Bytes.set composite !multiple '\001';
        multiple := !multiple + n
      done
    end
  done;
  !count

let smaller (a : int) b = if a < b then a else b

let edit_distance source target =
  let row = Array.init (String.length target + 1) Fun.id in
  for i = 1 to String.length source do
    let diagonal = ref row.(0) in
    row.(0) <- i;
    for j = 1 to String.length target do
      let substitution = if source.[i - 1] = target.[j - 1] then !diagonal else !diagonal + 1 in
      diagonal := row.(j);
      row.(j) <- smaller substitution (1 + smaller row.(j) row.(j - 1))
    done
  done;
  row.(String.length target)

let knapsack capacity items =
  let best = Array.make (capacity + 1) 0 in
  for _ = 1 to items do
    let weight = 1 + random 200 in
    let worth = random 1000 in
    for room = capacity downto weight do
      let candidate = best.(room - weight) + worth in
      if candidate > best.(room) then best.(room) <- candidate
    done
  done;
  best.(capacity)

let () =
  let checksum = ref 0 and gene () = String.init 300 (fun _ -> "ACGT".[random 4]) in
  for round = 1 to scaled 160 do
    checksum := mix !checksum (count_primes (150_000 + round));
    let original = gene () in
    checksum := mix !checksum (edit_distance original (gene ()));
    checksum := mix !checksum (knapsack 4000 60)
  done;
  Printf.printf "checksum %d\n" !checksum
