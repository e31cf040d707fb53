package org.planc.syntax;

import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;
import org.antlr.v4.runtime.Parser;
import org.antlr.v4.runtime.ParserRuleContext;
import org.antlr.v4.runtime.Token;
import org.antlr.v4.runtime.WritableToken;
import org.antlr.v4.runtime.misc.IntervalSet;
import org.jspecify.annotations.Nullable;
import org.planc.diagnostic.Code;
import org.planc.diagnostic.Diagnostics;
import org.planc.diagnostic.Place;
import org.planc.diagnostic.Source;
import org.planc.diagnostic.Span;
import org.planc.diagnostic.Wording;
import org.planc.language.ClauseKind;

/** Puts a spec's syntax errors into words, with a well-formed example of the line beside each. */
final class SyntaxErrors {
    /** Help for lines in the words of the trade, where the language has others. */
    private static final List<Map.Entry<String, String>> HABITS = List.of(
            Map.entry(
                    "\\d ?(million|billion|thousand|mio)\\b",
                    "write the number in full, or with an exponent, as in `25e6 cycles` for 25 million"),
            Map.entry(
                    "\\bmethod +(sprt|prst|sequential)\\b",
                    "write `method optimal` for the shortest sequential test, or `method wald` for the classical one"),
            Map.entry(
                    "^\\s*(column|failed|survived|ignore|skip|sheet)\\b",
                    "a line about the log belongs between the braces of a block such as `log lives { }`"),
            Map.entry("\\baql\\b", "give the AQL as the acceptable level, as in `acceptable fraction 1.5%`"),
            Map.entry("\\b(ltpd|rql|lq)\\b", "give it as the unacceptable level, as in `unacceptable fraction 5%`"),
            Map.entry(
                    "\\blots\\b",
                    "give all the units together, as in `units 231 not replaced` for 3 lots of 77; the log names the lots"));

    private static final int LONGEST_READ = 200;

    /** Past this many, the file is most likely not a spec at all. */
    private static final int MOST_ERRORS = 1000;

    private static final int MOST_CHOICES = 12;
    private static final String NAME_THE_LEVEL =
            "put `unacceptable` before the level that the test must show is beaten, or `acceptable` before the one that should pass";

    private final Source source;
    private final Diagnostics diagnostics;
    private int count;
    private boolean givenUp;

    SyntaxErrors(Source source, Diagnostics diagnostics) {
        this.source = source;
        this.diagnostics = diagnostics;
    }

    Span span(Token token) {
        int length = token.getType() == SpecLexer.NL ? 0 : token.getStopIndex() - token.getStartIndex() + 1;
        return new Span(source, token.getLine(), token.getCharPositionInLine() + 1, length);
    }

    Span span(ParserRuleContext context) {
        return span(context.getStart(), context.getStop());
    }

    Span span(Token first, Token last) {
        return span(first).through(span(last));
    }

    int count() {
        return count;
    }

    Place at(Token token) {
        return at(span(token));
    }

    /** A fault there is counted, and is reported unless there are too many. */
    Place at(Span span) {
        return (severity, once, code, message) -> (help, choices) -> {
            if (++count > MOST_ERRORS) {
                giveUp(span, "there are more than " + MOST_ERRORS + " syntax errors, and the rest are not listed");
            } else if (!givenUp) {
                diagnostics.at(span).error(code, message).help(help);
            }
        };
    }

    /** Reports why the rest of the file is not read. */
    void giveUp(Span span, String why) {
        if (!givenUp) {
            diagnostics.at(span).error(Code.TOO_LARGE, why).help("check that this file is a spec");
        }
        givenUp = true;
    }

    boolean hasGivenUp() {
        return givenUp;
    }

    /** If a word is a slip for one of the expected keywords, reports that and makes it that keyword. */
    boolean respell(Token token, IntervalSet expected) {
        Map<String, Integer> types = new LinkedHashMap<>();
        expected.toList().stream()
                .filter(type -> keyword(type) != null)
                .forEach(type -> types.put(keyword(type), type));
        Optional<String> meant = slip(token, types.keySet());
        meant.map(types::get).ifPresent(((WritableToken) token)::setType);
        return meant.isPresent();
    }

    /** If a word is a slip for one of these, reports that and gives the one that was meant. */
    Optional<String> slip(Token token, Collection<String> words) {
        Optional<String> meant = isWord(token) ? Wording.nearest(token.getText(), words) : Optional.empty();
        meant.ifPresent(word -> misspelt(token, word));
        return meant;
    }

    static boolean isWord(Token token) {
        return token.getType() == SpecLexer.WORD || keyword(token.getType()) != null;
    }

    void misspelt(Token token, String meant) {
        at(token)
                .error(Code.MISSPELT_WORD, "`%s` is not a word that can stand here", token.getText())
                .help("did you mean `" + meant + "`?");
    }

    void neverClosed(Token brace) {
        at(brace).error(Code.SYNTAX, "this `{` is never closed").help("add `}` after its last line");
    }

    /** If a token opens text or a comment that is never closed, reports that. */
    boolean unclosed(Token token) {
        if (token.getType() == SpecLexer.OPEN_STRING) {
            at(token)
                    .error(Code.SYNTAX, "this text has no closing quote")
                    .help("close it on the same line; inside it, write `\\\"` for a quote and `\\\\` for a backslash");
        } else if (token.getType() == SpecLexer.OPEN_COMMENT) {
            at(token).error(Code.SYNTAX, "this comment is never closed").help("end it with `*/`");
        }
        return token.getType() == SpecLexer.OPEN_STRING || token.getType() == SpecLexer.OPEN_COMMENT;
    }

    /** Reports the word at which the parser stands, in a line that starts with a token of the given type. */
    void unexpected(Parser parser, int lineStart) {
        Token token = parser.getCurrentToken();
        IntervalSet expected = parser.getExpectedTokens();
        if (!unclosed(token)) {
            List<String> choices = choices(expected, true);
            String any = expected.contains(SpecLexer.WORD) ? "a name" : "a clause";
            String wanted = choices.size() <= MOST_CHOICES ? Wording.either(choices) : any;
            String why = "expected " + wanted + ", but found " + found(token);
            at(token).error(Code.SYNTAX, why).help(example(token, expected, lineStart));
        }
    }

    static String like(List<String> examples) {
        return "write it like " + oneOf(examples);
    }

    static String oneOf(List<String> texts) {
        return Wording.either(texts.stream().map(Wording::quote).toList());
    }

    private String example(Token token, IntervalSet expected, int lineStart) {
        String line = source.line(token.getLine());
        String words = line.substring(0, Math.min(line.length(), LONGEST_READ)).replaceFirst("(#|//|\").*", "");
        for (Map.Entry<String, String> habit : HABITS) {
            if (Pattern.compile(habit.getKey())
                    .matcher(words.toLowerCase(Locale.ROOT))
                    .find()) {
                return habit.getValue();
            }
        }
        if (!expected.contains(SpecLexer.ACCEPTABLE) || !expected.contains(SpecLexer.METHOD)) {
            boolean rate = lineStart == SpecLexer.FAILURE && token.getType() == SpecLexer.RATE;
            return rate ? NAME_THE_LEVEL : exampleStartingWith(lineStart);
        }
        // A word that belongs inside a clause may have been put at its start.
        return switch (token.getType()) {
            case SpecLexer.MTBF, SpecLexer.MTTF, SpecLexer.PERCENTILE -> NAME_THE_LEVEL;
            case SpecLexer.FRACTION, SpecLexer.RELIABILITY, SpecLexer.FAILURE -> NAME_THE_LEVEL;
            case SpecLexer.DURATION -> "write `max duration` for the time that the test must fit in, or `min duration`";
            case SpecLexer.AFTER -> "a row that starts with `after` belongs between the braces of `method table { }`";
            case SpecLexer.ARRHENIUS, SpecLexer.POWER, SpecLexer.FACTOR ->
                "put `acceleration` before a law; several go between the braces of `acceleration { }`";
            case SpecLexer.RISK -> "write `producer risk` or `consumer risk`";
            default -> "a clause starts with " + Wording.either(choices(expected, false));
        };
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

    private static String exampleStartingWith(int tokenType) {
        List<String> examples = switch (tokenType) {
            case SpecLexer.LANGUAGE -> List.of("language 1");
            case SpecLexer.PACKAGE -> List.of("package com.acme.rig");
            case SpecLexer.AFTER -> List.of("after 125 trials accept 3 reject 7", "after 50 trials reject 4");
            case SpecLexer.ARRHENIUS, SpecLexer.POWER, SpecLexer.FACTOR ->
                List.of("arrhenius 0.7 eV from 55 C to 125 C", "power 3 from 50% to 85%", "factor 2");
            case SpecLexer.IMPORT -> List.of("import \"common.plan\"");
            default -> ClauseKind.examplesStartingWith(String.valueOf(keyword(tokenType)));
        };
        if (!examples.isEmpty()) {
            return like(examples);
        }
        return tokenType == SpecLexer.NUMBER
                ? "write it like `3 failures accept 8560 h reject 700 h`; the failure that always rejects has no row"
                : "write it like `plan Radar {`, with one clause a line up to the closing `}`";
    }
}
