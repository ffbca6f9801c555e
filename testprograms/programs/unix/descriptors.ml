(* test: libraries=unix *)
(* Descriptors: their numbers, sharing them with channels, pipes, select and terminals. *)

open Unix

let attempt name action =
  Printf.printf "%s: %s\n%!" name
    (try action () with
     | Unix_error (error, call, argument) -> Printf.sprintf "%s (%s, %S)" (error_message error) call argument
     | e -> Printexc.to_string e)

let unit name action = attempt name (fun () -> ignore (action ()); "ok")
let number (descriptor : file_descr) : int = Obj.magic descriptor
let put descriptor text = ignore (write_substring descriptor text 0 (String.length text))

let get descriptor =
  let bytes = Bytes.create 100 in
  Bytes.sub_string bytes 0 (read descriptor bytes 0 100)

(* The channels are opened before anything has needed the C library. *)
let from_channels () =
  let output = open_out "file" and append = open_out_gen [ Open_append ] 0 "file" and input = open_in "file" in
  let descriptor = descr_of_out_channel output in
  output_string output "abcdef";
  flush output;
  Printf.printf "size %d, position %d\n" (fstat descriptor).st_size (lseek descriptor (-2) SEEK_CUR);
  put descriptor "EFG";
  output_string append "h";
  flush append;
  ftruncate (descr_of_out_channel append) 9;
  Printf.printf "%S\n" (input_line input);
  close descriptor;
  unit "closed under the channel" (fun () -> close_out output);
  unit "descriptor of a closed channel" (fun () -> descr_of_out_channel output);
  close_out append;
  close_in input

let duplicates () =
  let first = openfile "file" [ O_RDONLY ] 0 in
  let second = dup first in
  ignore (lseek first 3 SEEK_SET);
  close first;
  Printf.printf "shared position: %S\n" (get second);
  let third = dup ~cloexec:true second in
  Printf.printf "lowest number first: %d %d\n%!" (number second - number first) (number third - number first);
  let saved = dup stdout and log = openfile "log" [ O_RDWR; O_CREAT ] 0o600 in
  dup2 log stdout;
  print_endline "redirected";
  ignore (Sys.command "echo by a child");
  let by_name = open_out_gen [ Open_append ] 0 "/dev/stdout" in
  output_string by_name "by name\n";
  close_out by_name;
  dup2 saved stdout;
  ignore (lseek log 0 SEEK_SET);
  Printf.printf "log: %S\n" (get log);
  List.iter close [ second; third; saved; log ];
  List.iter (unit "closed")
    [ (fun () -> close log); (fun () -> dup2 log saved); (fun () -> put log "x"); (fun () -> set_nonblock log);
      (fun () -> clear_close_on_exec log); (fun () -> ignore (select [ log ] [] [] 0.));
      (fun () -> ignore (in_channel_of_descr log)) ]

let pipes () =
  let reader, writer = pipe () in
  let ready () =
    let readable, writable, urgent = select [ reader ] [ writer ] [ reader ] 0.001 in
    Printf.printf "ready: %d %d %d\n" (List.length readable) (List.length writable) (List.length urgent)
  in
  ready ();
  set_nonblock reader;
  set_nonblock writer;
  attempt "empty" (fun () -> get reader);
  unit "empty channel" (fun () -> input_char (in_channel_of_descr reader));
  unit "seek" (fun () -> lseek reader 0 SEEK_SET);
  let large = Bytes.make 2_000_000 'x' in
  attempt "partial" (fun () -> string_of_bool (write writer large 0 (Bytes.length large) < Bytes.length large));
  unit "full" (fun () -> single_write writer large 0 1);
  ready ();
  clear_nonblock reader;
  close writer;
  while get reader <> "" do () done;
  let readable, _, urgent = select [ reader ] [] [ reader ] (-1.) in
  Printf.printf "at the end: %d %d\n" (List.length readable) (List.length urgent);
  List.iter (fun timeout -> unit "timeout" (fun () -> select [ reader ] [] [] timeout)) [ 2e9; 3e9; infinity; nan; neg_infinity ];
  List.iter (fun seconds -> unit "sleep" (fun () -> sleepf seconds)) [ 1e19; infinity; nan; neg_infinity ];
  attempt "terminal" (fun () -> string_of_bool (isatty reader));
  unit "settings" (fun () -> tcgetattr reader);
  unit "channel on a directory" (fun () -> in_channel_of_descr (openfile "." [ O_RDONLY ] 0))

(* A pipe cannot seek, but a channel can within its buffer, which only some ways of meeting the end leave as it is. *)
let rewinding () =
  List.iter
    (fun (name, take) ->
      let reader, writer = pipe () in
      put writer "one\ntwo\n";
      close writer;
      let input = in_channel_of_descr reader in
      (try while true do take input done with End_of_file -> ());
      attempt name (fun () -> seek_in input 4; input_line input);
      close_in input)
    [ ("by characters", fun input -> ignore (input_char input)); ("by words", fun input -> ignore (input_binary_int input));
      ("by lines", fun input -> ignore (input_line input)); ("by blocks", fun input -> ignore (really_input_string input 2)) ]

let terminal () =
  let master = openfile "/dev/ptmx" [ O_RDWR; O_NOCTTY ] 0 in
  let show () = print_endline (Digest.to_hex (Digest.string (Marshal.to_string (tcgetattr master) []))) in
  attempt "terminal" (fun () -> string_of_bool (isatty master));
  show ();
  let old = tcgetattr master in
  tcsetattr master TCSANOW
    { old with c_echo = false; c_icanon = false; c_inlcr = true; c_vmin = 3; c_veol = '!'; c_cstopb = 2;
               c_obaud = 115200; c_ibaud = 115200 };
  show ();
  unit "odd speed" (fun () -> tcsetattr master TCSADRAIN { old with c_obaud = 12 });
  unit "control" (fun () -> tcdrain master; tcflush master TCIOFLUSH; tcflow master TCOON)

let () =
  from_channels ();
  duplicates ();
  pipes ();
  rewinding ();
  terminal ()
