package org.bactrian.vm.compiler.emit;

import static java.lang.constant.ConstantDescs.INIT_NAME;

import java.lang.classfile.Attributes;
import java.lang.classfile.ClassFile;
import java.lang.classfile.CodeBuilder;
import java.lang.classfile.MethodModel;
import java.lang.constant.ClassDesc;
import org.bactrian.vm.compiler.ir.FlowGraph;
import org.bactrian.vm.compiler.ir.Region;
import org.bactrian.vm.exec.Departure;

/** Emits the class of a compiled function or loop: a constructor, and one method. */
public final class ClassEmitter {
    private Departure[] departures = {};
    private final byte[] bytes;

    public ClassEmitter(Region region, FlowGraph graph) {
        ClassDesc self = ClassDesc.of(region.className());
        int arity = region.arity();
        bytes = ClassFile.of().build(self, builder -> {
            builder.withFlags(ClassFile.ACC_PUBLIC | ClassFile.ACC_FINAL).withSuperclass(Types.COMPILED_CODE);
            builder.withMethodBody(INIT_NAME, Types.CONSTRUCTOR, ClassFile.ACC_PUBLIC, ClassEmitter::constructor);
            builder.withMethodBody(
                    arity == 0 ? "loop" : Types.callName(arity),
                    arity == 0 ? Types.LOOP : Types.call(arity),
                    ClassFile.ACC_PUBLIC,
                    code -> departures = new MethodEmitter(region, graph, self, code).emit());
        });
    }

    private static void constructor(CodeBuilder code) {
        code.aload(0)
                .aload(1)
                .iload(2)
                .aload(3)
                .invokespecial(Types.COMPILED_CODE, INIT_NAME, Types.CONSTRUCTOR)
                .return_();
    }

    public byte[] bytes() {
        return bytes;
    }

    /** What the class's code refers to by index. */
    public Departure[] departures() {
        return departures;
    }

    /** The length of its method's code. */
    public int methodBytes() {
        MethodModel method = ClassFile.of().parse(bytes).methods().getLast();
        return method.findAttribute(Attributes.code()).orElseThrow().codeLength();
    }
}
