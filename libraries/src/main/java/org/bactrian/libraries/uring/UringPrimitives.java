package org.bactrian.libraries.uring;

import org.bactrian.os.abi.Errno;
import org.bactrian.primitives.spi.Caller;
import org.bactrian.primitives.spi.Primitive;
import org.bactrian.primitives.spi.Raise;
import org.bactrian.primitives.unix.UnixCall;

/** A ring shares memory and descriptors with the kernel behind the machine's back, so none can be made. */
final class UringPrimitives {
    private UringPrimitives() {}

    @Primitive("ocaml_uring_setup")
    static void create(Caller caller, long entries, long pollingTimeout, long flags) {
        throw new UnixCall(caller, "io_uring_queue_init").failure(Errno.ENOSYS.error());
    }

    /** These serve only a program that has a ring. They have various arities, and the spare arguments are dropped. */
    @Primitive({
        "caml_eio_clone3",
        "caml_eio_eventfd",
        "caml_eio_getdents",
        "caml_eio_getrandom",
        "caml_eio_mkdirat",
        "caml_eio_pidfd_send_signal",
        "caml_eio_renameat",
        "caml_eio_symlinkat",
        "ocaml_uring_error_of_errno",
        "ocaml_uring_exit",
        "ocaml_uring_extract_sockaddr",
        "ocaml_uring_get_msghdr_fds",
        "ocaml_uring_get_probe_ring",
        "ocaml_uring_make_msghdr",
        "ocaml_uring_make_open_how",
        "ocaml_uring_make_sockaddr",
        "ocaml_uring_make_statx",
        "ocaml_uring_opcode_supported",
        "ocaml_uring_peek_cqe",
        "ocaml_uring_register_ba",
        "ocaml_uring_register_eventfd",
        "ocaml_uring_set_iovec",
        "ocaml_uring_set_string",
        "ocaml_uring_set_timespec",
        "ocaml_uring_sq_ready",
        "ocaml_uring_statx_atime_nsec",
        "ocaml_uring_statx_atime_sec_bytes",
        "ocaml_uring_statx_attributes_bytes",
        "ocaml_uring_statx_attributes_mask_bytes",
        "ocaml_uring_statx_blksize_bytes",
        "ocaml_uring_statx_blocks_bytes",
        "ocaml_uring_statx_btime_nsec",
        "ocaml_uring_statx_btime_sec_bytes",
        "ocaml_uring_statx_ctime_nsec",
        "ocaml_uring_statx_ctime_sec_bytes",
        "ocaml_uring_statx_dev_bytes",
        "ocaml_uring_statx_dio_mem_align_bytes",
        "ocaml_uring_statx_dio_offset_align_bytes",
        "ocaml_uring_statx_gid_bytes",
        "ocaml_uring_statx_ino_bytes",
        "ocaml_uring_statx_kind",
        "ocaml_uring_statx_mask_bytes",
        "ocaml_uring_statx_mnt_id_bytes",
        "ocaml_uring_statx_mode_bytes",
        "ocaml_uring_statx_mtime_nsec",
        "ocaml_uring_statx_mtime_sec_bytes",
        "ocaml_uring_statx_nlink_bytes",
        "ocaml_uring_statx_perm_bytes",
        "ocaml_uring_statx_rdev_bytes",
        "ocaml_uring_statx_size_bytes",
        "ocaml_uring_statx_uid_bytes",
        "ocaml_uring_submit",
        "ocaml_uring_submit_accept",
        "ocaml_uring_submit_bind",
        "ocaml_uring_submit_cancel",
        "ocaml_uring_submit_close",
        "ocaml_uring_submit_connect",
        "ocaml_uring_submit_fallocate_byte",
        "ocaml_uring_submit_fdatasync",
        "ocaml_uring_submit_fsync",
        "ocaml_uring_submit_ftruncate",
        "ocaml_uring_submit_linkat_byte",
        "ocaml_uring_submit_listen",
        "ocaml_uring_submit_mkdirat",
        "ocaml_uring_submit_nop",
        "ocaml_uring_submit_openat2",
        "ocaml_uring_submit_poll_add",
        "ocaml_uring_submit_read_byte",
        "ocaml_uring_submit_read_fixed_byte",
        "ocaml_uring_submit_readv_byte",
        "ocaml_uring_submit_readv_fixed",
        "ocaml_uring_submit_recv_msg",
        "ocaml_uring_submit_renameat_byte",
        "ocaml_uring_submit_send_msg",
        "ocaml_uring_submit_shutdown",
        "ocaml_uring_submit_socket_byte",
        "ocaml_uring_submit_splice",
        "ocaml_uring_submit_statx_byte",
        "ocaml_uring_submit_symlinkat",
        "ocaml_uring_submit_timeout",
        "ocaml_uring_submit_unlinkat",
        "ocaml_uring_submit_write_byte",
        "ocaml_uring_submit_write_fixed_byte",
        "ocaml_uring_submit_writev_byte",
        "ocaml_uring_submit_writev_fixed",
        "ocaml_uring_unregister_buffers",
        "ocaml_uring_wait_cqe",
        "ocaml_uring_wait_cqe_timeout"
    })
    static void refuse(long argument) {
        throw Raise.failure("Bactrian has no io_uring, so Uring and Eio_linux cannot work; use Eio_main or Eio_posix");
    }
}
