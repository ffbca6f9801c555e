(* A ray tracer: small immutable vectors pass between functions, and hits come back in options. *)

(* The first argument is the amount of work, in percent of the default. *)
let scaled n = max 1 (n * (if Array.length Sys.argv > 1 then int_of_string Sys.argv.(1) else 100) / 100)

let mix checksum n = ((checksum * 31) + n) land 0x3FFFFFFF

type vector = { x : float; y : float; z : float }
type sphere = { centre : vector; radius : float; shine : float }

let ( +| ) a b = { x = a.x +. b.x; y = a.y +. b.y; z = a.z +. b.z }
let ( -| ) a b = { x = a.x -. b.x; y = a.y -. b.y; z = a.z -. b.z }
let ( *| ) k a = { x = k *. a.x; y = k *. a.y; z = k *. a.z }
let dot a b = (a.x *. b.x) +. (a.y *. b.y) +. (a.z *. b.z)
let unit a = (1. /. sqrt (dot a a)) *| a
let light = unit { x = -1.; y = 2.; z = -1.5 }

let distance_to origin direction sphere =
  let offset = sphere.centre -| origin in
  let along = dot offset direction in
  let discriminant = (along *. along) -. dot offset offset +. (sphere.radius *. sphere.radius) in
  if discriminant < 0. then None
  else
    let distance = along -. sqrt discriminant in
    if distance > 1e-6 then Some distance else None

let nearest scene origin direction =
  List.fold_left
    (fun best sphere ->
      match (distance_to origin direction sphere, best) with
      | Some distance, Some (shortest, _) when distance >= shortest -> best
      | Some distance, _ -> Some (distance, sphere)
      | None, _ -> best)
    None scene

let rec brightness scene bounces origin direction =
  match nearest scene origin direction with
  | None -> 0.2
  | Some (distance, sphere) ->
      let point = origin +| (distance *| direction) in
      let normal = unit (point -| sphere.centre) in
      let lit = if Option.is_some (nearest scene point light) then 0. else Float.max 0. (dot normal light) in
      let reflected = direction -| ((2. *. dot direction normal) *| normal) in
      if bounces = 0 then lit
      else ((1. -. sphere.shine) *. lit) +. (sphere.shine *. brightness scene (bounces - 1) point reflected)

let () =
  let ball i = { centre = { x = float ((i mod 3) - 1); y = 0.; z = float (i / 3) }; radius = 0.45; shine = 0.4 } in
  let scene = { centre = { x = 0.; y = -100.5; z = 0. }; radius = 100.; shine = 0.1 } :: List.init 9 ball in
  let checksum = ref 0 in
  for frame = 1 to scaled 105 do
    let eye = { x = float (frame mod 50) /. 50.; y = 1.; z = -3. } in
    for row = -32 to 32 do
      for column = -32 to 32 do
        let direction = unit { x = float column; y = float (row - 15); z = 64. } in
        checksum := mix !checksum (int_of_float (255. *. brightness scene 3 eye direction))
      done
    done
  done;
  Printf.printf "checksum %d\n" !checksum
