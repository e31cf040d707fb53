package org.planc.job;

import java.nio.file.Path;
import java.util.List;
import org.planc.check.CheckedPlan;
import org.planc.diagnostic.Code;
import org.planc.diagnostic.Diagnostics;
import org.planc.diagnostic.Setting;
import org.planc.diagnostic.Source;
import org.planc.diagnostic.Span;
import org.planc.log.LogSource;
import org.planc.model.log.LogFacts;
import org.planc.model.plan.Plan;
import org.planc.syntax.Formatter;
import org.planc.view.AmendmentView;

/** Writes the plan that continues a test from where its log has come to, and compiles it as a spec of its own. */
public final class Amending {
    private Amending() {}

    /**
     * The amended plan.
     *
     * @param text to be added to the parent's spec, or to one that imports it
     */
    public record Amended(String text, Plan plan, CheckedSpecs specs) {}

    /** The clauses are those that the amendment states beside its point. */
    public static Finding<Amended> run(Judging.Case asked, CheckedSpecs specs, LogSource log, List<String> clauses) {
        Diagnostics refusal = new Diagnostics();
        CheckedPlan parent = specs.origin(asked.plan());
        if (!parent.canBeContinued(refusal)) {
            return Finding.of(null, refusal);
        }
        Finding<String> point = Judging.pointReached(asked, log).warningIfProvisional(log.title());
        Diagnostics diagnostics = new Diagnostics(point.diagnostics());
        if (point.result() == null || hasPendingFailures(point.read(), log, diagnostics)) {
            return new Finding<>(null, point.log(), diagnostics.sorted());
        }
        String name = parent.label().name();
        StringBuilder text = new StringBuilder(
                "plan " + name + "Amended extends " + name + " {\n  continue after " + point.result() + "\n");
        clauses.forEach(clause -> text.append("  ").append(clause.strip()).append('\n'));
        text.append("}\n");

        Path file = parent.path().resolveSibling("(" + name + "Amended)");
        String imported = parent.label().specName().replace("\"", "\\\"");
        String head = "package " + parent.label().packageName() + "\nimport \"" + imported + "\"\n";
        CheckedSpecs own =
                new CheckedSpecs(List.of(file), specs.files().with(file, head + text), null, SpecLock.OnEdit.REFUSE);
        Finding<List<Plan>> solved = own.solve((done, total) -> {});
        solved.diagnostics().forEach(diagnostics::add);
        List<Plan> plans = solved.result();
        if (plans != null && plans.size() != 1) {
            diagnostics
                    .at(Span.startOf(file.toString()))
                    .error(Code.SYNTAX, "a clause of this amendment closes its plan")
                    .help("give one clause at a time, such as `allow 2 failures`");
        }
        if (plans == null || diagnostics.errors() > 0) {
            return new Finding<>(null, point.log(), diagnostics.sorted());
        }
        String whole = AmendmentView.comment(plans.get(0)) + Formatter.format(new Source(name, text.toString()));
        return new Finding<>(new Amended(whole, plans.get(0), own), point.log(), diagnostics.sorted());
    }

    /** If one were excused later, the log would no longer pass through the point. */
    private static boolean hasPendingFailures(LogFacts facts, LogSource log, Diagnostics diagnostics) {
        List<Long> pending = facts.layout().has(Setting.PENDING)
                ? List.of()
                : facts.failures().pendingRows();
        for (long row : pending) {
            diagnostics
                    .at(Span.ofRow(log.title(), row))
                    .error(
                            Code.PENDING_FAILURE,
                            "this failure is not yet classed, so the point from which the test continues is not known")
                    .help("class it before the test is amended");
        }
        return !pending.isEmpty();
    }
}
