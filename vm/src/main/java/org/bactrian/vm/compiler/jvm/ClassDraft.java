package org.bactrian.vm.compiler.jvm;

import java.lang.classfile.ClassFile;

/** A public final class without fields, as it is being written. */
public final class ClassDraft {
    final ConstantTable constants = new ConstantTable();
    final String name;
    private final String superclass;
    private final ByteSink methods = new ByteSink(2048);
    private int methodCount;

    public ClassDraft(String name, String superclass) {
        this.name = name;
        this.superclass = superclass;
    }

    public String name() {
        return name;
    }

    /** Adds a public method with the name and descriptor of that one. */
    public void add(MemberRef method, MethodDraft code) {
        methods.u2(ClassFile.ACC_PUBLIC).u2(constants.text(method.name)).u2(constants.text(method.descriptor));
        methods.u2(1);
        attribute(methods, "Code", code.finish());
        methodCount++;
    }

    void attribute(ByteSink owner, String attribute, ByteSink contents) {
        owner.u2(constants.text(attribute)).u4(contents.size()).append(contents);
    }

    /** @param sourceFile what a stack trace gives as the name of the class's file */
    public byte[] finish(String sourceFile) {
        ByteSink body = new ByteSink(methods.size() + 32);
        body.u2(ClassFile.ACC_PUBLIC | ClassFile.ACC_FINAL | ClassFile.ACC_SUPER);
        body.u2(constants.type(name)).u2(constants.type(superclass));
        // It has no interfaces and no fields.
        body.u2(0).u2(0);
        body.u2(methodCount).append(methods).u2(1);
        attribute(body, "SourceFile", new ByteSink(2).u2(constants.text(sourceFile)));
        ByteSink file = new ByteSink(body.size() + 2048);
        file.u4(ClassFile.MAGIC_NUMBER).u2(0).u2(ClassFile.JAVA_25_VERSION);
        constants.writeTo(file);
        return file.append(body).toArray();
    }
}
