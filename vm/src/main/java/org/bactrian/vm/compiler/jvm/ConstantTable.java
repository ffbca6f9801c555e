package org.bactrian.vm.compiler.jvm;

import static java.lang.classfile.constantpool.PoolEntry.TAG_CLASS;
import static java.lang.classfile.constantpool.PoolEntry.TAG_FIELDREF;
import static java.lang.classfile.constantpool.PoolEntry.TAG_INTEGER;
import static java.lang.classfile.constantpool.PoolEntry.TAG_LONG;
import static java.lang.classfile.constantpool.PoolEntry.TAG_METHODREF;
import static java.lang.classfile.constantpool.PoolEntry.TAG_NAME_AND_TYPE;
import static java.lang.classfile.constantpool.PoolEntry.TAG_STRING;
import static java.lang.classfile.constantpool.PoolEntry.TAG_UTF8;

import java.nio.charset.StandardCharsets;
import java.util.HashMap;
import java.util.Map;

/** The constant pool of a class. Each method returns the index of its entry, which it adds if that is new. */
final class ConstantTable {
    private final ByteSink entries = new ByteSink(1024);

    /** By a text, a number or a member. */
    private final Map<Object, Integer> indexes = new HashMap<>(128);

    private final Map<String, Integer> classes = new HashMap<>();
    private int count = 1;

    /** The text is in ASCII, and has no zero. */
    int text(String text) {
        Integer known = indexes.get(text);
        if (known != null) {
            return known;
        }
        byte[] bytes = text.getBytes(StandardCharsets.ISO_8859_1);
        entries.u1(TAG_UTF8).u2(bytes.length).append(bytes, bytes.length);
        return add(text, 1);
    }

    int string(String text) {
        int contents = text(text);
        entries.u1(TAG_STRING).u2(contents);
        return take(1);
    }

    int type(String name) {
        Integer known = classes.get(name);
        if (known != null) {
            return known;
        }
        int text = text(name);
        entries.u1(TAG_CLASS).u2(text);
        classes.put(name, count);
        return take(1);
    }

    int number(int value) {
        Integer known = indexes.get(value);
        if (known != null) {
            return known;
        }
        entries.u1(TAG_INTEGER).u4(value);
        return add(value, 1);
    }

    int wideNumber(long value) {
        Integer known = indexes.get(value);
        if (known != null) {
            return known;
        }
        entries.u1(TAG_LONG).u4((int) (value >> Integer.SIZE)).u4((int) value);
        return add(value, 2);
    }

    int member(MemberRef member) {
        Integer known = indexes.get(member);
        if (known != null) {
            return known;
        }
        int owner = type(member.owner);
        int name = text(member.name);
        int descriptor = text(member.descriptor);
        entries.u1(TAG_NAME_AND_TYPE).u2(name).u2(descriptor);
        entries.u1(member.isField() ? TAG_FIELDREF : TAG_METHODREF).u2(owner).u2(take(1));
        return add(member, 1);
    }

    private int add(Object key, int width) {
        indexes.put(key, count);
        return take(width);
    }

    private int take(int width) {
        count += width;
        if (count > Character.MAX_VALUE) {
            throw new ClassTooLarge();
        }
        return count - width;
    }

    void writeTo(ByteSink file) {
        file.u2(count).append(entries);
    }
}
