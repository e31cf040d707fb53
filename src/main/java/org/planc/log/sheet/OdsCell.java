package org.planc.log.sheet;

import java.time.LocalDate;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * What an OpenDocument cell holds.
 *
 * @param stored its value, from the attribute that belongs to its type
 * @param shown its paragraphs
 */
record OdsCell(
        String type, @Nullable String stored, @Nullable String shown) {
    private static final String OFFICE = "urn:oasis:names:tc:opendocument:xmlns:office:1.0";
    private static final String LIBREOFFICE = "urn:org:documentfoundation:names:experimental:calc:xmlns:calcext:1.0";

    /** These sit in a paragraph, and are no part of its text. */
    private static final Set<String> ASIDES = Set.of("annotation", "note", "ruby-text", "frame");

    static OdsCell read(Xml xml) throws Sheet.Unreadable {
        boolean error = "error".equals(xml.attributeIn(LIBREOFFICE, "value-type"));
        String type = error ? "error" : Objects.requireNonNullElse(xml.attributeIn(OFFICE, "value-type"), "");
        String stored = switch (type) {
            case "float", "percentage", "currency" -> xml.attributeIn(OFFICE, "value");
            case "date", "time", "boolean", "string" -> xml.attributeIn(OFFICE, type + "-value");
            default -> null;
        };
        StringBuilder shown = null;
        // Comments and drawings have paragraphs too, but those are deeper.
        for (int depth = xml.depth(); xml.child(depth); ) {
            if (xml.is("p") || xml.is("h")) {
                shown = shown == null ? new StringBuilder() : shown.append('\n');
                readParagraph(xml, shown);
            }
        }
        return new OdsCell(type, stored, shown == null ? null : shown.toString());
    }

    private static void readParagraph(Xml xml, StringBuilder text) throws Sheet.Unreadable {
        for (int depth = xml.depth(); xml.descendant(depth, text); ) {
            if (xml.is("s")) {
                int spaces = xml.whole("c", 1);
                Xml.checkLength((long) text.length() + spaces);
                text.append(" ".repeat(spaces));
            } else if (xml.is("tab")) {
                text.append('\t');
            } else if (xml.is("line-break")) {
                text.append('\n');
            } else if (ASIDES.contains(xml.name())) {
                xml.skip();
            }
        }
    }

    boolean isEmpty() {
        return (stored == null || stored.isEmpty()) && (shown == null || shown.isEmpty()) && !type.equals("error");
    }

    /** Null if it has none. */
    @Nullable
    Value value(CellFormat format, LocalDate epoch, boolean ofFormula) throws Sheet.Unreadable {
        if (type.equals("error")) {
            return Value.of(shown == null || shown.isBlank() ? "#ERROR" : shown);
        } else if (stored == null || stored.isEmpty()) {
            // LibreOffice gives the result "" no type, but does give it a paragraph.
            boolean text = type.equals("string") || type.isEmpty();
            if (ofFormula && !text) {
                return null;
            }
            return shown != null ? Value.of(shown) : stored != null ? Value.EMPTY : null;
        }
        return switch (type) {
            case "string" -> Value.of(stored);
            case "boolean" -> Value.truth(stored);
            case "date", "time" -> Value.iso(stored, format, epoch);
            // OpenOffice stores an error as 0, and only shows what it is.
            default ->
                ofFormula && showsError()
                        ? Value.of(Objects.requireNonNull(shown))
                        : Value.decimal(stored, format, epoch);
        };
    }

    private boolean showsError() {
        return shown != null && (shown.startsWith("Err:") || (shown.startsWith("#") && !shown.startsWith("##")));
    }
}
