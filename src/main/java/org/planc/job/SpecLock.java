package org.planc.job;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.planc.check.CheckedPlan;
import org.planc.diagnostic.Code;
import org.planc.diagnostic.Diagnostic.Severity;
import org.planc.diagnostic.Diagnostics;
import org.planc.diagnostic.Place;
import org.planc.diagnostic.Span;
import org.planc.diagnostic.Wording;
import org.planc.language.ClauseKind;
import org.planc.language.Terms;
import org.planc.lock.LockReader;
import org.planc.lock.LockedPlan;
import org.planc.model.log.Layout;
import org.planc.model.requirement.Requirement;
import org.planc.model.rule.DecisionTable;
import org.planc.model.rule.Design;
import org.planc.solve.Sizing;
import org.planc.text.SourceFiles;

/** One spec's lock file, held against the plans that the spec declares. */
public final class SpecLock {
    /** A pinned table, with its entry and the line that names it. */
    record Pin(Sizing.Sized sized, LockedPlan locked, Supplier<Span> place) {}

    private final Path file;
    private final SourceFiles files;
    private final Map<String, LockReader.Entry> entries = new LinkedHashMap<>();
    private final Map<CheckedPlan, LockReader.Entry> claimed = new HashMap<>();
    private final List<LockReader.Entry> orphans = new ArrayList<>();

    /** New plans that take the table of one that is still there. */
    private final Set<CheckedPlan> copies = new HashSet<>();

    private final OnEdit onEdit;
    private final boolean exists;
    private final boolean readable;

    SpecLock(Path spec, SourceFiles files, List<CheckedPlan> declared, OnEdit onEdit, Diagnostics diagnostics) {
        this.files = files;
        this.file = beside(spec, files);
        this.onEdit = onEdit;
        this.exists = files.exists(file);
        Optional<List<LockReader.Entry>> read =
                exists ? LockReader.read(file, files, diagnostics) : Optional.of(List.of());
        this.readable = read.isPresent();
        read.ifPresent(all -> all.forEach(entry -> entries.put(entry.plan().name(), entry)));
        Map<String, LockReader.Entry> left = new LinkedHashMap<>(entries);
        declared.forEach(plan ->
                Optional.ofNullable(left.remove(plan.label().name())).ifPresent(entry -> claimed.put(plan, entry)));
        orphans.addAll(left.values());
        // A name decides nothing, so a plan that was renamed or copied keeps its table.
        for (CheckedPlan plan : declared) {
            if (!entries.isEmpty() && !claimed.containsKey(plan)) {
                plan.requirement().ifPresent(requirement -> claimAlike(plan, requirement));
            }
        }
    }

    private void claimAlike(CheckedPlan plan, Requirement requirement) {
        Map<ClauseKind, String> terms = Terms.of(requirement, plan.label());
        Optional<LockReader.Entry> alike = Stream.concat(orphans.stream(), entries.values().stream())
                .filter(entry -> keepsTheTable(Terms.changes(entry.plan().terms(), terms), requirement))
                .findFirst();
        alike.ifPresent(entry -> claimed.put(plan, entry));
        if (alike.isPresent() && !orphans.remove(alike.get())) {
            copies.add(plan);
        }
    }

    /** A spec that is a link has its lock beside the file that it links to. */
    static Path beside(Path spec, SourceFiles files) {
        Path home = files.home(spec);
        return home.resolveSibling(home.getFileName() + ".lock");
    }

    public Path file() {
        return file;
    }

    public boolean exists() {
        return exists;
    }

    boolean holds(CheckedPlan plan) {
        return claimed.containsKey(plan);
    }

    /** The one that was locked, if any was. */
    @Nullable
    public String fingerprint(CheckedPlan plan) {
        LockReader.Entry entry = claimed.get(plan);
        return entry == null ? null : entry.plan().fingerprint();
    }

    /** Reports the locked plans that the spec no longer has. */
    void reportOrphans(Diagnostics diagnostics) {
        if (onEdit == OnEdit.REFUSE) {
            for (LockReader.Entry entry : orphans) {
                String message = "plan `%s` is locked, but its spec no longer has it";
                Place place = diagnostics.at(LockReader.line(file, files, entry.line()));
                place.error(Code.LOCK_OUTDATED, message, entry.plan().name())
                        .help("put it back, or run `planc lock` to let it go");
            }
        }
    }

    /** The locked plans but for those that these have claimed. */
    public List<LockedPlan> without(Collection<CheckedPlan> plans) {
        Map<String, LockReader.Entry> left = new LinkedHashMap<>(entries);
        plans.stream()
                .filter(plan -> !copies.contains(plan))
                .map(claimed::get)
                .filter(Objects::nonNull)
                .forEach(entry -> left.remove(entry.plan().name()));
        return left.values().stream().map(LockReader.Entry::plan).toList();
    }

    /** The plan's table, if the lock has one that stands. If the plan may not be solved either, an error says why. */
    Optional<Pin> pin(CheckedPlan plan, Requirement requirement, Diagnostics diagnostics) {
        LockReader.Entry entry = claimed.get(plan);
        String lockedAs = entry == null ? null : entry.plan().name();
        boolean unlisted = exists && readable && !plan.label().name().equals(lockedAs);
        if (unlisted && onEdit == OnEdit.REFUSE) {
            String message = entry == null
                    ? "this spec has a lock file, but this plan is not in it"
                    : "this plan keeps the table that was locked under the name `%s`";
            diagnostics
                    .at(plan.name())
                    .warning(Code.NOT_LOCKED, message, lockedAs)
                    .help("run `planc lock` to bring " + file.getFileName() + " up to date");
        }
        if (entry == null) {
            return Optional.empty();
        }
        LockedPlan locked = entry.plan();
        Map<ClauseKind, String> terms = Terms.of(requirement, plan.label());
        List<ClauseKind> changes = Terms.changes(locked.terms(), terms);
        if (!copies.contains(plan)) {
            reportEdits(plan, locked.terms(), terms, diagnostics);
        }
        if (!keepsTheTable(changes, requirement)) {
            return Optional.empty();
        }
        Requirement sized = requirement.rig().autoUnits() ? requirement.withUnits(locked.units()) : requirement;
        Supplier<Span> place = () -> LockReader.line(file, files, entry.line());
        Optional<DecisionTable> table =
                sized.units().count() == locked.units() ? locked.table(sized) : Optional.empty();
        if (table.isEmpty()) {
            String message = "the locked table of plan `%s` does not match its fingerprint and requirement";
            diagnostics
                    .at(place.get())
                    .error(Code.LOCK_DAMAGED, message, locked.name())
                    .help(LockReader.REMEDY);
        }
        return table.map(rows -> new Pin(new Sizing.Sized(sized, new Design(rows, locked.lines())), locked, place));
    }

    /** Locking again after a new price must not hand a signed table back to the solver. */
    private static boolean keepsTheTable(List<ClauseKind> changes, Requirement requirement) {
        return changes.stream().allMatch(kind -> kind.keepsTheTable(requirement));
    }

    private void reportEdits(
            CheckedPlan plan, Map<ClauseKind, String> before, Map<ClauseKind, String> after, Diagnostics diagnostics) {
        if (onEdit == OnEdit.RELOCK) {
            return;
        }
        Severity severity = onEdit == OnEdit.REFUSE ? Severity.ERROR : Severity.WARNING;
        String help = "undo the edit, or run `planc lock` to agree to it; " + file.getFileName()
                + " holds the plan as it was";
        List<ClauseKind> changes = Terms.changes(before, after);
        for (ClauseKind kind : changes) {
            // An unstated resolution only follows the level.
            if (kind != ClauseKind.RESOLUTION || plan.states(ClauseKind.RESOLUTION) || changes.size() == 1) {
                String message = "the `" + kind.spelling() + "` of locked plan "
                        + Wording.quote(plan.label().name()) + " has changed from " + side(kind, before, after) + " to "
                        + side(kind, after, before);
                plan.at(kind, diagnostics)
                        .draft(severity, false, Code.LOCK_OUTDATED, message)
                        .help(help);
            }
        }
    }

    /** Of a {@code log} block, only the lines that differ. */
    private static String side(ClauseKind kind, Map<ClauseKind, String> terms, Map<ClauseKind, String> others) {
        String term = terms.get(kind);
        if (kind == ClauseKind.LOG && term != null) {
            List<String> own = Layout.onlyIn(term, others.get(kind));
            return own.isEmpty()
                    ? "no such line"
                    : own.stream().limit(3).map(Wording::quote).collect(Collectors.joining(", "))
                            + (own.size() > 3 ? " and " + (own.size() - 3) + " more" : "");
        }
        return term == null ? "none" : Wording.quote(term);
    }
}
