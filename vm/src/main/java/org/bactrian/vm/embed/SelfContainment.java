package org.bactrian.vm.embed;

import java.io.IOException;
import java.io.InputStream;
import java.lang.classfile.ClassFile;
import java.lang.classfile.ClassModel;
import java.lang.classfile.CodeElement;
import java.lang.classfile.CodeModel;
import java.lang.classfile.MethodModel;
import java.lang.classfile.Opcode;
import java.lang.classfile.instruction.InvokeDynamicInstruction;
import java.lang.classfile.instruction.InvokeInstruction;
import java.lang.constant.ClassDesc;
import java.lang.constant.MethodTypeDesc;
import java.lang.invoke.MethodType;
import java.lang.reflect.AccessFlag;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.bactrian.WrongTypeException;

/**
 * Finds out, from its bytecode, that a user's method cannot come back into a machine. Its parameters do not show that,
 * since it may keep a {@code Value} in a field and call it, and a callback cannot run beneath compiled frames.
 *
 * <p>It follows each call whose target is known. A call of the JDK passes if neither its receiver nor an argument can be
 * an object of the user's. Any other call might do anything.
 */
final class SelfContainment {
    private static final int MOST_METHODS = 200;

    /** Classes of the JDK whose instances hold no code but the JDK's. */
    private static final Set<String> INERT = Set.of("""
            java/lang/String java/lang/StringBuilder java/lang/Long java/lang/Integer java/lang/Short java/lang/Byte
            java/lang/Character java/lang/Boolean java/lang/Double java/lang/Float java/math/BigInteger
            java/math/BigDecimal java/math/MathContext java/math/RoundingMode java/nio/ByteBuffer java/nio/ByteOrder
            java/nio/charset/Charset java/security/MessageDigest java/util/BitSet java/util/HexFormat java/util/Locale
            java/util/SplittableRandom java/util/concurrent/ThreadLocalRandom java/util/concurrent/atomic/AtomicBoolean
            java/util/concurrent/atomic/AtomicInteger java/util/concurrent/atomic/AtomicLong
            java/util/concurrent/atomic/LongAdder java/util/zip/Adler32 java/util/zip/CRC32 java/util/zip/CRC32C
            """.strip().split("\\s+"));

    /** Methods of the JDK that take any object, and call nothing of it. */
    private static final Set<String> HARMLESS =
            Set.of("java/lang/System.arraycopy", "java/util/Objects.requireNonNull");

    private final Map<Class<?>, ClassModel> models = new HashMap<>();
    private final Set<String> seen = new HashSet<>();

    private SelfContainment() {}

    /** @param receiver the class of the object that it is called on, unless it is static */
    static boolean holds(Method method, Class<?> receiver) {
        MethodTypeDesc type = MethodType.methodType(method.getReturnType(), method.getParameterTypes())
                .describeConstable()
                .orElseThrow();
        boolean isFixed = Modifier.isStatic(method.getModifiers()) || Modifier.isPrivate(method.getModifiers());
        try {
            return new SelfContainment()
                    .holds(isFixed ? method.getDeclaringClass() : receiver, method.getName(), type, true);
        } catch (IOException | ClassNotFoundException | LinkageError | IllegalArgumentException e) {
            // A class that cannot be read might do anything.
            return false;
        }
    }

    /** @param isExact whether the method is looked up in this very class, rather than in that of an unknown object */
    private boolean holds(Class<?> start, String name, MethodTypeDesc type, boolean isExact)
            throws IOException, ClassNotFoundException {
        for (Class<?> owner = start; owner != null && !isInJdk(owner); owner = owner.getSuperclass()) {
            for (MethodModel method : model(owner).methods()) {
                if (method.methodName().equalsString(name)
                        && method.methodTypeSymbol().equals(type)) {
                    boolean isKnown = isExact
                            || Modifier.isFinal(start.getModifiers())
                            || method.flags().has(AccessFlag.FINAL)
                            || method.flags().has(AccessFlag.PRIVATE);
                    boolean isNew = isKnown && seen.add(owner.getName() + "." + name + type.descriptorString());
                    return isKnown && (!isNew || (seen.size() <= MOST_METHODS && holds(owner, method.code())));
                }
            }
        }
        return false;
    }

    private boolean holds(Class<?> owner, Optional<CodeModel> code) throws IOException, ClassNotFoundException {
        if (code.isEmpty()) {
            return false;
        }
        for (CodeElement element : code.get()) {
            if (element instanceof InvokeDynamicInstruction dynamic) {
                boolean joinsText = dynamic.name().equalsString("makeConcatWithConstants");
                if (!joinsText || !takesOnlyInert(dynamic.typeSymbol())) {
                    return false;
                }
            } else if (element instanceof InvokeInstruction call && !holds(owner, call)) {
                return false;
            }
        }
        return true;
    }

    private boolean holds(Class<?> caller, InvokeInstruction call) throws IOException, ClassNotFoundException {
        String owner = call.owner().asInternalName();
        String name = call.name().stringValue();
        if (owner.startsWith("[")) {
            return name.equals("clone");
        }
        Class<?> target = Class.forName(owner.replace('/', '.'), false, caller.getClassLoader());
        boolean isStatic = call.opcode() == Opcode.INVOKESTATIC;
        if (isInJdk(target)) {
            boolean hasInertReceiver = isStatic || name.equals("<init>") || INERT.contains(owner);
            return (hasInertReceiver && takesOnlyInert(call.typeSymbol())) || HARMLESS.contains(owner + "." + name);
        }
        // A direct call takes this exception for a sign that the method has not begun.
        return target != WrongTypeException.class
                && holds(target, name, call.typeSymbol(), isStatic || call.opcode() == Opcode.INVOKESPECIAL);
    }

    private static boolean takesOnlyInert(MethodTypeDesc type) {
        for (ClassDesc parameter : type.parameterList()) {
            String element = parameter.descriptorString().replace("[", "");
            if (element.length() > 1 && !INERT.contains(element.substring(1, element.length() - 1))) {
                return false;
            }
        }
        return true;
    }

    private static boolean isInJdk(Class<?> type) {
        return type.getName().startsWith("java.");
    }

    private ClassModel model(Class<?> type) throws IOException {
        ClassModel model = models.get(type);
        if (model == null) {
            try (InputStream bytes =
                    type.getResourceAsStream("/" + type.getName().replace('.', '/') + ".class")) {
                if (bytes == null) {
                    throw new IOException(type.getName() + " has no class file");
                }
                model = ClassFile.of().parse(bytes.readAllBytes());
            }
            models.put(type, model);
        }
        return model;
    }
}
