package org.planc.fuzz;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/** Seeded edits of bytes, words and numbers. */
final class Mutator {
    private static final Pattern TOKEN = Pattern.compile("[\\w.]+| +|[^\\w. ]");
    private static final Pattern NUMBER = Pattern.compile("(?<![\\w.-])\\d[\\d_.]*(e-?\\d+)?");

    private static final List<String> MARKS = List.of(
            "{",
            "}",
            "[",
            "]",
            "\n",
            "\r",
            "\"",
            "\\",
            "\u201C",
            "\u201D",
            "/*",
            "*/",
            "//",
            "#",
            ",",
            ";",
            "\t",
            ":",
            "-",
            "%",
            "\u2030",
            "(",
            ")",
            "<",
            ">",
            "&",
            "\0",
            "\u001B",
            "\uFEFF",
            "\u00A0",
            "\uD83D\uDE00",
            "\u0130",
            "\u0663",
            "null",
            "1,5",
            "1e",
            ".");

    private static final List<String> NUMBERS = List.of(
            "0",
            "1",
            "2",
            "3",
            "-1",
            "0.5",
            "1.5",
            "20",
            "49.9",
            "50",
            "99",
            "99.9999999",
            "100",
            "0.001",
            "1e-9",
            "1e-12",
            "1e-30",
            "1e-400",
            "1000",
            "100001",
            "1e9",
            "2147483647",
            "2147483648",
            "4611686018427387904",
            "9223372036854775808",
            "1e30",
            "1e400",
            "1e2147483647",
            "0e-99999");

    final Random random;

    Mutator(long seed) {
        random = new Random(seed);
    }

    <T> T pick(List<T> choices) {
        return choices.get(random.nextInt(choices.size()));
    }

    /** Words dropped, doubled, or swapped for others of the text and for awkward marks. */
    String words(String text) {
        List<String> tokens =
                TOKEN.matcher(text).results().map(MatchResult::group).collect(Collectors.toCollection(ArrayList::new));
        for (int edits = 1 + random.nextInt(1 + random.nextInt(6)); edits > 0 && !tokens.isEmpty(); edits--) {
            int at = random.nextInt(tokens.size());
            String own = tokens.get(at);
            tokens.set(
                    at,
                    switch (random.nextInt(7)) {
                        case 0 -> "";
                        case 1 -> pick(tokens);
                        case 2 -> pick(MARKS);
                        case 3 -> own + pick(MARKS);
                        case 4 -> pick(NUMBERS);
                        case 5 -> own.length() > 100 ? own : own.repeat(random.nextInt(10) == 0 ? 3000 : 2);
                        default ->
                            String.join("", tokens.subList(at, Math.min(tokens.size(), at + random.nextInt(12)))) + own;
                    });
        }
        return String.join("", tokens);
    }

    /** About so many numbers swapped for extreme ones. */
    String numbers(String text, double edits) {
        long count = NUMBER.matcher(text).results().count();
        return NUMBER.matcher(text)
                .replaceAll(number -> random.nextDouble() * count < edits ? pick(NUMBERS) : number.group());
    }

    /** Mostly plain UTF-8; now and then another encoding, or damage. */
    byte[] encode(String text) {
        byte[] bytes = text.getBytes(
                random.nextInt(8) > 0
                        ? UTF_8
                        : pick(List.of(
                                StandardCharsets.UTF_16, StandardCharsets.UTF_16LE, StandardCharsets.ISO_8859_1)));
        return random.nextInt(8) == 0 ? damage(bytes) : bytes;
    }

    byte[] damage(byte[] sound) {
        byte[] bytes = Arrays.copyOf(sound, random.nextInt(4) == 0 ? random.nextInt(sound.length + 1) : sound.length);
        for (int edits = random.nextInt(4); edits > 0 && bytes.length > 0; edits--) {
            bytes[random.nextInt(bytes.length)] = (byte) random.nextInt(256);
        }
        return bytes;
    }
}
