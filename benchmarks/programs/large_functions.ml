(* Functions that are awkward for a compiler: the interpreter of a register machine, written as one very large function,
   and recursive functions of twelve parameters. *)

(* The first argument is the amount of work, in percent of the default. *)
let scaled n = max 1 (n * (if Array.length Sys.argv > 1 then int_of_string Sys.argv.(1) else 100) / 100)

let seed = ref 42

let random bound =
  seed := ((!seed * 1103515245) + 12345) land 0x3FFFFFFF;
  (!seed lsr 8) mod bound

let mix checksum n = ((checksum * 31) + n) land 0x3FFFFFFF

(* An instruction is four integers: an opcode, and the numbers of three registers. A register holds 30 bits. Jumps go
   forwards, so any sequence of instructions is a program that ends. *)
let opcodes = 72

let interpret code (r : int array) (f : float array) (memory : int array) (text : bytes) (stack : int array) =
  let word = 0x3FFFFFFF and cell = Array.length memory - 1 and place = Bytes.length text - 1 in
  let pc = ref 0 and sp = ref 0 and carry = ref 0 and steps = ref 0 and trail = ref [] in
  while !pc < Array.length code do
    let opcode = code.(!pc) and a = code.(!pc + 1) and b = code.(!pc + 2) and c = code.(!pc + 3) in
    pc := !pc + 4;
    incr steps;
    match opcode with
    (* Arithmetic *)
    | 0 -> r.(a) <- (r.(b) + r.(c)) land word
    | 1 -> r.(a) <- (r.(b) - r.(c)) land word
    | 2 -> r.(a) <- ((r.(b) * r.(c)) + !steps) land word
    | 3 -> r.(a) <- r.(a) lxor (r.(b) / ((r.(c) land 255) + 1))
    | 4 -> r.(a) <- r.(a) lxor (r.(b) mod ((r.(c) land 0xFFFF) + 1))
    | 5 -> r.(a) <- (r.(a) + (r.(b) * r.(c))) land word
    | 6 -> r.(a) <- (r.(a) - (r.(b) * r.(c))) land word
    | 7 -> r.(a) <- (r.(b) + (c * 40503)) land word
    | 8 -> r.(a) <- ((r.(b) * ((2 * c) + 3)) + 1) land word
    | 9 ->
        let sum = (r.(b) land 0xFFFFFF) + (r.(c) land 0xFFFFFF) + !carry in
        carry := sum lsr 24;
        r.(a) <- sum land 0xFFFFFF
    | 10 ->
        let difference = r.(b) - r.(c) in
        carry := if difference < 0 then 1 else 0;
        r.(a) <- abs difference
    | 11 -> r.(a) <- (r.(b) lsr 1) + (r.(c) lsr 1)
    (* Bits *)
    | 12 -> r.(a) <- r.(a) lxor (r.(b) land r.(c))
    | 13 -> r.(a) <- r.(a) lxor (r.(b) lor r.(c))
    | 14 -> r.(a) <- r.(b) lxor r.(c) lxor a
    | 15 -> r.(a) <- r.(a) lxor (r.(b) lsl (c + 1)) land word
    | 16 -> r.(a) <- r.(a) lxor (r.(b) lsr (c + 1))
    | 17 -> r.(a) <- ((r.(b) lsl c) lor (r.(b) lsr (30 - c))) land word
    | 18 -> r.(a) <- r.(a) land r.(b) lor (lnot r.(a) land r.(c))
    | 19 -> r.(a) <- r.(a) land r.(b) lxor (r.(a) land r.(c)) lxor (r.(b) land r.(c))
    | 20 ->
        let bits = ref (r.(b) land 0xFF) and count = ref 0 in
        while !bits <> 0 do bits := !bits land (!bits - 1); incr count done;
        r.(a) <- (r.(a) + !count) land word
    | 21 ->
        let reversed = ref 0 in
        for bit = 0 to 5 do reversed := (!reversed lsl 1) lor ((r.(b) lsr bit) land 1) done;
        r.(a) <- r.(c) lxor !reversed
    (* Comparisons and moves *)
    | 22 -> carry := if r.(b) < r.(c) then 1 else 0
    | 23 -> carry := if r.(b) land 7 = r.(c) land 7 then 1 else 0
    | 24 -> r.(a) <- r.(a) lxor if r.(b) < r.(c) then r.(b) else r.(c)
    | 25 -> r.(a) <- r.(a) lxor if r.(b) > r.(c) then r.(b) else r.(c)
    | 26 -> if !carry = 1 then r.(a) <- r.(b) lxor c else r.(a) <- r.(c) lxor b
    | 27 -> let saved = r.(a) in r.(a) <- r.(b); r.(b) <- saved
    | 28 -> let saved = r.(a) in r.(a) <- r.(b); r.(b) <- r.(c); r.(c) <- saved
    | 29 -> if r.(a) > r.(b) then (let saved = r.(a) in r.(a) <- r.(b); r.(b) <- saved)
    (* Jumps *)
    | 30 -> pc := !pc + (4 * (c land 1))
    | 31 -> if !carry = 1 then pc := !pc + (4 * (c land 3))
    | 32 -> if r.(a) < r.(b) then pc := !pc + (4 * (c land 3))
    | 33 -> if r.(a) land (1 lsl b) = 0 then pc := !pc + (4 * (c land 3))
    | 34 -> if f.(a) < f.(b) then pc := !pc + (4 * (c land 3))
    | 35 -> pc := !pc + (4 * (r.(a) mod 3))
    (* Memory *)
    | 36 -> r.(a) <- memory.((r.(b) + c) land cell)
    | 37 -> memory.((r.(b) + c) land cell) <- r.(a)
    | 38 -> r.(a) <- r.(a) lxor memory.((r.(b) + r.(c)) land cell)
    | 39 -> r.(a) <- memory.((memory.(r.(b) land cell) + r.(c)) land cell)
    | 40 -> let at = r.(b) land cell in memory.(at) <- (memory.(at) + r.(c)) land word
    | 41 -> let at = r.(b) land cell in let old = memory.(at) in memory.(at) <- r.(a); r.(a) <- old
    | 42 -> let at = r.(b) land cell in if memory.(at) < r.(c) then (memory.(at) <- r.(a); carry := 1) else carry := 0
    | 43 -> for i = 0 to 3 do memory.((r.(a) + i) land cell) <- memory.((r.(b) + i) land cell) lxor r.(c) done
    | 44 -> for i = 0 to 3 do r.(a) <- (r.(a) + (memory.((b + i) land cell) * memory.((c + i) land cell))) land word done
    | 45 -> r.(a) <- memory.(r.(c) land cell); r.(b) <- memory.((r.(c) + 1) land cell)
    | 46 -> memory.(r.(c) land cell) <- r.(a); memory.((r.(c) + 1) land cell) <- r.(b)
    (* Bytes *)
    | 47 -> r.(a) <- r.(a) lxor Char.code (Bytes.get text ((r.(b) + c) land place))
    | 48 -> Bytes.set text ((r.(b) + c) land place) (Char.unsafe_chr (r.(a) land 255))
    | 49 ->
        let low = Bytes.get text (r.(b) land place) and high = Bytes.get text ((r.(b) + 1) land place) in
        r.(a) <- r.(c) lxor (Char.code low lor (Char.code high lsl 8))
    | 50 ->
        Bytes.set text (r.(b) land place) (Char.unsafe_chr (r.(a) land 255));
        Bytes.set text ((r.(b) + 1) land place) (Char.unsafe_chr ((r.(a) lsr 8) land 255))
    | 51 -> carry := if Bytes.get text (r.(b) land place) < Bytes.get text (r.(c) land place) then 1 else 0
    | 52 -> (
        match Bytes.get text (r.(b) land place) with
        | '0' .. '9' as digit -> r.(a) <- ((r.(a) * 10) + Char.code digit - 48) land word
        | 'a' .. 'z' | 'A' .. 'Z' -> r.(a) <- (r.(a) + r.(c)) land word
        | _ -> carry := 1 - !carry)
    (* The stack, which is a ring *)
    | 53 -> sp := (!sp + 1) land 63; stack.(!sp) <- r.(a)
    | 54 -> r.(a) <- r.(a) lxor stack.(!sp); sp := (!sp - 1) land 63
    | 55 -> stack.((!sp + 1) land 63) <- r.(a); sp := (!sp + 2) land 63; stack.(!sp) <- r.(b)
    | 56 -> let top = stack.(!sp) in sp := (!sp - 1) land 63; stack.(!sp) <- (stack.(!sp) + top) land word
    | 57 -> let top = stack.(!sp) in sp := (!sp - 1) land 63; stack.(!sp) <- ((stack.(!sp) * top) + c) land word
    | 58 -> let under = (!sp - 1) land 63 and top = stack.(!sp) in stack.(!sp) <- stack.(under); stack.(under) <- top
    | 59 -> r.(a) <- (r.(b) + stack.((!sp - c) land 63)) land word
    (* Floats, which stay between -1 and 1 *)
    | 60 -> f.(a) <- (f.(b) +. f.(c)) *. 0.5
    | 61 -> f.(a) <- (f.(b) -. f.(c)) *. 0.5
    | 62 -> f.(a) <- 1. -. (2. *. abs_float (f.(b) *. f.(c)))
    | 63 -> f.(a) <- f.(b) /. (1. +. abs_float f.(c))
    | 64 -> f.(a) <- sqrt (((f.(b) *. f.(b)) +. (f.(c) *. f.(c))) *. 0.5)
    | 65 -> f.(a) <- float ((r.(b) lxor r.(c)) land 0xFFFF) /. 65536.
    | 66 -> r.(a) <- (r.(b) + truncate (f.(c) *. 1e6)) land word
    (* A trail of saved registers, and services *)
    | 67 -> trail := (a, r.(a)) :: !trail
    | 68 -> ( match !trail with (register, saved) :: older -> r.(register) <- saved; trail := older | [] -> carry := 0)
    | 69 -> ( match !trail with (_, x) :: (_, y) :: _ -> r.(a) <- x lxor y lxor r.(b) | _ -> carry := 1)
    | 70 -> r.(a) <- mix r.(b) r.(c)
    | _ -> r.(a) <- r.(b) lxor random 1_000_000
  done;
  !steps

(* A shift register with feedback, whose eleven words of state are the parameters of a tail call. *)
let rec shift a b c d e f g h i j k steps =
  if steps = 0 then mix (a lxor b lxor c lxor d lxor e) (f lxor g lxor h lxor i lxor j lxor k)
  else shift b c d e f g h i j k (((a lxor (e lsr 3)) + (h * 5) + k + steps) land 0x3FFFFFFF) (steps - 1)

(* Splits a triangle in space into four, again and again, and counts the pieces that begin within a shell. *)
let rec pieces ax ay az bx by bz cx cy cz inner outer depth =
  if depth = 0 then
    let distance = (ax * ax) + (ay * ay) + (az * az) in
    if inner <= distance && distance < outer then 1 else 0
  else
    let px = (ax + bx) / 2 and py = (ay + by) / 2 and pz = (az + bz) / 2 in
    let qx = (bx + cx) / 2 and qy = (by + cy) / 2 and qz = (bz + cz) / 2 in
    let rx = (cx + ax) / 2 and ry = (cy + ay) / 2 and rz = (cz + az) / 2 in
    pieces ax ay az px py pz rx ry rz inner outer (depth - 1)
    + pieces px py pz bx by bz qx qy qz inner outer (depth - 1)
    + pieces rx ry rz qx qy qz cx cy cz inner outer (depth - 1)
    + pieces qx qy qz rx ry rz px py pz inner outer (depth - 1)

let () =
  let checksum = ref 0 in
  let r = Array.init 16 (fun _ -> random 1_000_000) and f = Array.make 16 0.25 and stack = Array.make 64 1 in
  let memory = Array.init 4096 (fun _ -> random 1_000_000) and text = Bytes.init 1024 (fun _ -> Char.chr (random 256)) in
  for round = 1 to scaled 300 do
    let code = Array.init (4 * 200) (fun i -> random (if i mod 4 = 0 then opcodes else 16)) in
    for _ = 1 to 600 do
      checksum := mix !checksum (interpret code r f memory text stack)
    done;
    checksum := Array.fold_left mix !checksum r;
    checksum := shift !checksum r.(0) r.(1) r.(2) r.(3) r.(4) r.(5) r.(6) r.(7) r.(8) round 60_000;
    let at i = r.(i) land 4095 in
    let found = pieces (at 0) (at 1) (at 2) (at 3) (at 4) (at 5) (at 6) (at 7) (at 8) 6_000_000 15_000_000 7 in
    checksum := mix !checksum found
  done;
  Printf.printf "checksum %d\n" !checksum
