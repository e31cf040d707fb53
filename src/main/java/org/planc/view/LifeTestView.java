package org.planc.view;

import static java.util.Objects.requireNonNull;
import static org.planc.diagnostic.Wording.count;
import static org.planc.document.Block.paragraph;
import static org.planc.model.quantity.Decimals.significant;
import static org.planc.view.Formats.groupMillions;

import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.time.format.DateTimeFormatter;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.StringJoiner;
import java.util.function.DoubleFunction;
import org.jspecify.annotations.Nullable;
import org.planc.document.Block;
import org.planc.document.Facts;
import org.planc.model.experiment.LifeTest;
import org.planc.model.experiment.Rig;
import org.planc.model.experiment.UnitsOnTest;
import org.planc.model.experiment.UnitsOnTest.Policy;
import org.planc.model.plan.Plan;
import org.planc.model.process.Lives;
import org.planc.model.quantity.Decimals;
import org.planc.model.quantity.Quantity;
import org.planc.model.quantity.Unit;
import org.planc.model.requirement.Knowledge;
import org.planc.model.requirement.Requirement;
import org.planc.model.result.Verdict;
import org.planc.model.rule.DecisionTable;
import org.planc.model.rule.TwoParts;

/** The words for units that run until they fail. */
final class LifeTestView extends ExperimentView {
    private final LifeTest test;
    private final Lives lives;
    private final UnitsOnTest units;
    private final Rig rig;

    /** Whether a failed unit stays on the rig until an inspection finds it. */
    private final boolean readOuts;

    LifeTestView(Requirement requirement, LifeTest test) {
        super(requirement, /* showsUnit= */ true, new Digits(DIGITS, DIGITS, DIGITS));
        this.test = test;
        this.lives = test.lives();
        this.units = test.units();
        this.rig = test.rig();
        this.readOuts = requirement.schedule() != null;
    }

    @Override
    boolean showsDuration() {
        return !units.equals(UnitsOnTest.ONE_REPLACED) || readOuts || rig.autoUnits() || rig.duty() != 1 || unitsAge;
    }

    @Override
    public boolean drawsDuration() {
        return scale.countsDuration() && (unitsAge || readOuts);
    }

    @Override
    Facts setUp(Plan plan, Facts costs) {
        Facts facts = new Facts()
                .add("equivalent age", scale.power() == 1 ? null : equivalentAge())
                .add("units", units());
        if (lives.acceleration() != 1) {
            String plural = test.countsTime() ? "hours" : symbol;
            String factor = significant(lives.acceleration(), 7);
            facts.add("acceleration", factor + " field " + plural + " per test " + plural.replaceFirst("s$", ""));
        }
        for (Knowledge.Law law : requirement.knowledge().laws()) {
            facts.add("", law.clause() + " gives " + significant(law.factor(), 7));
        }
        Double longest = plan.maxDuration();
        return facts.add("duty cycle", rig.duty() == 1 ? null : Decimals.percent(rig.duty()))
                .add("longest duration", longest == null ? null : amount(longest) + clock(true))
                .addAll(costs)
                .add("resolution", scale.power() == 1 ? scale.tick().toString() : null);
    }

    @Override
    Facts effort(Plan plan) {
        boolean waits = readOuts && units.policy() == Policy.REPLACED;
        String when = waits ? " at the inspection that finds a failure" : " after a failure";
        Facts facts = new Facts().add("units on test", units.toString().replaceFirst(" ", ", ") + when);
        if (!unitsAge) {
            BigDecimal most = plan.maxExposure();
            facts.add("greatest exposure", most == null ? "no limit" : withUnit(Decimals.plain(most)));
        }
        Double longest = plan.maxDuration();
        facts.add("longest duration", longest == null ? "no limit" : withDays(longest) + rig.clock(true));
        if (rig.minDuration() != null) {
            facts.add(
                    "shortest duration",
                    rig.minDuration() + " to an acceptance, provided that no more units run than this plan has");
        }
        return facts;
    }

    private String amount(double amount) {
        return scale.unit().describe(significant(amount, DIGITS));
    }

    private String withDays(double duration) {
        if (!test.countsTime()) {
            return groupMillions(amount(duration));
        }
        double days = converted(duration, scale.unit(), Unit.DAY);
        boolean helps = scale.unit().compareTo(Unit.DAY) < 0 && days >= 2;
        return amount(duration) + (helps ? " (" + significant(days, 3) + " days)" : "");
    }

    private static double converted(double amount, Unit from, Unit to) {
        return new Quantity(Decimals.shortest(amount), from).in(to).doubleValue();
    }

    @Override
    List<Figure> lengths() {
        DoubleFunction<String> roundedUp = value -> significant(value, DIGITS, RoundingMode.CEILING);
        return List.of(
                new Figure("longest duration of each unit", symbol, this::longestDuration, roundedUp),
                new Figure("expected duration", symbol, this::expectedLength, Formats::average),
                Figure.count("units", plan -> plan.experiment().units(), UnitsOnTest::count));
    }

    /** That of another plan, in the unit of this one. */
    private @Nullable Double longestDuration(Plan other) {
        Unit own = other.experiment().scale().unit();
        boolean comparable = own.dimension() == scale.unit().dimension();
        return other.maxDuration() != null && comparable ? converted(other.maxDuration(), own, scale.unit()) : null;
    }

    @Override
    String priorExposure(double exposure) {
        return (unitsAge ? "as much wear as one unit has at " : "") + super.priorExposure(lives.age(exposure));
    }

    @Override
    List<String> assumptions() {
        String distribution = switch (test.model()) {
            case LOGNORMAL ->
                "The natural logarithm of a life is normal, with a standard deviation that is known to be "
                        + significant(lives.sigma(), 12) + ". The test does not check this. With another";
            case WEIBULL ->
                "Lives follow a Weibull distribution whose shape is known to be " + significant(lives.shape(), 12)
                        + ". The test does not check this. With another shape";
            default ->
                "Failures come at a constant rate: units neither wear out nor improve during the test (the exponential model). If they do";
        };
        String fate = switch (units.policy()) {
            case REPLACED ->
                readOuts
                        ? "replaced by a new one at the inspection that finds it, and not before"
                        : "replaced at once by a new one";
            case REPAIRED -> "made as good as new within " + units.repairTime() + ", and gathers no exposure meanwhile";
            case NOT_REPLACED -> "not replaced";
        };
        List<String> all = new ArrayList<>();
        all.add(distribution + ", the true risks differ from those given here.");
        all.add("Units fail independently of one another. One that fails is " + fate + ".");
        if (lives.acceleration() != 1) {
            all.add("The rig wears a unit " + significant(lives.acceleration(), 7)
                    + " times as fast as the field does. The levels are in field time, and the table is in rig time.");
        }
        if (rig.duty() != 1) {
            all.add("Units run for " + Decimals.percent(rig.duty())
                    + " of the time on the clock, and do not age or fail while they are stopped.");
        }
        return all;
    }

    @Override
    String run(DecisionTable table) {
        return "Run " + count(units.count(), "unit") + conditions(table);
    }

    private String conditions(DecisionTable table) {
        StringJoiner stress = new StringJoiner(" and ", " at ", "").setEmptyValue("");
        if (lives.acceleration() != 1) {
            stress.add("an acceleration of " + significant(lives.acceleration(), 4));
        }
        if (rig.duty() != 1) {
            stress.add("a duty cycle of " + Decimals.percent(rig.duty()));
        }
        boolean endsAtAFailure = Objects.equals(table.failureLimit(), 1);
        if (endsAtAFailure || table.inspections().size() == 1 || units.policy() == Policy.NOT_REPLACED) {
            return stress.toString();
        }
        String failed = units.count() == 1 ? "it if it fails" : "any that fail";
        String replaced = readOuts ? "any that an inspection finds failed" : failed;
        return stress + (units.policy() == Policy.REPAIRED ? " (repairing " + failed : " (replacing " + replaced) + ")";
    }

    @Override
    String lengthTo(long ticks) {
        return lengthTo(ticks, " on each");
    }

    private String lengthTo(long ticks, String each) {
        double amount = scale.amount(ticks).doubleValue();
        double duration = scale.countsDuration() ? amount : test.equivalentAge(amount) / rig.duty();
        return toRun(duration) + (units.count() == 1 || rig.duty() != 1 ? rig.clock(true) : each);
    }

    /** What a unit must run. It is rounded up, unless it must end just at an inspection. */
    private String toRun(double amount) {
        return readOuts ? scale.unit().describe(Decimals.compact(amount)) : atLeast(amount);
    }

    /** Rounded up: to a whole number, or to four digits if it is small. */
    private String atLeast(double amount) {
        // Noise in the last digits of a root must not add one.
        BigDecimal exact = Decimals.rounded(amount, 13);
        BigDecimal rounded = amount >= 1000
                ? exact.setScale(0, RoundingMode.CEILING)
                : exact.round(new MathContext(4, RoundingMode.CEILING));
        return scale.unit().describe(Decimals.plain(rounded));
    }

    @Override
    String fixedTest(Plan plan, DecisionTable table, String condition) {
        int allowed = table.rows() - 1;
        String run = "Run " + count(units.count(), "unit") + " for " + lengthTo(table.lastAcceptAt(), " each")
                + conditions(table) + ". ";
        boolean mayRunOn = !scale.countsDuration() && allowed > 0;
        String failures = "there " + (allowed == 1 ? "is" : "are") + " no more than " + count(allowed, "failure");
        String verdict =
                "Accept if " + (mayRunOn && units.policy() != Policy.NOT_REPLACED ? failures : condition) + ".";
        if (!mayRunOn || keepsPace(table)) {
            return run + verdict;
        }
        return run + "After a failure, run instead until " + reached(table.lastAcceptAt()) + ", which takes at most "
                + longest(plan) + ". " + verdict + equivalentAgeFormula();
    }

    @Override
    String inTwoParts(Plan plan, DecisionTable table, TwoParts parts, String verdicts) {

        boolean byTheClock = scale.countsDuration() || keepsPace(table);
        String first = byTheClock || parts.allowed() == 0
                ? "Run " + count(units.count(), "unit") + " for " + lengthTo(parts.first(), " each") + conditions(table)
                : run(table) + " until " + reached(parts.first());
        String second = byTheClock
                ? "to " + lengthTo(parts.total(), " each") + ", counted from the start"
                : "until " + reached(parts.total()) + ", which takes at most " + longest(plan) + " from the start";
        return first + ". " + verdicts.replace("%s", second) + (byTheClock ? "" : equivalentAgeFormula());
    }

    @Override
    String lastFailureAfter(DecisionTable table) {
        return keepsPace(table)
                ? lengthTo(table.lastAcceptAt()) + "."
                : reached(table.lastAcceptAt()) + "." + equivalentAgeFormula();
    }

    /** Whether the exposure keeps pace with the clock, whatever failures the test allows. */
    private boolean keepsPace(DecisionTable table) {
        return table.rows() == 1 || (units.policy() == Policy.REPLACED && !unitsAge);
    }

    private String reached(long ticks) {
        double limit = test.readable(scale.amount(ticks).doubleValue());
        return (unitsAge ? "the equivalent age" : "the total exposure") + " reaches " + atLeast(limit)
                + rig.clock(false);
    }

    private String equivalentAgeFormula() {
        String shape = Decimals.compact(lives.shape());
        String mean = units.count() == 1 ? "S" : "(S/" + units.count() + ")";
        String formula = mean + "^(1/" + shape + "), where S is the sum of age^" + shape;
        return unitsAge ? " The equivalent age is " + formula + " over all units, failed ones too." : "";
    }

    private String longest(Plan plan) {
        return atLeast(requireNonNull(plan.maxDuration())) + rig.clock(true);
    }

    @Override
    String ends(Plan plan, DecisionTable table) {
        return "takes at most " + longest(plan);
    }

    @Override
    String toAccept(Verdict verdict, String more, String failures) {
        Verdict.Remaining each = verdict.remaining();
        if (each == null) {
            return super.toAccept(verdict, more, failures);
        }
        String running = each.units() == 1 ? "the unit" : "each of the " + each.units() + " units";
        String advice = "run " + running + " " + toRun(each.each()) + " more" + clock(each.onTheClock()) + failures;
        if (!unitsAge && !scale.countsDuration() && each.units() > 1) {
            advice += " (" + more + rig.clock(false) + " in all)";
        }
        DateTimeFormatter minutes = DateTimeFormatter.ofPattern("uuuu-MM-dd HH:mm", Locale.ROOT);
        return advice + (each.finish() == null ? "" : "; the earliest finish is " + minutes.format(each.finish()));
    }

    @Override
    String counting() {
        String unit = scale.unit().inFull() + rigTime;
        String failures = " Failures are counted over all units, and numbered from 1 in the order in which they occur.";
        if (scale.countsDuration()) {
            return "All " + count(units.count(), "unit") + " start together. The duration is "
                    + (test.countsTime() ? "the time on the clock" : "the use that each has had") + " since then, in "
                    + unit
                    + ", leaving out any pause of the whole test. No unit that has not failed may be stopped while others run."
                    + failures;
        } else if (scale.power() != 1) {
            return "The exposure is found by raising the running age of each unit, in " + unit + ", to the power "
                    + significant(scale.power(), 12)
                    + ", and adding the results. A unit that has failed or been taken off counts with the age that it had then. The sum is written in "
                    + scale.symbol() + ". Beside it stands its equivalent age: " + equivalentAge() + "." + failures;
        }
        return "The exposure is the " + (test.countsTime() ? "running time" : "use")
                + " of all units on test, added together, in " + unit + "." + failures;
    }

    @Override
    String boundary(long ticks) {
        String age = scale.power() == 1 ? "" : " (" + requirement.describe(ticks) + ")";
        return groupMillions(scale.describe(ticks) + age) + requirement.axisClock();
    }

    @Override
    RuleWords ruleWords() {
        return new RuleWords(
                "the " + scale.axis() + " reaches ",
                "at or before ",
                "at exactly the " + scale.axis(),
                " Failures at the same moment are counted one by one.",
                "at (" + symbol + axisTime() + ")");
    }

    @Override
    String exactlyAt(long ticks) {
        return "comes at exactly " + boundary(ticks);
    }

    @Override
    ReportWords reportWords() {
        Block noRunningTimes = paragraph("This kind of log does not give each unit\u2019s own running time.");
        return new ReportWords("a gamma distribution of the failure rate", heading(test.axisName()), noRunningTimes);
    }
}
