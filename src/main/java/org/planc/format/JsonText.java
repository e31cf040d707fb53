package org.planc.format;

import java.io.IOException;
import java.io.StringWriter;
import java.io.UncheckedIOException;
import java.io.Writer;

/** A JSON document that is made only as it is written, so that a long one is never held whole. */
public interface JsonText {
    /** For a result that has no JSON. */
    JsonText NONE = out -> {};

    void writeTo(Writer out) throws IOException;

    default String text() {
        StringWriter text = new StringWriter();
        try {
            writeTo(text);
        } catch (IOException impossible) {
            throw new UncheckedIOException(impossible);
        }
        return text.toString();
    }
}
