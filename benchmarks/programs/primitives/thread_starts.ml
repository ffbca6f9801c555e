(* Threads: starts short ones and waits for them, singly and twenty at a time. *)

(* The first argument is the amount of work, in percent of the default. *)
let scaled n = max 1 (n * (if Array.length Sys.argv > 1 then int_of_string Sys.argv.(1) else 100) / 100)

let checksum = ref 0
let mix n = checksum := ((!checksum * 31) + n) land 0x3FFFFFFF

let () =
  let results = Array.make 20 0 in
  for turn = 1 to scaled 1100 do
    for number = 1 to 20 do
      Thread.join (Thread.create mix number)
    done;
    List.init 20 (Thread.create (fun index -> results.(index) <- turn + index)) |> List.iter Thread.join;
    Array.iter mix results
  done

let () = Printf.printf "checksum %d\n" !checksum
