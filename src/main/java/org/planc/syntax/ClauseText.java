package org.planc.syntax;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import org.antlr.v4.runtime.Token;
import org.planc.diagnostic.Diagnostics;
import org.planc.diagnostic.Source;
import org.planc.diagnostic.Span;
import org.planc.language.ClauseKind;

/** Reads and edits clauses as text, and leaves all else as it is written. */
public final class ClauseText {
    private static final Set<Integer> UNITS = Set.of(
            SpecLexer.PERCENT,
            SpecLexer.PERMILLE,
            SpecLexer.PPM,
            SpecLexer.WORD,
            SpecLexer.MIN,
            SpecLexer.CYCLE,
            SpecLexer.FIT);

    private ClauseText() {}

    /** A clause as it is written, with any block, but with no comment. */
    public static String withoutComments(Clause clause) {
        Source source = clause.span().source();
        StringBuilder text = new StringBuilder();
        Token before = null;
        for (Token token : words(source.text().substring(start(clause.span()), end(clause.end())))) {
            if (before != null && token.getLine() > before.getLine()) {
                text.append('\n');
            } else if (before != null && token.getStartIndex() > before.getStopIndex() + 1) {
                text.append(' ');
            }
            text.append(token.getType() == SpecLexer.NL ? "" : token.getText());
            before = token;
        }
        return text.toString();
    }

    /** Its keywords in lower case, with any unit as {@link ClauseKind#UNIT}. */
    public static List<String> keywords(String clause) {
        return words(clause).stream()
                .map(token ->
                        token.getType() == SpecLexer.WORD ? ClauseKind.UNIT : SyntaxErrors.keyword(token.getType()))
                .filter(Objects::nonNull)
                .toList();
    }

    /**
     * The clause with a value in place of its first number, which keeps its unit unless the value brings one. A value that
     * starts with a word takes the place of all after the key.
     *
     * @param key the last of the clause's words that the user named
     */
    public static String withValue(String clause, String key, String value) {
        List<Token> old = words(clause);
        List<Token> given = words(value);
        int number = indexOf(old, ClauseText::isNumber);
        if (given.isEmpty() || !isNumber(given.get(0)) || number < 0) {
            int last = Math.max(0, indexOf(old, token -> token.getText().equalsIgnoreCase(key)));
            return text(old.subList(0, last + 1)) + " " + value;
        }
        boolean hasUnit =
                number + 1 < old.size() && UNITS.contains(old.get(number + 1).getType());
        // More than a number and its unit, as in "10 not replaced", is the rest of the clause.
        boolean whole = given.size() > 2
                || (given.size() == 2 && !UNITS.contains(given.get(1).getType()));
        int rest = whole ? old.size() : number + (hasUnit && given.size() > 1 ? 2 : 1);
        return (text(old.subList(0, number)) + " " + text(given) + " " + text(old.subList(rest, old.size())))
                .strip()
                .replace(" %", "%");
    }

    private static boolean isNumber(Token token) {
        return token.getType() == SpecLexer.NUMBER || token.getType() == SpecLexer.AUTO;
    }

    private static int indexOf(List<Token> tokens, Predicate<Token> test) {
        return tokens.stream().map(test::test).toList().indexOf(true);
    }

    private static String text(List<Token> tokens) {
        return tokens.stream().map(Token::getText).collect(Collectors.joining(" "));
    }

    /** With the comments. Any text has tokens, so nothing is reported. */
    static List<? extends Token> tokens(String text) {
        return new WordLexer(text).getAllTokens();
    }

    private static List<Token> words(String text) {
        List<Token> tokens = new ArrayList<>(tokens(text));
        tokens.removeIf(token -> token.getChannel() != Token.DEFAULT_CHANNEL);
        return tokens;
    }

    /** The kind of clause that some text starts as, if it starts as one. */
    public static Optional<ClauseKind> kindOf(String clause) {
        List<String> keywords = keywords(clause);
        if (clause.matches("(?s)log(\\s.*)?")) {
            return Optional.of(ClauseKind.LOG);
        }
        boolean starts = !keywords.isEmpty()
                && clause.startsWith(keywords.get(0))
                && !ClauseKind.examplesStartingWith(keywords.get(0)).isEmpty();
        return starts && keywords.size() <= 12 ? Optional.of(ClauseKind.of(keywords)) : Optional.empty();
    }

    /** With a clause in place of the plan's own of its kind, or after its last. The name of a kind alone removes its clause. */
    public static Optional<String> withClause(Source source, String planName, String clause) {
        Tree.PlanNode plan = TreeBuilder.parse(source, new Diagnostics()).plans().stream()
                .filter(each -> each.name().value().equals(planName))
                .findFirst()
                .orElse(null);
        ClauseKind kind = kindOf(clause).orElse(null);
        if (plan == null || kind == null) {
            return Optional.empty();
        }

        String text = source.text();
        boolean removes = clause.equals(kind.spelling()) && kind != ClauseKind.REQUIRE_TRUE_RISKS;
        String indented = kind == ClauseKind.LOG ? clause.stripTrailing().replace("\n", "\n  ") : clause;
        for (Clause old : plan.clauses()) {
            if (old.kind() == kind) {
                String before = text.substring(0, start(old.span()));
                String after = text.substring(end(old.end()));
                String margin = before.substring(before.lastIndexOf('\n') + 1);
                return Optional.of(
                        removes && margin.isBlank() && after.startsWith("\n")
                                ? before.substring(0, before.length() - margin.length()) + after.substring(1)
                                : before + (removes ? "" : indented) + after);
            }
        }
        Span brace = plan.end();
        int at = start(brace);
        String added = text.substring(0, at).stripTrailing() + "\n  " + indented + "\n" + text.substring(at);
        return removes ? Optional.of(text) : brace.text().equals("}") ? Optional.of(added) : Optional.empty();
    }

    private static int start(Span span) {
        return span.source().offset(span.line(), span.column());
    }

    private static int end(Span span) {
        return span.source().offset(span.line(), span.column() + span.length());
    }
}
