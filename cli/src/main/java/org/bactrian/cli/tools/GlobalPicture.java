package org.bactrian.cli.tools;

import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.bactrian.gc.Memory;
import org.bactrian.gc.value.Tag;
import org.bactrian.gc.value.Values;
import org.bactrian.loader.file.Image;
import org.bactrian.loader.file.Symbols;
import org.bactrian.loader.format.LoadException;
import org.bactrian.primitives.picture.ValuePicture;
import org.bactrian.primitives.spi.Exit;
import org.bactrian.primitives.spi.Raise;
import org.bactrian.vm.Vm;
import org.bactrian.vm.threads.Stopped;
import org.bactrian.vm.threads.VmThread;

/** Draws a module of a program, or a value inside it, as it is when the program has finished. */
public final class GlobalPicture {
    /** A unit's name, which has dots in it if the unit is packed, then field numbers. */
    private static final Pattern PATH = Pattern.compile("(.*?)((?:\\.[0-9]{1,9}){0,64})", Pattern.DOTALL);

    private final String path;
    private final int slot;
    private final List<Integer> fields;

    private GlobalPicture(String path, int slot, List<Integer> fields) {
        this.path = path;
        this.slot = slot;
        this.fields = fields;
    }

    /**
     * Finds the global of a path such as {@code Main} or {@code Main.2.0}.
     *
     * @throws LoadException if the program has none of that name
     */
    public static GlobalPicture of(Image image, String path) {
        Matcher parts = PATH.matcher(path);
        String name = parts.matches() ? parts.group(1) : path;
        List<Integer> fields = Pattern.compile("\\.")
                .splitAsStream(path.substring(name.length()))
                .skip(1)
                .map(Integer::valueOf)
                .toList();
        for (Map.Entry<Integer, String> global : Symbols.of(image).names().entrySet()) {
            if (Text.shown(global.getValue()).equals(name)) {
                return new GlobalPicture(path, global.getKey(), fields);
            }
        }
        throw new LoadException(image.name() + " has no module " + name + ". --inspect lists its units.");
    }

    /**
     * Runs the program until it returns, exits or raises, and gives the picture in DOT.
     *
     * @throws LoadException if the value does not exist by then
     */
    public String runAndDraw(Vm vm, int maximumBlocks) {
        Result result;
        try {
            result = vm.machine().enter(thread -> draw(thread, run(vm, thread), maximumBlocks));
        } catch (Stopped e) {
            throw new LoadException("the program was stopped before " + path + " could be drawn: " + e.getMessage(), e);
        }
        if (!result.isPicture) {
            throw new LoadException(result.text);
        }
        return result.text;
    }

    /** The picture or the complaint, since an exception must not pass through the machine. */
    private record Result(boolean isPicture, String text) {}

    /** Returns how the program ended, in words. */
    private static String run(Vm vm, VmThread thread) {
        try {
            vm.runToplevel(thread);
            return "ended";
        } catch (Exit e) {
            return "called exit";
        } catch (Raise e) {
            return "raised an exception";
        }
    }

    private Result draw(VmThread thread, String ending, int maximumBlocks) {
        Memory memory = thread.memory();
        long globals = thread.machine().code().globals();
        long value = slot >= 0 && slot < memory.wosize(globals) ? memory.field(globals, slot) : Values.UNIT;
        if (Values.isInt(value)) {
            return new Result(false, "the program " + ending + " before " + path + " was complete.");
        }
        for (int field : fields) {
            int size = Values.isBlock(value) && memory.tag(value) < Tag.INFIX ? memory.wosize(value) : 0;
            if (field >= size) {
                return new Result(
                        false,
                        path + " does not exist: it asks for field " + field + " of a value with " + size
                                + " (the first is 0).");
            }
            value = memory.field(value, field);
        }
        return new Result(true, ValuePicture.dot(thread, value, maximumBlocks));
    }
}
