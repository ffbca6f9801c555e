package org.bactrian;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatExceptionOfType;

import java.io.InterruptedIOException;
import java.io.OutputStream;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.CountDownLatch;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** What {@code ocamlrun} cannot show of the primitives of Lwt, Iomux and Eio: stops, caps, confinement and bad ranges. */
class EventLibrariesTest extends ApiTest {
    @Override
    String source() {
        return """
            type loop and watcher and 'a job
            type table = (char, Bigarray.int8_unsigned_elt, Bigarray.c_layout) Bigarray.Array1.t
            external new_loop : int -> loop = "lwt_libev_init"
            external turn : loop -> bool -> unit = "lwt_libev_loop"
            external on_readable : loop -> Unix.file_descr -> (unit -> unit) -> watcher = "lwt_libev_readable_init"
            external on_timer : loop -> float -> bool -> (unit -> unit) -> watcher = "lwt_libev_timer_init"
            external doorbell : unit -> Unix.file_descr = "lwt_unix_init_notification"
            external notifications : unit -> int array = "lwt_unix_recv_notifications"
            external set_signal : int -> int -> unit = "lwt_unix_set_signal"
            external start : 'a job -> int -> bool = "lwt_unix_start_job"
            external check : 'a job -> int -> bool = "lwt_unix_check_job"
            external result : 'a job -> 'a = "lwt_unix_self_result"
            external read : Unix.file_descr -> bytes -> int -> int -> int = "lwt_unix_read"
            external read_job : Unix.file_descr -> bytes -> int -> int -> int job = "lwt_unix_read_job"
            external write_job : Unix.file_descr -> string -> int -> int -> int job = "lwt_unix_write_job"
            external mkdir_job : string -> int -> unit job = "lwt_unix_mkdir_job"
            external poll : table -> int -> int -> int = "caml_iomux_poll"
            external set_index : table -> int -> Unix.file_descr -> int -> unit = "caml_iomux_poll_set_index"
            external mkdirat : int -> string -> int -> unit = "caml_eio_posix_mkdirat"
            external readv : Unix.file_descr -> (table * int * int) array -> int = "caml_eio_posix_readv"
            external rename_job : string -> string -> unit job = "lwt_unix_rename_job"
            external user_job : string -> unit job = "lwt_unix_getpwnam_job"
            external new_status : unit -> Obj.t = "caml_eio_posix_make_stat"
            external new_ring : int -> int option -> int -> unit = "ocaml_uring_setup"
            let loop = new_loop 0
            let heard = ref []
            let _ = on_readable loop (doorbell ()) (fun () -> heard := Array.to_list (notifications ()) @ !heard)
            let hear number = while not (List.mem number !heard) do turn loop true done; heard := []
            let run job = if not (start job 1 || check job 1) then hear 1; result job
            let table = Bigarray.(Array1.create char c_layout 8)
            let silent () = fst (Unix.pipe ())
            let r name f =
              Callback.register name (fun () ->
                try ignore (f ()); "done" with
                | Unix.Unix_error (error, _, _) -> Unix.error_message error
                | other -> Printexc.to_string other)
            let () =
              r "print" (fun () -> run (write_job Unix.stdout "hello" 1 4));
              r "sleep" (fun () -> ignore (on_timer loop 0.001 false (fun () -> heard := [2])); hear 2);
              r "mkdir" (fun () -> run (mkdir_job "by lwt" 0o700));
              r "mkdirat" (fun () -> mkdirat (-100) "by eio" 0o700);
              r "block a job" (fun () -> start (read_job (silent ()) (Bytes.create 1) 0 1) 1);
              r "loop" (fun () -> hear 0);
              r "poll" (fun () -> set_index table 0 (silent ()) 1; poll table 1 (-1));
              r "read" (fun () -> read (silent ()) (Bytes.create 1) 0 1);
              r "child" (fun () ->
                set_signal Sys.sigchld 3;
                let pid = Unix.(create_process "true" [| "true" |] stdin stdout stderr) in
                hear 3; assert (fst (Unix.waitpid [WNOHANG] pid) = pid));
              r "long read" (fun () -> read Unix.stdin (Bytes.create 4) 2 3);
              r "long job" (fun () -> write_job Unix.stdout "text" (-1) 2);
              r "long poll" (fun () -> poll table 2 0);
              r "long readv" (fun () -> readv Unix.stdin [| (table, 4, 5) |]);
              r "twice" (fun () -> let job = write_job Unix.stdout "x" 0 1 in ignore (run job); run job);
              r "many jobs" (fun () ->
                let bytes = Bytes.create 1_000_000 in List.init 100 (fun _ -> read_job Unix.stdin bytes 0 1_000_000));
              r "many names" (fun () -> let name = String.make 1_000_000 'x' in List.init 100 (fun _ -> rename_job "" name));
              r "many look-ups" (fun () -> let name = String.make 1_000_000 'x' in List.init 100 (fun _ -> user_job name));
              r "dropped jobs" (fun () ->
                let bytes = Bytes.create 5_000_000 and pipe = silent () in
                for _ = 1 to 4 do ignore (start (read_job pipe bytes 0 5_000_000) 1); Gc.full_major () done);
              r "many loops" (fun () -> List.init 40_000 (fun _ -> new_loop 2));
              r "many statuses" (fun () -> List.init 100_000 (fun _ -> new_status ()));
              r "after dead buffers" (fun () ->
                let buffer = ref (Some (Bigarray.(Array1.create char c_layout 15_000_000))) in
                Gc.full_major (); buffer := None;
                ignore (run (write_job Unix.stdout (String.make 2_000_000 'x') 0 2_000_000)));
              r "burst" (fun () ->
                for _ = 1 to 150 do ignore (start (write_job Unix.stdout "x" 0 1) 1) done;
                Bigarray.(Array1.create char c_layout 4_000_000));
              r "huge poll" (fun () -> poll Bigarray.(Array1.create char c_layout (16 lsl 20)) (2 lsl 20) 0);
              r "many timers" (fun () -> while true do ignore (on_timer loop 1e6 false ignore) done);
              r "ring" (fun () -> new_ring 8 None 0)
            """;
    }

    @Override
    String[] flags() {
        return new String[] {"-w", "-a", "-I", "+unix", "unix.cma"};
    }

    private static String outcome(Machine machine, String name) {
        return machine.lookup(name).call().asString();
    }

    private MachineBuilder capped() {
        return builder().gcStress(false).maxHeap(16 << 20);
    }

    private static List<Thread> poolThreads() {
        return Thread.getAllStackTraces().keySet().stream()
                .filter(thread -> thread.getName().equals("bactrian-lwt"))
                .toList();
    }

    @Test
    void aConfinedMachineHasTimersAndItsStreamsButNoFiles(@TempDir Path directory) {
        try (Machine confined = builder().directory(directory).confined(true).start()) {
            assertThat(outcome(confined, "print")).isEqualTo("done");
            assertThat(outcome(confined, "sleep")).isEqualTo("done");
            for (String name : List.of("mkdir", "mkdirat", "child")) {
                assertThat(outcome(confined, name)).as(name).isEqualTo("Operation not permitted");
            }
        }
        assertThat(output()).isEqualTo("ello");
        assertThat(directory).isEmptyDirectory();
    }

    @Test
    void namesAreRelativeToTheMachinesDirectory(@TempDir Path directory) {
        try (Machine guest = builder().directory(directory).start()) {
            assertThat(outcome(guest, "mkdir")).isEqualTo("done");
            assertThat(outcome(guest, "mkdirat")).isEqualTo("done");
        }
        assertThat(directory.resolve("by lwt")).isDirectory();
        assertThat(directory.resolve("by eio")).isDirectory();
    }

    @Test
    void aStopEndsEveryWaitAndThePool() throws InterruptedException {
        for (String name : List.of("loop", "poll", "read")) {
            try (Machine limited = builder().start()) {
                outcome(limited, "block a job");
                outcome(limited, "print");
                List<Thread> pool = poolThreads();
                assertThat(pool).hasSizeGreaterThanOrEqualTo(2);
                assertThatExceptionOfType(MachineStoppedException.class)
                        .isThrownBy(() -> limited.within(Duration.ofMillis(100), limited.lookup(name)::call));
                for (Thread thread : pool) {
                    thread.join();
                }
            }
        }
    }

    @Test
    void aGuestHearsOfItsChildsEnd() {
        assertThat(outcome(machine, "child")).isEqualTo("done");
    }

    @Test
    void rangesAreChecked() {
        for (String name : List.of("long read", "long job", "long poll", "long readv")) {
            assertThat(outcome(machine, name)).as(name).isEqualTo("Invalid_argument(\"index out of bounds\")");
        }
        assertThat(outcome(machine, "huge poll")).isEqualTo("Invalid argument");
        assertThat(outcome(machine, "twice")).contains("has been run before");
    }

    @Test
    void jobsAndWatchersCountAgainstTheCap() {
        for (String name : List.of("many jobs", "many names", "many look-ups", "dropped jobs", "many timers")) {
            try (Machine limited = capped().start()) {
                assertThat(outcome(limited, name)).as(name).isEqualTo("Out of memory");
            }
        }
    }

    /** The heap may fill up in a primitive, which raises, or in a minor collection, which ends the machine. */
    @Test
    void loopsAndStatusesCountAgainstTheCap() {
        for (String name : List.of("many loops", "many statuses")) {
            String result;
            try (Machine limited = capped().start()) {
                result = outcome(limited, name);
            } catch (MachineStoppedException stopped) {
                result = stopped.getMessage();
            }
            assertThat(result).as(name).containsIgnoringCase("out of memory");
        }
    }

    @Test
    void aJobGetsTheRoomThatDeadBuffersHold() {
        try (Machine limited = capped().start()) {
            assertThat(outcome(limited, "after dead buffers")).isEqualTo("done");
        }
        assertThat(output()).isEqualTo("x".repeat(2_000_000));
    }

    @Test
    void thePoolLeavesRoomUnderTheCap() {
        OutputStream holdsThePool = new OutputStream() {
            @Override
            public void write(int value) throws InterruptedIOException {
                try {
                    if (Thread.currentThread().getName().equals("bactrian-lwt")) {
                        new CountDownLatch(1).await();
                    }
                } catch (InterruptedException _) {
                    throw new InterruptedIOException();
                }
            }
        };
        try (Machine limited = capped().output(holdsThePool).start()) {
            assertThat(outcome(limited, "burst")).isEqualTo("done");
        }
    }

    @Test
    void thereIsNoRing() {
        assertThat(outcome(machine, "ring")).isEqualTo("Function not implemented");
    }
}
