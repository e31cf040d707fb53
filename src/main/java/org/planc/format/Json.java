package org.planc.format;

import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.core.util.DefaultIndenter;
import com.fasterxml.jackson.core.util.DefaultPrettyPrinter;
import com.fasterxml.jackson.core.util.Separators;
import java.io.IOException;
import java.io.StringWriter;
import java.io.UncheckedIOException;
import java.io.Writer;
import java.math.BigDecimal;
import java.util.List;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.planc.model.quantity.Decimals;

/** Writes one JSON document in planc's fixed layout: ASCII alone, with numbers the same on every JDK. */
public final class Json {
    private static final int FORMAT = 1;
    private static final int LAST_PRINTABLE = '~';
    private static final JsonFactory FACTORY = new JsonFactory();
    private static final Separators SEPARATORS = Separators.createDefaultInstance()
            .withObjectFieldValueSpacing(Separators.Spacing.AFTER)
            .withArrayEmptySeparator("");

    private final JsonGenerator out;

    private Json(JsonGenerator out) {
        this.out = out;
    }

    /** A document that is made only as it is written, so that a long one is never held whole. */
    public interface Text {
        /** For a result that has no JSON. */
        Text NONE = out -> {};

        void writeTo(Writer out) throws IOException;

        default String text() {
            StringWriter text = new StringWriter();
            unchecked(() -> writeTo(text));
            return text.toString();
        }
    }

    /** A document whose top object has the format number and then whatever the body writes. */
    public static Text document(Consumer<Json> body) {
        return document(FORMAT, body);
    }

    /** The same for a kind of file that has format numbers of its own. */
    public static Text document(int format, Consumer<Json> body) {
        return text -> {
            JsonGenerator out = FACTORY.createGenerator(text).disable(JsonGenerator.Feature.AUTO_CLOSE_TARGET);
            DefaultPrettyPrinter layout = new DefaultPrettyPrinter(SEPARATORS);
            layout.indentArraysWith(new DefaultIndenter("  ", "\n"));
            layout.indentObjectsWith(new ObjectIndenter());
            out.setHighestNonEscapedChar(LAST_PRINTABLE).setPrettyPrinter(layout);
            out.writeStartObject();
            try {
                body.accept(new Json(out).put("format", format).put("generator", "planc"));
            } catch (UncheckedIOException failure) {
                throw requireNonNull(failure.getCause());
            }
            out.close();
            text.write('\n');
        };
    }

    public Json put(String key, @Nullable String value) {
        return write(() -> out.writeStringField(key, value));
    }

    public Json put(String key, boolean value) {
        return write(() -> out.writeBooleanField(key, value));
    }

    /** A figure that does not exist, or is infinite, is null. */
    public Json put(String key, @Nullable Number value) {
        return write(() -> {
            out.writeFieldName(key);
            if (value == null || !Double.isFinite(value.doubleValue())) {
                out.writeNull();
            } else if (value instanceof BigDecimal exact) {
                out.writeNumber(Decimals.compact(exact));
            } else {
                out.writeNumber(value instanceof Double real ? Decimals.compact(real) : value.toString());
            }
        });
    }

    /** A figure of something that may not exist. */
    public <T> Json put(String key, @Nullable T owner, Function<T, @Nullable Number> figure) {
        return put(key, owner == null ? null : figure.apply(owner));
    }

    /** Leaves the key out if there is no figure. */
    public Json putIfAny(String key, @Nullable Number value) {
        return value == null ? this : put(key, value);
    }

    public <T> Json numbers(String key, List<T> items, Function<T, BigDecimal> figure) {
        return array(key, items, item -> write(() -> out.writeNumber(Decimals.compact(figure.apply(item)))));
    }

    public Json strings(String key, List<String> values) {
        return array(key, values, value -> write(() -> out.writeString(value)));
    }

    /** An object with the keys that the body writes for a value, or null if there is no value. */
    public <T> Json object(String key, @Nullable T value, Consumer<T> body) {
        write(() -> out.writeFieldName(key));
        return value == null ? write(out::writeNull) : object(value, body);
    }

    public <T> Json object(String key, @Nullable T value, BiConsumer<T, Json> body) {
        return object(key, value, present -> body.accept(present, this));
    }

    public <T> Json objects(String key, Iterable<T> items, BiConsumer<T, Json> body) {
        return objects(key, items, item -> body.accept(item, this));
    }

    /** An array with an object for each item. */
    public <T> Json objects(String key, Iterable<T> items, Consumer<T> body) {
        return array(key, items, item -> object(item, body));
    }

    private <T> Json array(String key, Iterable<T> items, Consumer<T> element) {
        write(() -> out.writeArrayFieldStart(key));
        items.forEach(element);
        return write(out::writeEndArray);
    }

    private <T> Json object(T value, Consumer<T> body) {
        write(out::writeStartObject);
        body.accept(value);
        return write(out::writeEndObject);
    }

    private interface Step {
        void run() throws IOException;
    }

    private Json write(Step step) {
        unchecked(step);
        return this;
    }

    private static void unchecked(Step step) {
        try {
            step.run();
        } catch (IOException failure) {
            throw new UncheckedIOException(failure);
        }
    }

    /** A key on each line, but for the innermost objects, so that a row of a table is a line in a diff. */
    private static final class ObjectIndenter extends DefaultIndenter {
        private static final long serialVersionUID = 1;
        private static final int DEEPEST_BROKEN_OBJECT = 4;

        ObjectIndenter() {
            super("  ", "\n");
        }

        @Override
        public void writeIndentation(JsonGenerator out, int level) throws IOException {
            if (out.getOutputContext().getNestingDepth() > DEEPEST_BROKEN_OBJECT) {
                out.writeRaw(' ');
            } else {
                super.writeIndentation(out, level);
            }
        }
    }
}
