package org.planc.syntax;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import org.antlr.v4.runtime.Token;
import org.antlr.v4.runtime.misc.IntervalSet;
import org.jspecify.annotations.Nullable;
import org.planc.diagnostic.Code;
import org.planc.diagnostic.Diagnostics;
import org.planc.diagnostic.Source;
import org.planc.diagnostic.Span;
import org.planc.diagnostic.Wording;

/** Puts a spec's syntax errors into words. */
final class SyntaxErrors {
    /** Past this many, the file is most likely not a spec at all. */
    private static final int MOST_ERRORS = 1000;

    private static final int MOST_CHOICES = 12;

    private final Source source;
    private final Diagnostics diagnostics;
    private int count;
    private boolean givenUp;

    SyntaxErrors(Source source, Diagnostics diagnostics) {
        this.source = source;
        this.diagnostics = diagnostics;
    }

    Span span(Token token) {
        return Tokens.span(source, token);
    }

    int count() {
        return count;
    }

    void report(Code code, Span span, String message, String help) {
        if (++count > MOST_ERRORS) {
            giveUp(span, "there are more than " + MOST_ERRORS + " syntax errors, and the rest are not listed");
        } else if (!givenUp) {
            diagnostics.error(code, span, message, help);
        }
    }

    /** Reports why the rest of the file is not read. */
    void giveUp(Span span, String why) {
        if (!givenUp) {
            diagnostics.error(Code.TOO_LARGE, span, why, "check that this file is a spec");
        }
        givenUp = true;
    }

    boolean hasGivenUp() {
        return givenUp;
    }

    /** If a word is a slip for one of the expected keywords, reports that and gives the keyword's token type. */
    OptionalInt misspelling(Token token, IntervalSet expected) {
        if (token.getType() != SpecLexer.WORD && keyword(token.getType()) == null) {
            return OptionalInt.empty();
        }
        Map<String, Integer> keywords = new LinkedHashMap<>();
        for (int type : expected.toList()) {
            String keyword = keyword(type);
            if (keyword != null) {
                keywords.put(keyword, type);
            }
        }
        Optional<String> meant = Wording.nearest(token.getText(), keywords.keySet());
        if (meant.isEmpty()) {
            return OptionalInt.empty();
        }
        misspelt(token, meant.get());
        return OptionalInt.of(requireNonNull(keywords.get(meant.get())));
    }

    void misspelt(Token token, String meant) {
        report(
                Code.MISSPELT_WORD,
                span(token),
                Wording.quote(token.getText()) + " is not a word that can stand here",
                "did you mean `" + meant + "`?");
    }

    /** If a token opens text or a comment that is never closed, reports that. */
    boolean unclosed(Token token) {
        if (token.getType() == SpecLexer.OPEN_STRING) {
            report(
                    Code.SYNTAX,
                    span(token),
                    "this text has no closing quote",
                    "close it on the same line; inside it, write `\\\"` for a quote and `\\\\` for a backslash");
        } else if (token.getType() == SpecLexer.OPEN_COMMENT) {
            report(Code.SYNTAX, span(token), "this comment is never closed", "end it with `*/`");
        }
        return token.getType() == SpecLexer.OPEN_STRING || token.getType() == SpecLexer.OPEN_COMMENT;
    }

    /** Reports a token that is not among those expected, in a line that starts with a token of the given type. */
    void unexpected(Token token, IntervalSet expected, int lineStart) {
        if (!unclosed(token)) {
            report(
                    Code.SYNTAX,
                    span(token),
                    "expected " + wanted(expected) + ", but found " + found(token),
                    Examples.translating(source.line(span(token).line()))
                            .orElseGet(() -> example(token, expected, lineStart)));
        }
    }

    private static String example(Token token, IntervalSet expected, int lineStart) {
        if (expected.contains(SpecLexer.ACCEPTABLE) && expected.contains(SpecLexer.METHOD)) {
            return Examples.completing(token.getType())
                    .orElse("a clause starts with " + Wording.either(choices(expected, false)));
        }
        return lineStart == SpecLexer.FAILURE && token.getType() == SpecLexer.RATE
                ? Examples.completing(lineStart).orElseThrow()
                : Examples.startingWith(lineStart);
    }

    private static String wanted(IntervalSet expected) {
        List<String> choices = choices(expected, true);
        if (choices.size() <= MOST_CHOICES) {
            return Wording.either(choices);
        }
        return expected.contains(SpecLexer.WORD) ? "a name" : "a clause";
    }

    private static List<String> choices(IntervalSet expected, boolean withPunctuation) {
        List<String> choices = new ArrayList<>();
        boolean wantsUnit = expected.contains(SpecLexer.WORD);
        for (int type : expected.toList()) {
            String keyword = keyword(type);
            if (keyword != null && !(wantsUnit && (type == SpecLexer.MIN || type == SpecLexer.CYCLE))) {
                choices.add("`" + keyword + "`");
            } else if (keyword == null && withPunctuation && type != Token.EOF) {
                choices.add(describe(type));
            }
        }
        if (choices.size() > 1 && (expected.contains(Token.EOF) || expected.contains(SpecLexer.RBRACE))) {
            choices.remove(describe(SpecLexer.NL));
        }
        return choices;
    }

    private static String describe(int type) {
        return switch (type) {
            case SpecLexer.NL -> "the end of the line";
            case SpecLexer.NUMBER -> "a number";
            case SpecLexer.STRING -> "text in double quotes";
            case SpecLexer.WORD -> "a unit";
            case SpecLexer.PERCENTILE -> "a percentile such as `b10`";
            case SpecLexer.PERMILLE -> "`\u2030`";
            default -> SpecLexer.VOCABULARY.getDisplayName(type).replace('\'', '`');
        };
    }

    private static String found(Token token) {
        return switch (token.getType()) {
            case Token.EOF -> "the end of the file";
            case SpecLexer.NL -> token.getText().equals("}") ? "`}`" : describe(SpecLexer.NL);
            default -> Wording.quote(token.getText());
        };
    }

    /** The keyword with this token type, if it is one. */
    static @Nullable String keyword(int type) {
        String literal = SpecLexer.VOCABULARY.getLiteralName(type);
        return literal != null && Character.isLetter(literal.charAt(1))
                ? literal.substring(1, literal.length() - 1)
                : null;
    }
}
