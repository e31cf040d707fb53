package org.planc.view;

import static org.planc.diagnostic.Wording.count;

import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.planc.document.Block;
import org.planc.document.Facts;
import org.planc.model.experiment.FailureModel;
import org.planc.model.experiment.PassFailTest;
import org.planc.model.experiment.UnitsOnTest;
import org.planc.model.plan.Plan;
import org.planc.model.process.Lot;
import org.planc.model.quantity.Decimals;
import org.planc.model.requirement.Requirement;
import org.planc.model.rule.DecisionTable;
import org.planc.model.rule.TwoParts;

/** The words for pass/fail trials. */
final class PassFailView extends ExperimentView {
    private final @Nullable Long lotSize;

    /** Present if the levels are whole numbers of defectives in one lot. */
    private final @Nullable Lot lot;

    PassFailView(Requirement requirement, PassFailTest test) {
        super(requirement, /* showsUnit= */ false, new Digits(9, 7, 5));
        this.lotSize = test.lotSize();
        this.lot = test.model() == FailureModel.HYPERGEOMETRIC ? (Lot) requirement.process() : null;
    }

    /** A catalogued plan's levels are not in the spec. */
    @Override
    String asWritten(String level) {
        return requirement.catalogued() == null ? super.asWritten(level) : "";
    }

    @Override
    String needs(double level) {
        if (lot == null) {
            return super.needs(level);
        }
        long most = lot.whole(level, RoundingMode.HALF_UP);
        return "the lot must hold " + (most == 0 ? "no defective item" : "at most " + count(most, "defective item"));
    }

    @Override
    Facts setUp(Plan plan, Facts costs) {
        return statedUnits("units").addAll(costs);
    }

    @Override
    Facts effort(Plan plan) {
        BigDecimal most = plan.maxExposure();
        return statedUnits("units on test").add("most trials", most == null ? "no limit" : Decimals.plain(most));
    }

    private Facts statedUnits(String name) {
        return new Facts().add(name, experiment.units().equals(UnitsOnTest.ONE_REPLACED) ? null : units());
    }

    @Override
    List<Figure> lengths() {
        return List.of(
                Figure.count("most trials", Plan::maxExposure, BigDecimal::doubleValue),
                new Figure("expected trials", "", this::expectedLength, Formats::average));
    }

    @Override
    @Nullable
    String lot() {
        if (lot == null) {
            return lotSize == null ? null : lotSize + " items; the levels are those of the process that makes the lots";
        }
        long bad = lot.defectives(lot.unacceptable());
        if (requirement.acceptable() == null) {
            return lotSize + " items, of which " + bad + " or more are defective in an unacceptable one";
        }
        return lotSize + " items, of which up to " + lot.defectives(lot.acceptable())
                + " may be defective in an acceptable lot, and " + bad + " or more are in an unacceptable one";
    }

    @Override
    List<String> assumptions() {
        List<String> all = new ArrayList<>();
        if (lot != null) {
            all.add("The items are drawn at random from one lot, and are not put back. The lot holds " + lot()
                    + ". The risks are those of these whole numbers.");
        } else if (lotSize != null) {
            all.add(
                    "The lots come from a process in which every item has the same chance of being defective, and no item affects another. The levels are those of that process.");
        } else {
            all.add(
                    "Every trial has the same chance of failure, and no trial affects another. Items drawn from a lot are drawn at random, and are a small part of it.");
        }
        if (requirement.catalogued() != null) {
            all.add(
                    "The risks are those of one lot under " + requirement.catalogued()
                            + ", with no switching rules. A series of lots that moves between normal, tightened and reduced inspection has other risks.");
        }
        return all;
    }

    @Override
    String run(DecisionTable table) {
        return lotSize == null ? "Run trials" : "Inspect items from the lot of " + lotSize;
    }

    @Override
    String fixedTest(Plan plan, DecisionTable table, String condition) {
        return sample(table.lastAcceptAt()) + ". Accept if " + condition + ".";
    }

    @Override
    String inTwoParts(Plan plan, DecisionTable table, TwoParts parts, String verdicts) {
        return sample(parts.first()) + ". "
                + verdicts.replace(
                        "%s",
                        "to " + (lotSize == null ? boundary(parts.total()) : count(parts.total(), "item")) + " in all");
    }

    private String sample(long size) {
        return lotSize == null
                ? "Run " + boundary(size)
                : "Inspect " + (lotSize == size ? "the whole lot of " : size + " of the lot of ") + lotSize;
    }

    @Override
    String lastFailureAfter(DecisionTable table) {
        return "trial " + table.lastAcceptAt() + ".";
    }

    @Override
    String ends(Plan plan, DecisionTable table) {
        return "ends by trial " + table.lastAcceptAt();
    }

    @Override
    String counting() {
        return "Each trial either passes or fails. Trials and failures are each numbered from 1, in the order in which they occur.";
    }

    @Override
    String boundary(long ticks) {
        return count(ticks, "trial");
    }

    @Override
    RuleWords ruleWords() {
        return new RuleWords("the test has completed ", "within the first ", "in the very trial", "", "after trials");
    }

    @Override
    String exactlyAt(long ticks) {
        return "is in trial " + ticks;
    }

    @Override
    ReportWords reportWords() {
        return new ReportWords("a beta distribution of the fraction that fails", "in trial", Block.NOTHING);
    }
}
