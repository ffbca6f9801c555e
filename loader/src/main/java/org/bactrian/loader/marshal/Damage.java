package org.bactrian.loader.marshal;

/**
 * What can be wrong inside marshalled data, in the words of the releases that check it. The others have no check, and
 * for them each is an ill-formed message.
 */
public enum Damage {
    /** The data ends before the value does. */
    READ("invalid read", true),
    /** There are more blocks than the header says. */
    OBJECTS("too many objects", true),
    /** The blocks take more words than the header says. */
    ALLOCATION("invalid allocation", true),
    REFERENCE("invalid shared reference", false),
    BLOCK32("invalid block32", false),
    BLOCK64("invalid block64", false),
    ATOM_TAG("bad atom tag", false),
    OBJECT_BLOCK("bad object block", false),
    FLOAT_ARRAY("invalid double_array", false),
    CODE_POINTER("code pointer outside closure", false),
    INFIX("bad infix offset", false),
    IDENTIFIER("unterminated custom block identifier", false);

    private final String text;
    private final boolean blamesInputValue;

    Damage(String text, boolean blamesInputValue) {
        this.text = text;
        this.blamesInputValue = blamesInputValue;
    }

    /** OCaml's message, when the function of this name has met it. */
    public String message(String function) {
        return (blamesInputValue ? "input_value" : function) + ": " + text;
    }

    public MarshalException error() {
        return new MarshalException(this);
    }
}
