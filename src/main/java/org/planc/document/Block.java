package org.planc.document;

import java.util.List;
import java.util.function.Function;

/** A part of a document. */
public sealed interface Block
        permits Block.Group, Block.Section, Block.Paragraph, Block.Items, Block.Listing, Facts, Table, Chart {
    Block NOTHING = new Group(List.of(), false);

    static Block all(Block... blocks) {
        return all(List.of(blocks));
    }

    static Block all(List<? extends Block> blocks) {
        return new Group(List.copyOf(blocks), false);
    }

    static <T> Block each(List<T> items, Function<T, Block> block) {
        return all(items.stream().map(block).toList());
    }

    /** Blocks that a page break must not separate. */
    static Block together(Block... blocks) {
        return new Group(List.of(blocks), true);
    }

    static Block section(String heading, Block... content) {
        return new Section(heading, all(content));
    }

    static Block paragraph(String text) {
        return new Paragraph(Role.PLAIN, Text.of(text));
    }

    static Block notice(String lead, Text rest) {
        return new Paragraph(Role.NOTICE, Text.strong(lead).then(" ").then(rest));
    }

    /** Sentences that a contract can cite by number. */
    static Block clauses(List<String> sentences) {
        return new Items(sentences.stream().map(Text::of).toList(), true);
    }

    /** Sentences, each on a line of its own, in which backticks mark what is quoted. */
    static Block remarks(List<String> sentences) {
        return new Items(sentences.stream().map(Text::message).toList(), false);
    }

    record Group(List<Block> blocks, boolean onOnePage) implements Block {}

    /** Inside another section, its heading is a minor one. */
    record Section(String heading, Block content) implements Block {}

    /** What a paragraph is for, which decides how it stands out. */
    enum Role {
        PLAIN,
        SUMMARY,
        VERDICT,
        NOTICE,
        IDENTITY
    }

    record Paragraph(Role role, Text text) implements Block {}

    record Items(List<Text> items, boolean numbered) implements Block {}

    /** Lines that a reader may copy, such as a spec or a command. */
    record Listing(String text) implements Block {
        /** A character that a spec reads as a space is shown as one, so that the copy still compiles. */
        public List<String> lines() {
            return text.stripTrailing()
                    .replace("\t", "    ")
                    .replaceAll("[\\f\u200B\u2060\uFEFF]", " ")
                    .lines()
                    .toList();
        }
    }
}
