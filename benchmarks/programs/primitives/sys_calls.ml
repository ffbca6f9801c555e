(* Sys: asks about files, directories, the environment and the time. *)

(* The first argument is the amount of work, in percent of the default. *)
let scaled n = max 1 (n * (if Array.length Sys.argv > 1 then int_of_string Sys.argv.(1) else 100) / 100)

let checksum = ref 0
let mix n = checksum := ((!checksum * 31) + n) land 0x3FFFFFFF

let () =
  Sys.mkdir "folder" 0o700;
  List.iter (fun name -> close_out (open_out ("folder/" ^ name))) [ "a"; "b"; "c" ];
  for turn = 1 to scaled 330_000 do
    mix (Bool.to_int (Sys.file_exists "folder/a"));
    mix (Bool.to_int (Sys.file_exists "folder/missing"));
    mix (Bool.to_int (Sys.is_directory "folder"));
    mix (Bool.to_int (Sys.getenv_opt "PATH" = Sys.getenv_opt "NO_SUCH_VARIABLE"));
    mix (Bool.to_int (Sys.getcwd () <> "" && Sys.time () >= 0.));
    if turn mod 16 = 0 then begin
      Sys.rename "folder/b" "folder/d";
      mix (Array.length (Sys.readdir "folder"));
      Sys.rename "folder/d" "folder/b"
    end
  done;
  Array.iter (fun name -> Sys.remove ("folder/" ^ name)) (Sys.readdir "folder");
  Sys.rmdir "folder"

let () = Printf.printf "checksum %d\n" !checksum
