package org.planc.document;

import org.jspecify.annotations.Nullable;

/**
 * One result, ready for any renderer.
 *
 * @param cover absent from what is shown in a terminal, or inside another page
 */
public record Document(@Nullable Cover cover, Block body) {

    /**
     * The head of a document that stands alone.
     *
     * @param kind such as "Reliability test plan"
     * @param footer a hash to print on each page, or empty
     */
    public record Cover(String kind, String title, Block details, String footer) {
        public Cover {
            // A renderer may put it in a style sheet, where nothing is escaped.
            if (!footer.matches("[\\w:]*")) {
                throw new IllegalArgumentException("not a hash: " + footer);
            }
        }
    }

    public static Document of(Block... body) {
        return new Document(null, Block.all(body));
    }
}
