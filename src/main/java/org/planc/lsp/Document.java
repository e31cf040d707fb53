package org.planc.lsp;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.net.URI;
import java.nio.file.Path;
import java.util.HexFormat;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.eclipse.lsp4j.Position;
import org.eclipse.lsp4j.Range;
import org.eclipse.lsp4j.TextEdit;
import org.planc.Outline;

/**
 * One version of an open spec. The protocol counts from 0 and in UTF-16, and planc from 1 and in code points.
 *
 * @param file where it is, or a bare name if it has never been saved
 */
record Document(String uri, Path file, int version, String text, List<String> lines) {
    /** The scheme, the host and the path. */
    private static final Pattern URI_PARTS = Pattern.compile("(?s)([A-Za-z][\\w+.-]*):(?://([^/?#]*))?(/[^?#]*).*");

    static Document of(String uri, int version, String text) {
        return new Document(uri, fileOf(uri), version, text, List.of(text.split("\r\n|\r|\n", -1)));
    }

    /** Editors leave letters and brackets unescaped. Under another scheme, such as {@code git:}, the path is still the file's. */
    private static Path fileOf(String uri) {
        Matcher parts = URI_PARTS.matcher(uri);
        if (parts.matches()) {
            String host = parts.group(2);
            boolean local = host == null
                    || host.equalsIgnoreCase("localhost")
                    || !parts.group(1).equalsIgnoreCase("file");
            StringBuilder escaped = new StringBuilder("file://" + (local ? "" : host));
            for (byte each :
                    parts.group(3).replaceAll("%(?!\\p{XDigit}{2})", "%25").getBytes(UTF_8)) {
                boolean plain =
                        each == '/' || each == '%' || each == ':' || (each > 0 && Character.isLetterOrDigit(each));
                escaped.append(
                        plain ? Character.toString(each) : "%" + HexFormat.of().toHexDigits(each));
            }
            try {
                return Path.of(URI.create(escaped.toString()));
            } catch (IllegalArgumentException notAPath) {
                // It is treated as one that has never been saved.
            }
        }
        return Path.of("untitled.plan");
    }

    /** Whether other specs import this text. An old version from version control is not what they mean. */
    boolean standsForItsFile() {
        return isOnDisk() && uri.regionMatches(true, 0, "file:", 0, 5);
    }

    boolean isOnDisk() {
        return file.isAbsolute() && file.getParent() != null;
    }

    private String line(int index) {
        return index >= 0 && index < lines.size() ? lines.get(index) : "";
    }

    Position position(int line, int column) {
        String whole = line(line - 1);
        int before = Math.max(0, Math.min(column - 1, whole.codePointCount(0, whole.length())));
        return new Position(line - 1, whole.offsetByCodePoints(0, before));
    }

    int column(Position position) {
        String whole = line(position.getLine());
        return whole.codePointCount(0, Math.max(0, Math.min(position.getCharacter(), whole.length()))) + 1;
    }

    Range range(Outline.Part part) {
        int end = part.column() + part.text().codePointCount(0, part.text().length());
        return new Range(position(part.line(), part.column()), position(part.line(), end));
    }

    /** From the start of its first line to the end of its last. */
    Range block(Outline.Part part) {
        return new Range(new Position(part.line() - 1, 0), position(part.lastLine(), Integer.MAX_VALUE));
    }

    /** The edit that gives this text, which touches only the lines from the first that differs to the last. */
    List<TextEdit> editTo(String changed) {
        List<String> wanted = List.of(changed.split("\n", -1));
        if (wanted.equals(lines)) {
            return List.of();
        }
        int shared = Math.min(lines.size(), wanted.size()) - 1;
        int head = 0;
        while (head < shared && lines.get(head).equals(wanted.get(head))) {
            head++;
        }
        int tail = 0;
        while (head + tail < shared
                && lines.get(lines.size() - 1 - tail).equals(wanted.get(wanted.size() - 1 - tail))) {
            tail++;
        }
        return List.of(new TextEdit(
                new Range(new Position(head, 0), position(lines.size() - tail, Integer.MAX_VALUE)),
                String.join(text.contains("\r\n") ? "\r\n" : "\n", wanted.subList(head, wanted.size() - tail))));
    }
}
