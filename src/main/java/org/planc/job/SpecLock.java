package org.planc.job;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.planc.check.CheckedPlan;
import org.planc.contract.LockReader;
import org.planc.contract.LockReader.Entry;
import org.planc.contract.LockWriter;
import org.planc.contract.LockedPlan;
import org.planc.diagnostic.Code;
import org.planc.diagnostic.Diagnostic.Severity;
import org.planc.diagnostic.Diagnostics;
import org.planc.diagnostic.Place;
import org.planc.diagnostic.Span;
import org.planc.diagnostic.Wording;
import org.planc.language.ClauseKind;
import org.planc.language.Terms;
import org.planc.model.log.Layout;
import org.planc.model.plan.Label;
import org.planc.model.plan.Plan;
import org.planc.model.requirement.Requirement;
import org.planc.model.result.LockChange;
import org.planc.model.rule.DecisionTable;
import org.planc.model.rule.Design;
import org.planc.output.OwnFiles;
import org.planc.solve.Sizing;
import org.planc.text.SourceFiles;

/** One spec's lock file, and what it makes of each plan that the spec declares: pinned, free to be solved, or neither. */
public final class SpecLock {
    /** What becomes of a locked plan whose requirement has been edited. */
    public enum OnEdit {
        /** It is an error. */
        REFUSE,
        /** It is solved afresh with a warning, so that the edit can be reviewed. */
        PREVIEW,
        /** It is solved afresh, to be locked. */
        RELOCK
    }

    /** A pinned table, with its entry and the line that names it. */
    record Pin(Sizing.Sized sized, LockedPlan locked, Supplier<Span> place) {}

    private final Path file;
    private final SourceFiles files;
    private final Map<String, Entry> entries = new LinkedHashMap<>();
    private final Map<CheckedPlan, Entry> claimed = new HashMap<>();
    private final List<Entry> orphans = new ArrayList<>();

    /** New plans that take the table of one that is still there. */
    private final Set<CheckedPlan> copies = new HashSet<>();

    private final Map<CheckedPlan, Pin> pins = new HashMap<>();
    private final List<CheckedPlan> declared;
    private final OnEdit onEdit;
    private final Diagnostics diagnostics;
    private final boolean exists;

    /** Whether a fault in the lock keeps the plans of its spec from being used or solved. */
    private boolean blocks;

    SpecLock(Path spec, SourceFiles files, List<CheckedPlan> declared, OnEdit onEdit, Diagnostics diagnostics) {
        this.files = files;
        this.file = beside(spec, files);
        this.declared = declared;
        this.onEdit = onEdit;
        this.diagnostics = diagnostics;
        this.exists = files.exists(file);
    }

    /**
     * Reads the file, and pins the tables of the plans that are picked.
     *
     * @param sound whether the specs are; if not, a plan that seems to be gone may only be unreadable
     */
    void read(Predicate<CheckedPlan> isPicked, boolean sound) {
        int errorsBefore = diagnostics.errors();
        Optional<List<Entry>> read = exists ? LockReader.read(file, files, diagnostics) : Optional.empty();
        read.ifPresent(this::claim);
        List<CheckedPlan> picked = declared.stream().filter(isPicked).toList();
        boolean anyNew = !picked.stream().allMatch(this::holds);
        if (sound && onEdit == OnEdit.REFUSE && (picked.size() == declared.size() || anyNew)) {
            orphans.forEach(this::reportOrphan);
        }
        for (CheckedPlan plan : read.isPresent() ? picked : List.<CheckedPlan>of()) {
            plan.requirement().ifPresent(requirement -> pin(plan, requirement));
        }
        blocks = diagnostics.errors() > errorsBefore;
    }

    private void claim(List<Entry> all) {
        all.forEach(entry -> entries.put(entry.plan().name(), entry));
        Map<String, Entry> left = new LinkedHashMap<>(entries);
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
        Optional<Entry> alike = Stream.concat(orphans.stream(), entries.values().stream())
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

    boolean holds(CheckedPlan plan) {
        return claimed.containsKey(plan);
    }

    boolean blocks() {
        return blocks;
    }

    Optional<Pin> pinOf(CheckedPlan plan) {
        return Optional.ofNullable(pins.get(plan));
    }

    private void reportOrphan(Entry entry) {
        Place place = diagnostics.at(LockReader.line(file, files, entry.line()));
        String name = entry.plan().name();
        place.error(Code.LOCK_OUTDATED, "plan `%s` is locked, but its spec no longer has it", name)
                .help("put it back, or run `planc lock` to let it go");
    }

    /**
     * Gives the file its new text, and says what became of each plan in it.
     *
     * @param solved the plans that were picked
     * @param whole whether all were, so that the rest are let go
     */
    List<LockChange> relock(Map<Label, Plan> solved, boolean whole, OwnFiles output) {
        List<LockChange> changes = new ArrayList<>();
        List<LockedPlan> plans = new ArrayList<>();
        Map<String, Entry> left = new LinkedHashMap<>(entries);
        for (CheckedPlan checked : declared) {
            Plan plan = solved.get(checked.label());
            Entry old = claimed.get(checked);
            if (plan != null) {
                plans.add(LockedPlan.of(plan));
                String before = old == null ? null : old.plan().fingerprint();
                changes.add(new LockChange(plan.label().name(), before, plan.fingerprint()));
                if (old != null && !copies.contains(checked)) {
                    left.remove(old.plan().name());
                }
            }
        }
        if (whole) {
            left.forEach((name, other) ->
                    changes.add(new LockChange(name, other.plan().fingerprint(), null)));
        } else {
            left.values().forEach(other -> plans.add(other.plan()));
        }
        if (!changes.isEmpty() || (exists && whole)) {
            output.put(file, LockWriter.text(plans));
        }
        return changes;
    }

    /** Pins the plan's table, if the lock has one that stands. If the plan may not be solved either, an error says why. */
    private void pin(CheckedPlan plan, Requirement requirement) {
        Entry entry = claimed.get(plan);
        String lockedAs = entry == null ? null : entry.plan().name();
        if (onEdit == OnEdit.REFUSE && !plan.label().name().equals(lockedAs)) {
            String message = entry == null
                    ? "this spec has a lock file, but this plan is not in it"
                    : "this plan keeps the table that was locked under the name `%s`";
            Place name = diagnostics.at(plan.name());
            name.warning(Code.NOT_LOCKED, message, lockedAs)
                    .help("run `planc lock` to bring " + file.getFileName() + " up to date");
        }
        if (entry == null) {
            return;
        }
        LockedPlan locked = entry.plan();
        Map<ClauseKind, String> terms = Terms.of(requirement, plan.label());
        if (onEdit != OnEdit.RELOCK && !copies.contains(plan)) {
            reportEdits(plan, locked.terms(), terms);
        }
        if (keepsTheTable(Terms.changes(locked.terms(), terms), requirement)) {
            Requirement sized = requirement.rig().autoUnits() ? requirement.withUnits(locked.units()) : requirement;
            Supplier<Span> line = () -> LockReader.line(file, files, entry.line());
            DecisionTable table = sized.units().count() == locked.units()
                    ? locked.table(sized).orElse(null)
                    : null;
            if (table == null) {
                String message = "the locked table of plan `%s` does not match its fingerprint and requirement";
                Place place = diagnostics.at(line.get());
                place.error(Code.LOCK_DAMAGED, message, locked.name()).help(LockReader.REMEDY);
            } else {
                pins.put(plan, new Pin(new Sizing.Sized(sized, new Design(table, locked.lines())), locked, line));
            }
        }
    }

    /** Locking again after a new price must not hand a signed table back to the solver. */
    private static boolean keepsTheTable(List<ClauseKind> changes, Requirement requirement) {
        return changes.stream().allMatch(kind -> kind.keepsTheTable(requirement));
    }

    private void reportEdits(CheckedPlan plan, Map<ClauseKind, String> before, Map<ClauseKind, String> after) {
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
            String first = own.stream().limit(3).map(Wording::quote).collect(Collectors.joining(", "));
            return own.isEmpty()
                    ? "no such line"
                    : first + (own.size() > 3 ? " and " + (own.size() - 3) + " more" : "");
        }
        return term == null ? "none" : Wording.quote(term);
    }
}
