package org.planc.format;

import static java.util.Objects.requireNonNull;

import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import org.planc.diagnostic.Wording;
import org.planc.model.plan.DecisionTable;
import org.planc.model.plan.Plan;
import org.planc.model.quantity.Decimals;
import org.planc.model.quantity.Unit;
import org.planc.model.requirement.Hypothesis;
import org.planc.model.requirement.Measure;
import org.planc.model.requirement.Requirement;
import org.planc.model.requirement.UnitsOnTest;

/** The answer in a few sentences: what to do, and what that shows. Amounts are rounded to the safe side. */
public final class Summary {
    private static final int DIGITS = 4;
    private static final Pattern WHOLE_NUMBER = Pattern.compile("(?<![\\w.,])\\d{4,}(?!\\w)");

    private final Plan plan;
    private final Requirement requirement;
    private final DecisionTable table;
    private final Measure measure;

    private Summary(Plan plan) {
        this.plan = plan;
        this.requirement = plan.requirement();
        this.table = plan.table();
        this.measure = requirement.measure();
    }

    public static String of(Plan plan) {
        Summary summary = new Summary(plan);
        return grouped(summary.procedure() + " " + summary.promise());
    }

    /** With a comma after each thousand, as in running text. */
    public static String grouped(String text) {
        return WHOLE_NUMBER
                .matcher(text)
                .replaceAll(number -> number.group().replaceAll("(?<=\\d)(?=(\\d{3})+$)", ","));
    }

    /** An amount that must be reached, so it is rounded up: to a whole number, or to four digits if it is small. */
    public static String atLeast(double amount, Unit unit) {
        // Noise in the last digits of a root must not add one.
        BigDecimal exact = Decimals.rounded(amount, 12);
        return unit.describe(Decimals.plain(
                amount >= 1000
                        ? exact.setScale(0, RoundingMode.CEILING)
                        : exact.round(new MathContext(DIGITS, RoundingMode.CEILING))));
    }

    private String procedure() {
        int allowed = table.rows() - 1;
        String accept = allowed == 0 ? "none fails" : "no more than " + allowed + (allowed == 1 ? " fails" : " fail");
        if (table.stops() == DecisionTable.Stops.AT_FAILURE) {
            return subject() + " until failure " + table.rows() + ". Accept if that comes after "
                    + reach(table.lastAcceptAt()) + ".";
        } else if (table.inspections().size() > 1) {
            return staged();
        } else if (!table.isFlat()) {
            return sequential();
        } else if (requirement.isPassFail()) {
            Long size = requirement.sampling().lotSize();
            return (size == null
                            ? "Run " + Wording.count(table.lastAcceptAt(), "trial")
                            : size == table.lastAcceptAt()
                                    ? "Inspect the whole lot of " + size
                                    : "Inspect " + table.lastAcceptAt() + " of the lot of " + size)
                    + ". Accept if " + accept + ".";
        }
        String each = requirement.units().count() == 1 ? "" : " each";
        if (requirement.scale().countsDuration() || (allowed == 0 && plan.maxDuration() != null)) {
            return units() + " for "
                    + atLeast(
                            requireNonNull(plan.maxDuration()),
                            requirement.scale().unit()) + each + conditions() + ". Accept if " + accept + ".";
        }
        double failureFree = requirement.equivalentAge(
                        requirement.scale().amount(table.lastAcceptAt()).doubleValue())
                / requirement.rig().duty();
        boolean exact = requirement.units().policy() == UnitsOnTest.Policy.REPLACED
                && requirement.lives().isExponential();
        return units() + " for " + atLeast(failureFree, requirement.scale().unit()) + each + conditions()
                + (exact || plan.maxDuration() == null
                        ? ""
                        : ", or up to "
                                + atLeast(
                                        plan.maxDuration(), requirement.scale().unit()) + " if any fail")
                + ". Accept if "
                + (requirement.units().policy() == UnitsOnTest.Policy.NOT_REPLACED
                        ? accept
                        : "there " + (allowed == 1 ? "is" : "are") + " no more than "
                                + Wording.count(allowed, "failure"))
                + ".";
    }

    private String staged() {
        return subject() + ", and count the failures " + Sentences.schedule(plan)
                + ", until the table gives a verdict. With no failure it accepts after "
                + requirement.describe(table.acceptAt(0)) + ".";
    }

    private String sequential() {
        String limit = table.continuation() != null
                ? "and the test has no limit"
                : requirement.isPassFail()
                        ? "and the test ends by trial " + table.lastAcceptAt()
                        : "and the test takes at most "
                                + atLeast(
                                        requireNonNull(plan.maxDuration()),
                                        requirement.scale().unit());
        return subject() + " until the table gives a verdict. With no failure it accepts after "
                + reach(table.acceptAt(0)) + ", " + limit + ".";
    }

    private String subject() {
        Long size = requirement.sampling().lotSize();
        return size != null
                ? "Inspect items from the lot of " + size
                : requirement.isPassFail() ? "Run trials" : units() + conditions();
    }

    private String units() {
        return "Run " + Wording.count(requirement.units().count(), "unit");
    }

    /** How long the test runs to a boundary, if nothing fails. */
    private String reach(long ticks) {
        if (requirement.isPassFail()) {
            return Wording.count(ticks, "trial");
        }
        double amount = requirement.scale().amount(ticks).doubleValue();
        Unit unit = requirement.scale().unit();
        if (table.stops() == DecisionTable.Stops.AT_FAILURE
                && requirement.units().count() > 1) {
            return requirement.lives().isExponential()
                    ? atLeast(amount, unit) + " of all the units together"
                    : "an equivalent age of " + atLeast(requirement.equivalentAge(amount), unit);
        }
        return atLeast(requirement.equivalentAge(amount) / requirement.rig().duty(), unit)
                + (requirement.units().count() == 1 ? "" : " on each");
    }

    private String conditions() {
        List<String> all = new ArrayList<>();
        if (requirement.lives().acceleration() != 1) {
            all.add("an acceleration of "
                    + Decimals.significant(requirement.lives().acceleration(), DIGITS));
        }
        if (requirement.rig().duty() != 1) {
            all.add("a duty cycle of " + Decimals.percent(requirement.rig().duty()));
        }
        String upkeep = (table.rows() == 1 && table.continuation() == null)
                        || table.inspections().size() == 1
                ? ""
                : switch (requirement.units().policy()) {
                    case REPLACED ->
                        requirement.isInspected()
                                ? " (replacing any that an inspection finds failed)"
                                : requirement.units().count() == 1
                                        ? " (replacing it if it fails)"
                                        : " (replacing any that fail)";
                    case REPAIRED ->
                        requirement.units().count() == 1 ? " (repairing it if it fails)" : " (repairing any that fail)";
                    case NOT_REPLACED -> "";
                };
        return (all.isEmpty() ? "" : " at " + String.join(" and ", all)) + upkeep;
    }

    private String promise() {
        Hypothesis bad = requirement.unacceptable();
        Hypothesis good = requirement.acceptable();
        String level = measure.phrase(bad.level(), 6);
        String shows = "That shows " + (measure.higherIsBetter() ? level : level.replaceFirst(" of ", " below "))
                + " with " + confidence(bad);
        Double likely = plan.likelyToPass();
        if (good != null) {
            return shows + " A product with " + measure.phrase(good.level(), 6) + " passes "
                    + passing(good, requireNonNull(plan.producerRisk())) + " of the time.";
        }
        return likely == null
                ? shows
                : shows + " To pass nine times in ten, the product needs " + measure.phrase(likely, DIGITS) + ".";
    }

    /** A posterior confidence never stands without the classical one. */
    private String confidence(Hypothesis bad) {
        String classical = assured(bad, plan.consumerRisk());
        Double posterior = requirement.knowledge().posteriorRisk();
        return posterior == null
                ? classical + " confidence."
                : assured(
                                new Hypothesis(bad.level(), posterior),
                                requirement.posteriorRisk(table.rows(), table.lastAcceptAt()))
                        + " posterior confidence if the prior is right, and with " + classical
                        + " confidence from the test alone.";
    }

    /** The true chance, rounded down to the digits of the declared risk, or to whole percents. */
    private static String passing(Hypothesis good, double trueRisk) {
        if (good.risk() == null || !good.isKeptBy(trueRisk)) {
            return assured(good, trueRisk);
        }
        BigDecimal declared = Decimals.rounded(good.declaredRisk(), 12).stripTrailingZeros();
        return complement(Decimals.rounded(Math.max(1e-12, trueRisk), 12)
                .setScale(Math.max(2, declared.scale()), RoundingMode.CEILING)
                .min(declared));
    }

    /** One minus the declared risk if the table keeps it, and otherwise one minus the true risk, rounded down. */
    private static String assured(Hypothesis hypothesis, double trueRisk) {
        BigDecimal risk = hypothesis.risk() != null && hypothesis.isKeptBy(trueRisk)
                ? Decimals.rounded(hypothesis.declaredRisk(), 12)
                : Decimals.rounded(Math.max(1e-9, trueRisk), 12).round(new MathContext(3, RoundingMode.CEILING));
        return complement(risk);
    }

    private static String complement(BigDecimal risk) {
        return Decimals.plain(BigDecimal.ONE.subtract(risk).movePointRight(2)) + "%";
    }
}
