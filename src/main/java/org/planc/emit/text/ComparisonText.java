package org.planc.emit.text;

import java.util.Objects;
import org.planc.emit.Sentences;
import org.planc.model.Comparison;
import org.planc.model.Decimals;
import org.planc.model.Hypothesis;
import org.planc.model.Requirement;

/** What {@code compare} prints. */
public final class ComparisonText {
    private ComparisonText() {}

    public static String of(Comparison comparison) {
        Requirement requirement = comparison.requirement();
        Hypothesis good = requirement.declaredAcceptable();
        Hypothesis bad = requirement.unacceptable();
        String unit = "(" + requirement.scale().unit().symbol() + ")";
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
                Long limit = solved.table().exposureLimit();
                rows.row(
                        name,
                        good.describe(solved.producerRisk(), 4) + (solved.keepsProducerRisk() ? " " : "!"),
                        bad.describe(solved.consumerRisk(), 4) + (solved.keepsConsumerRisk() ? " " : "!"),
                        limit == null
                                ? "none"
                                : Decimals.plain(requirement.scale().amount(limit)),
                        Objects.toString(solved.table().failureLimit(), "none"),
                        PlanText.figure(solved.atAcceptable().expectedExposure()),
                        PlanText.figure(solved.atUnacceptable().expectedExposure()),
                        PlanText.figure(solved.worstExposure()),
                        PlanText.fixed(Decimals.shortest(100 * solved.saving()), 1) + "%");
            } else if (entry instanceof Comparison.Refused refused) {
                notes.append("  " + name + " has no plan: " + refused.reason() + ".\n");
            }
        }
        rows.appendTo(out);
        return out.append('\n')
                .append(missed ? "  ! misses the declared risk.\n" : "")
                .append("  The saving is in the mean expected exposure at the two levels, against the fixed test's ")
                .append(Sentences.amount(requirement, comparison.fixedExposure()))
                .append(".\n")
                .append(notes)
                .toString();
    }
}
