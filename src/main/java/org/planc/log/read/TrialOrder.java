package org.planc.log.read;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.planc.diagnostic.Choice;
import org.planc.diagnostic.Code;
import org.planc.diagnostic.Setting;
import org.planc.diagnostic.Wording;
import org.planc.log.cell.Dates;
import org.planc.log.cell.Ordinals;
import org.planc.log.sheet.Row;
import org.planc.log.table.Column;
import org.planc.log.table.Sample;
import org.planc.log.table.Table;
import org.planc.model.log.LogRole;
import org.planc.model.plan.DecisionTable;
import org.planc.model.result.Verdict.Decision;

/**
 * Trials are judged in the order of their rows. This refuses a verdict that rests on that order where the dates or the numbers of
 * the trials speak against it, or where a single sample has more trials than it needs and nothing else says which came first.
 */
final class TrialOrder {
    private static final int MOST_KEPT = 100_000;

    /** A row that can bear on the verdict, with its date and its number as they are written. */
    private record Step(Row row, long tested, long failed, String date, String number) {}

    /** Where some steps lead, if the failures of each come at its start. The test has ended by the step of this index. */
    private record End(Decision decision, int step) {}

    private final Reading reading;
    private final Table table;
    private final DecisionTable rule;
    private final boolean ofSamples;
    private final List<Step> steps = new ArrayList<>();
    private long trials;
    private long failures;

    TrialOrder(Reading reading, DecisionTable rule) {
        this.reading = reading;
        this.table = reading.table();
        this.rule = rule;
        this.ofSamples = !rule.inspections().isEmpty() && !table.has(LogRole.RESULT);
    }

    void see(Row row, RowReader.Batch batch) {
        // Past the longest test, only a failure can still matter. The first rows are all kept, to be set in order of
        // date.
        if (steps.size() < MOST_KEPT
                && (batch.failed() > 0
                        ? failures <= rule.rows() + (long) Sample.MOST_ROWS
                        : trials <= rule.lastAcceptAt() || steps.size() < Sample.MOST_ROWS)) {
            steps.add(new Step(
                    row,
                    batch.tested(),
                    batch.failed(),
                    Dates.withClock(row.cell(table.index(LogRole.DATE)), row.cell(table.index(LogRole.CLOCK))),
                    row.cell(table.index(LogRole.SEQUENCE))));
        }
        trials += batch.tested();
        failures += batch.failed();
    }

    /** Nothing is said where no order could give another verdict. */
    void finish() {
        if (failures == 0
                || table.layout().order() == Setting.IN_ORDER
                || (rule.isFlat() && trials <= rule.lastAcceptAt())) {
            return;
        }
        End end = end(steps);
        long[] numbers =
                steps.stream().mapToLong(step -> Ordinals.place(step.number)).toArray();
        long[] dates = Dates.inOrder(
                steps.stream().map(Step::date).toList(), table.layout().is(Setting.DATES, "dmy"));
        checkOrder(LogRole.SEQUENCE, numbers, end);
        checkOrder(LogRole.DATE, dates, end);
        boolean stated = table.layout().order() == Setting.NEWEST_FIRST && !table.has(LogRole.DATE);
        if (rule.isFlat()
                && rule.inspections().size() <= 1
                && end.decision == Decision.ACCEPT
                && !stated
                && reading.faults().count() == 0) {
            checkSurplus(end, numbers, dates);
        }
    }

    /** A date that is out of place among many may be a slip, and is an error only if it turns the verdict. */
    private void checkOrder(LogRole role, long[] places, End end) {
        long[] filled = places.clone();
        Step fall = null;
        for (int i = 1; i < filled.length; i++) {
            filled[i] = filled[i] == Dates.UNKNOWN ? filled[i - 1] : filled[i];
            fall = fall == null && filled[i] < filled[i - 1] ? steps.get(i) : fall;
        }
        if (fall == null || reading.faults().count() > 0) {
            return;
        }
        Column column = table.required(role);
        List<Step> sorted = IntStream.range(0, filled.length)
                .boxed()
                .sorted(Comparator.comparingLong(i -> filled[i]))
                .map(steps::get)
                .toList();
        String message = "by " + column.quoted()
                + ", this row comes before the one above, but trials are judged in the order of the rows";
        String help = "sort the rows with the earliest first";
        Choice inOrder = new Choice("they are in the order of the test", Setting.IN_ORDER.on());
        if (ofSamples || end(sorted).decision != end.decision) {
            reading.faults().error(Code.RUNS_BACKWARDS, fall.row, column.index(), message, help, inOrder);
        } else if (role == LogRole.DATE) {
            reading.faults()
                    .warning(
                            Code.RUNS_BACKWARDS,
                            fall.row,
                            column.index(),
                            message,
                            help + "; or " + Choice.help(List.of(inOrder)));
        }
    }

    /** The failures that are not shown to have come after the sample was complete may be in it. */
    private void checkSurplus(End end, long[] numbers, long[] dates) {
        IntPredicate isLater = i -> Stream.of(numbers, dates)
                .anyMatch(places -> places[end.step] != Dates.UNKNOWN && places[i] > places[end.step]);
        List<Step> open = IntStream.range(0, steps.size())
                .filter(i -> steps.get(i).failed > 0 && (i <= end.step || !isLater.test(i)))
                .mapToObj(steps::get)
                .toList();
        Step first = open.stream()
                .filter(step -> steps.get(end.step).row.number() != step.row.number())
                .skip(steps.stream()
                        .limit(end.step)
                        .filter(step -> step.failed > 0)
                        .count())
                .findFirst()
                .orElse(null);
        if (first != null && open.stream().mapToLong(Step::failed).sum() >= rule.rows()) {
            List<Choice> choices = new ArrayList<>(List.of(
                    new Choice(
                            "the rows are in the order of testing, so that the first " + rule.lastAcceptAt()
                                    + " are the sample",
                            Setting.IN_ORDER.on()),
                    new Choice("their order is not known, so that every failure counts", Setting.ANY_ORDER.on())));
            if (table.has(LogRole.LOT)
                    && reading.purpose().divisible()
                    && !table.layout().has(Setting.EACH_LOT)) {
                choices.add(new Choice("each lot is to have its own verdict", Setting.EACH_LOT.of("lot")));
            }
            reading.faults()
                    .error(
                            Code.SURPLUS_TRIALS,
                            first.row,
                            -1,
                            "the log has " + Wording.count(failures, "failure") + " in " + trials
                                    + " trials, and the plan's sample of " + rule.lastAcceptAt()
                                    + " passes only if the rows above were tested first",
                            "",
                            choices.toArray(Choice[]::new));
        }
    }

    private End end(List<Step> ordered) {
        int failed = 0;
        long before = 0;
        for (int i = 0; i < ordered.size(); i++) {
            for (long trial = before + 1; trial <= before + ordered.get(i).failed; trial++) {
                if (trial <= rule.rejectBy(++failed) || (rule.continuation() == null && failed >= rule.rows())) {
                    return new End(Decision.REJECT, i);
                }
            }
            before += ordered.get(i).tested;
            if (rule.acceptAt(failed) <= before) {
                return new End(Decision.ACCEPT, i);
            }
        }
        return new End(Decision.CONTINUE, ordered.size() - 1);
    }
}
