package org.bactrian.vm.builtins;

import java.util.Map;
import org.bactrian.gc.Memory;
import org.bactrian.gc.Strings;
import org.bactrian.gc.roots.Root;
import org.bactrian.loader.format.Release;
import org.bactrian.primitives.spi.Primitive;
import org.bactrian.vm.threads.VmThread;

/** What a program may ask about the runtime, or tell it. */
final class RuntimePrimitives {
    /** What a registered value takes in Java's heap besides the text of its name. */
    private static final int NAMED_VALUE_BYTES = 160;

    private RuntimePrimitives() {}

    /** Neither the debug runtime nor the instrumented one. */
    @Primitive("caml_runtime_variant")
    static long variant(Memory memory, long unit) {
        return Strings.allocate(memory, 0);
    }

    /** Returns its argument, after a poll. */
    @Primitive(value = "caml_process_pending_actions_with_root", since = Release.V5_3)
    static long poll(VmThread thread, long value) {
        try (Root root = thread.memory().root(value)) {
            thread.poll();
            return root.get();
        }
    }

    /** The settings, in the syntax of {@code OCAMLRUNPARAM}. */
    @Primitive("caml_runtime_parameters")
    static long parameters(VmThread thread, long unit) {
        String letters = thread.release().shownParameters();
        StringBuilder text = new StringBuilder();
        for (int i = 0; i < letters.length(); i++) {
            char letter = letters.charAt(i);
            long value = switch (letter) {
                case 'b' -> thread.executor().backtrace().isActive() ? 1 : 0;
                case 'l' -> thread.stackLimit();
                default -> thread.parameters().get(letter);
            };
            text.append(text.isEmpty() ? "" : ",").append(letter).append('=').append(value);
        }
        for (Map.Entry<String, Long> tweak :
                thread.parameters().tweaks().changed().entrySet()) {
            text.append(",X").append(tweak.getKey()).append('=').append(Long.toUnsignedString(tweak.getValue()));
        }
        return Strings.ofLatin1(thread.memory(), text.toString());
    }

    @Primitive(value = "caml_register_named_value", leaf = true)
    static void registerValue(VmThread thread, long name, long value) {
        String text = Strings.toLatin1(thread.memory(), name);
        if (!thread.machine().hasNamedValue(text)) {
            thread.memory().heap().outsideQuota().take(NAMED_VALUE_BYTES + (long) text.length());
        }
        thread.machine().registerValue(text, value);
    }
}
