package org.bactrian.loader.file;

/** The name of a slot in the table of globals: a compilation unit, or a predefined exception. */
public record Global(String name, boolean isPredefined) {
    // Written out because the generated ones take tens of milliseconds to link on first use.
    @Override
    public boolean equals(Object other) {
        return other instanceof Global global && name.equals(global.name) && isPredefined == global.isPredefined;
    }

    @Override
    public int hashCode() {
        return name.hashCode();
    }
}
