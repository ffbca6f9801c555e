package org.bactrian.libraries.coqrun;

/**
 * The families of Coq's own instructions, in the order of their numbers. A family has consecutive numbers, one for each
 * of its forms. Most forms only build a small operand into the opcode.
 */
enum CoqOpcode {
    ACC(9),
    PUSHACC(9),
    PUSHACCMANY(0, 1),
    POP(1),
    ENVACC(5),
    PUSHENVACC(5),
    PUSHENVACCMANY(0, 1),
    PUSH_RETADDR(1),
    APPLY(5),
    APPTERM(4),
    RETURN(1),
    RESTART(1),
    GRAB(1),
    GRABREC(1),
    CLOSURE(1),
    CLOSUREREC(1),
    CLOSURECOFIX(1),
    OFFSETCLOSURE(3),
    PUSHOFFSETCLOSURE(3),
    GETGLOBAL(1),
    PUSHGETGLOBAL(1),
    MAKEBLOCK(5),
    SWITCH(1),
    PUSHFIELDS(1),
    GETFIELD(3),
    SETFIELD(1),
    PROJ(1),
    ENSURESTACKCAPACITY(1),
    CONST(5),
    PUSHCONST(5),
    ACCUMULATE(1),
    MAKESWITCHBLOCK(1),
    MAKEACCU(1),
    SUBSTINSTANCE(0, 1),
    BRANCH(1),
    /** One form for each operation of {@link CoqIntegers}. */
    CHECKINT63(30),
    /** One form for each operation of {@link CoqFloats}. */
    CHECKFLOAT(21),
    CHECKCAMLCALL2_1(1),
    CHECKCAMLCALL1(1),
    CHECKCAMLCALL2(1),
    CHECKCAMLCALL3(0, 1),
    CHECKCAMLCALL3_1(1),
    STOP(1);

    private final int oldForms;
    private final int forms;

    CoqOpcode(int forms) {
        this(forms, forms);
    }

    CoqOpcode(int oldForms, int forms) {
        this.oldForms = oldForms;
        this.forms = forms;
    }

    int forms(CoqDialect dialect) {
        return dialect.isOld() ? oldForms : forms;
    }
}
