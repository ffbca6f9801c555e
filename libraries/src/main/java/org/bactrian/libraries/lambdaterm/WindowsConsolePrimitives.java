package org.bactrian.libraries.lambdaterm;

import org.bactrian.gc.Memory;
import org.bactrian.gc.Strings;
import org.bactrian.gc.value.Values;
import org.bactrian.primitives.spi.Caller;
import org.bactrian.primitives.spi.Primitive;
import org.bactrian.primitives.spi.Raise;

/** The console of Windows. Each function raises {@code Lwt_sys.Not_available}, as it does in C on every other system. */
final class WindowsConsolePrimitives {
    private WindowsConsolePrimitives() {}

    @Primitive("lt_windows_get_acp")
    static long getAcp(Caller caller, long unit) {
        throw notAvailable(caller, "GetACP");
    }

    @Primitive("lt_windows_get_console_cp")
    static long getConsoleCp(Caller caller, long unit) {
        throw notAvailable(caller, "GetConsoleCP");
    }

    @Primitive("lt_windows_set_console_cp")
    static long setConsoleCp(Caller caller, long page) {
        throw notAvailable(caller, "SetConsoleCP");
    }

    @Primitive("lt_windows_get_console_output_cp")
    static long getConsoleOutputCp(Caller caller, long unit) {
        throw notAvailable(caller, "GetConsoleOutputCP");
    }

    @Primitive("lt_windows_set_console_output_cp")
    static long setConsoleOutputCp(Caller caller, long page) {
        throw notAvailable(caller, "SetConsoleOutputCP");
    }

    @Primitive("lt_windows_read_console_input_job")
    static long readConsoleInput(Caller caller, long console) {
        throw notAvailable(caller, "ReadConsoleInput");
    }

    @Primitive("lt_windows_get_console_screen_buffer_info")
    static long getConsoleScreenBufferInfo(Caller caller, long console) {
        throw notAvailable(caller, "GetConsoleScreenBufferInfo");
    }

    @Primitive("lt_windows_get_console_mode")
    static long getConsoleMode(Caller caller, long console) {
        throw notAvailable(caller, "GetConsoleMode");
    }

    @Primitive("lt_windows_set_console_mode")
    static long setConsoleMode(Caller caller, long console, long mode) {
        throw notAvailable(caller, "SetConsoleMode");
    }

    @Primitive("lt_windows_get_console_cursor_info")
    static long getConsoleCursorInfo(Caller caller, long console) {
        throw notAvailable(caller, "GetConsoleCursorInfo");
    }

    @Primitive("lt_windows_set_console_cursor_info")
    static long setConsoleCursorInfo(Caller caller, long console, long size, long visible) {
        throw notAvailable(caller, "SetConsoleCursorInfo");
    }

    @Primitive("lt_windows_set_console_cursor_position")
    static long setConsoleCursorPosition(Caller caller, long console, long position) {
        throw notAvailable(caller, "SetConsoleCursorPosition");
    }

    @Primitive("lt_windows_set_console_text_attribute")
    static long setConsoleTextAttribute(Caller caller, long console, long attributes) {
        throw notAvailable(caller, "SetConsoleTextAttribute");
    }

    @Primitive("lt_windows_write_console_output")
    static long writeConsoleOutput(Caller caller, long console, long characters, long size, long origin, long region) {
        throw notAvailable(caller, "WriteConsoleOutput");
    }

    @Primitive("lt_windows_fill_console_output_character")
    static long fillConsoleOutputCharacter(Caller caller, long console, long character, long count, long position) {
        throw notAvailable(caller, "FillConsoleOutputCharacter");
    }

    private static Raise notAvailable(Caller caller, String function) {
        long constructor = caller.namedValue("lwt:not-available");
        if (constructor == Values.NULL) {
            return Raise.failure(function + " is available only on Windows");
        }
        Memory memory = caller.memory();
        return Raise.value(memory.block(0, constructor, Strings.ofLatin1(memory, function)));
    }
}
