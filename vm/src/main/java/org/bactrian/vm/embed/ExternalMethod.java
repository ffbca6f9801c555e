package org.bactrian.vm.embed;

import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Method;
import java.lang.reflect.Type;
import java.util.Arrays;
import org.bactrian.External;
import org.bactrian.Library;
import org.bactrian.Machine;
import org.bactrian.Value;
import org.bactrian.WrongTypeException;
import org.bactrian.gc.value.Values;
import org.bactrian.os.abi.ByteStrings;
import org.bactrian.primitives.spi.Caller;
import org.bactrian.primitives.spi.Raise;
import org.bactrian.vm.embed.Context.Scope;
import org.bactrian.vm.embed.Decoders.Decoder;
import org.bactrian.vm.link.DirectCall;
import org.bactrian.vm.threads.VmThread;
import org.jspecify.annotations.Nullable;

/** An {@link External} method as a primitive. Machines may share it. */
final class ExternalMethod implements DirectCall.Source {
    private final Externals externals;
    private final Library library;
    private final Method method;
    private final String name;
    private final boolean isBlocking;

    /** 1 if the first parameter is the machine. */
    private final int skipped;

    private final Decoder[] parameters;
    private boolean isExamined;
    private @Nullable DirectCall direct;

    /** @throws IllegalArgumentException if one of its types has no conversion */
    ExternalMethod(Externals externals, Library library, Method method) {
        this.externals = externals;
        this.library = library;
        this.method = RecordShape.accessible(method);
        External annotation = method.getAnnotation(External.class);
        name = annotation.value();
        isBlocking = annotation.blocking();
        Type[] types = method.getGenericParameterTypes();
        skipped = types.length > 0 && types[0].equals(Machine.class) ? 1 : 0;
        try {
            parameters = Arrays.stream(types)
                    .skip(skipped)
                    .map(externals.decoders()::of)
                    .toArray(Decoder[]::new);
            if (method.getReturnType() != void.class) {
                externals.decoders().of(method.getGenericReturnType());
            }
        } catch (IllegalArgumentException e) {
            throw new IllegalArgumentException(this + ": " + e.getMessage(), e);
        }
    }

    @Override
    public long call(Caller caller, long[] arguments) {
        int arity = Math.max(1, parameters.length);
        if (arguments.length != arity) {
            throw Raise.invalidArgument(
                    ByteStrings.encode(this + " has arity " + arity + ", but its external has " + arguments.length));
        }
        VmThread thread = (VmThread) caller;
        Host host = externals.hostOf(thread);
        Scope scope = Context.of(thread).begin();
        try {
            Object[] objects = decode(host, thread, arguments);
            Object result = isBlocking
                    ? CallResult.<@Nullable Object>withoutLock(thread, () -> invoke(objects))
                            .get()
                    : invoke(objects);
            thread.checkStopped();
            return method.getReturnType() == void.class
                    ? Values.UNIT
                    : host.encoder().encode(thread, result);
        } catch (Exception | Error e) {
            Throwable cause = e instanceof InvocationTargetException ? e.getCause() : null;
            throw host.exceptions().toOcaml(thread, cause != null ? cause : e);
        } finally {
            Context.of(thread).end(scope);
        }
    }

    @Override
    public synchronized @Nullable DirectCall direct() {
        if (!isExamined) {
            boolean isPlain = skipped == 0
                    && !isBlocking
                    && parameters.length <= DirectCall.MAX_ARGUMENTS
                    && !method.toGenericString().contains(Value.class.getName());
            direct = isPlain && SelfContainment.holds(method, library.getClass())
                    ? new DirectCalls(externals).of(library, method, parameters)
                    : null;
            isExamined = true;
        }
        return direct;
    }

    private Object[] decode(Host host, VmThread thread, long[] arguments) {
        Object[] objects = new Object[skipped + parameters.length];
        if (skipped > 0) {
            objects[0] = host;
        }
        for (int i = 0; i < parameters.length; i++) {
            try {
                objects[skipped + i] = parameters[i].decode(host, thread, arguments[i]);
            } catch (WrongTypeException e) {
                throw new IllegalArgumentException(name + ", argument " + (i + 1) + ": " + e.getMessage(), e);
            }
        }
        return objects;
    }

    private @Nullable Object invoke(Object[] objects) throws ReflectiveOperationException {
        return method.invoke(library, objects);
    }

    @Override
    public String toString() {
        return "the primitive " + name + " (" + method.getDeclaringClass().getName() + "." + method.getName() + ")";
    }
}
