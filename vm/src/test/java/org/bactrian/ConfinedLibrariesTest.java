package org.bactrian;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** A confined machine gets no file, process or socket through Lwt, Eio, Iomux or one of the small libraries. */
class ConfinedLibrariesTest extends ApiTest {
    private static final String REFUSED = "Operation not permitted";

    /** Results that are not looked at have the type {@code any}, and -100 is the working directory. */
    @Override
    String source() {
        return """
            type any and job
            type table = (char, Bigarray.int8_unsigned_elt, Bigarray.c_layout) Bigarray.Array1.t
            external run : job -> any = "lwt_unix_run_job_sync"
            external open_job : string -> Unix.open_flag list -> int -> job = "lwt_unix_open_job"
            external opendir_job : string -> job = "lwt_unix_opendir_job"
            external stat_job : string -> job = "lwt_unix_stat_job"
            external readlink_job : string -> job = "lwt_unix_readlink_job"
            external chmod_job : string -> int -> job = "lwt_unix_chmod_job"
            external truncate_job : string -> int -> job = "lwt_unix_truncate_job"
            external mkfifo_job : string -> int -> job = "lwt_unix_mkfifo_job"
            external link_job : string -> string -> job = "lwt_unix_link_job"
            external symlink_job : string -> string -> job = "lwt_unix_symlink_job"
            external rename_job : string -> string -> job = "lwt_unix_rename_job"
            external unlink_job : string -> job = "lwt_unix_unlink_job"
            external chdir_job : string -> job = "lwt_unix_chdir_job"
            external user_job : int -> job = "lwt_unix_getpwuid_job"
            external host_job : unit -> job = "lwt_unix_gethostname_job"
            external address_job : string -> string -> Unix.getaddrinfo_option list -> job = "lwt_unix_getaddrinfo_job"
            external bind_job : int -> Unix.sockaddr -> job = "lwt_unix_bind_job"
            external accept : bool option -> bool -> int -> any = "lwt_unix_accept4"
            external send : int -> string -> int -> int -> unit list -> any = "lwt_unix_send"
            external receive : int -> int -> unit list -> any = "lwt_unix_recv_msg"
            external lwt_wait : Unix.wait_flag list -> int -> any = "lwt_unix_wait4"
            external affinity : int -> any = "lwt_unix_get_affinity"
            external openat : int -> string -> int -> int -> any = "caml_eio_posix_openat"
            external new_status : unit -> any = "caml_eio_posix_make_stat"
            external fstatat : any -> int -> string -> int -> any = "caml_eio_posix_fstatat"
            external fchmodat : int -> string -> int -> int -> any = "eio_unix_fchmodat"
            external readlinkat : int -> string -> table * int * int -> any = "eio_unix_readlinkat"
            external symlinkat : string -> int -> string -> any = "caml_eio_posix_symlinkat"
            external renameat : int -> string -> int -> string -> any = "caml_eio_posix_renameat"
            external unlinkat : int -> string -> bool -> any = "caml_eio_posix_unlinkat"
            external fdopendir : int -> any = "caml_eio_posix_fdopendir"
            external addresses : string -> string -> any = "eio_unix_getaddrinfo"
            external send_msg : int -> int -> int list -> unit option -> unit array -> any = "caml_eio_posix_send_msg"
            external open_pty : unit -> any = "eio_unix_open_pty"
            external execve : unit -> nativeint = "eio_unix_fork_execve"
            external spawn : int -> (nativeint * string * unit * string array * unit * string array) list -> int
              = "caml_eio_posix_spawn"
            external poll : table -> int -> int -> int = "caml_iomux_poll"
            external set_index : table -> int -> int -> int -> unit = "caml_iomux_poll_set_index"
            external returned : table -> int -> int = "caml_iomux_poll_get_revents"
            external dune_stat : string -> any = "dune_stat"
            external dune_wait : int -> Unix.wait_flag list -> any = "dune_wait4"
            external dune_usage : unit -> any = "dune_getrusage_self"
            external sendfile : int -> int -> int -> any = "stdune_sendfile"
            external flock : int -> bool -> bool -> any = "dune_flock_lock"
            external copyfile : string -> string -> any = "stdune_copyfile"
            external known_folder : int -> any = "dune_xdg__get_known_folder_path"
            external terminal_size : int -> any = "lt_term_get_size_from_fd"
            external resize : int -> int * int -> any = "lt_term_set_size_from_fd"
            external encoding : unit -> string = "lt_unix_get_system_encoding"
            external dimensions : unit -> any option = "ocaml_alcotest_get_terminal_dimensions"
            external zone : unit -> any option = "ocaml_ptime_clock_current_tz_offset_s"
            external calendar_period : unit -> any option = "ocaml_ptime_clock_period_d_ps"
            external monotonic_period : unit -> any option = "ocaml_mtime_clock_period_ns"
            let table = Bigarray.(Array1.create char c_layout 512)
            let outcome f =
              try ignore (f ()); "done" with
              | Unix.Unix_error (error, _, _) -> Unix.error_message error
              | other -> Printexc.to_string other
            let r name calls = Callback.register name (fun () -> List.map outcome calls)
            let () =
              r "by name" [
                (fun () -> run (open_job "made" [O_WRONLY; O_CREAT] 0o600));
                (fun () -> run (opendir_job "."));
                (fun () -> run (stat_job "file"));
                (fun () -> run (chmod_job "file" 0o600));
                (fun () -> run (truncate_job "file" 0));
                (fun () -> run (mkfifo_job "pipe" 0o600));
                (fun () -> run (link_job "file" "twin"));
                (fun () -> run (symlink_job "file" "link"));
                (fun () -> run (readlink_job "link"));
                (fun () -> run (rename_job "made" "moved"));
                (fun () -> run (unlink_job "twin"));
                (fun () -> run (chdir_job "."));
                (fun () -> run (user_job 0));
                (fun () -> run (host_job ()));
                (fun () -> run (address_job "127.0.0.1" "" [AI_NUMERICHOST]));
                (fun () -> affinity 0);
                (fun () -> openat (-100) "file" 0 0);
                (fun () -> fstatat (new_status ()) (-100) "file" 0);
                (fun () -> fchmodat (-100) "file" 0o600 0);
                (fun () -> symlinkat "file" (-100) "second link");
                (fun () -> readlinkat (-100) "link" (table, 0, 100));
                (fun () -> renameat (-100) "moved" (-100) "moved again");
                (fun () -> unlinkat (-100) "link" false);
                (fun () -> addresses "127.0.0.1" "");
                (fun () -> lwt_wait [] (spawn 2 [execve (), "/bin/sh", (), [| "sh"; "-c"; ": > spawned" |], (), [||]]));
                (fun () -> dune_stat "file");
                dune_usage ];
              r "on streams and children" [
                (fun () -> run (bind_job 0 (ADDR_UNIX "socket")));
                (fun () -> accept None false 0);
                (fun () -> send 1 "x" 0 1 []);
                (fun () -> receive 0 0 []);
                (fun () -> lwt_wait [WNOHANG] (-1));
                (fun () -> fdopendir 0);
                (fun () -> send_msg 1 0 [] None [||]);
                open_pty;
                (fun () -> dune_wait (-1) [WNOHANG]);
                (fun () -> sendfile 0 1 1);
                (fun () -> flock 0 false true);
                (fun () -> terminal_size 1);
                (fun () -> resize 1 (24, 80)) ];
              r "on other systems" [ (fun () -> copyfile "file" "copy"); (fun () -> known_folder 0) ];
              Callback.register "encoding" encoding;
              Callback.register "answers" (fun () ->
                List.map (fun ask -> ask () <> None) [ dimensions; zone; calendar_period; monotonic_period ]);
              Callback.register "events" (fun () ->
                for i = 0 to 63 do set_index table i (3 + i) 1 done;
                ignore (poll table 64 0);
                List.init 64 (returned table))
            """;
    }

    @Override
    String[] flags() {
        return new String[] {"-w", "-a", "-I", "+unix", "unix.cma"};
    }

    private Machine start(Path directory, boolean confined) {
        return builder()
                .directory(directory)
                .environment(Map.of("LANG", "C.UTF-8"))
                .confined(confined)
                .start();
    }

    private static List<String> outcomes(Machine machine, String name) {
        return machine.lookup(name).call().asList(String.class);
    }

    @Test
    void whatAnotherGuestMayDoIsRefused(@TempDir Path directory) throws IOException {
        Path file = Files.writeString(directory.resolve("file"), "contents");
        try (Machine confined = start(directory, true)) {
            assertThat(outcomes(confined, "by name")).containsOnly(REFUSED);
            assertThat(outcomes(confined, "on streams and children")).containsOnly(REFUSED);
            assertThat(outcomes(confined, "on other systems")).doesNotContain("done");
        }
        assertThat(directory.toFile().list()).containsExactly("file");
        assertThat(file).hasContent("contents");
        assertThat(output()).isEmpty();
        try (Machine guest = start(directory, false)) {
            assertThat(outcomes(guest, "by name")).containsOnly("done");
            assertThat(outcomes(guest, "on streams and children")).doesNotContain(REFUSED);
        }
        assertThat(directory.resolve("spawned")).exists();
    }

    /** The C library would read files for a locale or a time zone. */
    @Test
    void noTerminalLocaleOrTimeZoneIsConsulted(@TempDir Path directory) {
        try (Machine confined = start(directory, true);
                Machine guest = start(directory, false)) {
            assertThat(confined.lookup("answers").call().asList(Boolean.class)).containsOnly(false);
            assertThat(confined.lookup("encoding").call().asString()).isEqualTo("ANSI_X3.4-1968");
            assertThat(guest.lookup("answers").call().asList(Boolean.class)).containsExactly(false, true, true, true);
            assertThat(guest.lookup("encoding").call().asString()).isEqualTo("UTF-8");
        }
    }

    @Test
    void aPollSeesNoneOfTheJvmsDescriptors(@TempDir Path directory) {
        int notOpen = 0x20;
        try (Machine confined = start(directory, true)) {
            assertThat(confined.lookup("events").call().asList(Integer.class)).containsOnly(notOpen);
        }
    }
}
