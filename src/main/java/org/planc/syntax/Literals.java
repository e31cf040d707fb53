package org.planc.syntax;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import org.antlr.v4.runtime.ParserRuleContext;
import org.antlr.v4.runtime.Token;
import org.jspecify.annotations.Nullable;
import org.planc.diagnostic.Code;
import org.planc.diagnostic.Span;
import org.planc.diagnostic.Wording;
import org.planc.syntax.Tree.Amount;
import org.planc.syntax.Tree.Text;

/** Reads numbers and strings. A bad number is reported, and read as 1 so that the rest of its line is still looked at. */
final class Literals {
    private static final Pattern NUMBER =
            Pattern.compile("[+-]?(\\d+(_\\d+)*(\\.\\d+(_\\d+)*)?|\\.\\d+)([eE][+-]?\\d+)?");
    private static final int LONGEST_NUMBER = 60;
    private static final int LARGEST_EXPONENT = 30;

    private final SyntaxErrors errors;

    Literals(SyntaxErrors errors) {
        this.errors = errors;
    }

    Span span(ParserRuleContext context) {
        return errors.span(context.getStart()).through(errors.span(context.getStop()));
    }

    Amount amount(SpecParser.QuantityContext quantity) {
        return amount(quantity.getStart(), quantity.unit());
    }

    Amount amount(Token number, SpecParser.@Nullable UnitContext unit) {
        Span span = errors.span(number);
        return unit == null
                ? new Amount(number(number), "", span)
                : new Amount(number(number), unit.getText(), span.through(span(unit)));
    }

    Text string(Token token) {
        return new Text(unquote(token.getText()), errors.span(token));
    }

    /** Only a quote or a backslash is escaped, so a Windows path reads as it is written. */
    static String unquote(String quoted) {
        StringBuilder text = new StringBuilder();
        boolean escaped = false;
        for (int at = 1; at < quoted.length() - 1; at++) {
            escaped = !escaped && quoted.charAt(at) == '\\' && "\\\"\u201C\u201D".indexOf(quoted.charAt(at + 1)) >= 0;
            if (!escaped) {
                text.append(quoted.charAt(at));
            }
        }
        return text.toString();
    }

    BigDecimal number(Token token) {
        return number(token.getText(), errors.span(token));
    }

    BigDecimal number(String written, Span span) {
        String text = written.replace('\u2212', '-');
        if (text.length() <= LONGEST_NUMBER && !NUMBER.matcher(text).matches()) {
            errors.report(
                    Code.BAD_NUMBER, span, Wording.quote(written) + " is not how a number is written", respell(text));
            return BigDecimal.ONE;
        }
        int exponentAt = Math.max(text.indexOf('e'), text.indexOf('E'));
        if (text.length() <= LONGEST_NUMBER && (exponentAt < 0 || text.length() - exponentAt <= 6)) {
            BigDecimal value = new BigDecimal(text.replace("_", "")).stripTrailingZeros();
            if (Math.abs(value.precision() - value.scale() - 1) <= LARGEST_EXPONENT) {
                return value;
            }
        }
        errors.report(
                Code.OUT_OF_RANGE,
                span,
                Wording.quote(written) + " is beyond the numbers that planc works with",
                "keep numbers between 1e-30 and 1e30, and under " + LONGEST_NUMBER + " characters");
        return BigDecimal.ONE;
    }

    /** Shows each thing that a number with other separators could mean. */
    private static String respell(String text) {
        String marks = text.replaceAll("[^\\d.,eE+-]", "_");
        List<String> readings = new ArrayList<>();
        if (marks.matches("[+-]?[1-9]\\d{0,2}(,\\d{3})+(\\.\\d+)?")) {
            readings.add(marks.replace(",", ""));
        }
        if (marks.matches("[+-]?[1-9]\\d{0,2}(\\.\\d{3})+(,\\d+)?")) {
            readings.add(marks.replace(".", "").replace(',', '.'));
        }
        String plain = marks.replace(',', '.').replace("_", "").replaceAll("\\.$", "");
        if (NUMBER.matcher(plain).matches()) {
            readings.add(plain);
        }
        String rule = "a point marks the decimals, and only `_` may group digits";
        return readings.isEmpty()
                ? rule
                : "write "
                        + Wording.either(readings.stream().map(Wording::quote).toList()) + ": " + rule;
    }
}
