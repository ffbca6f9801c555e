package org.bactrian.loader.link;

import org.bactrian.loader.file.Global;
import org.bactrian.loader.file.Symbols;
import org.bactrian.loader.format.Release;
import org.bactrian.loader.marshal.Datum;
import org.bactrian.loader.marshal.MarshalException;

/** A word of a unit's code that the linker has to fill in. */
sealed interface Relocation {
    /** Where the word is, in bytes from the start of the unit's code. */
    int offset();

    /** The slot of a new global that holds a constant. */
    record Literal(int offset, Datum constant) implements Relocation {}

    record Use(int offset, Global global) implements Relocation {}

    record Definition(int offset, Global global) implements Relocation {}

    record Primitive(int offset, String name) implements Relocation {}

    /** Decodes the compiler's {@code reloc_info * int}. */
    static Relocation of(Datum pair, Release release) {
        int offset = pair.field(1).toInt();
        int constructor = pair.field(0).tag();
        Datum argument = pair.field(0).field(0);
        if (release.namesGlobalsByString()) {
            return switch (constructor) {
                case 0 -> new Literal(offset, argument);
                case 1, 2 -> new Use(offset, new Global(argument.string(), constructor == 2));
                case 3 -> new Definition(offset, new Global(argument.string(), false));
                case 4 -> new Primitive(offset, argument.string());
                default -> throw MarshalException.failure("unknown relocation");
            };
        }
        return switch (constructor) {
            case 0 -> new Literal(offset, argument);
            case 1 -> new Use(offset, Symbols.ofIdentifier(argument));
            case 2 -> new Definition(offset, Symbols.ofIdentifier(argument));
            case 3 -> new Primitive(offset, argument.string());
            default -> throw MarshalException.failure("unknown relocation");
        };
    }
}
