package org.bactrian.loader.file;

import java.nio.charset.StandardCharsets;
import java.util.List;
import org.bactrian.loader.format.LoadException;
import org.bactrian.loader.format.Magic;
import org.bactrian.loader.format.Opcode;

/** Works out what a file that cannot run really is, and what its user should do. */
public final class Diagnosis {
    private static final int SAMPLE_LENGTH = 64 * 1024;

    /** ELF, Mach-O in its thin and fat forms, and Windows. */
    private static final List<String> NATIVE_MAGIC =
            List.of("\177ELF", "\317\372\355\376", "\316\372\355\376", "\312\376\272\276", "MZ");

    /** What a decoder of UTF-8 leaves of bytes that are not text. */
    private static final String REPLACEMENT_CHARACTER = "\357\277\275";

    private static final String TEXT_MODE = " was damaged by a text-mode copy";
    private static final String COPY_AS_BINARY =
            ".\nCopy it again as a binary file; for Git, mark it \"binary\" in .gitattributes.";

    private Diagnosis() {}

    /** For a file that does not end with an executable's magic number. */
    static LoadException notExecutable(FileContents file) {
        return new LoadException(file.name() + whatItIs(file));
    }

    /** For a file that was to be linked, but does not begin with the magic number of a unit or an archive. */
    public static LoadException notObjectFile(FileContents file) {
        Magic last = Magic.at(file.tail(Magic.LENGTH), 0);
        return last != null && last.kind() == Magic.EXECUTABLE
                ? new LoadException(file.name() + " is an executable. Run it alone: it cannot be linked again.")
                : notExecutable(file);
    }

    /** For a file that has the right magic number, but not the right contents. */
    public static LoadException damaged(FileContents file, String problem) {
        String head = sample(file);
        if (hasOnlyWindowsLineEnds(head)) {
            return new LoadException(file.name() + TEXT_MODE + ", which changed its line ends" + COPY_AS_BINARY);
        }
        if (latin1(file.tail(SAMPLE_LENGTH)).contains(REPLACEMENT_CHARACTER.repeat(3))) {
            return new LoadException(file.name() + TEXT_MODE + ", which changed its encoding" + COPY_AS_BINARY);
        }
        return new LoadException(
                file.name() + " is damaged: " + problem + ".\nBuild it again, or copy it again as a binary file.");
    }

    private static String whatItIs(FileContents file) {
        if (file.size() == 0) {
            return " is empty. Build it again with ocamlc.";
        }
        String head = sample(file);
        Magic magic = Magic.at(file.head(Magic.LENGTH), 0);
        if (magic != null) {
            return compilerOutput(magic);
        }
        if (isText(head) && !isOnlyHeader(head)) {
            return text(head);
        }
        if (latin1(file.tail(4 * Magic.LENGTH)).stripTrailing().matches("(?s).*Caml1999X[0-9]{3}\032?")) {
            return TEXT_MODE + ", which added bytes at its end" + COPY_AS_BINARY;
        }
        if (NATIVE_MAGIC.stream().anyMatch(head::startsWith)) {
            return " is native code, not OCaml bytecode. Run it directly, or compile its source with ocamlc.\n"
                    + "If it was linked with ocamlc -custom, its bytecode has been stripped or cut off. If with"
                    + " -output-complete-exe, Bactrian reads only the 64-bit little-endian ELF files of Linux and BSD.";
        }
        if (head.startsWith("#!") || startsWithBranch(head)) {
            return " is truncated: it begins like OCaml bytecode, but its end is missing. Build or copy it again.";
        }
        if (head.startsWith("\204\225\246")) {
            return " holds marshalled data, not a program. To see the data, use --draw OUT.";
        }
        return " is not OCaml bytecode. Bactrian runs what ocamlc writes: executables, .cmo and .cma files.";
    }

    private static String compilerOutput(Magic magic) {
        return switch (magic.kind()) {
            case Magic.UNIT, Magic.ARCHIVE -> " is an object file, not an executable. It has to be linked first.";
            case 'I' -> " is a compiled interface (.cmi), which holds no code. Run the .cmo file beside it.";
            case 'Y', 'y', 'Z', 'z' ->
                " is native code from ocamlopt (.cmx or .cmxa). Compile its source with ocamlc instead.";
            default -> " is a file of the OCaml compiler (" + magic.text() + "), but not bytecode.";
        };
    }

    private static String text(String head) {
        if (head.startsWith("#!") && !head.lines().findFirst().orElse("").contains("ocaml")) {
            return " is a script, not OCaml bytecode. Run it directly, or name the bytecode file that it starts.";
        }
        return " is source text, not bytecode. Compile it with ocamlc and run the result,\n"
                + "or give it to the toplevel: bactrian \"$(which ocaml)\" FILE.";
    }

    private static boolean isText(String head) {
        return head.chars().allMatch(c -> c >= ' ' || c == '\t' || c == '\n' || c == '\r' || c == '\f' || c == 27);
    }

    private static boolean isOnlyHeader(String head) {
        return head.startsWith("#!")
                && head.contains("ocamlrun")
                && head.lines().count() == 1;
    }

    /** A program without a header begins by jumping over its first functions. */
    private static boolean startsWithBranch(String head) {
        return head.startsWith((char) Opcode.BRANCH.number() + "\0\0\0");
    }

    private static boolean hasOnlyWindowsLineEnds(String head) {
        return head.contains("\r\n") && !head.replace("\r\n", "").contains("\n");
    }

    private static String sample(FileContents file) {
        return latin1(file.head(SAMPLE_LENGTH));
    }

    private static String latin1(byte[] bytes) {
        return new String(bytes, StandardCharsets.ISO_8859_1);
    }
}
