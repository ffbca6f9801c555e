(* Prints the digest of some words, which Java's MessageDigest computes. *)

type digest

exception Unknown_algorithm of string

let () = Callback.register_exception "unknown algorithm" (Unknown_algorithm "")

external create : string -> digest = "digest_create"
external add : digest -> string -> unit = "digest_add"
external finish : digest -> string = "digest_finish"

let () =
  match Array.to_list Sys.argv with
  | _ :: algorithm :: words -> (
      try
        let digest = create algorithm in
        List.iter (add digest) words;
        print_endline (finish digest)
      with Unknown_algorithm name -> print_endline ("Java has no " ^ name))
  | _ -> prerr_endline "usage: checksum ALGORITHM WORD..."
