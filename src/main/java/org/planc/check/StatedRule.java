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
        Measure measure = measure(requireNonNull(bad != null ? bad : good), unit, RigRule.lives(draft));
        LevelValue acceptable = levels.acceptable();
        return new Stated(
                measure,
                acceptable == null ? null : words(good, measure, acceptable.in(unit)),
                words(bad, measure, levels.unacceptable().in(unit)));
    }

    static @Nullable Level level(Draft draft, ClauseKind kind) {
        return draft.written().clauses().get(kind) instanceof Clause.Hypothesis clause ? clause.level() : null;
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
        if (level instanceof Level.Life life) {
            return new Measure(
                    life.characteristic() ? Measure.Kind.CHARACTERISTIC_LIFE : Measure.Kind.MEAN_LIFE,
                    unit,
                    lives,
                    0,
                    "");
        } else if (level instanceof Level.Percentile percentile) {
            BigDecimal share = percentile.failed().value();
            return new Measure(
                    Measure.Kind.PERCENTILE_LIFE,
                    unit,
                    lives,
                    share.doubleValue(),
                    percentile.span().text().substring(0, 1).toUpperCase(Locale.ROOT)
                            + Decimals.plain(share.movePointRight(2)));
        } else if (level instanceof Level.Survival survival) {
            Quantity age = ValueRule.quantity(survival.age());
            return new Measure(
                    Measure.Kind.RELIABILITY_AT_AN_AGE,
                    unit,
                    lives,
                    age.in(unit).doubleValue(),
                    age.toString());
        } else if (level instanceof Level.Rate rate) {
            Quantity per = ValueRule.quantity(rate.exposure());
            String words = rate.exposure().span().text().equalsIgnoreCase("FIT")
                    ? "FIT"
                    : per.amount().compareTo(BigDecimal.ONE) == 0 ? "/" + unit.symbol() : "per " + per;
            return new Measure(
                    Measure.Kind.FAILURE_RATE, unit, lives, per.in(unit).doubleValue(), words);
        }
        return new Measure(
                ((Level.Fraction) level).passing() ? Measure.Kind.RELIABILITY : Measure.Kind.FRACTION,
                unit,
                lives,
                0,
                "");
    }
}
