package org.planc.emit.text;

import java.math.BigDecimal;
import java.util.Objects;
import org.planc.format.Sentences;
import org.planc.model.plan.OcPoint;
import org.planc.model.quantity.Decimals;
import org.planc.model.requirement.Hypothesis;
import org.planc.model.requirement.Requirement;
import org.planc.model.result.Comparison;

/** What {@code compare} prints. */
public final class ComparisonText {
    private ComparisonText() {}

    public static String of(Comparison comparison) {
        Requirement requirement = comparison.requirement();
        Hypothesis good = requirement.declaredAcceptable();
        Hypothesis bad = requirement.unacceptable();
        String unit = "(" + requirement.scale().symbol() + ")";
        StringBuilder out = new StringBuilder(comparison.label().name() + ": "
                + Sentences.level(requirement, good.level())
                + " against " + Sentences.level(requirement, bad.level()) + ", declared risks "
                + Decimals.percent(good.declaredRisk()) + " and " + Decimals.percent(bad.declaredRisk()) + "\n\n");
        Columns rows = new Columns("<")
                .row("", "producer ", "consumer ", "limit", "limit", "expected at", "expected at", "expected", "")
                .row(
                        "method",
                        "risk ",
                        "risk ",
                        unit,
                        "(failures)",
                        "acceptable",
                        "unacceptable",
                        "at worst",
                        "saving");
        StringBuilder notes = new StringBuilder();
        boolean missed = false;
        for (Comparison.Entry entry : comparison.entries()) {
            String name = Sentences.method(entry.requirement());
            if (entry instanceof Comparison.Solved solved) {
                missed |= !solved.keepsProducerRisk() || !solved.keepsConsumerRisk();
                BigDecimal limit = solved.maxExposure();
                rows.row(
                        name,
                        good.describe(solved.producerRisk(), 4) + (solved.keepsProducerRisk() ? " " : "!"),
                        bad.describe(solved.consumerRisk(), 4) + (solved.keepsConsumerRisk() ? " " : "!"),
                        limit == null ? "none" : Decimals.plain(limit),
                        Objects.toString(solved.table().failureLimit(), "none"),
                        Sentences.figure(solved.atAcceptable().expectedExposure()),
                        Sentences.figure(solved.atUnacceptable().expectedExposure()),
                        Sentences.figure(solved.worstExposure()),
                        Decimals.fixed(Decimals.shortest(100 * solved.saving()), 1) + "%");
            } else if (entry instanceof Comparison.Refused refused) {
                notes.append("  " + name + " has no plan: " + refused.reason() + ".\n");
            }
        }
        if (comparison.entries().stream().noneMatch(Comparison.Solved.class::isInstance)) {
            return out
                    + "  No method has a plan. Levels further apart, higher risks, more units or more time would help.\n\n"
                    + notes;
        }
        rows.appendTo(out);
        appendRunning(comparison, out);
        return out.append('\n')
                .append(missed ? "  ! misses the declared risk.\n" : "")
                .append("  The saving is in the mean expected exposure at the two levels, against the fixed test's ")
                .append(Decimals.significant(comparison.fixedExposure(), 6) + " "
                        + requirement.scale().symbol())
                .append(".\n")
                .append(Sentences.rigTime(requirement).isEmpty() ? "" : "  Exposures and durations are in rig time.\n")
                .append(notes)
                .toString();
    }

    /** Units, durations and costs, where they say more than the exposures do. */
    private static void appendRunning(Comparison comparison, StringBuilder out) {
        Requirement requirement = comparison.requirement();
        if (!Sentences.isOnTheClock(requirement) && requirement.rig().costs() == null) {
            return;
        }
        String unit = " (" + requirement.scale().unit().symbol() + ")";
        Columns rows = new Columns("<")
                .row("", "", "longest", "duration at", "duration at", "cost at", "cost at")
                .row("method", "units", "duration" + unit, "acceptable", "unacceptable", "acceptable", "unacceptable");
        for (Comparison.Entry entry : comparison.entries()) {
            if (entry instanceof Comparison.Solved solved) {
                OcPoint.Running good = solved.atAcceptable().running();
                OcPoint.Running bad = solved.atUnacceptable().running();
                rows.row(
                        Sentences.method(solved.requirement()),
                        Integer.toString(solved.requirement().units().count()),
                        solved.maxDuration() == null ? "none" : Sentences.figure(solved.maxDuration()),
                        Sentences.figure(good.duration(), good),
                        Sentences.figure(bad.duration(), bad),
                        Sentences.figure(good.cost(), good),
                        Sentences.figure(bad.cost(), bad));
            }
        }
        rows.appendTo(out.append('\n'));
    }
}
