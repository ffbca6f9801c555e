/** Writes the tables of primitives at build time. It has no public API, and no other module needs it at run time. */
module org.bactrian.processor {
    requires java.compiler;
    requires org.jspecify;

    provides javax.annotation.processing.Processor with
            org.bactrian.processor.PrimitiveProcessor;
}
