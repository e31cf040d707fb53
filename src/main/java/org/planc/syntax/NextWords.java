package org.planc.syntax;

import static java.util.Objects.requireNonNull;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.Objects;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.antlr.v4.runtime.BailErrorStrategy;
import org.antlr.v4.runtime.CommonTokenStream;
import org.antlr.v4.runtime.Parser;
import org.antlr.v4.runtime.RecognitionException;
import org.antlr.v4.runtime.Token;
import org.antlr.v4.runtime.misc.ParseCancellationException;
import org.planc.diagnostic.Source;

/**
 * What the grammar allows after some text.
 *
 * @param keywords those that can come next
 * @param unit whether a unit can
 * @param parent whether the name of a parent plan does
 * @param layout whether it is in a {@code log} clause, whose words are not the grammar's
 * @param line the words before it in its line
 */
public record NextWords(List<String> keywords, boolean unit, boolean parent, boolean layout, List<String> line) {
    /** Stands for the word that is being typed. The lexer has no use for it. */
    private static final String CURSOR = "\u0001";

    private static final NextWords NONE = new NextWords(List.of(), false, false, false, List.of());
    private static final String LOG_BLOCK = "log";

    /** Every keyword of the language, with the words that start a line of a {@code log} block. */
    public static List<String> allKeywords() {
        Stream<String> ofGrammar = IntStream.rangeClosed(1, SpecLexer.VOCABULARY.getMaxTokenType())
                .mapToObj(SyntaxErrors::keyword)
                .filter(Objects::nonNull);
        Stream<String> ofLogs = LayoutLineParser.LINES.stream().flatMap(line -> LayoutLineParser.words(line).stream());
        return Stream.concat(ofGrammar, ofLogs).distinct().sorted().toList();
    }

    /** Only the last line is parsed, inside the blocks that are open, so a mistake above it does no harm. */
    public static NextWords after(String text) {
        Deque<String> blocks = new ArrayDeque<>();
        List<String> line = new ArrayList<>();
        int last = Token.EOF;
        int opening = Token.EOF;
        for (Token token : ClauseText.tokens(text + " " + CURSOR)) {
            last = token.getType();
            if (last == SpecLexer.OPEN_COMMENT) {
                return NONE;
            }
            if (last == SpecLexer.LBRACE && blocks.size() < 3) {
                String inner = opening == SpecLexer.METHOD ? "method table {\n" : "acceleration {\n";
                blocks.addLast(blocks.isEmpty() ? "plan A {\n" : opening == SpecLexer.LOG ? LOG_BLOCK : inner);
            } else if (last == SpecLexer.RBRACE) {
                blocks.pollLast();
            }
            if (last == SpecLexer.LBRACE || last == SpecLexer.RBRACE || last == SpecLexer.NL) {
                line.clear();
            } else if (token.getChannel() == Token.DEFAULT_CHANNEL) {
                opening = line.isEmpty() ? last : opening;
                line.add(token.getText());
            }
        }
        // In a comment or a string, the cursor is not a token of its own.
        if (last != SpecLexer.OTHER) {
            return NONE;
        }
        List<String> before = line.subList(0, line.size() - 1);
        return blocks.contains(LOG_BLOCK) || (opening == SpecLexer.LOG && blocks.size() == 1)
                ? new NextWords(List.of(), false, false, true, before)
                : expected(String.join("", blocks) + String.join(" ", line), before);
    }

    private static NextWords offering(List<Integer> types, List<String> line) {
        boolean unit = types.contains(SpecLexer.WORD);
        if (unit && types.contains(SpecLexer.PLAN)) {
            return new NextWords(List.of(), false, line.get(line.size() - 1).equalsIgnoreCase("extends"), false, line);
        }
        List<String> keywords = types.stream()
                .filter(type -> !unit || (type != SpecLexer.MIN && type != SpecLexer.CYCLE))
                .map(type -> type == SpecLexer.PERCENTILE ? "b10" : SyntaxErrors.keyword(type))
                .filter(Objects::nonNull)
                .toList();
        return new NextWords(keywords, unit, false, false, line);
    }

    /** The parse ends at the first word that it cannot take. If that is the cursor, what it wanted there is offered. */
    private static NextWords expected(String text, List<String> line) {
        SpecParser parser = new SpecParser(new CommonTokenStream(new LineLexer(new Source("", text))));
        parser.removeErrorListeners();
        parser.setErrorHandler(new BailErrorStrategy() {
            @Override
            public void sync(Parser reading) {
                if (!reading.isExpectedToken(reading.getCurrentToken().getType())) {
                    recoverInline(reading);
                }
            }
        });
        try {
            parser.spec();
            return NONE;
        } catch (ParseCancellationException stopped) {
            RecognitionException mistake = (RecognitionException) requireNonNull(stopped.getCause());
            boolean atCursor = mistake.getOffendingToken().getText().equals(CURSOR);
            return offering(atCursor ? mistake.getExpectedTokens().toList() : List.of(), line);
        }
    }
}
