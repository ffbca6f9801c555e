(* document FILE.cmti...: takes each interface through odoc's three steps, as "odoc compile", "odoc link" and
   "odoc html-generate" do, and leaves the pages in out/html. A file must come after those that it depends on. *)

open Odoc_odoc

let warnings_options = { Odoc_model.Error.warn_error = false; print_warnings = false; warnings_tag = None }
let units = Fs.Directory.of_string "out/units"
let resolver () = Resolver.create ~important_digests:true ~directories:[ units ] ~open_modules:[] ~roots:None
let unit_of file suffix = Fs.File.create ~directory:units ~name:Filename.(remove_extension (basename file) ^ suffix)
let require = function Ok _ -> () | Error (`Msg message) -> failwith message

let compile file =
  let cli_spec = Compile.CliPackage { package = "ocaml"; output = unit_of file ".odoc" } in
  require
    (Compile.compile ~resolver:(resolver ()) ~hidden:false ~cli_spec ~warnings_options ~short_title:None (Fpath.v file))

let link resolver file =
  require
    (Odoc_link.from_odoc ~resolver ~warnings_options ~warnings_tags:[] (unit_of file ".odoc") (unit_of file ".odocl"))

let html_config =
  Odoc_html.Config.v ~semantic_uris:false ~indent:false ~flat:false ~open_details:true ~as_json:false ~remap:[] ()

let render file =
  require
    (Rendering.generate_odoc ~syntax:OCaml ~warnings_options ~renderer:Html_page.renderer
       ~output:(Fs.Directory.of_string "out/html") ~extra_suffix:None ~sidebar:None { html_config }
       (unit_of file ".odocl"))

let () =
  let files = List.tl (Array.to_list Sys.argv) in
  Fs.Directory.mkdir_p units;
  List.iter compile files;
  List.iter (link (resolver ())) files;
  List.iter render files
