package org.planc.model.requirement;

import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.Locale;
import org.planc.model.process.Lives;
import org.planc.model.quantity.Decimals;
import org.planc.model.quantity.Unit;

/**
 * The terms in which a spec states its levels, and so those in which people are answered. Inside planc a level is always a
 * mean life or a fraction that fails.
 *
 * @param unit the plan's
 * @param parameter the age of a reliability, the share that has failed by a percentile life, or the exposure that a rate is
 *     per; amounts are in the plan's unit
 * @param words that parameter as people write it: {@code 1000 h}, {@code B10} or {@code FIT}
 */
public record Measure(Kind kind, Unit unit, Lives lives, double parameter, String words) {
    /** The ways to state a level. */
    public enum Kind {
        MEAN_LIFE,
        CHARACTERISTIC_LIFE,
        PERCENTILE_LIFE,
        FAILURE_RATE,
        RELIABILITY_AT_AN_AGE,
        FRACTION,
        RELIABILITY
    }

    /** The same for every measure of its kind, for programs. */
    public String key() {
        return kind == Kind.RELIABILITY_AT_AN_AGE
                ? "reliability"
                : kind.name().toLowerCase(Locale.ROOT).replace('_', ' ');
    }

    /** Such as {@code reliability at 1000 h} or {@code B10 life}. */
    public String name() {
        return switch (kind) {
            case RELIABILITY_AT_AN_AGE -> "reliability at " + words;
            case PERCENTILE_LIFE -> words + " life";
            default -> key();
        };
    }

    /** The unit of {@link #figure}. */
    public String symbol() {
        return isShare() ? "%" : kind == Kind.FAILURE_RATE ? words : unit.symbol();
    }

    public boolean isShare() {
        return kind == Kind.RELIABILITY_AT_AN_AGE || kind == Kind.FRACTION || kind == Kind.RELIABILITY;
    }

    /** Whether it is the level itself. */
    public boolean isPlain() {
        return kind == Kind.MEAN_LIFE || kind == Kind.FRACTION;
    }

    public boolean higherIsBetter() {
        return kind != Kind.FAILURE_RATE && kind != Kind.FRACTION;
    }

    /** A level in this measure, as a plain number: a share, an amount of the plan's unit, or a rate per that unit. */
    public double value(double level) {
        return switch (kind) {
            case MEAN_LIFE, FRACTION -> level;
            case CHARACTERISTIC_LIFE -> level / lives.meanOverScale() * lives.standardAge(1);
            case PERCENTILE_LIFE -> lives.percentile(level, parameter);
            case FAILURE_RATE -> 1 / level;
            case RELIABILITY_AT_AN_AGE -> StrictMath.exp(-hazard(level));
            case RELIABILITY -> 1 - level;
        };
    }

    /** The same as people read it, in {@link #symbol}. */
    public double figure(double level) {
        return value(level) * (isShare() ? 100 : kind == Kind.FAILURE_RATE ? parameter : 1);
    }

    /** The figure of a level to so many digits. A reliability such as 99.9997% gets more, since its nines say little. */
    public String number(double level, int digits) {
        return number(level, digits, RoundingMode.HALF_EVEN, RoundingMode.HALF_EVEN);
    }

    /** The same rounded toward a better level, as for what a product needs, or toward a worse one, as for what a test shows. */
    public String number(double level, int digits, boolean better) {
        return better == higherIsBetter()
                ? number(level, digits, RoundingMode.CEILING, RoundingMode.FLOOR)
                : number(level, digits, RoundingMode.FLOOR, RoundingMode.CEILING);
    }

    private String number(double level, int digits, RoundingMode mode, RoundingMode ofComplement) {
        if (kind == Kind.FRACTION) {
            return Decimals.compact(Decimals.rounded(level, digits, mode).movePointRight(2));
        } else if (!isShare()) {
            return Decimals.significant(figure(level), digits, mode);
        }
        double failing = kind == Kind.RELIABILITY ? level : -StrictMath.expm1(-hazard(level));
        BigDecimal share = failing > 0.5 || (failing < 1e-18 && mode == RoundingMode.HALF_EVEN)
                ? Decimals.rounded(value(level), digits, mode)
                : BigDecimal.ONE.subtract(Decimals.rounded(failing, Math.max(3, digits - 2), ofComplement));
        return Decimals.compact(share.movePointRight(2));
    }

    /** The same with its unit. */
    public String describe(double level, int digits) {
        return withUnit(number(level, digits));
    }

    private String withUnit(String number) {
        return isShare() ? number + "%" : kind == Kind.FAILURE_RATE ? number + " " + words : unit.describe(number);
    }

    /** As it stands in a sentence, rounded to one side: {@code 95% reliability at 1000 h}, or {@code a B10 life of 500 h}. */
    public String phrase(double level, int digits, boolean better) {
        String figure = withUnit(number(level, digits, better));
        return kind == Kind.RELIABILITY_AT_AN_AGE || kind == Kind.RELIABILITY
                ? figure + " " + name()
                : (words.startsWith("L") ? "an " : "a ") + (kind == Kind.FRACTION ? "failure " : "") + name() + " of "
                        + figure;
    }

    private double hazard(double level) {
        return lives.standardHazard(parameter * lives.meanOverScale() / level);
    }
}
