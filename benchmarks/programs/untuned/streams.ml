(* Laziness: infinite streams of Hamming numbers and of primes, and a queue that reverses itself bit by bit. *)

(* The first argument is the amount of work, in percent of the default. *)
let scaled n = max 1 (n * (if Array.length Sys.argv > 1 then int_of_string Sys.argv.(1) else 100) / 100)

let mix checksum n = ((checksum * 31) + n) land 0x3FFFFFFF

type 'a stream = 'a cell Lazy.t
and 'a cell = Nil | Cons of 'a * 'a stream

let rec map f stream = lazy (match stream with (lazy Nil) -> Nil | (lazy (Cons (x, rest))) -> Cons (f x, map f rest))
let rec from n = lazy (Cons (n, from (n + 1)))

let rec filter keep stream =
  let rec next = function
    | (lazy Nil) -> Nil
    | (lazy (Cons (x, rest))) -> if keep x then Cons (x, filter keep rest) else next rest
  in
  lazy (next stream)

let rec merge (a : int stream) b =
  lazy
    (match (a, b) with
    | (lazy Nil), (lazy other) | (lazy other), (lazy Nil) -> other
    | (lazy (Cons (x, xs))), (lazy (Cons (y, ys))) ->
        if x < y then Cons (x, merge xs b) else if y < x then Cons (y, merge a ys) else Cons (x, merge xs ys))

let rec nth n = function (lazy (Cons (x, rest))) -> if n = 0 then x else nth (n - 1) rest | (lazy Nil) -> 0

let hamming () =
  let rec numbers = lazy (Cons (1, merge (times 2) (merge (times 3) (times 5))))
  and times k = map (( * ) k) numbers in
  numbers

let rec sieve stream =
  lazy
    (match stream with
    | (lazy Nil) -> Nil
    | (lazy (Cons (prime, rest))) -> Cons (prime, sieve (filter (fun n -> n mod prime <> 0) rest)))

type 'a queue = { front : 'a stream; back : 'a list; schedule : 'a stream }

let rec rotate front back reversed =
  lazy
    (match (front, back) with
    | (lazy (Cons (x, xs))), y :: ys -> Cons (x, rotate xs ys (Lazy.from_val (Cons (y, reversed))))
    | _, y :: _ -> Cons (y, reversed)
    | _, [] -> Lazy.force reversed)

let advance queue =
  match queue.schedule with
  | (lazy (Cons (_, schedule))) -> { queue with schedule }
  | (lazy Nil) ->
      let front = rotate queue.front queue.back (Lazy.from_val Nil) in
      { front; back = []; schedule = front }

let push queue x = advance { queue with back = x :: queue.back }

(* People stand in a circle and every third leaves, until one is left. *)
let survivor people =
  let rec count turn left queue =
    match queue.front with
    | (lazy Nil) -> 0
    | (lazy (Cons (person, front))) ->
        if left = 1 then person
        else if turn = 3 then count 1 (left - 1) (advance { queue with front })
        else count (turn + 1) left (push (advance { queue with front }) person)
  in
  let nobody = Lazy.from_val Nil in
  count 1 people (List.fold_left push { front = nobody; back = []; schedule = nobody } (List.init people succ))

let () =
  let checksum = ref 0 in
  for round = 1 to scaled 230 do
    for n = 1190 to 1199 do checksum := mix !checksum (nth n (hamming ())) done;
    checksum := mix !checksum (nth (300 + (round mod 10)) (sieve (from 2)));
    checksum := mix !checksum (survivor (5000 + round))
  done;
  Printf.printf "checksum %d\n" !checksum
