package org.planc.log.sheet;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.BufferedInputStream;
import java.io.Closeable;
import java.io.FilterReader;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.Reader;
import java.nio.charset.Charset;
import java.util.BitSet;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import javax.xml.stream.XMLInputFactory;
import javax.xml.stream.XMLStreamConstants;
import javax.xml.stream.XMLStreamException;
import javax.xml.stream.XMLStreamReader;
import org.jspecify.annotations.Nullable;
import org.planc.text.Encoding;

/** A cursor over the elements of an XML document, whose memory is bounded whatever the document holds. */
final class Xml implements Closeable {
    /** Four times what Excel allows in a cell. */
    private static final int LONGEST_TEXT = 1 << 17;

    private static final int DEEPEST = 100;

    /** The parser holds a whole tag or comment in memory. */
    private static final int LONGEST_MARKUP = 1 << 21;

    /** The parser keeps every name that it meets. The formats have a few thousand between them. */
    private static final int MOST_NAMES = 10_000;

    private static final Pattern ENCODING = Pattern.compile("<\\?xml[^>]*encoding\\s*=\\s*[\"']([\\w-]+)");

    private final InputStream in;
    private final XMLStreamReader parser;
    private final BitSet nameHashes = new BitSet();
    private final StringBuilder scratch = new StringBuilder();
    private int names;
    private int depth;
    private int readSinceEvent;

    /** Starts at the root element. Closing the cursor closes the stream, and so does a failure to start. */
    Xml(InputStream in) throws IOException {
        this.in = in;
        try {
            parser = factory().createXMLStreamReader(metered(decoded(in)));
            child(0);
        } catch (XMLStreamException | IOException | IllegalArgumentException malformed) {
            in.close();
            throw Archive.damaged();
        }
    }

    private static XMLInputFactory factory() {
        XMLInputFactory factory = XMLInputFactory.newDefaultFactory();
        factory.setProperty(XMLInputFactory.SUPPORT_DTD, false);
        factory.setProperty(XMLInputFactory.IS_SUPPORTING_EXTERNAL_ENTITIES, false);
        // With no DTD, all that these limits would count is escaped quotes, of which a long sheet has millions.
        factory.setProperty("http://www.oracle.com/xml/jaxp/properties/totalEntitySizeLimit", "0");
        factory.setProperty("http://www.oracle.com/xml/jaxp/properties/maxGeneralEntitySizeLimit", "0");
        return factory;
    }

    /** The parser's own decoder would print its complaints to standard error. */
    private static Reader decoded(InputStream raw) throws IOException {
        InputStream in = new BufferedInputStream(raw, 1 << 16);
        in.mark(100);
        byte[] start = in.readNBytes(100);
        in.reset();
        Matcher declared = ENCODING.matcher(new String(start, ISO_8859_1));
        Encoding encoding = Encoding.announcedBy(start)
                .filter(announced -> announced.markLength() > 0)
                .orElse(new Encoding(Charset.forName(declared.lookingAt() ? declared.group(1) : "UTF-8"), 0));
        in.skipNBytes(encoding.markLength());
        return new InputStreamReader(in, encoding.charset().newDecoder());
    }

    private Reader metered(Reader text) {
        return new FilterReader(text) {
            @Override
            public int read(char[] buffer, int offset, int length) throws IOException {
                int count = super.read(buffer, offset, length);
                readSinceEvent += Math.max(count, 0);
                Archive.expect(readSinceEvent <= LONGEST_MARKUP);
                return count;
            }
        };
    }

    private int next() throws Sheet.Unreadable {
        int event;
        try {
            readSinceEvent = 0;
            event = parser.next();
        } catch (XMLStreamException | RuntimeException malformed) {
            throw Archive.damaged();
        }
        if (event == XMLStreamConstants.START_ELEMENT) {
            depth++;
            count(parser.getPrefix(), parser.getLocalName());
            for (int at = parser.getAttributeCount() - 1; at >= 0; at--) {
                count(parser.getAttributePrefix(at), parser.getAttributeLocalName(at));
            }
            for (int at = parser.getNamespaceCount() - 1; at >= 0; at--) {
                count(parser.getNamespacePrefix(at), parser.getNamespaceURI(at));
            }
        } else if (event == XMLStreamConstants.END_ELEMENT) {
            depth--;
        } else if (event == XMLStreamConstants.PROCESSING_INSTRUCTION) {
            count("", parser.getPITarget());
        }
        Archive.expect(depth <= DEEPEST && event != XMLStreamConstants.DTD);
        return event;
    }

    private void count(@Nullable String prefix, @Nullable String name) throws Sheet.Unreadable {
        int hash = (961 * Objects.hashCode(prefix) + Objects.hashCode(name)) & 0xFFFF;
        if (!nameHashes.get(hash)) {
            nameHashes.set(hash);
            Archive.expect(++names <= MOST_NAMES);
        }
    }

    /** Of the current element, where the root is at 1. */
    int depth() {
        return depth;
    }

    /** Moves to the next child of the element that is open at this depth, or to its end. */
    boolean child(int parent) throws Sheet.Unreadable {
        return child(parent, null);
    }

    /** The same, passing over the children that have another name. */
    boolean child(int parent, @Nullable String name) throws Sheet.Unreadable {
        while (descendant(parent)) {
            if (depth == parent + 1 && (name == null || is(name))) {
                return true;
            }
        }
        return false;
    }

    /** Moves to the next element anywhere inside the one that is open at this depth, or to its end. */
    boolean descendant(int ancestor) throws Sheet.Unreadable {
        return descendant(ancestor, null);
    }

    /** The same, and keeps the text on the way. */
    boolean descendant(int ancestor, @Nullable StringBuilder text) throws Sheet.Unreadable {
        while (depth >= ancestor) {
            int event = next();
            if (event == XMLStreamConstants.START_ELEMENT) {
                return true;
            } else if (text != null && (event == XMLStreamConstants.CHARACTERS || event == XMLStreamConstants.CDATA)) {
                text.append(parser.getTextCharacters(), parser.getTextStart(), parser.getTextLength());
                checkLength(text.length());
            }
        }
        return false;
    }

    static void checkLength(long characters) throws Sheet.Unreadable {
        if (characters > LONGEST_TEXT) {
            throw Sheet.Unreadable.tooLarge("128 KB in a cell");
        }
    }

    /** Moves to the end of the current element. */
    void skip() throws Sheet.Unreadable {
        for (int own = depth; depth >= own; ) {
            next();
        }
    }

    /** Reads an element that holds only text. */
    String text() throws Sheet.Unreadable {
        scratch.setLength(0);
        Archive.expect(!descendant(depth, scratch));
        return scratch.toString();
    }

    /** Without its namespace, which is all that sets Strict OOXML apart. */
    String name() {
        return parser.getLocalName();
    }

    boolean is(String name) {
        return name().equals(name);
    }

    /** In any namespace. */
    @Nullable
    String attribute(String name) {
        return parser.getAttributeValue(null, name);
    }

    String attribute(String name, String absent) {
        return Objects.requireNonNullElse(attribute(name), absent);
    }

    @Nullable
    String attributeIn(String namespace, String name) {
        return parser.getAttributeValue(namespace, name);
    }

    boolean flag(String name) {
        return isTrue(attribute(name, ""));
    }

    static boolean isTrue(String value) {
        return value.equals("1") || value.equalsIgnoreCase("true");
    }

    int whole(String name, int absent) throws Sheet.Unreadable {
        String value = attribute(name);
        return value == null ? absent : whole(value);
    }

    /** An index or a count. */
    static int whole(String digits) throws Sheet.Unreadable {
        try {
            int value = Integer.parseInt(digits.strip());
            Archive.expect(value >= 0);
            return value;
        } catch (NumberFormatException malformed) {
            throw Archive.damaged();
        }
    }

    @Override
    public void close() throws IOException {
        in.close();
    }
}
