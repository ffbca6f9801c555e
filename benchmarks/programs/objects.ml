(* Objects: a logic circuit of gates and wires, with inheritance, virtual methods and observers. *)

(* The first argument is the amount of work, in percent of the default. *)
let scaled n = max 1 (n * (if Array.length Sys.argv > 1 then int_of_string Sys.argv.(1) else 100) / 100)

let mix checksum n = ((checksum * 31) + n) land 0x3FFFFFFF

class wire =
  object
    val mutable level = false
    val mutable observers : < update : unit > list = []
    method level = level
    method observe observer = observers <- observer :: observers

    method set (next : bool) =
      if next <> level then begin
        level <- next;
        List.iter (fun observer -> observer#update) observers
      end
  end

class virtual gate (left : wire) (right : wire) =
  object (self)
    val output = new wire
    method virtual private compute : bool -> bool -> bool
    method output = output
    method update = output#set (self#compute left#level right#level)

    initializer
      left#observe (self :> < update : unit >);
      right#observe (self :> < update : unit >);
      self#update
  end

class and_gate left right = object inherit gate left right method private compute a b = a && b end
class xor_gate left right = object inherit gate left right method private compute a b = a <> b end

class nand_gate left right =
  object
    inherit and_gate left right as conjunction
    method! private compute a b = not (conjunction#compute a b)
  end

class bus (wires : wire array) =
  object
    method wire index = wires.(index)
    method write n = Array.iteri (fun bit wire -> wire#set ((n lsr bit) land 1 = 1)) wires
    method read = Array.fold_right (fun wire n -> (2 * n) + Bool.to_int wire#level) wires 0
  end

let width = 16

let adder (a : bus) (b : bus) =
  let carry = ref (new wire) in
  let add_bit bit =
    let half = (new xor_gate (a#wire bit) (b#wire bit))#output in
    let sum = (new xor_gate half !carry)#output in
    let generated = new nand_gate (a#wire bit) (b#wire bit) and propagated = new nand_gate half !carry in
    carry := (new nand_gate generated#output propagated#output)#output;
    sum
  in
  new bus (Array.init width add_bit)

let () =
  let checksum = ref 0 in
  let input () = new bus (Array.init width (fun _ -> new wire)) in
  for _ = 1 to scaled 70 do
    let a = input () and b = input () in
    let total = adder (adder a b) a in
    for i = 1 to 1000 do
      a#write (i * 7919);
      b#write !checksum;
      checksum := mix !checksum total#read
    done
  done;
  Printf.printf "checksum %d\n" !checksum
