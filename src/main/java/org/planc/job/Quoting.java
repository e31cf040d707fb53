package org.planc.job;

import java.nio.file.Path;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.planc.check.CheckedPlan;
import org.planc.contract.LockWriter;
import org.planc.contract.LockedPlan;
import org.planc.diagnostic.Source;
import org.planc.diagnostic.Wording;
import org.planc.job.SpecLock.OnEdit;
import org.planc.language.ClauseKind;
import org.planc.model.plan.Plan;
import org.planc.model.quantity.Decimals;
import org.planc.model.quantity.Scale;
import org.planc.model.requirement.Requirement;
import org.planc.model.rule.DecisionTable;
import org.planc.model.rule.Inspection;
import org.planc.syntax.Formatter;
import org.planc.text.SourceFiles;
import org.planc.view.Dossier.Provenance;

/**
 * The text by which a document's reader can verify its plan: that plan's clauses, and nothing else of its spec. A later solver may
 * find another table, so a locked plan's is written out. Each form is compiled, to see that it gives the fingerprint.
 */
public record Quoting(Plan plan, Map<ClauseKind, String> clauses) {
    /** The full source is the spec and its imports as they are written. */
    public static Provenance of(Plan plan, CheckedSpecs specs, boolean fullSource, String version) {
        String lock = specs.lockName(plan);
        if (fullSource) {
            return new Provenance(specs.origin(plan).sources(), lock, true, List.of(), version);
        }
        if (plan.parent() != null) {
            return ofAmendment(plan, specs.origin(plan), lock, version);
        }
        Quoting quoting = new Quoting(plan, specs.origin(plan).clauses());
        Source plain = quoting.spec(quoting.clauses);
        if (lock == null) {
            return new Provenance(List.of(plain), null, false, List.of(), version);
        }
        Requirement requirement = plan.requirement();
        boolean searched = requirement.method().searches()
                || plan.rule().match(sequential -> false, staged -> requirement.givenTable() == null);
        for (Map<ClauseKind, String> pinned :
                searched ? List.of(quoting.withTable()) : List.of(quoting.withUnits(), quoting.withTable())) {
            Source spec = quoting.spec(pinned);
            if (quoting.verifies(spec)) {
                List<String> replaced = quoting.clauses.values().stream()
                        .filter(clause -> !pinned.containsValue(clause))
                        .toList();
                return new Provenance(List.of(spec), lock, false, replaced, version);
            }
        }
        Source table = new Source(plain.name() + ".lock", LockWriter.text(List.of(LockedPlan.of(plan))));
        return new Provenance(List.of(plain, table), lock, false, List.of(), version);
    }

    /** An amendment is quoted below the plans that it continues. A lock gives their tables, which a later solver might not find. */
    private static Provenance ofAmendment(Plan plan, CheckedPlan checked, @Nullable String lock, String version) {
        String name = plan.label().specName();
        StringBuilder text = new StringBuilder();
        for (CheckedPlan each = checked; each != null; each = each.parent()) {
            CheckedPlan parent = each.parent();
            String header = each.label().name()
                    + (parent == null ? "" : " extends " + parent.label().name());
            text.insert(
                    0,
                    "plan " + header + " {\n" + String.join("\n", each.clauses().values()) + "\n}\n\n");
        }
        Source spec = new Source(name, Formatter.format(new Source(name, text.toString())));
        List<Plan> lineage = plan.lineage();
        if (lineage.stream()
                .noneMatch(each -> each.requirement().method().searches()
                        || each.requirement().schedule() != null)) {
            return new Provenance(List.of(spec), lock, false, List.of(), version);
        }
        Source tables = new Source(
                name + ".lock",
                LockWriter.text(lineage.stream().map(LockedPlan::of).toList()));
        return new Provenance(List.of(spec, tables), lock, false, List.of(), version);
    }

    private Source spec(Map<ClauseKind, String> texts) {
        String name = plan.label().specName();
        String text = "plan " + plan.label().name() + " {\n" + String.join("\n", texts.values()) + "\n}\n";
        return new Source(name, Formatter.format(new Source(name, text)));
    }

    private boolean verifies(Source spec) {
        Path file = Path.of("quoted.plan");
        SourceFiles files = SourceFiles.NONE.with(file, spec.text());
        CheckedSpecs specs = new CheckedSpecs(List.of(file), files, null, OnEdit.REFUSE);
        List<Plan> plans = specs.sketch((done, total) -> {}).result();
        return plans != null && plans.get(0).fingerprint().equals(plan.fingerprint());
    }

    private Map<ClauseKind, String> withUnits() {
        Map<ClauseKind, String> pinned = new EnumMap<>(clauses);
        String units = Integer.toString(plan.requirement().units().count());
        pinned.computeIfPresent(ClauseKind.UNITS, (kind, text) -> text.replaceFirst("(?i)auto", units));
        return pinned;
    }

    private Map<ClauseKind, String> withTable() {
        Map<ClauseKind, String> pinned = withUnits();
        List.of(ClauseKind.MINIMIZE, ClauseKind.TRUNCATE, ClauseKind.INSPECT).forEach(pinned::remove);
        Stream<String> rows = plan.rule()
                .match(
                        sequential -> rows(sequential.table()),
                        staged -> staged.inspections().stream().map(this::row));
        pinned.put(ClauseKind.METHOD, rows.collect(Collectors.joining("\n", "method table {\n", "\n}")));
        return pinned;
    }

    private Stream<String> rows(DecisionTable table) {
        return IntStream.range(0, table.rows())
                .mapToObj(k -> Wording.count(k, "failure") + " accept " + amount(table.acceptAt(k))
                        + (table.rejectBy(k) == DecisionTable.NONE ? "" : " reject " + amount(table.rejectBy(k))));
    }

    private String row(Inspection stage) {
        return "after " + amount(stage.at()) + (stage.acceptNumber() == null ? "" : " accept " + stage.acceptNumber())
                + (stage.rejectNumber() == null ? "" : " reject " + stage.rejectNumber());
    }

    private String amount(long ticks) {
        Scale scale = plan.requirement().scale();
        return Decimals.plain(scale.amount(ticks)) + " " + scale.unit().symbol();
    }
}
