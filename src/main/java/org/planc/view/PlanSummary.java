package org.planc.view;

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
import org.planc.model.process.Lot;
import org.planc.model.quantity.Decimals;
import org.planc.model.quantity.Unit;
import org.planc.model.requirement.Hypothesis;
import org.planc.model.requirement.Measure;
import org.planc.model.requirement.Requirement;
import org.planc.model.requirement.UnitsOnTest;

/** The answer in a few sentences: what to do, and what that shows. Amounts are rounded to the safe side. */
public final class PlanSummary {
    private static final int DIGITS = 4;
    private static final Pattern WHOLE_NUMBER = Pattern.compile("(?<![\\w.,])\\d{4,}(?!\\w)");

    private final Plan plan;
    private final Requirement requirement;
    private final DecisionTable table;
    private final Measure measure;

    private PlanSummary(Plan plan) {
        this.plan = plan;
        this.requirement = plan.requirement();
        this.table = plan.table();
        this.measure = requirement.measure();
    }

    public static String of(Plan plan) {
        PlanSummary summary = new PlanSummary(plan);
        return grouped(summary.procedure() + " " + summary.promise());
    }

    /** With a comma after each thousand, as in running text. */
    public static String grouped(String text) {
        return WHOLE_NUMBER
                .matcher(text)
                .replaceAll(number -> number.group().replaceAll("(?<=\\d)(?=(\\d{3})+$)", ","));
    }

    /** What a unit must run. It is rounded up, unless it must end just at an inspection. */
    static String toRun(Requirement requirement, double amount) {
        Unit unit = requirement.scale().unit();
        return requirement.isInspected() ? unit.describe(Decimals.compact(amount)) : atLeast(amount, unit);
    }

    /** An amount that must be reached, so it is rounded up: to a whole number, or to four digits if it is small. */
    private static String atLeast(double amount, Unit unit) {
        // Noise in the last digits of a root must not add one.
        BigDecimal exact = Decimals.rounded(amount, 13);
        return unit.describe(Decimals.plain(
                amount >= 1000
                        ? exact.setScale(0, RoundingMode.CEILING)
                        : exact.round(new MathContext(DIGITS, RoundingMode.CEILING))));
    }

    private String procedure() {
        int allowed = table.rows() - 1;
        String accept = allowed == 0 ? "none fails" : "no more than " + allowed + (allowed == 1 ? " fails" : " fail");
        if (table.stops() == DecisionTable.Stops.AT_FAILURE) {
            return untilFailure();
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
        String run = units() + " for " + reach(table.lastAcceptAt(), " each") + conditions() + ". ";
        if (requirement.scale().countsDuration() || allowed == 0) {
            return run + "Accept if " + accept + ".";
        }
        String verdict = "Accept if "
                + (requirement.units().policy() == UnitsOnTest.Policy.NOT_REPLACED
                        ? accept
                        : "there " + (allowed == 1 ? "is" : "are") + " no more than "
                                + Wording.count(allowed, "failure"))
                + ".";
        return keepsPace()
                ? run + verdict
                : run + "After a failure, run instead until " + gathered() + ", which takes at most " + longest() + ". "
                        + verdict + equivalentAge();
    }

    private String untilFailure() {
        String run = subject() + " until failure " + table.rows() + ". Accept if ";
        if (requirement.isPassFail()) {
            return run + "that comes after trial " + table.lastAcceptAt() + ".";
        }
        return keepsPace()
                ? run + "that comes after " + reach(table.lastAcceptAt(), " on each") + "."
                : run + "that comes after " + gathered() + "." + equivalentAge();
    }

    /** Whether the failures that the test allows leave its exposure what it would have been with none. */
    private boolean keepsPace() {
        return table.rows() == 1
                || (requirement.units().policy() == UnitsOnTest.Policy.REPLACED
                        && requirement.lives().isExponential());
    }

    /** The limit, for a test in which the clock does not show it. */
    private String gathered() {
        double amount = requirement.scale().amount(table.lastAcceptAt()).doubleValue();
        return (requirement.lives().isExponential() ? "the total exposure" : "the equivalent age") + " reaches "
                + atLeast(
                        PlanPhrases.readable(requirement, amount),
                        requirement.scale().unit())
                + requirement.rig().clock(false);
    }

    private String equivalentAge() {
        int count = requirement.units().count();
        String shape = Decimals.compact(requirement.lives().shape());
        return requirement.lives().isExponential()
                ? ""
                : " The equivalent age is " + (count == 1 ? "S" : "(S/" + count + ")") + "^(1/" + shape
                        + "), where S is the sum of age^" + shape + " over all units, failed ones too.";
    }

    private String longest() {
        return atLeast(requireNonNull(plan.maxDuration()), requirement.scale().unit())
                + requirement.rig().clock(true);
    }

    private String staged() {
        return subject() + ", and count the failures " + PlanPhrases.schedule(plan) + requirement.axisClock()
                + ", until the table gives a verdict. With no failure it accepts after "
                + requirement.describe(table.acceptAt(0)) + ".";
    }

    private String sequential() {
        String limit = table.continuation() != null
                ? "and the test has no limit"
                : requirement.isPassFail()
                        ? "and the test ends by trial " + table.lastAcceptAt()
                        : "and the test takes at most " + longest();
        return subject() + " until the table gives a verdict. With no failure it accepts after "
                + reach(table.acceptAt(0), " on each") + ", " + limit + ".";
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

    /** How long the test takes on the clock to a boundary, if nothing fails. */
    private String reach(long ticks, String each) {
        if (requirement.isPassFail()) {
            return Wording.count(ticks, "trial");
        }
        double amount = requirement.scale().amount(ticks).doubleValue();
        double duration = requirement.scale().countsDuration()
                ? amount
                : requirement.equivalentAge(amount) / requirement.rig().duty();
        String clock = requirement.rig().clock(true);
        return toRun(requirement, duration) + (requirement.units().count() == 1 || !clock.isEmpty() ? clock : each);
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
        String level = measure.phrase(bad.level(), 6, false);
        String shows = "That shows " + (measure.higherIsBetter() ? level : level.replaceFirst(" of ", " below "))
                + " with " + confidence(bad);
        Double likely = plan.likelyToPass();
        if (good != null) {
            return shows + " A product with " + measure.phrase(good.level(), 6, true) + " passes "
                    + passing(good, requireNonNull(plan.producerRisk())) + " of the time.";
        }
        return likely == null ? shows : shows + " To pass nine times in ten, " + needs(likely) + ".";
    }

    private String needs(double level) {
        if (!(requirement.process() instanceof Lot lot)) {
            return "the product needs " + measure.phrase(level, DIGITS, true);
        }
        long most = lot.whole(level, RoundingMode.HALF_UP);
        return "the lot must hold "
                + (most == 0 ? "no defective item" : "at most " + Wording.count(most, "defective item"));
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
