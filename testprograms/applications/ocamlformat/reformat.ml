(* Prints one file as ocamlformat would, and takes ocamlformat's options. *)

open Ocamlformat_lib

let () =
  match Bin_conf.action () with
  | Ok (`Ok (In_out ({ kind; name; file = File path; conf }, None))) -> (
      let source = In_channel.with_open_bin path In_channel.input_all in
      match Translation_unit.parse_and_format kind ~input_name:name ~source conf with
      | Ok text -> print_string text
      | Error error ->
          Translation_unit.Error.print Format.err_formatter error;
          exit 1)
  | _ -> exit 2
