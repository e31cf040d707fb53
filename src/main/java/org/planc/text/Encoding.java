package org.planc.text;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.Reader;
import java.io.Writer;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.LongBuffer;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * The encoding of a file.
 *
 * @param markLength the bytes of the byte-order mark, which are not text
 */
public record Encoding(Charset charset, int markLength) {
    /** Bytes that can be read more than once, wherever they are kept. */
    public interface Bytes {
        InputStream open() throws IOException;
    }

    /** The byte-order marks in hexadecimal, each before any that it starts with. */
    private static final List<Map.Entry<String, String>> MARKS = List.of(
            Map.entry("efbbbf", "UTF-8"),
            Map.entry("fffe0000", "UTF-32LE"),
            Map.entry("0000feff", "UTF-32BE"),
            Map.entry("fffe", "UTF-16LE"),
            Map.entry("feff", "UTF-16BE"));

    private static final Encoding PLAIN = new Encoding(UTF_8, 0);
    private static final String WESTERN = "windows-1252";
    private static final Pattern NOT_WESTERN = Pattern.compile(
            "[\\x81\\x8D\\x8F\\x90\\x9D]|[\\xC2-\\xC5][\\x80-\\xBF]|\\xE2\\x80|[\\x80-\\x9F\\xA1-\\xFF]{4}");

    /**
     * What a file's first bytes say: a mark, or the zero bytes that UTF-16 puts beside Latin letters. Failing both,
     * it is UTF-8 or a code page, which only its content can tell apart.
     */
    public static Optional<Encoding> announcedBy(byte[] head) {
        String start = HexFormat.of().formatHex(head, 0, Math.min(head.length, 4));
        for (Map.Entry<String, String> mark : MARKS) {
            if (start.startsWith(mark.getKey())) {
                return Optional.of(new Encoding(
                        Charset.forName(mark.getValue()), mark.getKey().length() / 2));
            }
        }
        int sample = Math.min(head.length, 4096);
        int[] zeros = new int[2];
        for (int at = 0; at < sample; at++) {
            zeros[at % 2] += head[at] == 0 ? 1 : 0;
        }
        Charset wide = zeros[1] > zeros[0] ? StandardCharsets.UTF_16LE : StandardCharsets.UTF_16BE;
        return Math.abs(zeros[0] - zeros[1]) * 8 > sample ? Optional.of(new Encoding(wide, 0)) : Optional.empty();
    }

    /** The text of a whole file, or nothing if its bytes are not text in any encoding that planc reads. */
    public static Optional<String> decode(byte[] bytes) {
        Optional<Encoding> announced = announcedBy(bytes);
        String text = announced.orElse(PLAIN).strictly(bytes);
        if (text == null && announced.isEmpty()) {
            text = new String(bytes, Charset.forName(WESTERN));
        }
        return text == null || text.indexOf('\0') >= 0 ? Optional.empty() : Optional.of(text);
    }

    /** Like {@link #decode}, for a file too long to hold. */
    public static Optional<Encoding> of(Bytes file) throws IOException {
        try (InputStream in = file.open()) {
            byte[] head = in.readNBytes(4096);
            Optional<Encoding> announced = announcedBy(head);
            if (announced.isPresent() || new String(head, ISO_8859_1).indexOf('\0') >= 0) {
                return announced;
            }
        }
        if (isAscii(file)) {
            return Optional.of(PLAIN);
        }
        try (Reader text = new InputStreamReader(file.open(), UTF_8.newDecoder())) {
            text.transferTo(Writer.nullWriter());
            return Optional.of(PLAIN);
        } catch (CharacterCodingException notUtf8) {
            return Optional.of(new Encoding(Charset.forName(WESTERN), 0));
        }
    }

    /** Most logs are, and eight bytes at a time shows it far sooner than a decoder does. */
    private static boolean isAscii(Bytes file) throws IOException {
        byte[] block = new byte[1 << 16];
        long[] words = new long[block.length / Long.BYTES];
        LongBuffer view = ByteBuffer.wrap(block).order(ByteOrder.nativeOrder()).asLongBuffer();
        long seen = 0;
        try (InputStream in = file.open()) {
            while ((seen & 0x8080808080808080L) == 0 && in.read(block) > 0) {
                view.rewind().get(words);
                for (long word : words) {
                    seen |= word;
                }
            }
        }
        return (seen & 0x8080808080808080L) == 0;
    }

    /**
     * Whether a small file is read as Windows-1252 but looks like something else: it has bytes that are unused there,
     * a piece of UTF-8, or the long runs of high bytes that other alphabets make.
     */
    static boolean isDoubtful(byte[] bytes) {
        boolean western = announcedBy(bytes).isEmpty() && PLAIN.strictly(bytes) == null;
        return western && NOT_WESTERN.matcher(new String(bytes, ISO_8859_1)).find();
    }

    private @Nullable String strictly(byte[] bytes) {
        try {
            return charset.newDecoder()
                    .decode(ByteBuffer.wrap(bytes, markLength, bytes.length - markLength))
                    .toString();
        } catch (CharacterCodingException malformed) {
            return null;
        }
    }
}
