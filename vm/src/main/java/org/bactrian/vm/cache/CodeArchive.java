package org.bactrian.vm.cache;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Arrays;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.zip.CRC32;
import org.bactrian.loader.file.Image;
import org.bactrian.vm.code.Translation;
import org.bactrian.vm.code.TranslationFormat;
import org.bactrian.vm.translator.Linkage;
import org.jspecify.annotations.Nullable;

/**
 * The register code and the classes of some of a program's functions, by their numbers. It never changes.
 *
 * <p>Its bytes are little-endian words: the two halves of its program's {@link ProgramDigest}, the sizes of two tables, the
 * tables, what they point at, and a checksum. A row is a number, the word at which its contents start, and their length in
 * bytes. Only the build of Bactrian that wrote an archive reads it.
 */
public final class CodeArchive {
    public static final CodeArchive EMPTY = new CodeArchive(new byte[0], new int[4]);

    private static final int HEADER_WORDS = 4;
    private static final int ROW_WORDS = 3;

    private final byte[] bytes;
    private final int[] words;
    private final Table translations;
    private final Table classes;

    /** The rows from one word on, in the order of their numbers. */
    private record Table(int start, int rows) {}

    private CodeArchive(byte[] bytes, int[] words) {
        this.bytes = bytes;
        this.words = words;
        translations = new Table(HEADER_WORDS, words[2]);
        classes = new Table(HEADER_WORDS + ROW_WORDS * words[2], words[3]);
    }

    /** The archive in these bytes, or {@link #EMPTY} if they are damaged or belong to another digest. */
    static CodeArchive parse(byte[] bytes, long digest) {
        int[] words = Image.toWords(bytes);
        boolean isSound = words.length > HEADER_WORDS
                && bytes.length == words.length * Integer.BYTES
                && words[0] == (int) digest
                && words[1] == (int) (digest >> Integer.SIZE)
                && words[words.length - 1] == checksum(bytes);
        return isSound ? new CodeArchive(bytes, words) : EMPTY;
    }

    private static int checksum(byte[] bytes) {
        CRC32 checksum = new CRC32();
        checksum.update(bytes, 0, bytes.length - Integer.BYTES);
        return (int) checksum.getValue();
    }

    int size() {
        return bytes.length;
    }

    boolean hasTranslation(int function) {
        return find(translations, function) >= 0;
    }

    @Nullable
    Translation translation(int function, Linkage linkage) {
        int row = find(translations, function);
        return row < 0 ? null : TranslationFormat.read(words, words[row + 1], linkage);
    }

    /** The functions and loops that have been hot. */
    public int[] hotNumbers() {
        int[] numbers = new int[classes.rows()];
        for (int index = 0; index < numbers.length; index++) {
            numbers[index] = words[classes.start() + ROW_WORDS * index];
        }
        return numbers;
    }

    public boolean hasClass(int number) {
        return find(classes, number) >= 0;
    }

    /** The class of a function or loop that has been hot. It is empty if the class is on the class path. */
    public byte @Nullable [] classFile(int number) {
        int row = find(classes, number);
        return row < 0 ? null : contents(row);
    }

    private byte[] contents(int row) {
        int start = words[row + 1] * Integer.BYTES;
        return Arrays.copyOfRange(bytes, start, start + words[row + 2]);
    }

    /** The first word of the row with this number, or -1. */
    private int find(Table table, int number) {
        for (int low = 0, high = table.rows(); low < high; ) {
            int middle = (low + high) >>> 1;
            int row = table.start() + ROW_WORDS * middle;
            if (words[row] == number) {
                return row;
            }
            low = words[row] < number ? middle + 1 : low;
            high = words[row] < number ? high : middle;
        }
        return -1;
    }

    /** The bytes of an archive that has all of this one, and more. */
    byte[] extended(long digest, Map<Integer, Translation> moreTranslations, Map<Integer, byte[]> moreClasses) {
        SortedMap<Integer, byte[]> allTranslations = contents(translations);
        for (Map.Entry<Integer, Translation> each : moreTranslations.entrySet()) {
            int[] written = TranslationFormat.write(each.getValue());
            byte[] contents = new byte[written.length * Integer.BYTES];
            view(contents).asIntBuffer().put(written);
            allTranslations.put(each.getKey(), contents);
        }
        SortedMap<Integer, byte[]> allClasses = contents(classes);
        allClasses.putAll(moreClasses);
        int next = HEADER_WORDS + ROW_WORDS * (allTranslations.size() + allClasses.size());
        byte[] all = new byte[(next + wordsOf(allTranslations) + wordsOf(allClasses) + 1) * Integer.BYTES];
        ByteBuffer file = view(all);
        file.putLong(digest).putInt(allTranslations.size()).putInt(allClasses.size());
        write(allClasses, file, write(allTranslations, file, next));
        file.putInt(all.length - Integer.BYTES, checksum(all));
        return all;
    }

    private SortedMap<Integer, byte[]> contents(Table table) {
        SortedMap<Integer, byte[]> contents = new TreeMap<>();
        for (int index = 0; index < table.rows(); index++) {
            int row = table.start() + ROW_WORDS * index;
            contents.put(words[row], contents(row));
        }
        return contents;
    }

    /** Appends the rows, and puts their contents from this word on. Returns the word after those. */
    private static int write(SortedMap<Integer, byte[]> table, ByteBuffer file, int start) {
        int next = start;
        for (Map.Entry<Integer, byte[]> row : table.entrySet()) {
            byte[] contents = row.getValue();
            file.putInt(row.getKey()).putInt(next).putInt(contents.length);
            file.put(next * Integer.BYTES, contents);
            next += Math.ceilDiv(contents.length, Integer.BYTES);
        }
        return next;
    }

    private static int wordsOf(Map<Integer, byte[]> table) {
        int count = 0;
        for (byte[] contents : table.values()) {
            count += Math.ceilDiv(contents.length, Integer.BYTES);
        }
        return count;
    }

    private static ByteBuffer view(byte[] bytes) {
        return ByteBuffer.wrap(bytes).order(ByteOrder.LITTLE_ENDIAN);
    }
}
