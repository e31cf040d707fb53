package org.planc.log.read;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.planc.diagnostic.Choice;
import org.planc.diagnostic.Code;
import org.planc.diagnostic.Setting;
import org.planc.diagnostic.Wording;
import org.planc.exact.ReferenceMonitor;
import org.planc.log.schema.Dates;
import org.planc.log.schema.Ordinals;
import org.planc.log.schema.Sample;
import org.planc.log.sheet.Row;
import org.planc.model.log.LogRole;
import org.planc.model.result.Verdict.Decision;
import org.planc.model.rule.DecisionTable;

/**
 * Trials are judged in the order of their rows. This refuses a verdict that rests on that order where the dates or the numbers of
 * the trials speak against it, or where a single sample has more trials than it needs and nothing else says which came first.
 */
final class TrialOrder extends ReaderPart {
    private static final int MOST_KEPT = 100_000;

    /** A row that can bear on the verdict. */
    private record Step(Row row, long tested, long failed) {}

    /** Where some steps lead, if the failures of each come at its start. The test has ended by the step of this index. */
    private record End(Decision decision, int step) {}

    private final DecisionTable rule = purpose.table();
    private final List<Step> steps = new ArrayList<>();
    private long trials;
    private long failures;

    TrialOrder(ReaderPart whole) {
        super(whole);
    }

    /** Past the longest test, only a failure can still matter. The first rows are all kept, to be set in order of date. */
    void see(Row row, long tested, long failed) {
        boolean early = trials <= rule.lastAcceptAt() || steps.size() < Sample.MOST_ROWS;
        if (steps.size() < MOST_KEPT && (failed > 0 ? failures <= rule.rows() + (long) Sample.MOST_ROWS : early)) {
            steps.add(new Step(row, tested, failed));
        }
        trials += tested;
        failures += failed;
    }

    /** Nothing is said where no order could give another verdict. */
    void finish() {
        if (failures == 0 || layout.order() == Setting.IN_ORDER || (rule.isFlat() && trials <= rule.lastAcceptAt())) {
            return;
        }
        End end = end(steps);
        // A log with no such column has empty cells there, whose places are unknown.
        Stream<String> places = steps.stream().map(step -> cell(step.row, LogRole.SEQUENCE));
        long[] numbers = places.mapToLong(Ordinals::place).toArray();
        Function<Step, String> date =
                step -> Dates.withClock(cell(step.row, LogRole.DATE), cell(step.row, LogRole.CLOCK));
        long[] dates = Dates.inOrder(steps.stream().map(date).toList(), layout.is(Setting.DATES, "dmy"));
        checkOrder(LogRole.SEQUENCE, numbers.clone(), end);
        checkOrder(LogRole.DATE, dates.clone(), end);
        boolean stated = layout.order() == Setting.NEWEST_FIRST && !table.has(LogRole.DATE);
        // A test that runs until a failure is one trial after another by its very rule.
        boolean single =
                rule.isFlat() && rule.inspections().size() <= 1 && rule.stops() != DecisionTable.Stops.AT_FAILURE;
        if ((single || purpose.hasSecondChance()) && end.decision == Decision.ACCEPT && !stated && !hasFaults()) {
            checkSurplus(end.step, numbers, dates);
        }
    }

    /** A date that is out of place among many may be a slip, and is an error only if it turns the verdict. */
    private void checkOrder(LogRole role, long[] places, End end) {
        Step fall = null;
        for (int i = 1; i < places.length; i++) {
            places[i] = places[i] == Dates.UNKNOWN ? places[i - 1] : places[i];
            fall = fall == null && places[i] < places[i - 1] ? steps.get(i) : fall;
        }
        if (fall == null || hasFaults()) {
            return;
        }
        Stream<Integer> indexes = IntStream.range(0, places.length).boxed();
        Stream<Integer> ordered = indexes.sorted(Comparator.comparingLong(i -> places[i]));
        List<Step> sorted = ordered.map(steps::get).toList();
        String message = "by " + table.required(role).quoted()
                + ", this row comes before the one above, but trials are judged in the order of the rows";
        String help = "sort the rows with the earliest first";
        Choice inOrder = new Choice("they are in the order of the test", Setting.IN_ORDER.on());
        boolean ofSamples = !rule.inspections().isEmpty() && !table.has(LogRole.RESULT);
        if (ofSamples || end(sorted).decision != end.decision) {
            at(fall.row, role).error(Code.RUNS_BACKWARDS, message).help(help, inOrder);
        } else if (role == LogRole.DATE) {
            at(fall.row, role).warning(Code.RUNS_BACKWARDS, message).help(help, inOrder);
        }
    }

    /** The failures that are not shown to have come after the step that completed the sample may be in it. */
    private void checkSurplus(int last, long[] numbers, long[] dates) {
        long open = 0;
        Step first = null;
        for (int i = 0; i < steps.size(); i++) {
            // A row that is a whole sample by itself is more likely of another lot than a later part of this one.
            boolean ofLots = purpose.samplesOneLot() && steps.get(i).tested == rule.acceptAt(0);
            if (steps.get(i).failed > 0 && (ofLots || !(isLater(numbers, i, last) || isLater(dates, i, last)))) {
                open += steps.get(i).failed;
                first = first == null && i > last ? steps.get(i) : first;
            }
        }
        if (first == null || (open < rule.rows() && rule.acceptAt((int) open) <= trials)) {
            return;
        }
        long sample = rule.acceptAt((int) Math.min(
                rule.rows() - 1,
                steps.stream().limit(last + 1L).mapToLong(Step::failed).sum()));
        String inOrder = "the rows are in the order of testing, so that the first " + sample;
        List<Choice> choices = new ArrayList<>();
        choices.add(new Choice(inOrder + " are the sample", Setting.IN_ORDER.on()));
        choices.add(new Choice("their order is not known, so that every failure counts", Setting.ANY_ORDER.on()));
        if (table.has(LogRole.LOT) && purpose.divisible() && !layout.has(Setting.EACH_LOT)) {
            choices.add(Lots.EACH);
        }
        String message =
                "the log has %s in %s trials, and the plan's sample of %s passes only if the rows above were tested first";
        at(first.row)
                .error(Code.SURPLUS_TRIALS, message, Wording.count(failures, "failure"), trials, sample)
                .help("", choices);
    }

    private static boolean isLater(long[] places, int step, int other) {
        return step > other && places[other] != Dates.UNKNOWN && places[step] > places[other];
    }

    private End end(List<Step> ordered) {
        ReferenceMonitor monitor = ReferenceMonitor.start(rule.stopping(DecisionTable.Stops.EARLY));
        long before = 0;
        for (int i = 0; i < ordered.size(); i++) {
            monitor =
                    monitor.afterFailedTrials(before + 1, ordered.get(i).failed).after(before + ordered.get(i).tested);
            before += ordered.get(i).tested;
            if (monitor.isOver()) {
                return new End(monitor.decision(), i);
            }
        }
        return new End(Decision.CONTINUE, ordered.size() - 1);
    }
}
