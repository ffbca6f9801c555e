(* Floats in records: a star and its planets move under gravity. *)

(* The first argument is the amount of work, in percent of the default. *)
let scaled n = max 1 (n * (if Array.length Sys.argv > 1 then int_of_string Sys.argv.(1) else 100) / 100)

type body = {
  mutable x : float;
  mutable y : float;
  mutable z : float;
  mutable vx : float;
  mutable vy : float;
  mutable vz : float;
  mass : float;
}

let star = { x = 0.; y = 0.; z = 0.; vx = 0.; vy = 0.; vz = 0.; mass = 1. }

let planet index =
  let radius = float (index * index) and side = if index land 1 = 0 then 1. else -1. in
  { x = side *. radius; y = 0.; z = 0.01 *. radius; vx = 0.; vy = side /. sqrt radius; vz = 0.; mass = 1e-4 *. radius }

let attract step a b =
  let dx = a.x -. b.x and dy = a.y -. b.y and dz = a.z -. b.z in
  let squared = (dx *. dx) +. (dy *. dy) +. (dz *. dz) in
  let pull = step /. (squared *. sqrt squared) in
  a.vx <- a.vx -. (dx *. b.mass *. pull);
  a.vy <- a.vy -. (dy *. b.mass *. pull);
  a.vz <- a.vz -. (dz *. b.mass *. pull);
  b.vx <- b.vx +. (dx *. a.mass *. pull);
  b.vy <- b.vy +. (dy *. a.mass *. pull);
  b.vz <- b.vz +. (dz *. a.mass *. pull)

let advance bodies step =
  for i = 0 to Array.length bodies - 1 do
    let body = bodies.(i) in
    for j = i + 1 to Array.length bodies - 1 do
      attract step body bodies.(j)
    done;
    body.x <- body.x +. (step *. body.vx);
    body.y <- body.y +. (step *. body.vy);
    body.z <- body.z +. (step *. body.vz)
  done

let kinetic_energy =
  Array.fold_left (fun sum b -> sum +. (0.5 *. b.mass *. ((b.vx *. b.vx) +. (b.vy *. b.vy) +. (b.vz *. b.vz)))) 0.

let () =
  let bodies = Array.init 5 (fun index -> if index = 0 then star else planet index) in
  Printf.printf "before %.9f\n" (kinetic_energy bodies);
  for _ = 1 to scaled 280 do
    for _ = 1 to 6000 do
      advance bodies 0.001
    done
  done;
  Printf.printf "after  %.9f\n" (kinetic_energy bodies)
