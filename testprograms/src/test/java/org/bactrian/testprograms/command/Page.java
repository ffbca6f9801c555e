package org.bactrian.testprograms.command;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import org.bactrian.testprograms.Checkout;
import org.bactrian.testprograms.FileTrees;

/** A page of the manual. */
record Page(Path file, String text) {
    private static final Pattern BLOCK = Pattern.compile("(?ms)^```(\\w*)\n(.*?)^```$");
    private static final Pattern LINK = Pattern.compile("]\\((?!\\w+:)([^)# ]+)");

    /** A fenced block. Its kind is the word after the opening fence. */
    record Block(String kind, String text) {}

    static List<Page> all() throws IOException {
        List<Path> files = new ArrayList<>(List.of(Checkout.root().resolve("README.md")));
        files.addAll(FileTrees.files(Checkout.root().resolve("docs")));
        List<Page> pages = new ArrayList<>();
        for (Path file : files) {
            if (file.toString().endsWith(".md")) {
                pages.add(new Page(file, Files.readString(file)));
            }
        }
        return pages;
    }

    List<Block> blocks() {
        return BLOCK.matcher(text)
                .results()
                .map(block -> new Block(block.group(1), block.group(2)))
                .toList();
    }

    /** What is outside the blocks. */
    String prose() {
        return BLOCK.matcher(text).replaceAll("");
    }

    /** Where its links into the checkout lead. */
    List<Path> links() {
        return LINK.matcher(prose().replaceAll("`[^`\n]*`", ""))
                .results()
                .map(link -> file.resolveSibling(link.group(1)))
                .toList();
    }

    @Override
    public String toString() {
        return Checkout.root().relativize(file).toString();
    }
}
