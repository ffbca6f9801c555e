package org.bactrian.vm.compiler.jvm;

import java.lang.classfile.Opcode;
import org.jspecify.annotations.Nullable;

/** A field or method that generated code uses, with the instruction that uses it. Names are those of class files. */
public final class MemberRef {
    final Opcode opcode;
    final String owner;
    final String name;
    final String descriptor;

    public MemberRef(Opcode opcode, String owner, String name, String descriptor) {
        this.opcode = opcode;
        this.owner = owner;
        this.name = name;
        this.descriptor = descriptor;
    }

    /** The same member, looked up from another class. */
    public MemberRef in(String otherOwner) {
        return new MemberRef(opcode, otherOwner, name, descriptor);
    }

    /** Two that differ only in their instruction are one constant. A record would be slow to link its own versions of these. */
    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof MemberRef member
                && name.equals(member.name)
                && owner.equals(member.owner)
                && descriptor.equals(member.descriptor);
    }

    @Override
    public int hashCode() {
        return name.hashCode() ^ owner.hashCode();
    }

    boolean isField() {
        return descriptor.charAt(0) != '(';
    }
}
