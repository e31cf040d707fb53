package org.planc.syntax;

import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.function.IntPredicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.antlr.v4.runtime.Token;
import org.planc.diagnostic.Source;
import org.planc.language.ClauseKind;

/** Edits the text of one clause. */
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
    public static String withoutComments(Clause.Head clause) {
        Source source = clause.span().source();
        StringBuilder text = new StringBuilder();
        Token before = null;
        for (Token token : Tokens.withoutComments(source.text().substring(clause.startOffset(), clause.endOffset()))) {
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
        return Tokens.withoutComments(clause).stream()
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
        List<Token> old = Tokens.withoutComments(clause);
        List<Token> given = Tokens.withoutComments(value);
        IntPredicate isNumber =
                at -> old.get(at).getType() == SpecLexer.NUMBER || old.get(at).getType() == SpecLexer.AUTO;
        int number = IntStream.range(0, old.size()).filter(isNumber).findFirst().orElse(-1);
        boolean numeric = !given.isEmpty()
                && (given.get(0).getType() == SpecLexer.NUMBER || given.get(0).getType() == SpecLexer.AUTO);
        if (!numeric || number < 0) {
            int last = IntStream.range(0, old.size())
                    .filter(at -> old.get(at).getText().equalsIgnoreCase(key))
                    .findFirst()
                    .orElse(0);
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

    private static String text(List<Token> tokens) {
        return tokens.stream().map(Token::getText).collect(Collectors.joining(" "));
    }
}
