package org.bactrian.vm.compiler.emit;

import static java.lang.constant.ConstantDescs.CD_Double;
import static java.lang.constant.ConstantDescs.CD_Long;
import static java.lang.constant.ConstantDescs.CD_boolean;
import static java.lang.constant.ConstantDescs.CD_double;
import static java.lang.constant.ConstantDescs.CD_int;
import static java.lang.constant.ConstantDescs.CD_long;
import static java.lang.constant.ConstantDescs.CD_void;

import java.lang.constant.ClassDesc;
import java.lang.constant.MethodTypeDesc;
import java.lang.invoke.VarHandle;
import java.util.Arrays;
import org.bactrian.gc.Memory;
import org.bactrian.gc.Strings;
import org.bactrian.primitives.spi.Caller;
import org.bactrian.vm.code.Placement;
import org.bactrian.vm.exec.CompiledCode;
import org.bactrian.vm.exec.Departure;
import org.bactrian.vm.exec.DomainState;
import org.bactrian.vm.exec.Entry;
import org.bactrian.vm.exec.Semantics;
import org.bactrian.vm.link.DirectCall;

/** The classes and methods that generated code refers to. */
final class Types {
    /** The most fields that a {@link #block} helper takes. */
    static final int MAX_LISTED_FIELDS = 3;

    static final ClassDesc STATE = of(DomainState.class);
    static final ClassDesc ENTRY = of(Entry.class);
    static final ClassDesc COMPILED_CODE = of(CompiledCode.class);
    static final ClassDesc CALLER = of(Caller.class);
    static final ClassDesc DIRECT_CALL = of(DirectCall.class);
    static final ClassDesc THROWN = of(RuntimeException.class);
    static final ClassDesc WORDS = CD_long.arrayType();
    static final ClassDesc CACHE = CD_int.arrayType();
    private static final ClassDesc SEMANTICS = of(Semantics.class);

    static final MethodTypeDesc CONSTRUCTOR =
            MethodTypeDesc.of(CD_void, of(Placement.class), CD_boolean, of(Departure[].class));
    static final MethodTypeDesc LOOP = MethodTypeDesc.of(CD_long, STATE, CD_long, WORDS);
    static final MethodTypeDesc SET_FIELD = MethodTypeDesc.of(CD_void, CD_long, CD_int, CD_long);
    static final MethodTypeDesc DEPART = withLongs(CD_long, 4, STATE, CD_long, CD_int);
    static final MethodTypeDesc CAUGHT = MethodTypeDesc.of(CD_long, STATE, CD_int);

    static final Helper SAVE = new Helper(COMPILED_CODE, "save", withLongs(CD_void, 4, STATE));
    static final Helper END_LOOP = Helper.of(COMPILED_CODE, "endLoop", CD_void, STATE);
    static final Helper RESUME = new Helper(COMPILED_CODE, "resume", withLongs(CD_long, 4, STATE));
    static final Helper DIRECT = Helper.of(COMPILED_CODE, "direct", DIRECT_CALL, STATE, CD_int, CD_int);
    static final Helper RAISE = Helper.of(COMPILED_CODE, "raise", CD_void, STATE, CD_long, CD_int);
    static final Helper DIVISION_BY_ZERO = Helper.of(COMPILED_CODE, "raiseDivisionByZero", CD_void, STATE);
    static final Helper OUT_OF_BOUNDS = Helper.of(COMPILED_CODE, "raiseOutOfBounds", CD_void, STATE);
    static final Helper FAILED = Helper.of(COMPILED_CODE, "failed", CD_void, THROWN, STATE);

    static final Helper NO_MATCH = Helper.of(SEMANTICS, "noMatch", THROWN);
    static final Helper ALLOCATE = Helper.of(SEMANTICS, "allocate", CD_int, STATE, WORDS, CD_int);
    static final Helper ARRAY_LENGTH = Helper.of(SEMANTICS, "arrayLength", CD_long, WORDS, CD_long);
    static final Helper STRING_LENGTH = Helper.of(SEMANTICS, "stringLength", CD_long, WORDS, CD_long);
    static final Helper HAS_ELEMENT = new Helper(SEMANTICS, "hasElement", withLongs(CD_boolean, 2, WORDS));
    static final Helper HAS_VALUE_ELEMENT = new Helper(SEMANTICS, "hasValueElement", HAS_ELEMENT.type());
    static final Helper HAS_BYTE = new Helper(SEMANTICS, "hasByte", HAS_ELEMENT.type());
    static final Helper GET_BYTE = new Helper(SEMANTICS, "getByte", withLongs(CD_long, 2, WORDS));
    static final Helper INT_OF_FLOAT = new Helper(SEMANTICS, "intOfFloat", withLongs(CD_long, 1));
    static final Helper METHOD = Helper.of(SEMANTICS, "method", CD_long, WORDS, CD_long, CD_long, CACHE, CD_int);

    static final Helper SET_BYTE =
            Helper.of(of(Strings.class), "set", CD_void, of(Memory.class), CD_long, CD_long, CD_int);
    static final Helper SQUARE_ROOT = Helper.of(of(Math.class), "sqrt", CD_double, CD_double);
    static final Helper TO_DOUBLE = Helper.of(CD_Double, "longBitsToDouble", CD_double, CD_long);
    static final Helper TO_BITS = Helper.of(CD_Double, "doubleToRawLongBits", CD_long, CD_double);
    static final Helper COMPARE_UNSIGNED = Helper.of(CD_Long, "compareUnsigned", CD_int, CD_long, CD_long);
    static final Helper FENCE = Helper.of(of(VarHandle.class), "loadLoadFence", CD_void);

    /** A static method. */
    record Helper(ClassDesc owner, String name, MethodTypeDesc type) {
        static Helper of(ClassDesc owner, String name, ClassDesc result, ClassDesc... parameters) {
            return new Helper(owner, name, MethodTypeDesc.of(result, parameters));
        }
    }

    private Types() {}

    /** The allocation of a block with so few fields that they are parameters. */
    static Helper block(int fields) {
        return new Helper(SEMANTICS, "block" + fields, withLongs(CD_long, fields, STATE, WORDS, CD_int));
    }

    static String callName(int arguments) {
        return "call" + arguments;
    }

    static MethodTypeDesc call(int arguments) {
        return withLongs(CD_long, 2 + arguments, STATE);
    }

    static MethodTypeDesc withLongs(ClassDesc result, int longs, ClassDesc... first) {
        ClassDesc[] parameters = Arrays.copyOf(first, first.length + longs);
        Arrays.fill(parameters, first.length, parameters.length, CD_long);
        return MethodTypeDesc.of(result, parameters);
    }

    private static ClassDesc of(Class<?> type) {
        return ClassDesc.ofDescriptor(type.descriptorString());
    }
}
