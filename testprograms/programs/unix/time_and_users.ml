(* test: libraries=unix *)
(* Calendars, clocks, users and groups. *)

open Unix

let attempt name action =
  Printf.printf "%s: %s\n%!" name
    (try action () with
     | Unix_error (error, call, argument) -> Printf.sprintf "%s (%s, %S)" (error_message error) call argument
     | e -> Printexc.to_string e)

let unit name action = attempt name (fun () -> ignore (action ()); "ok")

let show t =
  Printf.sprintf "%d-%d-%d %d:%d:%d weekday %d day %d %b" t.tm_year t.tm_mon t.tm_mday t.tm_hour t.tm_min t.tm_sec
    t.tm_wday t.tm_yday t.tm_isdst

let calendars () =
  List.iter (fun time -> attempt "gmtime" (fun () -> show (gmtime time))) [ 0.; -1.5; 951782400.; 4e11; -7e10; 1e18; nan ];
  List.iter
    (fun zone ->
      putenv "TZ" zone;
      attempt zone (fun () -> show (localtime 1720000000.));
      let time, normal = mktime { (gmtime 0.) with tm_year = 124; tm_mon = 14; tm_mday = 35; tm_min = -10 } in
      Printf.printf "%.0f %s\n" time (show normal))
    [ "UTC0"; "CET-1CEST,M3.5.0,M10.5.0/3" ];
  unit "localtime" (fun () -> localtime 1e18)

let clocks () =
  let before = gettimeofday () in
  sleepf 0.01;
  sleepf (-1.);
  Printf.printf "%b %b %b\n" (gettimeofday () > before) (Float.is_integer (time ())) ((times ()).tms_utime >= 0.)

let users () =
  let root = getpwnam (getpwuid 0).pw_name and group = getgrnam (getgrgid 0).gr_name in
  Printf.printf "%s %d %d %s %s %s\n" root.pw_name root.pw_uid root.pw_gid root.pw_gecos root.pw_dir root.pw_shell;
  Printf.printf "%s %d %d\n" group.gr_name group.gr_gid (Array.length group.gr_mem);
  Printf.printf "%d %d %d %d %d\n" (getuid ()) (geteuid ()) (getgid ()) (getegid ()) (Array.length (getgroups ()));
  unit "same user" (fun () -> setgid (getgid ()); setuid (getuid ()));
  unit "no user" (fun () -> getpwnam "no such user");
  unit "no group" (fun () -> getgrnam "a\000b");
  let before = nice 0 in
  Printf.printf "nicer: %b\n" (nice 1 = min 19 (before + 1))

let () =
  calendars ();
  clocks ();
  users ()
