package org.planc.view;

import static java.util.Objects.requireNonNull;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.planc.diagnostic.Wording;
import org.planc.document.Block;
import org.planc.document.Facts;
import org.planc.document.Table;
import org.planc.document.Text;
import org.planc.model.requirement.Amendment;
import org.planc.model.requirement.Requirement;
import org.planc.model.result.AsRun;
import org.planc.model.result.Verdict;
import org.planc.model.rule.Inspection;

/** How a test departed from its plan, what it must do to make up for that, and what the parties are asked to agree to. */
final class DeviationView {
    private static final String ASSUMED = "none of this depended on which units were about to fail";

    private final Verdict verdict;
    private final AsRun asRun;
    private final Requirement requirement;

    private DeviationView(Verdict verdict, AsRun asRun) {
        this.verdict = verdict;
        this.asRun = asRun;
        this.requirement = verdict.plan().requirement();
    }

    /** Such as "2 deviations from the plan"; empty if there are none. */
    static String count(Verdict verdict) {
        AsRun asRun = verdict.asRun();
        return asRun == null ? "" : Wording.count(asRun.deviations().size(), "deviation") + " from the plan";
    }

    static Block terminal(Verdict verdict) {
        return verdict.asRun() == null ? Block.NOTHING : new DeviationView(verdict, verdict.asRun()).brief();
    }

    static Block page(Verdict verdict) {
        return verdict.asRun() == null ? Block.NOTHING : new DeviationView(verdict, verdict.asRun()).toSign();
    }

    private Block brief() {
        Facts facts = new Facts();
        asRun.deviations()
                .forEach(each -> facts.add(
                        each.kind().spelling(), each.about() + (each.row() > 1 ? " (row " + each.row() + ")" : "")));
        facts.add("make-up", makeUp());
        Risk.of(verdict.plan())
                .forEach(risk ->
                        facts.add(risk.party() + " risk as run", asRun(risk) + " (signed " + risk.percent() + ")"));
        return Block.section("Deviations from the plan", facts.add("assumed", ASSUMED));
    }

    private Block toSign() {
        Block deviations = Table.of(Table.Style.WORDS, asRun.deviations())
                .words("row", AsRun.Deviation::row)
                .words("kind", each -> each.kind().spelling())
                .words("what happened", each -> Formats.groupThousands(Wording.capital(each.about())));
        Block risks = Table.of(Risk.of(verdict.plan()))
                .words("risk", Risk::party)
                .figures("as signed", Risk::percent)
                .figures("as run", this::asRun);
        String makeUp = makeUp();
        List<String> terms = List.of(
                "After each deviation, the test goes on with the same accept and reject numbers, until the chance of accepting an unacceptable product is no more than it was before. So the signed consumer risk is kept. The producer risk may rise.",
                "It is assumed that " + ASSUMED
                        + ". A unit that was taken off because it showed signs of failing must be counted as a failure.",
                "Code that was generated for the rig follows the signed table, and makes no such allowance. This report gives the verdict.");
        Block agreement = Block.together(
                Block.paragraph("The parties accept these deviations, and the risks as run."),
                Table.of(Table.Style.SIGNATURES, List.of("Name", "Date", "Signature"))
                        .words("", row -> row)
                        .words("for the producer (supplier)", row -> "")
                        .words("for the consumer (buyer)", row -> ""));
        Block due = makeUp == null
                ? Block.NOTHING
                : Block.notice("Make-up:", Text.of(Formats.groupThousands(Wording.capital(makeUp)) + "."));
        return Block.section("Deviations from the plan", deviations, due, risks, Block.clauses(terms), agreement);
    }

    private String asRun(Risk risk) {
        double value = risk.ofProducer() ? requireNonNull(asRun.producerRisk()) : asRun.consumerRisk();
        String unknown = risk.ofProducer() ? "not worked out for so many deviations" : "no more than was signed";
        return Double.isNaN(value) ? unknown : risk.hypothesis().describe(value, 4);
    }

    /** Null once there is a verdict. */
    private @Nullable String makeUp() {
        List<Inspection> due = asRun.stillDue();
        int first = (int) due.stream()
                .takeWhile(stage -> stage.acceptUpTo() < verdict.failures() - Amendment.failuresBefore(requirement))
                .count();
        if (first == due.size()) {
            return null;
        }
        boolean lost = asRun.deviations().get(asRun.deviations().size() - 1).kind() == AsRun.Kind.LOST
                || asRun.unitsLeft() + verdict.failures() < requirement.units().count();
        String units = asRun.unitsLeft() == 1
                ? "the unit that is left"
                : lost ? "the other " + asRun.unitsLeft() : "the " + asRun.unitsLeft() + " units";
        String before = first == 0 ? "" : ", with the next read-out at " + point(due.get(0));
        String after = first == due.size() - 1
                ? ""
                : "; if more fail, the test may go on to " + point(due.get(due.size() - 1));
        return "run " + units + " to " + point(due.get(first)) + before + after;
    }

    private String point(Inspection stage) {
        return requirement.describe(
                        Amendment.fromFirstDay(requirement, requirement.scale().amount(stage.at())))
                + requirement.axisClock();
    }
}
