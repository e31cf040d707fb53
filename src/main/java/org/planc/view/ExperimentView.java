package org.planc.view;

import static org.planc.model.quantity.Decimals.significant;
import static org.planc.view.Formats.groupMillions;
import static org.planc.view.Formats.quoted;

import java.math.BigDecimal;
import java.util.List;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.planc.document.Block;
import org.planc.document.Facts;
import org.planc.model.experiment.Experiment;
import org.planc.model.experiment.Rig;
import org.planc.model.plan.Plan;
import org.planc.model.quantity.Decimals;
import org.planc.model.quantity.Scale;
import org.planc.model.requirement.Measure;
import org.planc.model.requirement.Objective;
import org.planc.model.requirement.Requirement;
import org.planc.model.result.Verdict;
import org.planc.model.rule.DecisionTable;
import org.planc.model.rule.TwoParts;

/** How a requirement is put in words. Each kind of experiment has a subclass. */
public abstract class ExperimentView {
    static final int DIGITS = 6;

    /** The significant digits of a level: as the spec states it, on the OC curve, and as a log estimates it. */
    record Digits(int stated, int onCurve, int estimated) {}

    /**
     * The set phrases of a report.
     *
     * @param priorDistribution such as {@code a gamma distribution of the failure rate}
     * @param placeHeading that of the column that says where each failure came
     * @param noRunningTimes what it says if its log does not list units
     */
    record ReportWords(String priorDistribution, String placeHeading, Block noRunningTimes) {}

    final Requirement requirement;
    final Experiment experiment;
    final Scale scale;
    final Measure measure;
    final Digits digits;

    /** Whether exposures are sums of powers of ages, which people read as equivalent ages. */
    final boolean unitsAge;

    /** The symbol of the plan's unit. */
    final String symbol;

    /** The unit of an amount of testing, for figures and headings; empty if the amount is a count. */
    final String unit;

    /** What follows a level in an accelerated test, and what follows an amount of testing. Otherwise they are empty. */
    final String fieldTime;

    public final String rigTime;

    ExperimentView(Requirement requirement, boolean showsUnit, Digits digits) {
        this.requirement = requirement;
        this.experiment = requirement.experiment();
        this.scale = experiment.scale();
        this.measure = requirement.measure();
        this.digits = digits;

        this.unitsAge = experiment.unitsAge();
        this.symbol = scale.unit().symbol();
        this.rigTime = experiment.acceleration() == 1 ? "" : " in rig time";
        this.unit = showsUnit ? symbol + rigTime : "";
        this.fieldTime = rigTime.isEmpty() ? "" : " in field time";
    }

    public static ExperimentView of(Requirement requirement) {
        Experiment experiment = requirement.experiment();
        return experiment.match(
                lives -> new LifeTestView(requirement, lives), trials -> new PassFailView(requirement, trials));
    }

    /** The method, with what an optimal plan minimises unless that is the usual thing. */
    final String method() {
        String method = requirement.method().spelling();
        if (requirement.catalogued() != null) {
            return method + " " + requirement.catalogued();
        }
        Objective objective = requirement.objective();
        String aim = objective.spelling() + (objective instanceof Objective.At at ? " " + namedLevel(at.level()) : "");
        return method
                + (objective instanceof Objective.Expected ? "" : " (" + aim + ")")
                + (requirement.schedule() == null ? "" : " with inspections")
                + (requirement.hasSecondChance() ? " with a second chance" : "");
    }

    /** Such as {@code mean life} or {@code failure fraction}. */
    final String measureName() {
        return (measure.kind() == Measure.Kind.FRACTION ? "failure " : "") + measure.name();
    }

    /** Such as {@code 2000 h} or {@code 1%}. */
    final String level(double level) {
        return groupMillions(measure.describe(level, DIGITS)) + fieldTime;
    }

    /** Such as {@code mean life 2000 h} or {@code reliability 95% at 1000 h}. */
    final String namedLevel(double level) {
        String value = measure.describe(level, digits.stated());
        boolean atAnAge = measure.kind() == Measure.Kind.RELIABILITY_AT_AN_AGE;
        return (atAnAge ? "reliability " + value + " at " + measure.words() : measure.name() + " " + value) + fieldTime;
    }

    /** What follows the level in a contract, to tie it to the spec's own words. */
    String asWritten(String level) {
        return " (in the specification, " + quoted(level) + ")";
    }

    /** What a product needs to reach a level: {@code the product needs a mean life of 9500 h}. */
    String needs(double level) {
        return "the product needs " + measure.phrase(level, 4, true);
    }

    final String withUnit(String figure) {
        return unit.isEmpty() ? figure : figure + " " + unit;
    }

    final String heading(String name) {
        return unit.isEmpty() ? name : name + " (" + unit + ")";
    }

    /** What follows a time, where acceleration or a duty cycle makes it matter which time is meant. */
    final String clock(boolean onTheClock) {
        String clock = experiment.rig().clock(onTheClock);
        return clock.isEmpty() ? rigTime : clock + (onTheClock || rigTime.isEmpty() ? "" : " on the rig");
    }

    /** The same for a point on the table's axis. */
    final String axisTime() {
        return clock(scale.countsDuration());
    }

    /** An exact exposure, such as a limit, as people read it. */
    final String readable(BigDecimal exposure) {
        return unitsAge ? significant(experiment.readable(exposure.doubleValue()), DIGITS) : Decimals.plain(exposure);
    }

    /** An expected exposure as people read it. */
    final String average(double exposure) {
        return Formats.average(experiment.readable(exposure));
    }

    /** A point on the table's axis: as an equivalent age if it is a sum of powers, and otherwise in the given format. */
    final String onAxis(BigDecimal amount, Function<BigDecimal, String> format) {
        return scale.power() == 1 ? format.apply(amount) : readable(amount);
    }

    final String equivalentAge() {
        int count = experiment.units().count();
        return "the age at which " + (count == 1 ? "one unit" : "all " + count + " units")
                + ", with no failure, would have had as much wear as the test has had";
    }

    /** What a chart calls the expected exposure. */
    final String lengthName() {
        return unitsAge ? "Equivalent age at the end" : "Expected " + experiment.exposureName();
    }

    /** Whether the duration of a test says more than its exposure does. */
    boolean showsDuration() {
        return false;
    }

    /** Whether a chart of the test's length shows the duration in place of the exposure. */
    public boolean drawsDuration() {
        return false;
    }

    /** For the terminal: the units, the rig, and these costs in their place among them. */
    abstract Facts setUp(Plan plan, Facts costs);

    /** For a contract: the most that the test can take. */
    abstract Facts effort(Plan plan);

    final String units() {
        Rig rig = experiment.rig();
        return experiment.units()
                + (!rig.autoUnits() ? "" : rig.costs() == null ? " (the fewest that fit)" : " (chosen for cost)");
    }

    /** The figures by which an exploration compares the lengths of tests. */
    abstract List<Figure> lengths();

    /** That of another plan, if it is in the unit of this one. */
    final @Nullable Double expectedLength(Plan other) {
        Scale own = other.experiment().scale();
        return own.unit() == scale.unit() ? RuleView.of(other).expectedLength() : null;
    }

    /** The length of the first part of another plan, if it has a second chance and is in the unit of this one. */
    final @Nullable Double firstPart(Plan other) {
        TwoParts parts = other.secondChance();
        ExperimentView own = of(other.requirement());
        return parts == null || own.scale.unit() != scale.unit() ? null : Double.valueOf(own.length(parts.first()));
    }

    /** A point on the table's axis, with a sum of powers as its equivalent age. */
    final double length(long ticks) {
        double amount = scale.amount(ticks).doubleValue();
        return scale.power() == 1 ? amount : experiment.readable(amount);
    }

    /** The size of a lot, and what the levels come to in it; null if there is no lot. */
    @Nullable
    String lot() {
        return null;
    }

    /** The amount of testing that a prior is worth. */
    String priorExposure(double exposure) {
        return scale.unit().describe(significant(exposure, 7));
    }

    abstract List<String> assumptions();

    abstract ReportWords reportWords();

    // The summary, in which amounts are rounded to the safe side.

    /** What to do, without saying for how long: {@code Run 10 units (replacing any that fail)}. */
    abstract String run(DecisionTable table);

    /** How long it takes to reach a boundary if nothing fails. */
    String lengthTo(long ticks) {
        return boundary(ticks);
    }

    /** The whole procedure of a test with one limit, which accepts on the given condition. */
    abstract String fixedTest(Plan plan, DecisionTable table, String condition);

    /** The whole procedure of a test with a second chance. Its verdicts have a {@code %s} for how far the test goes on. */
    abstract String inTwoParts(Plan plan, DecisionTable table, TwoParts parts, String verdicts);

    /** Completes "Accept if that failure comes after", with the full stop. */
    abstract String lastFailureAfter(DecisionTable table);

    /** Completes "the test", as in {@code ends by trial 59}. */
    abstract String ends(Plan plan, DecisionTable table);

    /** What would bring a test to acceptance, with so much more on the axis and these failures. */
    String toAccept(Verdict verdict, String more, String failures) {
        return (scale.power() == 1 ? more + " more" + axisTime() : "more running") + failures;
    }

    // The formal rule.

    /** How the test is counted. */
    abstract String counting();

    /** A boundary with its unit. */
    abstract String boundary(long ticks);

    /**
     * The words of the rule that differ between a count of trials and a length of time.
     *
     * @param pointHeading that of a column of points on the axis: {@code at (h)} or {@code after trials}
     */
    record RuleWords(
            String reaches, String atOrBefore, String atAcceptance, String simultaneous, String pointHeading) {}

    abstract RuleWords ruleWords();

    /** Completes "if that failure", for one that falls on a boundary. */
    abstract String exactlyAt(long ticks);
}
