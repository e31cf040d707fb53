package org.planc.check;

import static java.util.Objects.requireNonNull;

import java.math.BigDecimal;
import java.util.Locale;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.planc.language.ClauseKind;
import org.planc.model.process.Lives;
import org.planc.model.quantity.Decimals;
import org.planc.model.quantity.Quantity;
import org.planc.model.quantity.Unit;
import org.planc.model.requirement.Measure;
import org.planc.model.requirement.Stated;
import org.planc.syntax.Clause;
import org.planc.syntax.Level;

/** Keeps the words of a plan's levels, so that it can be answered in them. */
final class StatedRule {
    private static final Pattern COMMENT_OR_SPACE =
            Pattern.compile("(?:/\\*.*?\\*/|[\\s\\p{Z}\\u200B\\u2060\\uFEFF])++");

    private StatedRule() {}

    /** For levels that have passed every rule. */
    static Stated apply(Draft draft, LevelRule.Levels levels) {
        Level good = level(draft, ClauseKind.ACCEPTABLE);
        Level bad = level(draft, ClauseKind.UNACCEPTABLE);
        Unit unit = levels.unacceptable().unit();
        Measure measure = measure(requireNonNull(bad != null ? bad : good), unit, draft.lives());
        LevelValue acceptable = levels.acceptable();
        return new Stated(
                measure,
                acceptable == null ? null : words(good, measure, acceptable.in(unit)),
                words(bad, measure, levels.unacceptable().in(unit)));
    }

    static @Nullable Level level(Draft draft, ClauseKind kind) {
        return draft.written().clauses().get(kind) instanceof Clause.AtLevel clause ? clause.level() : null;
    }

    static String words(Level written) {
        return COMMENT_OR_SPACE.matcher(written.span().text()).replaceAll(" ");
    }

    private static String words(@Nullable Level written, Measure measure, double level) {
        if (written != null) {
            return words(written);
        }
        String value = measure.describe(level, 6);
        return switch (measure.kind()) {
            case MEAN_LIFE -> "mtbf " + value;
            case RELIABILITY_AT_AN_AGE -> "reliability " + value + " at " + measure.words();
            default -> measure.name() + " " + value;
        };
    }

    private static Measure measure(Level level, Unit unit, Lives lives) {
        Quantity amount = level.amount();
        String text = level.span().text().toUpperCase(Locale.ROOT);
        double parameter = switch (level.kind()) {
            case PERCENTILE_LIFE -> level.number().doubleValue();
            case RELIABILITY_AT_AN_AGE, FAILURE_RATE -> amount.in(unit).doubleValue();
            default -> 0;
        };
        String words = switch (level.kind()) {
            case PERCENTILE_LIFE ->
                text.charAt(0) + Decimals.plain(level.number().movePointRight(2));
            case RELIABILITY_AT_AN_AGE -> amount.toString();
            case FAILURE_RATE ->
                text.endsWith("FIT")
                        ? "FIT"
                        : amount.amount().compareTo(BigDecimal.ONE) == 0 ? "/" + unit.symbol() : "per " + amount;
            default -> "";
        };
        return new Measure(level.kind(), unit, lives, parameter, words);
    }
}
