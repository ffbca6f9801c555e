(* Classes: inheritance, instance variables, initialisers, copies and identity. *)

class virtual shape (name : string) = object (self)
  val mutable moves = 0
  method virtual area : int
  method move = moves <- moves + 1
  method private title = String.capitalize_ascii name
  method describe = self#title ^ " of area " ^ string_of_int self#area ^ ", moved " ^ string_of_int moves
  initializer print_endline ("new " ^ name)
end

class rectangle width height = object
  inherit shape "rectangle"
  val width = width
  method area = width * height
  method widened by = {< width = width + by >}
end

class coloured (colour : string) = object
  val mutable colour = colour
  method paint next = colour <- next
  method colour = colour
end

class tile side = let () = print_endline "before the object" in object (self)
  inherit rectangle side side as super
  inherit coloured "white"
  method! describe = super#describe ^ ", " ^ self#colour
  initializer self#move
end

class ['a] stack = object (self)
  val mutable items : 'a list = []
  method push item = items <- item :: items; self
  method fold : 'b. ('b -> 'a -> 'b) -> 'b -> 'b = fun f start -> List.fold_left f start items
end

let counter step = object
  val mutable count = 0
  method next = count <- count + step; count
  method sum a b c d e = a + b + c + d + e + count
end

let () =
  let plain = new rectangle 2 3 and fancy = new tile 4 in
  let copy = Oo.copy fancy in
  fancy#paint "blue"; fancy#move;
  List.iter (fun (s : shape) -> print_endline s#describe)
    [ (plain :> shape); (plain#widened 5 :> shape); (fancy :> shape); (copy :> shape); (fancy#widened 1 :> shape) ];
  Printf.printf "%b %b %b %d\n" (fancy = fancy) (fancy = copy) (fancy < copy) (Oo.id copy - Oo.id fancy);
  print_endline ((((new stack)#push "a")#push "b")#fold ( ^ ) ">");
  let ones = counter 1 and tens = counter 10 in
  ignore ones#next; ignore tens#next;
  let partial = tens#sum 1 2 in
  Printf.printf "%d %d\n" ones#next (partial 3 4 5);
  Printf.printf "tag %d, size %d\n" (Obj.tag (Obj.repr fancy)) (Obj.size (Obj.repr fancy))
