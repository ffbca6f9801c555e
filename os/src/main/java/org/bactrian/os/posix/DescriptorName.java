package org.bactrian.os.posix;

import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * A file name that leads through one of the directories in which the process's descriptors appear by number.
 *
 * @param number the descriptor, or -1 for the directory itself
 * @param rest what follows the number
 */
record DescriptorName(String directory, int number, String rest) {
    private static final Pattern FORM = Pattern.compile(
            "(/+(?:dev/+fd|proc/+(?:self|thread-self|" + ProcessHandle.current().pid()
                    + ")/+(?:task/+\\d+/+)?fd(?:info)?))(?:/+\\.)*(?:/*|/+(0|[1-9]\\d{0,8})(/.*)?)",
            Pattern.DOTALL);

    static @Nullable DescriptorName parse(String name) {
        Matcher parts = FORM.matcher(name);
        if (!parts.matches()) {
            return null;
        }
        return new DescriptorName(
                parts.group(1),
                parts.group(2) == null ? -1 : Integer.parseInt(parts.group(2)),
                parts.group(3) == null ? "" : parts.group(3));
    }

    /** The same name with another descriptor's number. */
    String with(int other) {
        return directory + "/" + other + rest;
    }
}
