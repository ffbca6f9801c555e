package org.bactrian.vm.embed;

import static java.lang.constant.ConstantDescs.CD_MethodHandle;
import static java.lang.constant.ConstantDescs.CD_int;
import static java.lang.constant.ConstantDescs.CD_void;
import static java.lang.invoke.MethodType.methodType;

import java.lang.classfile.ClassFile;
import java.lang.constant.ClassDesc;
import java.lang.constant.ConstantDescs;
import java.lang.constant.DynamicConstantDesc;
import java.lang.constant.MethodTypeDesc;
import java.lang.invoke.MethodHandle;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.MethodType;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.util.Collections;
import java.util.Map;
import org.bactrian.Library;
import org.bactrian.WrongTypeException;
import org.bactrian.gc.value.Values;
import org.bactrian.primitives.spi.Caller;
import org.bactrian.vm.embed.Decoders.Decoder;
import org.bactrian.vm.link.DirectCall;
import org.bactrian.vm.threads.VmThread;
import org.jspecify.annotations.Nullable;

/**
 * Makes the {@link DirectCall} of a user's method: one method handle that converts, calls and converts back, held as a
 * constant in a class of its own. Numbers and booleans are never boxed on the way.
 */
@SuppressWarnings("UnusedMethod") // The conversions are found by their names.
final class DirectCalls {
    /** The types that have conversions of their own below, named {@code toLong} and {@code fromLong}. */
    private static final Map<Class<?>, String> UNBOXED =
            Map.of(long.class, "Long", int.class, "Int", double.class, "Double", boolean.class, "Boolean");

    private final MethodHandles.Lookup lookup = MethodHandles.lookup();
    private final Externals externals;

    DirectCalls(Externals externals) {
        this.externals = externals;
    }

    DirectCall of(Library library, Method method, Decoder[] decoders) {
        try {
            MethodHandle target = lookup.unreflect(method).asFixedArity();
            return define(adapt(Modifier.isStatic(method.getModifiers()) ? target : target.bindTo(library), decoders));
        } catch (ReflectiveOperationException e) {
            throw new IllegalStateException("cannot make a direct call of " + method, e);
        }
    }

    /** Returns a handle that takes the caller and OCaml's words, and returns a word. */
    private MethodHandle adapt(MethodHandle target, Decoder[] decoders) throws ReflectiveOperationException {
        // Each conversion takes the caller before its own argument. They all come to share the first parameter.
        MethodHandle call = MethodHandles.collectArguments(encoder(target.type().returnType()), 1, target);
        int[] order = new int[1 + 2 * decoders.length];
        for (int i = decoders.length - 1; i >= 0; i--) {
            call = MethodHandles.collectArguments(
                    call, 1 + i, decoder(target.type().parameterType(i), decoders[i]));
            order[2 + 2 * i] = 1 + i;
        }
        MethodType type = methodType(long.class, Caller.class)
                .appendParameterTypes(Collections.nCopies(Math.max(1, decoders.length), long.class));
        MethodHandle failure = lookup.bind(this, "fail", methodType(long.class, Throwable.class, Caller.class));
        return MethodHandles.catchException(
                MethodHandles.permuteArguments(call, type, order), Throwable.class, failure);
    }

    private MethodHandle decoder(Class<?> type, Decoder decoder) throws ReflectiveOperationException {
        MethodType wanted = methodType(type, Caller.class, long.class);
        if (UNBOXED.containsKey(type)) {
            return lookup.findStatic(DirectCalls.class, "to" + UNBOXED.get(type), wanted);
        }
        return lookup.bind(this, "toObject", methodType(Object.class, Decoder.class, Caller.class, long.class))
                .bindTo(decoder)
                .asType(wanted);
    }

    private MethodHandle encoder(Class<?> type) throws ReflectiveOperationException {
        if (type == void.class) {
            return MethodHandles.dropArguments(MethodHandles.constant(long.class, Values.UNIT), 0, Caller.class);
        }
        MethodType wanted = methodType(long.class, Caller.class, type);
        if (UNBOXED.containsKey(type)) {
            return lookup.findStatic(DirectCalls.class, "from" + UNBOXED.get(type), wanted);
        }
        return lookup.bind(this, "fromObject", methodType(long.class, Caller.class, Object.class))
                .asType(wanted);
    }

    private DirectCall define(MethodHandle call) throws ReflectiveOperationException {
        int arity = call.type().parameterCount() - 1;
        MethodTypeDesc type = call.type().describeConstable().orElseThrow();
        ClassDesc superclass = ClassDesc.of(DirectCall.class.getName());
        ClassDesc self = ClassDesc.of(DirectCalls.class.getPackageName(), "DirectExternal");
        byte[] bytes = ClassFile.of()
                .build(
                        self,
                        builder -> builder.withSuperclass(superclass)
                                .withMethodBody(
                                        ConstantDescs.INIT_NAME,
                                        ConstantDescs.MTD_void,
                                        0,
                                        code -> code.aload(0)
                                                .loadConstant(arity)
                                                .invokespecial(
                                                        superclass,
                                                        ConstantDescs.INIT_NAME,
                                                        MethodTypeDesc.of(CD_void, CD_int))
                                                .return_())
                                .withMethodBody("call", type, ClassFile.ACC_PUBLIC, code -> {
                                    code.ldc(DynamicConstantDesc.ofNamed(
                                            ConstantDescs.BSM_CLASS_DATA, ConstantDescs.DEFAULT_NAME, CD_MethodHandle));
                                    code.aload(1);
                                    for (int i = 0; i < arity; i++) {
                                        code.lload(2 + 2 * i);
                                    }
                                    code.invokevirtual(CD_MethodHandle, "invokeExact", type)
                                            .lreturn();
                                }));
        return lookup.defineHiddenClassWithClassData(bytes, call, true)
                .lookupClass()
                .asSubclass(DirectCall.class)
                .getDeclaredConstructor()
                .newInstance();
    }

    /** An argument of the wrong type is left to the interpreter, which makes the call again and words the complaint. */
    private long fail(Throwable thrown, Caller caller) {
        VmThread thread = (VmThread) caller;
        if (thrown instanceof WrongTypeException) {
            thread.prepareSafepoint();
        }
        throw externals.hostOf(thread).exceptions().toOcaml(thread, thrown);
    }

    private Object toObject(Decoder decoder, Caller caller, long value) {
        VmThread thread = (VmThread) caller;
        return decoder.decode(externals.hostOf(thread), thread, value);
    }

    private long fromObject(Caller caller, @Nullable Object result) {
        VmThread thread = (VmThread) caller;
        return externals.hostOf(thread).encoder().encode(thread, result);
    }

    private static long toLong(Caller caller, long value) {
        return Values.isInt(value) ? Values.toInt(value) : ExpectedShapes.integer(caller.memory(), value);
    }

    private static int toInt(Caller caller, long value) {
        return (int) Decoders.signed(caller.memory(), value, Integer.SIZE);
    }

    private static double toDouble(Caller caller, long value) {
        return ExpectedShapes.number(caller.memory(), value);
    }

    private static boolean toBoolean(Caller caller, long value) {
        return ExpectedShapes.bool(caller.memory(), value);
    }

    @SuppressWarnings("UnusedVariable") // All conversions have one shape.
    private static long fromLong(Caller caller, long result) {
        return Encoder.integer(result);
    }

    @SuppressWarnings("UnusedVariable")
    private static long fromInt(Caller caller, int result) {
        return Values.ofInt(result);
    }

    private static long fromDouble(Caller caller, double result) {
        return caller.memory().boxDouble(result);
    }

    @SuppressWarnings("UnusedVariable")
    private static long fromBoolean(Caller caller, boolean result) {
        return Values.ofBool(result);
    }
}
