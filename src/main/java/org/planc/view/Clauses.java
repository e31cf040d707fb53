package org.planc.view;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.stream.IntStream;
import org.planc.diagnostic.Printable;
import org.planc.diagnostic.Wording;
import org.planc.model.log.Layout;
import org.planc.model.log.LayoutGlossary;
import org.planc.model.plan.DecisionTable;
import org.planc.model.plan.Lines;
import org.planc.model.plan.Plan;
import org.planc.model.quantity.Decimals;
import org.planc.model.quantity.Scale;
import org.planc.model.requirement.Hypothesis;
import org.planc.model.requirement.Requirement;

/** A plan in sentences that need no statistics, for a contract to cite by number. */
final class Clauses {
    private final Plan plan;
    private final Requirement requirement;
    private final DecisionTable table;
    private final Words words;

    Clauses(Plan plan) {
        this.plan = plan;
        this.requirement = plan.requirement();
        this.table = plan.table();
        this.words = new Words(plan);
    }

    List<String> requirement() {
        List<String> all = new ArrayList<>();
        Hypothesis bad = requirement.unacceptable();
        Hypothesis good = requirement.acceptable();
        all.add("The test decides whether the product is accepted or rejected, from its " + words.measure + ": "
                + meaning() + ".");
        boolean higher = words.stated.higherIsBetter();
        all.add("The product is unacceptable if its " + words.measure + " is " + words.level(bad.level())
                + (higher ? " or less" : " or more")
                + asWritten(requirement.stated().unacceptable())
                + ". The chance that the test accepts a product at that level is the consumer risk" + declared(bad));
        all.add(
                good == null
                        ? "No acceptable level is stated, so this plan promises the producer nothing about the chance of passing."
                        : "The product is acceptable if its " + words.measure + " is " + words.level(good.level())
                                + (higher ? " or more" : " or less")
                                + asWritten(requireNonNull(requirement.stated().acceptable()))
                                + ". The chance that the test rejects a product at that level is the producer risk"
                                + declared(good));
        all.add(
                "No test of limited length is free of these risks. A product that is worse than the unacceptable level is even less likely to be accepted"
                        + (good == null
                                ? "."
                                : ", and one that is better than the acceptable level is even less likely to be rejected. Between the two levels, either verdict may come."));
        Optional.ofNullable(plan.label().terms().failureDefinition())
                .ifPresent(text -> all.add("A failure is defined as follows: \u201C" + Printable.of(text) + "\u201D"));
        return all;
    }

    /** None unless the plan declares its log. */
    List<String> log() {
        Layout log = plan.label().terms().log();
        List<String> all = new ArrayList<>();
        if (log != null) {
            all.add(
                    "The test is recorded in a log that is laid out as follows. A log that does not fit is not judged.");
            all.addAll(LayoutGlossary.sentences(log));
        }
        return all;
    }

    private String meaning() {
        return switch (words.stated.kind()) {
            case MEAN_LIFE -> "the average use that a unit gives before it fails";
            case CHARACTERISTIC_LIFE -> "the age by which 63.2% of units have failed";
            case PERCENTILE_LIFE ->
                "the age by which " + Decimals.percent(words.stated.parameter()) + " of units have failed";
            case FAILURE_RATE ->
                "the number of failures in a given amount of use"
                        + (words.stated.words().equals("FIT")
                                ? ". One FIT is one failure in a thousand million hours"
                                : "");
            case RELIABILITY_AT_AN_AGE -> "the share of units that reach that age without failing";
            case FRACTION -> "the share of trials in which it fails";
            case RELIABILITY -> "the share of trials that it passes";
        };
    }

    private String asWritten(String level) {
        return requirement.catalogued() != null && words.trials
                ? ""
                : " (in the specification, \u201C" + Printable.of(level) + "\u201D)";
    }

    private static String declared(Hypothesis hypothesis) {
        return hypothesis.risk() == null
                ? ". No limit on it is declared."
                : ", which is declared as " + Decimals.percent(hypothesis.declaredRisk()) + ".";
    }

    List<String> rule() {
        List<String> all = new ArrayList<>(List.of(counting()));
        String limit = words.ticks(table.lastAcceptAt());
        String reaches = words.trials
                ? "the test has completed "
                : "the " + requirement.scale().axis() + " reaches ";
        String last = "failure number " + table.rows();
        String allowed =
                table.rows() == 1 ? "no failure" : "no more than " + Wording.count(table.rows() - 1, "failure");
        if (requirement.isInspected()) {
            all.addAll(inspections());
            return all;
        } else if (table.stops() == DecisionTable.Stops.AT_FAILURE) {
            all.add("The test runs until " + last + ", however long that takes. No verdict is given before it.");
            all.add("The product is accepted if that failure comes after " + limit + ". Otherwise it is rejected.");
            all.add("Ties: "
                    + (words.trials
                            ? "if that failure is in trial " + table.lastAcceptAt()
                            : "if that failure comes at exactly " + limit)
                    + ", the product is rejected.");
            return all;
        } else if (table.stops() == DecisionTable.Stops.AT_LIMIT) {
            all.add("The test runs until " + reaches + limit + ". No verdict is given before then.");
            all.add("The product is accepted if it has then had " + allowed + ". Otherwise it is rejected.");
            all.add(
                    "From " + last
                            + " on, rejection is certain. The parties may then stop the test as a rejection, as they must if no unit is left; the risks are the same.");
        } else if (table.isFlat()) {
            all.add("The product is accepted as soon as " + reaches + limit + " with " + allowed + ".");
            all.add("The product is rejected as soon as " + (table.rows() == 1 ? "a failure" : last) + " occurs.");
        } else {
            sequential(all, reaches);
        }
        all.add("Ties: "
                + (words.trials
                        ? "a failure in the very trial that would have brought acceptance is counted first, and the rule is then applied to the new count."
                        : "a failure at exactly the " + requirement.scale().axis()
                                + " that would have brought acceptance is counted first, and the rule is then applied to the new count.")
                + (table.isFlat() ? "" : " A failure at exactly its \u201CReject by\u201D figure rejects.")
                + (words.trials ? "" : " Failures at the same moment are counted one by one."));
        all.add(
                "Until there is a verdict, the test continues. The first verdict is final, whatever happens afterwards.");
        return all;
    }

    private List<String> inspections() {
        return List.of(
                "The test is inspected " + PlanPhrases.schedule(plan) + PlanPhrases.rigTime(requirement)
                        + ", counted from its start. Each inspection finds every failure since the one before. No verdict is given between inspections.",
                "The product is accepted at an inspection if all the failures so far are no more than its \u201CAccept up to\u201D number in the decision table. With no failure, that is at "
                        + words.ticks(table.acceptAt(0)) + ".",
                "The product is rejected at an inspection if they are its \u201CReject from\u201D number or more.",
                "Otherwise the test continues to the next inspection. The last one always gives a verdict, and the first verdict is final.");
    }

    private void sequential(List<String> all, String reaches) {
        all.add("The product is accepted as soon as " + reaches
                + "the \u201CAccept at\u201D figure in the row of the decision table for the number of failures so far."
                + " With no failure, that is " + words.ticks(table.acceptAt(0)) + ".");
        OptionalInt first = IntStream.range(0, table.rows())
                .filter(k -> table.rejectBy(k) != DecisionTable.NONE)
                .findFirst();
        all.add(
                "The product is rejected as soon as a failure occurs at or before the \u201CReject by\u201D figure in the row for that failure\u2019s number."
                        + " A dash means that this failure cannot reject."
                        + (first.isEmpty()
                                ? ""
                                : " For example, failure number " + first.getAsInt() + " rejects if it comes "
                                        + (words.trials ? "within the first " : "at or before ")
                                        + words.ticks(table.rejectBy(first.getAsInt())) + "."));
        Lines lines = plan.lines();
        if (table.continuation() == null) {
            all.add("Failure number " + table.rows() + " always rejects. The test therefore never goes beyond "
                    + words.ticks(table.lastAcceptAt()) + ".");
        } else if (lines != null) {
            all.add(
                    "The test has no limit. The chance that it passes the last row of the table is below one in a million million. If it does, both figures go on rising by "
                            + Decimals.significant(
                                    lines.slope() * requirement.scale().resolution(), 9) + " "
                            + requirement.scale().symbol() + " for each further failure.");
        }
        if (requirement.minimumTicks() > 0) {
            all.add("There is no acceptance before " + words.ticks(requirement.minimumTicks())
                    + ". The table already allows for this. A rejection can come sooner.");
        }
    }

    private String counting() {
        Scale scale = requirement.scale();
        String unit = scale.unit().inFull() + PlanPhrases.rigTime(requirement);
        String failures = " Failures are counted over all units, and numbered from 1 in the order in which they occur.";
        if (words.trials) {
            return "Each trial either passes or fails. Trials and failures are each numbered from 1, in the order in which they occur.";
        } else if (scale.countsDuration()) {
            return "All " + Wording.count(requirement.units().count(), "unit")
                    + " start together. The duration is "
                    + (requirement.countsTime() ? "the time on the clock" : "the use that each has had")
                    + " since then, in " + unit
                    + ", leaving out any pause of the whole test. No unit that has not failed may be stopped while others run."
                    + failures;
        } else if (scale.power() != 1) {
            return "The exposure is found by raising the running age of each unit, in " + unit + ", to the power "
                    + Decimals.significant(scale.power(), 12)
                    + ", and adding the results. A unit that has failed or been taken off counts with the age that it had then. The sum is written in "
                    + scale.symbol() + ". Beside it stands its equivalent age: "
                    + PlanPhrases.equivalentAge(requirement)
                    + "." + failures;
        }
        return "The exposure is the " + (requirement.countsTime() ? "running time" : "use")
                + " of all units on test, added together, in " + unit + "." + failures;
    }

    List<String> assumptions() {
        List<String> all = new ArrayList<>();
        all.add(
                switch (requirement.model()) {
                    case HYPERGEOMETRIC ->
                        "The items are drawn at random from one lot, and are not put back. The lot holds "
                                + PlanPhrases.lot(requirement) + ". The risks are those of these whole numbers.";
                    case LOGNORMAL ->
                        "The natural logarithm of a life is normal, with a standard deviation that is known to be "
                                + Decimals.significant(requirement.lives().sigma(), 12)
                                + ". The test does not check this. With another, the true risks differ from those given here.";
                    case BINOMIAL ->
                        requirement.sampling().lotSize() != null
                                ? "The lots come from a process in which every item has the same chance of being defective, and no item affects another. The levels are those of that process."
                                : "Every trial has the same chance of failure, and no trial affects another. Items drawn from a lot are drawn at random, and are a small part of it.";
                    case EXPONENTIAL ->
                        "Failures come at a constant rate: units neither wear out nor improve during the test (the exponential model). If they do, the true risks differ from those given here.";
                    case WEIBULL ->
                        "Lives follow a Weibull distribution whose shape is known to be "
                                + Decimals.significant(requirement.lives().shape(), 12)
                                + ". The test does not check this. With another shape, the true risks differ from those given here.";
                });
        if (words.trials && requirement.catalogued() != null) {
            all.add(
                    "The risks are those of one lot under " + requirement.catalogued()
                            + ", with no switching rules. A series of lots that moves between normal, tightened and reduced inspection has other risks.");
        }
        if (!words.trials) {
            all.add("Units fail independently of one another. "
                    + switch (requirement.units().policy()) {
                        case REPLACED ->
                            requirement.isInspected()
                                    ? "One that fails is replaced by a new one at the inspection that finds it, and not before."
                                    : "One that fails is replaced at once by a new one.";
                        case REPAIRED ->
                            "One that fails is made as good as new within "
                                    + requirement.units().repairTime() + ", and gathers no exposure meanwhile.";
                        case NOT_REPLACED -> "One that fails is not replaced.";
                    });
        }
        if (requirement.lives().acceleration() != 1) {
            all.add("The rig wears a unit "
                    + Decimals.significant(requirement.lives().acceleration(), 7)
                    + " times as fast as the field does. The levels are in field time, and the table is in rig time.");
        }
        if (requirement.rig().duty() != 1) {
            all.add("Units run for " + Decimals.percent(requirement.rig().duty())
                    + " of the time on the clock, and do not age or fail while they are stopped.");
        }
        all.add(
                "What is tested is typical of what is delivered, and the conditions of the test stand for those of use.");
        all.add((plan.label().terms().failureDefinition() == null
                        ? "The parties have agreed elsewhere what counts as a failure, and every such failure is recorded."
                        : "Every failure, as the requirement defines it, is recorded.")
                + " One that the log marks as not relevant is not counted.");
        return all;
    }
}
