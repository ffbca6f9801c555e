(* prove DRIVER FILE...: reads WhyML, splits its verification conditions, computes in each goal, and prints what is left
   as a prover would get it. A compressed copy is read back, as a session's shapes are. *)

open Why3

let main = Whyconf.get_main (Whyconf.init_config None)
let env = Env.create_env (Whyconf.loadpath main)
let driver = Driver.load_driver_file_and_extras main env ~extra_dir:None Sys.argv.(1) []
let transform name = List.concat_map (Trans.apply_transform name env)

let print_goal out task =
  let left = [ task ] |> transform "split_vc" |> transform "compute_in_goal" in
  Format.fprintf out "; %s leaves %d goals@." (Task.task_goal task).pr_name.id_string (List.length left);
  List.iter (fun task -> Format.fprintf out "%a@." (Driver.print_task driver) task) left

let print_file out file =
  let modules, _ = Env.read_file Pmodule.mlw_language env file in
  Wstdlib.Mstr.iter
    (fun _ (m : Pmodule.pmodule) -> List.iter (print_goal out) (Task.split_theory m.mod_theory None None))
    modules

let through_compression text =
  let module Z = Compress.Compress_z in
  let out = Z.open_out "tasks.gz" in
  Z.output_string out text;
  Z.close_out out;
  let input = Z.open_in "tasks.gz" and copy = Bytes.create (String.length text) in
  Z.really_input input copy 0 (Bytes.length copy);
  Z.close_in input;
  Bytes.to_string copy

let () =
  let files = List.tl (List.tl (Array.to_list Sys.argv)) in
  match Format.asprintf "%a" (Format.pp_print_list print_file) files with
  | text -> print_string (through_compression text)
  | exception error ->
      Format.eprintf "%a@." Exn_printer.exn_printer error;
      exit 1
