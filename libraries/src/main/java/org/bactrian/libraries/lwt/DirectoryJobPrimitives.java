package org.bactrian.libraries.lwt;

import java.util.ArrayList;
import java.util.List;
import org.bactrian.gc.Memory;
import org.bactrian.os.posix.DirectoryReader;
import org.bactrian.os.posix.Posix;
import org.bactrian.primitives.spi.Caller;
import org.bactrian.primitives.spi.Int;
import org.bactrian.primitives.spi.Primitive;
import org.bactrian.primitives.spi.Raise;
import org.bactrian.primitives.unix.OpenDirectories;
import org.bactrian.primitives.unix.Reply;
import org.bactrian.primitives.unix.UnixValues;

/** The jobs on an open directory, whose handle is that of {@code Unix}. */
final class DirectoryJobPrimitives {
    private DirectoryJobPrimitives() {}

    @Primitive("lwt_unix_opendir_job")
    static long open(Caller caller, byte[] file) {
        String name = UnixValues.cString(file);
        OpenDirectories directories = OpenDirectories.of(caller);
        return Job.create(caller, "opendir", name, system -> {
            DirectoryReader reader = Posix.of(system).files().openDirectory(name);
            directories.add(reader);
            return taker -> directories.handle(taker.memory(), reader);
        });
    }

    @Primitive("lwt_unix_readdir_job")
    static long next(Caller caller, long handle) {
        DirectoryReader reader = caller.memory().unwrap(handle, DirectoryReader.class);
        return Job.create(caller, "readdir", _ -> {
            String name = reader.next();
            return name != null ? Reply.string(name) : Reply.raising(Raise.Predefined.END_OF_FILE);
        });
    }

    @Primitive("lwt_unix_readdir_n_job")
    static long nextSeveral(Caller caller, long handle, @Int long most) {
        DirectoryReader reader = caller.memory().unwrap(handle, DirectoryReader.class);
        return Job.create(caller, "readdir", _ -> {
            List<Reply> names = new ArrayList<>();
            for (String name; names.size() < most && (name = reader.next()) != null; ) {
                names.add(Reply.string(name));
            }
            return Reply.array(names);
        });
    }

    @Primitive("lwt_unix_rewinddir_job")
    static long rewind(Caller caller, long handle) {
        DirectoryReader reader = caller.memory().unwrap(handle, DirectoryReader.class);
        return Job.ofEffect(caller, "rewinddir", "", _ -> reader.rewind());
    }

    @Primitive("lwt_unix_closedir_job")
    static long close(Caller caller, long handle) {
        DirectoryReader reader = caller.memory().unwrap(handle, DirectoryReader.class);
        return Job.ofEffect(caller, "closedir", "", _ -> reader.close());
    }

    @Primitive("lwt_unix_valid_dir")
    static boolean isOpen(Memory memory, long handle) {
        return !memory.unwrap(handle, DirectoryReader.class).isClosed();
    }

    @Primitive("lwt_unix_invalidate_dir")
    static void invalidate(Memory memory, long handle) {
        memory.unwrap(handle, DirectoryReader.class).close();
    }
}
