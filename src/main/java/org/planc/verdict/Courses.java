package org.planc.verdict;

import java.math.BigDecimal;
import java.math.RoundingMode;
import org.jspecify.annotations.Nullable;
import org.planc.diagnostic.Code;
import org.planc.diagnostic.Reporter;
import org.planc.exact.ReferenceMonitor;
import org.planc.model.plan.DecisionTable;
import org.planc.model.plan.Inspection;
import org.planc.model.plan.Plan;
import org.planc.model.process.Lives;
import org.planc.model.quantity.Quantity;
import org.planc.model.quantity.Scale;
import org.planc.model.result.SamplePath;
import org.planc.model.result.Verdict.Decision;

/**
 * Follows a test through its table. A log may leave open the order of a batch of trials or the time of a failure, so this follows
 * both extremes: every other course lies between them, and gets their verdict if they agree.
 */
final class Courses {
    /** With each failure as early as it can be, and as late. They are the same path in a log that leaves nothing open. */
    ReferenceMonitor worst;

    ReferenceMonitor best;
    final Tally tally;
    final Posterior posterior;

    private final Plan plan;
    private final Scale scale;
    private final boolean trials;
    private final boolean traced;
    private final PathRecorder recorder = new PathRecorder();

    /** Whether every failure's place is known. */
    private boolean ordered = true;

    /** The row in which the verdict fell, with its place among the rows; before that, where the due tick was reached. */
    private long row;

    private long rowsUsed;

    /** The first row in which either path ended. */
    private long firstEnding;

    private @Nullable Quantity decidingFailure;

    /** The failure that decided on the path of early failures. */
    private @Nullable Quantity earliestDeciding;

    /** The totals at the end of the batch that decided. */
    private long recordedFailures;

    private long recordedTrials;

    /** The first row that does not keep to the plan's inspections, how, and what to do. */
    private long strayRow;

    private String stray = "";

    private String cure = "";

    /** The latest inspection at which the log has a row. */
    private long lastLook;

    /** Whether failures are logged as they come. One between two inspections then counts at the later. */
    private boolean watched;

    /** Unless it is {@code traced}, its trail has no steps. */
    Courses(Plan plan, boolean traced) {
        this.plan = plan;
        this.traced = traced;
        this.tally = new Tally(
                plan.requirement().scale().countsDuration()
                        ? Lives.PLAIN
                        : plan.requirement().lives());
        this.posterior = new Posterior(plan);
        this.scale = plan.requirement().scale();
        this.trials = plan.requirement().process().isTrialByTrial();
        this.worst = ReferenceMonitor.start(plan.table());
        this.best = ReferenceMonitor.start(plan.table());
    }

    void watch() {
        watched = true;
    }

    void reach(Quantity exposure, long at) {
        tally.reach(exposure);
        noteLook(exposure);
        if (!worst.isOver() || !best.isOver()) {
            // The tick that this lies in, or ends, stays open: the next row may be a failure at the same exposure.
            long over = scale.ticks(exposure, RoundingMode.CEILING) - 1;
            worst = worst.after(over);
            best = best.after(over);
            noteRow(exposure, over + 1, at);
        }
    }

    void failures(long count, Quantity earliest, Quantity latest, long at) {
        tally.failures(count, earliest, latest);
        if (!worst.isOver() || !best.isOver()) {
            follow(count, earliest, latest, at);
        }
        noteLook(latest);
        boolean byReadOuts = !watched && !plan.table().inspections().isEmpty();
        if (byReadOuts && best.decision() == Decision.ACCEPT && lastLook < best.tick()) {
            // A read-out that was made late may have found what the planned one would have.
            String planned = describe(scale.quantity(best.tick()));
            stray(
                    at,
                    "this failure is at " + describe(latest) + ", and no row shows that the inspection at " + planned
                            + " was made",
                    "give it that time if it may have come by then, and otherwise log its unit as surviving that long");
        }
    }

    private void noteLook(Quantity exposure) {
        if (!plan.table().inspections().isEmpty()) {
            Inspection next = plan.table().inspectionAfter(scale.ticks(exposure, RoundingMode.CEILING) - 1);
            lastLook = next == null || scale.quantity(next.at()).exceeds(exposure) ? lastLook : next.at();
        }
    }

    private String describe(Quantity exposure) {
        return plan.requirement().describe(exposure.printedIn(scale.unit()));
    }

    private void follow(long count, Quantity earliest, Quantity latest, long at) {
        long found = scale.ticks(latest, RoundingMode.CEILING);
        Inspection next = plan.table().inspectionAfter(found - 1);
        if (!watched
                && next != null
                && found <= best.due()
                && scale.quantity(next.at()).exceeds(latest)) {
            stray(
                    at,
                    "this failure is at " + describe(latest) + ", when the plan has no inspection",
                    "give each failure the time of the inspection that found it");
        }
        boolean known = tally.endsAtFailure();
        ordered &= known;
        long last = Math.max(1, found);
        long first = known ? last : Math.max(1, scale.ticks(earliest, RoundingMode.CEILING));
        for (long i = 0; i < count && !worst.isOver(); i++) {
            int before = worst.failures();
            worst = worst.afterFailure(first);
            earliestDeciding = worst.isOver() && worst.failures() > before ? earliest : null;
        }
        int counted = best.failures();
        for (long i = 0; i < count && !best.isOver(); i++) {
            int before = best.failures();
            best = best.afterFailure(last);
            if (best.failures() > before) {
                row = 0;
                if (traced) {
                    recorder.add(latest, scale.unit(), best.failures());
                }
                decidingFailure = best.isOver() ? latest : null;
            }
        }
        posterior.failures(
                best.failures() - counted, earliest, watched && next != null ? scale.quantity(next.at()) : latest);
        noteRow(latest, last, at);
    }

    void batch(long tested, long failed, long at) {
        long before = tally.trials();
        tally.batch(tested, failed);
        if (row == 0) {
            Inspection next = plan.table().inspectionAfter(before);
            if (next != null && before + tested > next.at()) {
                stray(
                        at,
                        "this batch runs from trial " + (before + 1) + " to trial " + (before + tested)
                                + ", past the plan's inspection after trial " + next.at(),
                        "end a batch at each inspection");
            }
            int counted = best.failures();
            worst = worst.afterFailedTrials(before + 1, failed);
            best = best.afterFailedTrials(before + tested - failed + 1, failed);
            worst = worst.after(before + tested);
            best = best.after(before + tested);
            ordered &= tested == 1 || failed == 0;
            if (traced && best.failures() > counted && (tested == 1 || !best.isOver())) {
                recorder.add(scale.quantity(before + tested), scale.unit(), best.failures());
            }
            firstEnding = firstEnding == 0 && (worst.isOver() || best.isOver()) ? at : firstEnding;
            if (worst.isOver() && best.isOver()) {
                row = at;
                rowsUsed = tally.rows();
                recordedFailures = tally.failures();
                recordedTrials = tally.trials();
            }
        }
    }

    private void stray(long at, String how, String help) {
        if (strayRow == 0) {
            strayRow = at;
            stray = how;
            cure = help;
        }
    }

    /** The tick is the one that the exposure lies in. */
    private void noteRow(Quantity exposure, long tick, long at) {
        firstEnding = firstEnding == 0 && (worst.isOver() || best.isOver()) ? at : firstEnding;
        if (row == 0 && (best.isOver() || tick >= best.due())) {
            long reached = worst.isOver() && best.isOver() ? 0 : scale.ticks(exposure, RoundingMode.FLOOR);
            if ((worst.isOver() || reached >= worst.due()) && (best.isOver() || reached >= best.due())) {
                row = at;
                rowsUsed = tally.rows();
            }
        }
    }

    /** The exposure at which a path ended. */
    BigDecimal endOf(ReferenceMonitor monitor) {
        Quantity failure = monitor == best ? decidingFailure : earliestDeciding;
        return failure != null && plan.table().stops() != DecisionTable.Stops.AT_LIMIT
                ? failure.printedIn(scale.unit())
                : scale.amount(monitor.tick());
    }

    private void reportDisagreement(Reporter<Long> reporter) {
        String early = "`" + worst.decision().spelling() + "`";
        String late = "`" + best.decision().spelling() + "`";
        reporter.error(
                Code.BATCH_ORDER,
                firstEnding,
                trials
                        ? "the order of the trials in this batch decides the verdict: " + early
                                + " if failures came first, " + late + " if they came last"
                        : "this log does not say just when its failures came, and that decides the verdict: " + early
                                + " if they came as early as it allows, " + late + " if as late",
                trials
                        ? "split the batch, or give a `result` for each trial"
                        : "give the time of each failure, in a log of lives or of events; `planc estimate` needs only the totals");
    }

    /** After the last row: whether the log gives one verdict. If not, the reason is reported. */
    boolean finish(Reporter<Long> reporter) {
        if (strayRow > 0) {
            reporter.error(
                    Code.WRONG_INSPECTION,
                    strayRow,
                    stray,
                    cure + "; the risks hold only for the plan's own inspections, and `planc estimate` needs none");
            return false;
        }
        if (!trials) {
            long over = scale.ticks(tally.exposure(scale.unit()), RoundingMode.FLOOR);
            worst = worst.after(over);
            best = best.after(over);
        }
        if (worst.decision() != best.decision()) {
            reportDisagreement(reporter);
        }
        return worst.decision() == best.decision();
    }

    /** By the later of the two endings, the verdict is certain whatever the order. */
    ReferenceMonitor later() {
        return worst.tick() >= best.tick() ? worst : best;
    }

    /** At the verdict, or so far. */
    BigDecimal exposure() {
        return later().isOver() ? endOf(later()) : tally.exposure(scale.unit()).printedIn(scale.unit());
    }

    /** Those of the log that the verdict does not count. Of a batch whose order is open, the verdict takes all. */
    long laterFailures() {
        return !later().isOver()
                ? 0
                : tally.failures() - (trials && !endAlike() ? recordedFailures : later().failures());
    }

    boolean endAlike() {
        return worst.tick() == best.tick() && worst.failures() == best.failures();
    }

    /** Whether the log does not keep to the plan's inspections. */
    boolean strays() {
        return strayRow > 0;
    }

    boolean isOrdered() {
        return ordered;
    }

    long decidingRow() {
        return row;
    }

    long rowsLeftOut() {
        return tally.rows() - rowsUsed;
    }

    long recordedFailures() {
        return recordedFailures;
    }

    long recordedTrials() {
        return recordedTrials;
    }

    SamplePath trail() {
        return recorder.trail(later().failures(), ordered);
    }
}
