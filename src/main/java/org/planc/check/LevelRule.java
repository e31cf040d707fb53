package org.planc.check;

import static java.util.Objects.requireNonNull;

import java.math.BigDecimal;
import java.util.Locale;
import java.util.function.Supplier;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.planc.diagnostic.Code;
import org.planc.diagnostic.Place;
import org.planc.diagnostic.Wording;
import org.planc.language.ClauseKind;
import org.planc.model.experiment.FailureModel;
import org.planc.model.process.Lives;
import org.planc.model.quantity.Decimals;
import org.planc.model.quantity.Quantity;
import org.planc.model.quantity.Unit;
import org.planc.model.requirement.Measure;
import org.planc.model.requirement.Method;
import org.planc.model.requirement.Requirement.Stated;
import org.planc.syntax.Clause;
import org.planc.syntax.Clause.Level;

/** The two levels are of one kind and the right way round, and the ratio, the model and the method agree with them. */
final class LevelRule {
    private static final Pattern COMMENT_OR_SPACE =
            Pattern.compile("(?:/\\*.*?\\*/|[\\s\\p{Z}\\u200B\\u2060\\uFEFF])++");

    /** Levels and ratios that agree this closely are the same. */
    private static final double SAME = 1e-9;

    /** The levels of a plan, and the model that gives them their meaning. Its unit is that of the unacceptable one. */
    record Levels(@Nullable LevelValue acceptable, LevelValue unacceptable, FailureModel model) {}

    private LevelRule() {}

    /** The levels as far as they are known, for the rules that follow; nothing if the plan's unit is not. */
    static @Nullable Levels apply(Draft draft) {
        LevelValue good = draft.get(ClauseKind.ACCEPTABLE) instanceof Level level ? value(draft, level) : null;
        LevelValue bad = draft.get(ClauseKind.UNACCEPTABLE) instanceof Level level ? value(draft, level) : null;
        BigDecimal ratio = draft.number(ClauseKind.DISCRIMINATION_RATIO);
        if (good != null && ratio != null && !draft.has(ClauseKind.UNACCEPTABLE)) {
            bad = good.worseBy(ratio);
            if (bad.isFraction() && bad.in(Unit.TRIAL) > 1 - 1e-12) {
                draft.at(ClauseKind.DISCRIMINATION_RATIO)
                        .error(Code.OUT_OF_RANGE, "this ratio makes the unacceptable level %s", bad.describe())
                        .help("lower it, so that the fraction is below 100%");
            }
        } else if (bad != null && ratio != null && !draft.has(ClauseKind.ACCEPTABLE)) {
            good = bad.betterBy(ratio);
        }
        if (bad == null) {
            return null;
        }
        if (good != null) {
            compare(draft, good, bad, ratio);
        }
        return new Levels(good, bad, model(draft, bad));
    }

    static LevelValue value(Draft draft, Level level) {
        Lives lives = draft.lives;
        if (level.kind() == Measure.Kind.FAILURE_RATE && !lives.isExponential()) {
            draft.at(level.span())
                    .error(Code.WRONG_MODEL, "a %s life has no one failure rate", lives.name())
                    .help("give a mean life, a percentile life, a characteristic life or a reliability");
        }
        return LevelValue.of(level, lives);
    }

    private static void compare(Draft draft, LevelValue good, LevelValue bad, @Nullable BigDecimal statedRatio) {
        Supplier<String> both = () -> "the acceptable level is " + typed(draft, ClauseKind.ACCEPTABLE, good)
                + " and the unacceptable level " + typed(draft, ClauseKind.UNACCEPTABLE, bad);
        if (good.unit().dimension() != bad.unit().dimension()) {
            draft.at(ClauseKind.ACCEPTABLE)
                    .error(Code.MIXED_DIMENSIONS, "%s, which cannot be compared", both.get())
                    .help("state both in the same terms");
            return;
        }
        double quotient = good.in(bad.unit()) / bad.in(bad.unit());
        double ratio = bad.isFraction() ? 1 / quotient : quotient;
        if (ratio < 1 - SAME) {
            draft.at(ClauseKind.ACCEPTABLE)
                    .error(Code.SWAPPED_LEVELS, "%s, which is better", both.get())
                    .help("swap the two levels");
        } else if (ratio < 1 + SAME) {
            draft.at(draft.has(ClauseKind.ACCEPTABLE) ? ClauseKind.ACCEPTABLE : ClauseKind.DISCRIMINATION_RATIO)
                    .error(Code.CONFLICTING_LEVELS, "%s, which is the same, so no test can tell them apart", both.get())
                    .help("make the acceptable level better than the unacceptable one");
        } else if (statedRatio != null && Math.abs(statedRatio.doubleValue() / ratio - 1) > SAME) {
            boolean standard = draft.method() == Method.STANDARD;
            String why = "the two levels have a ratio of " + Decimals.significant(ratio, 10) + ", not "
                    + Decimals.compact(statedRatio);
            String help = standard
                    ? "give one level, and the catalogued plan supplies the other"
                    : "give two of the three: the ratio stands in place of one level";
            Code code = standard ? Code.CONTRADICTS_STANDARD : Code.CONFLICTING_LEVELS;
            draft.at(ClauseKind.DISCRIMINATION_RATIO).error(code, why).help(help);
        }
    }

    /** A level in the user's own words, unless a ratio or a standard supplied it. */
    private static String typed(Draft draft, ClauseKind kind, LevelValue value) {
        Level level = written(draft, kind);
        return level == null ? value.describe() : Wording.quote(words(level));
    }

    /** The stated one; failing that, what the levels and a lot size imply. */
    private static FailureModel model(Draft draft, LevelValue level) {
        Method method = draft.method();
        FailureModel plain = level.isFraction() ? FailureModel.BINOMIAL : FailureModel.EXPONENTIAL;
        boolean oneLot = level.isFraction() && draft.has(ClauseKind.LOT_SIZE) && method != Method.STANDARD;
        FailureModel model = draft.get(ClauseKind.MODEL) instanceof Clause.Model stated
                ? stated.model()
                : oneLot ? FailureModel.HYPERGEOMETRIC : plain;
        String tested = level.isFraction() ? "pass/fail trials" : "lives";
        if (model.countsTrials() != level.isFraction()) {
            String why = "`model " + model.spelling() + "` does not fit levels that describe " + tested;
            draft.at(ClauseKind.MODEL)
                    .error(Code.WRONG_MODEL, why)
                    .help("write `model " + plain.spelling() + "`, or restate the levels");
        }
        if (method == null || !(draft.get(ClauseKind.METHOD) instanceof Clause.Design design)) {
            return model;
        }
        Place place = draft.at(ClauseKind.METHOD);
        String name = method.spelling();
        // Only a sampling standard has rows in trials.
        boolean rowsInTrials = design.tableIn() == null && !design.rows().isEmpty();
        if (method == Method.STANDARD && rowsInTrials) {
            if (model == FailureModel.HYPERGEOMETRIC) {
                String why = "the standard's lots come from a process, so its risks are binomial";
                draft.at(ClauseKind.MODEL)
                        .error(Code.CONTRADICTS_STANDARD, why)
                        .help("remove this clause; to draw its sample from one lot, type the plan as a `method table`");
            }
        } else if (model == FailureModel.LOGNORMAL && !level.isFraction() && !draft.countsDuration()) {
            place.error(Code.WRONG_MODEL, "lognormal lives have no exposure to add up, which `method %s` counts", name)
                    .help("use `method fixed calendar`, or `method optimal` with an `inspect` clause");
        } else if (!method.suits(plain)) {
            place.error(Code.WRONG_MODEL, "`method %s` does not apply to %s", name, tested)
                    .help("use `method wald`, which applies to both kinds of plan");
        } else if (model == FailureModel.HYPERGEOMETRIC && !method.suits(model)) {
            String help = method == Method.FIXED_FAILURES
                    ? "use `method curtailed`, which has the same risks"
                    : "use `method optimal`; or add `model binomial` if the lots come from a process";
            place.error(Code.WRONG_MODEL, "`method %s` does not apply to a sample that uses up its lot", name)
                    .help(help);
        }
        return model;
    }

    /** For levels that have passed every rule. */
    static Stated stated(Draft draft, Levels levels) {
        Level good = written(draft, ClauseKind.ACCEPTABLE);
        Level bad = written(draft, ClauseKind.UNACCEPTABLE);
        Measure measure = measure(requireNonNull(bad != null ? bad : good), levels.unacceptable.unit(), draft.lives);
        String acceptable = levels.acceptable == null ? null : words(good, measure, levels.acceptable);
        return new Stated(measure, acceptable, words(bad, measure, levels.unacceptable));
    }

    private static @Nullable Level written(Draft draft, ClauseKind kind) {
        Clause clause = draft.written.clauses().get(kind);
        return clause != null && clause.content() instanceof Level level ? level : null;
    }

    private static String words(Level written) {
        return COMMENT_OR_SPACE.matcher(written.span().text()).replaceAll(" ");
    }

    private static String words(@Nullable Level written, Measure measure, LevelValue level) {
        if (written != null) {
            return words(written);
        }
        String value = measure.describe(level.in(measure.unit()), 6);
        return switch (measure.kind()) {
            case MEAN_LIFE -> "mtbf " + value;
            case RELIABILITY_AT_AN_AGE -> "reliability " + value + " at " + measure.words();
            default -> measure.name() + " " + value;
        };
    }

    private static Measure measure(Level level, Unit unit, Lives lives) {
        Quantity amount = level.amount();
        String text = level.span().text().toUpperCase(Locale.ROOT);
        double number = level.number().doubleValue();
        double exposure = amount.in(unit).doubleValue();
        String percent = Decimals.plain(level.number().movePointRight(2));
        String per = amount.amount().compareTo(BigDecimal.ONE) == 0 ? "/" + unit.symbol() : "per " + amount;
        return switch (level.kind()) {
            case PERCENTILE_LIFE -> new Measure(level.kind(), unit, lives, number, text.charAt(0) + percent);
            case RELIABILITY_AT_AN_AGE -> new Measure(level.kind(), unit, lives, exposure, amount.toString());
            case FAILURE_RATE -> new Measure(level.kind(), unit, lives, exposure, text.endsWith("FIT") ? "FIT" : per);
            default -> new Measure(level.kind(), unit, lives, 0, "");
        };
    }
}
