/** An application that embeds Bactrian from a named module. ModulesTest links it into an image. */
module example.words {
    requires org.bactrian.vm;
    requires jdk.jfr;

    opens example.words to org.bactrian.vm;

    provides org.bactrian.Library with
            example.words.Shouting;
}
