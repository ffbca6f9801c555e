package org.bactrian.vm.embed;

import java.io.InputStream;
import java.io.OutputStream;
import java.lang.ref.Reference;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import org.bactrian.Machine;
import org.bactrian.Value;
import org.bactrian.WrongTypeException;
import org.bactrian.gc.Memory;
import org.bactrian.gc.Strings;
import org.bactrian.gc.value.Tag;
import org.bactrian.gc.value.Values;
import org.bactrian.primitives.obj.ObjectPrimitives;
import org.bactrian.primitives.picture.ValuePicture;
import org.bactrian.vm.embed.Decoders.Decoder;
import org.bactrian.vm.embed.HandleTable.Slot;
import org.jspecify.annotations.Nullable;

/** A {@link Value}. A block is in a slot of the machine's table; an integer is held here, and read without the lock. */
final class Handle implements Value {
    private final Host host;
    private final @Nullable Slot slot;

    /** The value, if there is no slot. It may be any word that is not a block. */
    private final long immediate;

    private boolean closed;

    Handle(Host host, long immediate) {
        this.host = host;
        this.slot = null;
        this.immediate = immediate;
    }

    Handle(Host host, Slot slot) {
        this.host = host;
        this.slot = slot;
        this.immediate = Values.NULL;
    }

    /** The value, for a thread that has the runtime lock, until its next safepoint. */
    long raw() {
        long value = peek();
        if (isClosed(value)) {
            throw new IllegalStateException("the handle is closed; keep() gives one that outlives its scope");
        }
        return value;
    }

    boolean isClosed() {
        return isClosed(peek());
    }

    private boolean isClosed(long peeked) {
        return slot == null ? closed : peeked == Values.NULL;
    }

    private long peek() {
        try {
            return slot == null ? immediate : slot.get();
        } finally {
            // The table drops the slot of a handle that Java has collected.
            Reference.reachabilityFence(this);
        }
    }

    @Override
    public Machine machine() {
        return host;
    }

    @Override
    public Value call(Object... arguments) {
        return host.enter(thread -> {
            long[] values = arguments.length == 0
                    ? new long[] {Values.UNIT}
                    : host.encoder().encodeAll(thread, arguments);
            return host.handle(thread, CheckedCalls.apply(thread, raw(), values));
        });
    }

    @Override
    public Value call(long argument) {
        long[] values = {Encoder.integer(argument)};
        return host.enter(thread -> host.handle(thread, CheckedCalls.apply(thread, raw(), values)));
    }

    @Override
    public Value send(String method, Object... arguments) {
        return host.enter(thread -> {
            long object = ExpectedShapes.object(thread.memory(), raw());
            long closure = ObjectPrimitives.publicMethod(thread.memory(), object, Values.ofLabel(method));
            if (closure == Values.NULL) {
                throw new WrongTypeException("the object has no public method " + method);
            }
            long[] values = new long[arguments.length + 1];
            values[0] = object;
            System.arraycopy(host.encoder().encodeAll(thread, arguments), 0, values, 1, arguments.length);
            return host.handle(thread, CheckedCalls.apply(thread, closure, values));
        });
    }

    @Override
    public <T> T as(Class<T> type) {
        return decode(host.decoders().of(type));
    }

    @SuppressWarnings({"unchecked", "TypeParameterUnusedInFormals"}) // Each caller has the decoder of its type.
    private <T> T decode(Decoder decoder) {
        return (T) host.enter(thread -> decoder.decode(host, thread, raw()));
    }

    @Override
    public long asLong() {
        long value = immediate;
        return Values.isInt(value) ? Values.toInt(value) : as(Long.class);
    }

    @Override
    public int asInt() {
        long integer = asLong();
        return integer == (int) integer ? (int) integer : as(Integer.class);
    }

    @Override
    public boolean asBoolean() {
        long value = immediate;
        return value == Values.TRUE || (value != Values.FALSE && as(Boolean.class));
    }

    @Override
    public double asDouble() {
        return host.enter(thread -> ExpectedShapes.number(thread.memory(), raw()));
    }

    @Override
    public String asString() {
        return host.enter(thread -> ExpectedShapes.text(thread.memory(), raw()));
    }

    @Override
    public byte[] asBytes() {
        return host.enter(thread -> ExpectedShapes.bytes(thread.memory(), raw()));
    }

    @Override
    public <T> Optional<T> asOptional(Class<T> type) {
        return decode(Decoders.option(host.decoders().of(type)));
    }

    @Override
    public <T> List<T> asList(Class<T> type) {
        return decode(Decoders.list(host.decoders().of(type)));
    }

    @Override
    public boolean isImmediate() {
        return Values.isInt(raw());
    }

    @Override
    public int tag() {
        return host.enter(thread -> {
            long value = raw();
            return thread.memory().tag(ExpectedShapes.check(Values.isBlock(value), "a block", thread.memory(), value));
        });
    }

    @Override
    public int size() {
        return host.enter(thread -> {
            Memory memory = thread.memory();
            long value = raw();
            return memory.hasTag(value, Tag.STRING)
                    ? Math.toIntExact(Strings.length(memory, value))
                    : ExpectedShapes.size(memory, value);
        });
    }

    @Override
    public Value field(int index) {
        return host.enter(thread -> {
            long block = raw();
            Objects.checkIndex(index, ExpectedShapes.size(thread.memory(), block));
            return host.handle(thread, ExpectedShapes.field(thread.memory(), block, index));
        });
    }

    @Override
    public void setField(int index, Object value) {
        host.run(thread -> {
            Memory memory = thread.memory();
            long block = raw();
            Objects.checkIndex(index, ExpectedShapes.size(memory, block));
            long field = host.encoder().encode(thread, value);
            if (memory.tag(block) == Tag.DOUBLE_ARRAY) {
                memory.setDoubleField(block, index, ExpectedShapes.number(memory, field));
            } else {
                memory.setField(block, index, field);
            }
        });
    }

    @Override
    public boolean compareAndSetField(int index, Object expected, Object value) {
        return host.enter(thread -> {
            Memory memory = thread.memory();
            long block = raw();
            Objects.checkIndex(index, ExpectedShapes.size(memory, block));
            ExpectedShapes.check(memory.tag(block) != Tag.DOUBLE_ARRAY, "a block of values", memory, block);
            Encoder encoder = host.encoder();
            return memory.compareAndSetField(
                    block, index, encoder.encode(thread, expected), encoder.encode(thread, value));
        });
    }

    @Override
    public void setBytes(int offset, byte[] bytes) {
        setBytes(offset, bytes, 0, bytes.length);
    }

    @Override
    public void setBytes(int offset, byte[] source, int start, int length) {
        Objects.checkFromIndexSize(start, length, source.length);
        host.run(thread -> Strings.write(
                thread.memory(), stringWith(thread.memory(), offset, length), offset, source, start, length));
    }

    @Override
    public void getBytes(int offset, byte[] target, int start, int length) {
        Objects.checkFromIndexSize(start, length, target.length);
        host.run(thread -> Strings.read(
                thread.memory(), stringWith(thread.memory(), offset, length), offset, target, start, length));
    }

    /** The value, which must be a string that has this range. */
    private long stringWith(Memory memory, int offset, int length) {
        long string = ExpectedShapes.string(memory, raw());
        Objects.checkFromIndexSize(offset, length, Strings.length(memory, string));
        return string;
    }

    @Override
    public InputStream asInputStream() {
        return ChannelStreams.input(host, this);
    }

    @Override
    public OutputStream asOutputStream() {
        return ChannelStreams.output(host, this);
    }

    @Override
    public boolean hasLabel(String label) {
        return host.enter(thread -> {
            Memory memory = thread.memory();
            long value = raw();
            long found = ExpectedShapes.isTuple(memory, value, 2) ? memory.field(value, 0) : value;
            ExpectedShapes.check(Values.isInt(found), "a polymorphic variant", memory, value);
            return found == Values.ofLabel(label);
        });
    }

    @Override
    public boolean isSameAs(Value other) {
        return host.enter(_ -> raw() == host.own(other).raw());
    }

    @Override
    public String toDot(int maximumBlocks) {
        if (maximumBlocks < 1) {
            throw new IllegalArgumentException("a picture needs at least one block");
        }
        return host.enter(thread -> ValuePicture.dot(thread, raw(), maximumBlocks));
    }

    @Override
    public Value keep() {
        return host.enter(_ -> host.longLived(raw()));
    }

    @Override
    public void close() {
        closed = true;
        if (slot != null) {
            slot.close();
        }
    }

    /** It does not enter the machine, which a debugger or a log must not do. */
    @Override
    public String toString() {
        long value = peek();
        if (isClosed(value)) {
            return "Value[closed]";
        }
        return Values.isInt(value) ? "Value[" + Values.toInt(value) + "]" : "Value[block]";
    }
}
