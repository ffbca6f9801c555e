package org.bactrian;

import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.util.Comparator;
import java.util.function.BiPredicate;
import java.util.function.Consumer;
import java.util.function.ToIntBiFunction;
import java.util.function.ToIntFunction;
import java.util.function.ToLongFunction;
import org.bactrian.vm.embed.CustomDefinition;

/**
 * A kind of custom block that wraps a Java object. Once a {@link Library} lists it, each conversion of an instance makes
 * a new block, and each conversion of such a block gives the instance.
 *
 * <p>A type never changes: each method returns a new one with one more operation. Only a finaliser may use the machine;
 * the other operations run while the heap must stand still, and get an {@link IllegalStateException} if they try. What
 * they throw is raised as for an {@link External} method.
 *
 * @param <T> the class of the wrapped objects
 */
public interface CustomType<T> {
    /**
     * A type without operations: comparing or marshalling its blocks raises, and hashing ignores them.
     *
     * @param identifier the name that Marshal writes, such as {@code com.example.point}: printable ASCII, and not
     *     that of a type of OCaml's runtime, such as {@code _j}. That of a C library makes this type take its place.
     */
    static <T> CustomType<T> of(Class<T> type, String identifier) {
        return CustomDefinition.of(type, identifier);
    }

    /** Gives the order for {@code compare}, {@code =} and {@code <}. */
    CustomType<T> comparedBy(Comparator<? super T> order);

    /** Makes {@code =}, {@code <} and the like false for these pairs, as for a nan. {@code compare} still orders them. */
    CustomType<T> unorderedIf(BiPredicate<? super T, ? super T> test);

    /** Gives the order of a block and an OCaml integer, for a type that keeps its small values unboxed. */
    CustomType<T> comparedWithIntBy(ToIntBiFunction<? super T, Long> order);

    /** Gives the hash for {@code Hashtbl.hash}, which must be the same for objects that compare as equal. */
    CustomType<T> hashedBy(ToIntFunction<? super T> hash);

    /** Lets Marshal write and read the blocks. */
    CustomType<T> marshalledBy(Writer<? super T> writer, Reader<? extends T> reader);

    /**
     * Has Marshal treat the blocks as a C library's with this {@code fixed_length}, so that the two can exchange data.
     */
    CustomType<T> fixedLength(int bytesOn32Bits, int bytesOn64Bits);

    /**
     * Has Marshal record the size that a C library's block has for each object, so that the library can read the data.
     * It is for a library without a {@link #fixedLength}.
     */
    CustomType<T> sizedBy(ToIntFunction<? super T> bytesOn32Bits, ToIntFunction<? super T> bytesOn64Bits);

    /**
     * Runs an action once for each block: soon after the collector finds it dead, or when the machine is closed. What
     * it throws is reported on the machine's standard error.
     */
    CustomType<T> finalizedBy(Consumer<? super T> finalizer);

    /**
     * Tells how many bytes an object holds outside the OCaml heap. The more, the sooner dead blocks are collected. They
     * count against {@link MachineBuilder#maxHeap} for as long as the block lives.
     */
    CustomType<T> weighedBy(ToLongFunction<? super T> bytes);

    /**
     * Writes an object for Marshal.
     *
     * @param <T> its class
     */
    @FunctionalInterface
    interface Writer<T> {
        /** Writes all that the {@link Reader} needs. */
        void write(T object, DataOutput output) throws IOException;
    }

    /**
     * Reads an object for Marshal.
     *
     * @param <T> its class
     */
    @FunctionalInterface
    interface Reader<T> {
        /**
         * Reads exactly what the {@link Writer} wrote.
         *
         * @throws IOException if the data is damaged, which raises {@code Failure}
         */
        T read(DataInput input) throws IOException;
    }
}
