(* Stands in for the parts of Dune 3.17 that its tests use, and that have moved or changed since. *)

module Stdune = struct
  include Stdune

  module Path = struct
    include Path

    let stat_exn path = Unix.stat (to_string path)
    let readdir_unsorted path = Result.map (readdir_unsorted path) ~f:(List.map ~f:Filename.to_string)
  end
end

module Dune_util = struct
  module Flock = struct
    include Stdune.Flock

    let create descriptor = create (Stdune.Fd.unsafe_of_unix_file_descr descriptor)
  end
end

module Dune_tests_common = struct
  let init () = Printexc.record_backtrace false
  let print_dyn value = print_endline (Dyn.to_string value)
end
