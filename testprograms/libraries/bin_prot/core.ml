(* Stands in for the part of Core that bin_prot's tests of integers use. *)

include Base
include Stdio

module Int64 = struct
  include Int64

  module Set = struct
    let empty = Set.empty (module Int64)
    let of_list = Set.of_list (module Int64)
  end
end

module Bigstring = struct
  let create = Bin_prot.Common.create_buf

  module To_string = struct
    let sub buffer ~pos ~len =
      let bytes = Bytes.create len in
      Bin_prot.Common.blit_buf_bytes ~src_pos:pos buffer bytes ~len;
      Bytes.to_string bytes
  end
end
