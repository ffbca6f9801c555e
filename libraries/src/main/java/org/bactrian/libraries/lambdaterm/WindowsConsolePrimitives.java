package org.bactrian.libraries.lambdaterm;

import org.bactrian.primitives.spi.Caller;
import org.bactrian.primitives.spi.Primitive;
import org.bactrian.primitives.unix.NotAvailable;

/** The console of Windows. Each function raises {@code Lwt_sys.Not_available}, as it does in C on every other system. */
final class WindowsConsolePrimitives {
    private WindowsConsolePrimitives() {}

    @Primitive("lt_windows_get_acp")
    static long getAcp(Caller caller, long unit) {
        throw NotAvailable.of(caller, "GetACP");
    }

    @Primitive("lt_windows_get_console_cp")
    static long getConsoleCp(Caller caller, long unit) {
        throw NotAvailable.of(caller, "GetConsoleCP");
    }

    @Primitive("lt_windows_set_console_cp")
    static long setConsoleCp(Caller caller, long page) {
        throw NotAvailable.of(caller, "SetConsoleCP");
    }

    @Primitive("lt_windows_get_console_output_cp")
    static long getConsoleOutputCp(Caller caller, long unit) {
        throw NotAvailable.of(caller, "GetConsoleOutputCP");
    }

    @Primitive("lt_windows_set_console_output_cp")
    static long setConsoleOutputCp(Caller caller, long page) {
        throw NotAvailable.of(caller, "SetConsoleOutputCP");
    }

    @Primitive("lt_windows_read_console_input_job")
    static long readConsoleInput(Caller caller, long console) {
        throw NotAvailable.of(caller, "ReadConsoleInput");
    }

    @Primitive("lt_windows_get_console_screen_buffer_info")
    static long getConsoleScreenBufferInfo(Caller caller, long console) {
        throw NotAvailable.of(caller, "GetConsoleScreenBufferInfo");
    }

    @Primitive("lt_windows_get_console_mode")
    static long getConsoleMode(Caller caller, long console) {
        throw NotAvailable.of(caller, "GetConsoleMode");
    }

    @Primitive("lt_windows_set_console_mode")
    static long setConsoleMode(Caller caller, long console, long mode) {
        throw NotAvailable.of(caller, "SetConsoleMode");
    }

    @Primitive("lt_windows_get_console_cursor_info")
    static long getConsoleCursorInfo(Caller caller, long console) {
        throw NotAvailable.of(caller, "GetConsoleCursorInfo");
    }

    @Primitive("lt_windows_set_console_cursor_info")
    static long setConsoleCursorInfo(Caller caller, long console, long size, long visible) {
        throw NotAvailable.of(caller, "SetConsoleCursorInfo");
    }

    @Primitive("lt_windows_set_console_cursor_position")
    static long setConsoleCursorPosition(Caller caller, long console, long position) {
        throw NotAvailable.of(caller, "SetConsoleCursorPosition");
    }

    @Primitive("lt_windows_set_console_text_attribute")
    static long setConsoleTextAttribute(Caller caller, long console, long attributes) {
        throw NotAvailable.of(caller, "SetConsoleTextAttribute");
    }

    @Primitive("lt_windows_write_console_output")
    static long writeConsoleOutput(Caller caller, long console, long characters, long size, long origin, long region) {
        throw NotAvailable.of(caller, "WriteConsoleOutput");
    }

    @Primitive("lt_windows_fill_console_output_character")
    static long fillConsoleOutputCharacter(Caller caller, long console, long character, long count, long position) {
        throw NotAvailable.of(caller, "FillConsoleOutputCharacter");
    }
}
