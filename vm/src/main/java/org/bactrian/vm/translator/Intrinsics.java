package org.bactrian.vm.translator;

import org.bactrian.gc.value.Values;
import org.bactrian.primitives.spi.Declaration;
import org.bactrian.vm.code.Op;
import org.bactrian.vm.code.PrimitiveRef;
import org.bactrian.vm.code.Relation;
import org.bactrian.vm.code.Site;

/** Translates calls of the hottest primitives into instructions. */
final class Intrinsics {
    private final FrameModel frame;
    private final Emitter emitter;
    private final Operations operations;
    private final Branches branches;

    Intrinsics(FrameModel frame, Emitter emitter, Operations operations, Branches branches) {
        this.frame = frame;
        this.emitter = emitter;
        this.operations = operations;
        this.branches = branches;
    }

    /** Returns false, having emitted nothing, if the primitive must be called. */
    boolean translate(PrimitiveRef primitive, int arity) {
        Declaration declaration = primitive.declaration();
        if (declaration == null || declaration.arity() != arity) {
            return false;
        }
        String name = primitive.name();
        switch (name) {
            case "caml_array_get_addr" -> operations.checked(Op.CHECKED_ELEMENT, 2, Form.VALUE);
            case "caml_floatarray_get" -> operations.checked(Op.CHECKED_ELEMENT, 2, Form.FLOAT);
            case "caml_floatarray_unsafe_get" -> operations.simple(Op.ELEMENT, 2, Form.FLOAT);
            case "caml_array_get", "caml_array_unsafe_get" -> operations.callUnless(Op.GENERIC_ELEMENT, primitive, 2);
            case "caml_array_set_addr" -> operations.setElement(Op.SET_CHECKED_ELEMENT, Form.VALUE);
            case "caml_floatarray_set" -> operations.setElement(Op.SET_CHECKED_RAW_ELEMENT, Form.FLOAT);
            case "caml_floatarray_unsafe_set" -> operations.setElement(Op.SET_RAW_ELEMENT, Form.FLOAT);
            case "caml_array_set", "caml_array_unsafe_set" ->
                operations.callUnless(Op.SET_GENERIC_ELEMENT, primitive, 3);

            case "caml_ml_string_length", "caml_ml_bytes_length" -> operations.simple(Op.STRING_LENGTH, 1, Form.VALUE);
            case "caml_string_get", "caml_bytes_get" -> operations.checked(Op.CHECKED_BYTE, 2, Form.VALUE);
            case "caml_bytes_set" -> operations.setElement(Op.SET_CHECKED_BYTE, Form.VALUE);
            case "caml_string_of_bytes", "caml_bytes_of_string" -> {
                // The result is the argument.
            }

            case "caml_equal" -> compare(primitive, Relation.EQUAL);
            case "caml_notequal" -> compare(primitive, Relation.NOT_EQUAL);
            case "caml_lessthan" -> compare(primitive, Relation.LESS);
            case "caml_lessequal" -> compare(primitive, Relation.LESS_OR_EQUAL);
            case "caml_greaterthan" -> compare(primitive, Relation.GREATER);
            case "caml_greaterequal" -> compare(primitive, Relation.GREATER_OR_EQUAL);
            case "caml_compare", "caml_int_compare" ->
                operations.callUnless(Op.COMPARE_POLYMORPHIC, primitive, 2, Relation.THREE_WAY);

            case "caml_add_float" -> binary(Op.FLOAT_ADD, Form.FLOAT);
            case "caml_sub_float" -> binary(Op.FLOAT_SUBTRACT, Form.FLOAT);
            case "caml_mul_float" -> binary(Op.FLOAT_MULTIPLY, Form.FLOAT);
            case "caml_div_float" -> binary(Op.FLOAT_DIVIDE, Form.FLOAT);
            case "caml_neg_float" -> withBits(Op.RAW_XOR, Form.FLOAT, Long.MIN_VALUE);
            case "caml_abs_float" -> withBits(Op.AND, Form.FLOAT, Long.MAX_VALUE);
            case "caml_sqrt_float" -> convert(Op.FLOAT_SQUARE_ROOT, Form.FLOAT, Form.FLOAT);
            case "caml_float_of_int" -> operations.simple(Op.FLOAT_OF_INT, 1, Form.FLOAT);
            case "caml_int_of_float" -> convert(Op.INT_OF_FLOAT, Form.FLOAT, Form.VALUE);
            case "caml_eq_float" -> branches.compare(Form.FLOAT, Relation.EQUAL);
            case "caml_neq_float" -> branches.compare(Form.FLOAT, Relation.NOT_EQUAL);
            case "caml_lt_float" -> branches.compare(Form.FLOAT, Relation.LESS);
            case "caml_le_float" -> branches.compare(Form.FLOAT, Relation.LESS_OR_EQUAL);
            case "caml_gt_float" -> branches.compare(Form.FLOAT, Relation.GREATER);
            case "caml_ge_float" -> branches.compare(Form.FLOAT, Relation.GREATER_OR_EQUAL);

            case "caml_int64_of_int32" -> convert(Op.MOVE, Form.INT32, Form.INT64);
            case "caml_int64_to_int32" -> convert(Op.NARROW, Form.INT64, Form.INT32);
            case "caml_int64_bits_of_float" -> convert(Op.MOVE, Form.FLOAT, Form.INT64);
            case "caml_int64_float_of_bits" -> convert(Op.MOVE, Form.INT64, Form.FLOAT);
            default -> {
                return boxedInteger(name, "caml_int64_", Form.INT64)
                        || boxedInteger(name, "caml_int32_", Form.INT32)
                        || boxedInteger(name, "caml_nativeint_", Form.NATIVEINT);
            }
        }
        return true;
    }

    private boolean boxedInteger(String name, String prefix, Form form) {
        if (!name.startsWith(prefix)) {
            return false;
        }
        switch (name.substring(prefix.length())) {
            case "to_int" -> {
                convert(Op.TAG, form, Form.VALUE);
                return true;
            }
            case "of_int" -> operations.simple(Op.UNTAG, 1, form);
            case "neg" -> withBits(Op.RAW_MULTIPLY, form, -1);
            case "add" -> binary(Op.RAW_ADD, form);
            case "sub" -> binary(Op.RAW_SUBTRACT, form);
            case "mul" -> binary(Op.RAW_MULTIPLY, form);
            case "div" -> binary(Op.RAW_DIVIDE, form);
            case "mod" -> binary(Op.RAW_MODULO, form);
            case "and" -> binary(Op.AND, form);
            case "or" -> binary(Op.OR, form);
            case "xor" -> binary(Op.RAW_XOR, form);
            case "shift_left" -> shift(Op.RAW_SHIFT_LEFT, form);
            case "shift_right" -> shift(Op.RAW_SHIFT_RIGHT_SIGNED, form);
            case "shift_right_unsigned" -> shift(Op.RAW_SHIFT_RIGHT, form);
            default -> {
                return false;
            }
        }
        if (form == Form.INT32) {
            convert(Op.NARROW, form, form);
        }
        return true;
    }

    /** A polymorphic comparison, which is also what the bytecode uses for boxed integers. */
    private void compare(PrimitiveRef primitive, int relation) {
        Form form = frame.form(0).isRaw() ? frame.form(0) : frame.form(1);
        if (form.isRaw() && frame.isKnownAs(0, form) && frame.isKnownAs(1, form)) {
            branches.compare(form, relation);
        } else {
            operations.callUnless(Op.COMPARE_POLYMORPHIC, primitive, 2, relation);
        }
    }

    private void convert(Op op, Form from, Form to) {
        int operand = frame.raw(0, from);
        frame.compute(op, 0, to).word(operand);
    }

    private void binary(Op op, Form form) {
        int left = frame.raw(0, form);
        int right = frame.raw(1, form);
        if (op.hasSite()) {
            Site site = frame.site();
            frame.compute(op, 1, form).word(left).word(right).at(site);
        } else {
            frame.compute(op, 1, form).word(left).word(right);
        }
    }

    private void withBits(Op op, Form form, long bits) {
        int left = frame.raw(0, form);
        int right = frame.constant(bits);
        frame.compute(op, 0, form).word(left).word(right);
    }

    private void shift(Op op, Form form) {
        int count = frame.value(1);
        int bits = frame.raw(0, form);
        if (form == Form.INT32) {
            // The processor's 32-bit shifts use five bits of the count, and bring in zeros from bit 32.
            int masked = frame.temporary();
            emitter.op(Op.AND_CONSTANT, masked).word(count).word((int) Values.ofInt(Integer.SIZE - 1));
            count = masked;
            if (op == Op.RAW_SHIFT_RIGHT) {
                int low = frame.constant(0xFFFF_FFFFL);
                emitter.op(Op.AND, low).word(bits).word(low);
                bits = low;
            }
        }
        frame.compute(op, 1, form).word(bits).word(count);
    }
}
