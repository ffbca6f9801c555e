(* packages: zarith *)
(* Zarith's Q: Gaussian elimination, Bernoulli numbers, a harmonic sum, and sorting small fractions. *)

(* The first argument is the amount of work, in percent of the default. *)
let scaled n = max 1 (n * (if Array.length Sys.argv > 1 then int_of_string Sys.argv.(1) else 100) / 100)

let seed = ref 42

let random bound =
  seed := ((!seed * 1103515245) + 12345) land 0x7FFFFFFF;
  (!seed lsr 8) mod bound

let fraction bound =
  let numerator = random (2 * bound) - bound in
  Q.of_ints numerator (1 + random bound)

(* The diagonal dominates, so no pivot is zero. *)
let determinant size =
  let entry i j = Q.add (fraction 10) (Q.of_int (if i = j then 20 * size else 0)) in
  let rows = Array.init size (fun i -> Array.init size (entry i)) and result = ref Q.one in
  for k = 0 to size - 1 do
    result := Q.mul !result rows.(k).(k);
    for i = k + 1 to size - 1 do
      let ratio = Q.div rows.(i).(k) rows.(k).(k) in
      for j = k to size - 1 do
        rows.(i).(j) <- Q.sub rows.(i).(j) (Q.mul ratio rows.(k).(j))
      done
    done
  done;
  !result

(* The algorithm of Akiyama and Tanigawa. *)
let bernoulli n =
  let row = Array.make (n + 1) Q.zero in
  for m = 0 to n do
    row.(m) <- Q.of_ints 1 (m + 1);
    for j = m downto 1 do
      row.(j - 1) <- Q.mul (Q.of_int j) (Q.sub row.(j - 1) row.(j))
    done
  done;
  row.(0)

let harmonic n = List.fold_left Q.add Q.zero (List.init n (fun i -> Q.of_ints 1 (i + 1)))

let median count =
  let sums = List.init count (fun _ -> let x = fraction 1000 in Q.add x (fraction 1000)) in
  List.nth (List.sort Q.compare sums) (count / 2)

let () =
  let checksum = ref Z.zero in
  let record q = checksum := Z.erem Z.((!checksum * of_int 31) + Q.num q + Q.den q) (Z.of_int 1_000_000_007) in
  for _ = 1 to scaled 110 do
    record (determinant 24);
    record (bernoulli 120);
    record (harmonic 1200);
    record (median 4000)
  done;
  Printf.printf "checksum %s\n" (Z.to_string !checksum)
