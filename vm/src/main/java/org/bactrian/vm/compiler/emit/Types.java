package org.bactrian.vm.compiler.emit;

import static java.lang.classfile.Opcode.GETFIELD;
import static java.lang.classfile.Opcode.INVOKESPECIAL;
import static java.lang.classfile.Opcode.INVOKESTATIC;
import static java.lang.classfile.Opcode.INVOKEVIRTUAL;
import static java.lang.classfile.Opcode.PUTFIELD;

import java.lang.invoke.VarHandle;
import java.util.ArrayList;
import java.util.List;
import org.bactrian.gc.Memory;
import org.bactrian.gc.Strings;
import org.bactrian.primitives.spi.Caller;
import org.bactrian.primitives.spi.Declaration;
import org.bactrian.vm.compiler.jvm.MemberRef;
import org.bactrian.vm.exec.CompiledCode;
import org.bactrian.vm.exec.DomainState;
import org.bactrian.vm.exec.Entry;
import org.bactrian.vm.exec.Semantics;
import org.bactrian.vm.link.DirectCall;

/** The classes, fields and methods that generated code refers to. */
final class Types {
    /** The most fields that a {@link #BLOCK} helper takes. */
    static final int MAX_LISTED_FIELDS = 3;

    static final String STATE = nameOf(DomainState.class);
    static final String COMPILED_CODE = nameOf(CompiledCode.class);
    static final String DIRECT_CALL = nameOf(DirectCall.class);
    static final String THROWN = nameOf(RuntimeException.class);
    static final String WORDS = long[].class.descriptorString();

    private static final String ENTRY = nameOf(Entry.class);
    private static final String SEMANTICS = nameOf(Semantics.class);

    // Descriptors of the types that recur as parameters.
    private static final String S = DomainState.class.descriptorString();
    private static final String CALLER_TYPE = Caller.class.descriptorString();
    private static final String THROWN_TYPE = RuntimeException.class.descriptorString();
    private static final String STRING_TYPE = String.class.descriptorString();

    static final MemberRef HEAP = field("words", WORDS);
    static final MemberRef TOP = field("top", "I");
    static final MemberRef LIMIT = field("limit", "I");
    static final MemberRef GLOBALS = field("globals", "J");
    static final MemberRef ENTRIES = field("entries", Entry[].class.descriptorString());
    static final MemberRef METHOD_CACHE = field("methodCache", "[I");
    static final MemberRef CALLER = field("caller", CALLER_TYPE);
    static final MemberRef OUTCOME = field("outcome", "I");
    static final MemberRef SET_OUTCOME = new MemberRef(PUTFIELD, STATE, "outcome", "I");
    static final MemberRef SET_FIELD = virtual(STATE, "setField", "(JIJ)V");

    static final MemberRef CONSTRUCTOR = new MemberRef(INVOKESPECIAL, COMPILED_CODE, "<init>", "()V");
    static final MemberRef SUPER_CONSTRUCTOR = new MemberRef(INVOKESPECIAL, COMPILED_CODE, "<init>", "(I)V");
    static final MemberRef DEPARTURES = virtual(COMPILED_CODE, "encodedDepartures", "()" + STRING_TYPE);
    static final MemberRef CONCATENATE = virtual(nameOf(String.class), "concat", "(" + STRING_TYPE + ")" + STRING_TYPE);

    /** By the number of arguments. */
    static final List<MemberRef> CALL = calls();

    static final MemberRef CALL_WIDE = virtual(ENTRY, "callWide", "(" + S + "JJ[JI)J");
    static final MemberRef PART = virtual(COMPILED_CODE, "part", "(" + S + "JI)J");
    static final MemberRef RUN_PARTS = virtual(COMPILED_CODE, "runParts", "(" + S + "J)J");
    static final MemberRef CAUGHT = virtual(COMPILED_CODE, "caught", "(" + S + "I)J");
    static final MemberRef RAISE = virtual(COMPILED_CODE, "raise", "(" + S + "IJI)J");
    static final MemberRef DIVISION_BY_ZERO = virtual(COMPILED_CODE, "raiseDivisionByZero", "(" + S + "I)J");
    static final MemberRef OUT_OF_BOUNDS = virtual(COMPILED_CODE, "raiseOutOfBounds", "(" + S + "I)J");

    static final MemberRef DEPART =
            helper(COMPILED_CODE, "depart", "(IJJJJ" + CompiledCode.class.descriptorString() + S + "J)J");
    static final MemberRef STACK = helper(COMPILED_CODE, "stack", "(" + S + "JI)[J");
    static final MemberRef SAVE = helper(COMPILED_CODE, "save", "(" + S + "JJJJ)V");
    static final MemberRef ARGUMENTS = helper(COMPILED_CODE, "arguments", "(" + S + "I)[J");
    static final MemberRef APPLY = helper(COMPILED_CODE, "apply", "(" + S + "JJI)J");
    static final MemberRef RESUME = helper(COMPILED_CODE, "resume", "(" + S + "JJJJ)J");
    static final MemberRef CAN_PERFORM = helper(COMPILED_CODE, "canPerform", "(" + S + ")Z");
    static final MemberRef PERFORM = helper(COMPILED_CODE, "perform", "(" + S + "JJ)J");
    static final MemberRef CAN_REPERFORM = helper(COMPILED_CODE, "canReperform", "(" + S + "J)Z");
    static final MemberRef REPERFORM = helper(COMPILED_CODE, "reperform", "(" + S + "JJJJ)J");
    static final MemberRef DIRECT =
            helper(COMPILED_CODE, "direct", "(" + S + "II)" + DirectCall.class.descriptorString());
    static final MemberRef BEGIN_SYSTEM_CALL = helper(COMPILED_CODE, "beginSystemCall", "(" + S + ")Z");
    static final MemberRef END_SYSTEM_CALL = helper(COMPILED_CODE, "endSystemCall", "(" + S + ")Z");
    static final MemberRef FAILED = helper(COMPILED_CODE, "failed", "(" + THROWN_TYPE + S + ")V");

    /** By the number of fields less one. */
    static final List<MemberRef> BLOCK = List.of(
            helper(SEMANTICS, "block1", "(" + S + "[JIJ)J"),
            helper(SEMANTICS, "block2", "(" + S + "[JIJJ)J"),
            helper(SEMANTICS, "block3", "(" + S + "[JIJJJ)J"));

    static final MemberRef NO_MATCH = helper(SEMANTICS, "noMatch", "()" + THROWN_TYPE);
    static final MemberRef ALLOCATE = helper(SEMANTICS, "allocate", "(" + S + "[JI)I");
    static final MemberRef ARRAY_LENGTH = helper(SEMANTICS, "arrayLength", "([JJ)J");
    static final MemberRef STRING_LENGTH = helper(SEMANTICS, "stringLength", "([JJ)J");
    static final MemberRef HAS_ELEMENT = helper(SEMANTICS, "hasElement", "([JJJ)Z");
    static final MemberRef HAS_VALUE_ELEMENT = helper(SEMANTICS, "hasValueElement", "([JJJ)Z");
    static final MemberRef HAS_BYTE = helper(SEMANTICS, "hasByte", "([JJJ)Z");
    static final MemberRef GET_BYTE = helper(SEMANTICS, "getByte", "([JJJ)J");
    static final MemberRef INT_OF_FLOAT = helper(SEMANTICS, "intOfFloat", "(J)J");
    static final MemberRef METHOD = helper(SEMANTICS, "method", "([JJJ[II)J");
    static final MemberRef SET_BYTE =
            helper(nameOf(Strings.class), "set", "(" + Memory.class.descriptorString() + "JJI)V");
    static final MemberRef SQUARE_ROOT = helper(nameOf(Math.class), "sqrt", "(D)D");
    static final MemberRef TO_DOUBLE = helper(nameOf(Double.class), "longBitsToDouble", "(J)D");
    static final MemberRef TO_BITS = helper(nameOf(Double.class), "doubleToRawLongBits", "(D)J");
    static final MemberRef FENCE = helper(nameOf(VarHandle.class), "loadLoadFence", "()V");

    private Types() {}

    /** The static method that converts a built-in primitive's arguments and calls it. */
    static MemberRef bridge(Declaration primitive) {
        return helper(
                primitive.bridgeClass().replace('.', '/'), primitive.bridgeMethod(), withCaller(primitive.arity()));
    }

    static MemberRef directCall(int arguments) {
        return virtual(DIRECT_CALL, "call", withCaller(arguments));
    }

    /** One of several methods that share the work of {@link #PART}. */
    static MemberRef part(String owner, int firstLabel) {
        return virtual(owner, "part" + firstLabel, "(" + S + "JI)J");
    }

    private static String withCaller(int arguments) {
        return "(" + CALLER_TYPE + "J".repeat(arguments) + ")J";
    }

    private static List<MemberRef> calls() {
        List<MemberRef> calls = new ArrayList<>();
        for (int arguments = 0; arguments <= Entry.MAX_ARGUMENTS; arguments++) {
            calls.add(virtual(ENTRY, "call" + arguments, "(" + S + "J".repeat(2 + arguments) + ")J"));
        }
        return List.copyOf(calls);
    }

    private static MemberRef field(String name, String type) {
        return new MemberRef(GETFIELD, STATE, name, type);
    }

    private static MemberRef virtual(String owner, String name, String descriptor) {
        return new MemberRef(INVOKEVIRTUAL, owner, name, descriptor);
    }

    private static MemberRef helper(String owner, String name, String descriptor) {
        return new MemberRef(INVOKESTATIC, owner, name, descriptor);
    }

    private static String nameOf(Class<?> type) {
        return type.getName().replace('.', '/');
    }
}
