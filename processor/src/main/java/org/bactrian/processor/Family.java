package org.bactrian.processor;

import java.util.ArrayList;
import java.util.List;

/** The primitives of one class. A member's number is its position in the source. */
final class Family {
    private final String packageName;
    private final String className;
    private final List<PrimitiveMethod> members = new ArrayList<>();

    /** The class is named as its package would name it: {@code Outer.Inner} if it is nested. */
    Family(String packageName, String className) {
        this.packageName = packageName;
        this.className = className;
    }

    String packageName() {
        return packageName;
    }

    String className() {
        return className;
    }

    List<PrimitiveMethod> members() {
        return members;
    }

    String bridgeSimpleName() {
        return className.replace('.', '_') + "Bridge";
    }

    String bridgeName() {
        return packageName + "." + bridgeSimpleName();
    }

    /** The suffix keeps overloads apart, for every bridge method takes only {@code long}s. */
    String bridgeMethod(int member) {
        return members.get(member).javaName() + "_" + member;
    }
}
