package org.bactrian.vm.cache;

import java.io.IOException;
import java.nio.channels.Channels;
import java.nio.channels.SeekableByteChannel;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.SecureDirectoryStream;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.nio.file.attribute.PosixFileAttributeView;
import java.nio.file.attribute.PosixFileAttributes;
import java.nio.file.attribute.PosixFilePermission;
import java.nio.file.attribute.PosixFilePermissions;
import java.nio.file.attribute.UserPrincipal;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HexFormat;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * A directory with a file for each digest. Any number of processes may use it at once, and may be killed at any moment.
 *
 * <p>Invariant: a file gets its name only when it is complete, and is then never written again. Its classes will run with
 * the user's rights, so nothing is read from a directory that another user can change.
 */
public final class CacheDirectory {
    private static final long MAX_BYTES = 256L << 20;
    private static final long HOUR_MILLISECONDS = 3_600_000;
    private static final String SUFFIX = ".code";
    private static final String DRAFT_SUFFIX = ".draft";

    /** The names of our own files. The directory may hold others, which are left alone. */
    private static final String OURS = "[0-9a-f]".repeat(16) + "*{" + SUFFIX + "," + DRAFT_SUFFIX + "}";

    private final Path directory;
    private final long maxBytes;

    /** @param directory need not exist yet */
    public CacheDirectory(Path directory) {
        this(directory, MAX_BYTES);
    }

    CacheDirectory(Path directory, long maxBytes) {
        this.directory = directory.toAbsolutePath();
        this.maxBytes = maxBytes;
    }

    byte @Nullable [] read(long digest) throws IOException {
        Path file = directory.resolve(nameOf(digest).concat(SUFFIX));
        if (!file.toFile().isFile() || file.toFile().length() > maxBytes) {
            return null;
        }
        long now = System.currentTimeMillis();
        if (now - file.toFile().lastModified() > HOUR_MILLISECONDS) {
            // The time of a file says when it was last used. If that cannot be set, it is only removed sooner.
            var _ = file.toFile().setLastModified(now);
        }
        try (DirectoryStream<Path> stream = Files.newDirectoryStream(directory)) {
            if (!(stream instanceof SecureDirectoryStream<Path> opened)) {
                return isPrivate() ? Files.readAllBytes(file) : null;
            }
            // The check and the reading go through one descriptor, so nobody can swap the directory between them.
            if (!isPrivate(
                    opened.getFileAttributeView(PosixFileAttributeView.class).readAttributes())) {
                return null;
            }
            try (SeekableByteChannel channel =
                    opened.newByteChannel(file.getFileName(), Set.of(StandardOpenOption.READ))) {
                return Channels.newInputStream(channel).readAllBytes();
            }
        }
    }

    void write(long digest, byte[] contents) throws IOException {
        if (contents.length > maxBytes / 4 || !create() || !isPrivate()) {
            return;
        }
        makeRoom(contents.length);
        Path draft = directory.resolve(nameOf(digest) + "-" + nameOf(System.nanoTime()) + DRAFT_SUFFIX);
        if (isPosix()) {
            Files.createFile(draft, PosixFilePermissions.asFileAttribute(PosixFilePermissions.fromString("rw-------")));
        } else {
            Files.createFile(draft);
        }
        try {
            Files.write(draft, contents, StandardOpenOption.WRITE);
            Files.move(draft, directory.resolve(nameOf(digest) + SUFFIX), StandardCopyOption.ATOMIC_MOVE);
        } finally {
            Files.deleteIfExists(draft);
        }
    }

    /** Makes the directory, unless that would leave one of this user's inside another user's, as under sudo. */
    private boolean create() throws IOException {
        if (!isPosix()) {
            Files.createDirectories(directory);
            return true;
        }
        Path existing = directory;
        while (existing != null && !Files.exists(existing)) {
            existing = existing.getParent();
        }
        if (existing == null
                || !(isOwn(Files.getOwner(existing))
                        || Files.getOwner(existing).getName().equals("root"))) {
            return false;
        }
        Files.createDirectories(
                directory, PosixFilePermissions.asFileAttribute(PosixFilePermissions.fromString("rwx------")));
        return true;
    }

    private static String nameOf(long number) {
        return HexFormat.of().toHexDigits(number);
    }

    private boolean isPosix() {
        return Files.getFileAttributeView(directory, PosixFileAttributeView.class) != null;
    }

    /** Without POSIX permissions, a user's own directories are private already. */
    private boolean isPrivate() throws IOException {
        return !isPosix() || isPrivate(Files.readAttributes(directory, PosixFileAttributes.class));
    }

    private static boolean isPrivate(PosixFileAttributes attributes) throws IOException {
        return isOwn(attributes.owner())
                && !attributes.permissions().contains(PosixFilePermission.GROUP_WRITE)
                && !attributes.permissions().contains(PosixFilePermission.OTHERS_WRITE);
    }

    /** Many containers run as a user without a name. Linux makes a process's own user the owner of /proc/self. */
    private static boolean isOwn(UserPrincipal owner) throws IOException {
        String user = System.getProperty("user.name");
        return user.equals("?")
                ? owner.equals(Files.getOwner(Path.of("/proc/self")))
                : owner.getName().equals(user);
    }

    private record Member(Path file, long time, long size) implements Comparable<Member> {
        @Override
        public int compareTo(Member other) {
            return Long.compare(other.time, time);
        }
    }

    /** Removes the drafts of killed processes, and the files that have not been used for longest. */
    private void makeRoom(long wanted) throws IOException {
        List<Member> members = new ArrayList<>();
        try (DirectoryStream<Path> files = Files.newDirectoryStream(directory, OURS)) {
            for (Path file : files) {
                // These say zero for a file that another process has just removed.
                members.add(new Member(
                        file, file.toFile().lastModified(), file.toFile().length()));
            }
        }
        Collections.sort(members);
        long total = wanted;
        for (Member member : members) {
            // A small file counts for more than its size, so that their number stays bounded too.
            total += Math.max(member.size(), 64 << 10);
            boolean isAbandoned = member.file().toString().endsWith(DRAFT_SUFFIX)
                    && System.currentTimeMillis() - member.time() > HOUR_MILLISECONDS;
            if (total > maxBytes || isAbandoned) {
                Files.deleteIfExists(member.file());
            }
        }
    }
}
