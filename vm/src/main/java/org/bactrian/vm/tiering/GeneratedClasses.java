package org.bactrian.vm.tiering;

import org.bactrian.vm.exec.CompiledCode;

/** Loads the compiled classes of one fragment. The JVM unloads them once no machine has that fragment any more. */
final class GeneratedClasses extends ClassLoader {
    GeneratedClasses() {
        super(GeneratedClasses.class.getClassLoader());
    }

    CompiledCode define(byte[] classFile) throws ReflectiveOperationException {
        return instantiate(defineClass(null, classFile, 0, classFile.length));
    }

    /** The class with this name that a packaged jar has, which an AOT cache of the JDK's can hold too. */
    CompiledCode packaged(String name) throws ReflectiveOperationException {
        return instantiate(Class.forName(name, false, getParent()));
    }

    private static CompiledCode instantiate(Class<?> type) throws ReflectiveOperationException {
        return type.asSubclass(CompiledCode.class).getConstructor().newInstance();
    }

    /**
     * Gives generated code access to each class that it names. That code lies in this loader's unnamed module, to which
     * no module can export by name. So the other modules open to vm what it calls, and vm passes that access on.
     */
    @Override
    protected Class<?> loadClass(String name, boolean resolve) throws ClassNotFoundException {
        Class<?> type = super.loadClass(name, resolve);
        Module owner = type.getModule();
        if (owner.isNamed() && owner.isOpen(type.getPackageName(), GeneratedClasses.class.getModule())) {
            owner.addOpens(type.getPackageName(), getUnnamedModule());
        }
        return type;
    }
}
