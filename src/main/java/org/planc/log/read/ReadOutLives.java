package org.planc.log.read;

import static java.util.Objects.requireNonNull;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import org.planc.diagnostic.Choice;
import org.planc.diagnostic.Code;
import org.planc.diagnostic.Setting;
import org.planc.diagnostic.Wording;
import org.planc.log.schema.Column;
import org.planc.log.schema.Numerals;
import org.planc.log.schema.Score;
import org.planc.log.schema.WideSheet;
import org.planc.log.sheet.Row;
import org.planc.model.log.LogKind;
import org.planc.model.log.LogRole;
import org.planc.model.log.Observer;

/** A log of {@code readouts} for a fit. With no plan, the log must say how many units ran, and any times will do. */
final class ReadOutLives extends RowReader {
    /** A number that the row does not give is -1. With no failures given, the read-out is still to come. */
    private record ReadOut(Row row, long failed, long tested, long passed) {}

    private final Amounts times = new Amounts(timeUnit, LogRole.TIME);
    private final LogRole counts = table.tallyRole();

    /** Whether the column of units that did not fail counts those that were taken off, and not all that were left. */
    private final boolean removes =
            table.has(LogRole.PASSED) && table.required(LogRole.PASSED).countsRemovals();

    /** For each lot, the rows at each time. There is one, or one for each failure mode. */
    private final Map<String, NavigableMap<BigDecimal, List<ReadOut>>> lots = new LinkedHashMap<>();

    private String lot = "";

    ReadOutLives(StrictReader whole, Observer observer) {
        super(whole, observer);
    }

    @Override
    void read(Row row) {
        lot = sheet instanceof WideSheet
                ? Long.toString(row.number())
                : cell(row, LogRole.LOT).isEmpty() ? lot : row.word(table.index(LogRole.LOT));
        BigDecimal time = times.read(row);
        String cell = cell(row, counts);
        Score score = Score.of(cell).orElse(null);
        long failed = -1;
        if (score != null && score.isDoubtful()) {
            refuse(row, counts, "the number that failed alone, since this could be the number that passed");
        } else if (Numerals.whole(cell) == 0 && Numerals.parse(cell) == null) {
            refuse(row, counts, "0 if none failed, or nothing if this inspection is still to come");
        } else if (!cell.isEmpty() || outcomes.isListed("", false) || outcomes.further(row) > 0) {
            failed = score != null ? score.failed() + outcomes.further(row) : failures(row, counts);
        }
        long tested = score != null ? score.tested() : countIfGiven(row, LogRole.TESTED);
        long passed = countIfGiven(row, LogRole.PASSED);
        if (time == null || !addToTotals(row, Math.max(0, Math.max(tested, passed)), Math.max(0, failed))) {
            return;
        }
        List<ReadOut> same =
                lots.computeIfAbsent(lot, any -> new TreeMap<>()).computeIfAbsent(time, any -> new ArrayList<>());
        String mode = outcomes.modes.of(row);
        if (same.stream()
                .allMatch(other -> counts == LogRole.FAILED
                        && !outcomes.modes.of(other.row).equals(mode)
                        && other.tested == tested)) {
            same.add(new ReadOut(row, failed, tested, passed));
        } else {
            at(row, LogRole.TIME)
                    .error(
                            Code.WRONG_INSPECTION,
                            "row %s already gives this inspection",
                            same.get(0).row.number())
                    .help("give each inspection one row, or one for each lot in a `lot` column");
        }
    }

    private long countIfGiven(Row row, LogRole role) {
        return cell(row, role).isEmpty() ? -1 : count(row, role);
    }

    @Override
    void finish() {
        if (counts == LogRole.FAILED) {
            notes.add("each row gives the failures that are new at its inspection");
        }
        notes.add("each failure came at some time since the inspection before, and no unit was replaced");
        if (lots.size() > 1) {
            notes.add("the " + lots.size() + " lots are fitted together");
        }
        lots.values().stream().takeWhile(any -> !hasFaults()).forEach(readOuts -> new Course().follow(readOuts));
    }

    /** Follows the units of one lot through its read-outs. */
    private final class Course {
        private BigDecimal last = BigDecimal.ZERO;
        private long started;
        private long running;
        private long failed;

        /** The units that have run, less those that were taken off. */
        private long size;

        /** Whether the number tested has been seen to include the units that had already failed. */
        private boolean includesFailed;

        void follow(NavigableMap<BigDecimal, List<ReadOut>> byTime) {
            while (!byTime.isEmpty() && byTime.lastEntry().getValue().stream().allMatch(each -> each.failed < 0)) {
                byTime.pollLastEntry();
            }
            List<ReadOut> all = byTime.values().stream().flatMap(List::stream).toList();
            all.stream().filter(each -> each.failed < 0).forEach(each -> count(each.row, counts));
            size = all.isEmpty() || hasFaults() ? 0 : startingUnits(byTime.values());
            started = size;
            running = size;
            byTime.entrySet().stream()
                    .takeWhile(any -> !hasFaults())
                    .forEach(each -> inspect(each.getKey(), each.getValue()));
            leave(running, all.isEmpty() ? header : all.get(all.size() - 1).row);
        }

        private long startingUnits(Collection<List<ReadOut>> readOuts) {
            ReadOut first = readOuts.iterator().next().get(0);
            if (layout.has(Setting.TESTED) || first.tested >= 0) {
                return layout.has(Setting.TESTED)
                        ? Long.parseLong(requireNonNull(layout.value(Setting.TESTED)))
                        : first.tested;
            }
            long lost = 0;
            long removed = 0;
            long passed = -1;
            for (List<ReadOut> rows : readOuts) {
                lost = (counts == LogRole.FAILED ? lost : 0) + failuresIn(rows);
                passed = passedIn(rows);
                removed += Math.max(0, passed);
                if (passed >= 0 && !removes) {
                    break;
                }
            }
            // A list of removals accounts for every unit only if it ends with the survivors.
            if (passed < (removes ? 1 : 0)) {
                at(first.row, counts)
                        .error(
                                Code.NO_EXPOSURE,
                                "a fit needs the number of units that these failures are among, and the log does not give it")
                        .help("add a column `tested`, or give the units that each lot started with, as in "
                                + Setting.TESTED.to("N"));
            }
            return lost + removed;
        }

        private void inspect(BigDecimal time, List<ReadOut> rows) {
            Row row = rows.get(0).row;
            long found = failuresIn(rows) - (counts == LogRole.FAILED ? 0 : failed);
            long passed = passedIn(rows);
            if (!allowFor(rows.get(0).tested, row)) {
                return;
            } else if (found < 0) {
                at(row, counts)
                        .error(Code.RUNS_BACKWARDS, "the failures so far are fewer than at the inspection before")
                        .help("correct this row");
            } else if (found > running) {
                at(row, counts)
                        .error(
                                Code.OUT_OF_RANGE,
                                "more failed here than the %s on test",
                                Wording.count(running, "unit"))
                        .help("check the number of units, and give the failures and not the passes", orRunningTotals());
            } else if (found > 0 && time.signum() == 0) {
                at(row, counts)
                        .error(
                                Code.OUT_OF_RANGE,
                                "these units failed at an age of 0, which no Weibull or lognormal life does")
                        .help("leave them out of the failures, and out of the number tested");
            } else if (passed > running - found
                    || (passed >= 0 && !removes && rows.get(0).tested >= 0 && passed < running - found)) {
                at(row, LogRole.PASSED)
                        .error(
                                Code.BAD_ROW,
                                "at this inspection %s passed and %s newly failed, but %s ran",
                                passed,
                                found,
                                Wording.count(running, "unit"))
                        .help(
                                "correct the numbers",
                                orRunningTotals(ignore(LogRole.PASSED, "the number that passed has no bearing")));
            } else {
                withdraw(passed < 0 || removes ? 0 : running - found - passed, row);
                rows.forEach(each ->
                        failedBetween(each.row, BigDecimal.ZERO, last, time, rows.size() == 1 ? found : each.failed));
                running -= found;
                failed += found;
                last = time;
                withdraw(removes ? Math.max(0, passed) : 0, row);
            }
        }

        /** A sheet may give all its units in every row, or those that are left. Where it gives fewer, the others were taken off. */
        private boolean allowFor(long tested, Row row) {
            long expected = includesFailed ? size : running;
            if (tested == size || (removes && tested == started)) {
                includesFailed |= failed > 0;
            } else if (tested > expected || (tested >= 0 && expected - tested > running)) {
                at(row, table.has(LogRole.TESTED) ? LogRole.TESTED : counts)
                        .error(
                                Code.BAD_ROW,
                                "the log has %s at this inspection, but %s were left before it",
                                Wording.count(tested, "unit"),
                                running)
                        .help(
                                "give units that joined later a lot of their own, with their own ages; if each row is of other units, read the log with "
                                        + Setting.KIND.to(LogKind.GROUPS.spelling()));
                return false;
            } else if (tested >= 0) {
                withdraw(expected - tested, row);
            }
            return true;
        }

        /** Too many failures may be those so far, counted again. */
        private List<Choice> orRunningTotals(Choice... others) {
            List<Choice> choices = new ArrayList<>(List.of(others));
            if (counts == LogRole.FAILED && failed > 0 && !(sheet instanceof WideSheet)) {
                Column column = table.required(counts);
                choices.add(0, column.as(LogRole.CUMULATIVE_FAILED, column.quoted() + " counts all so far"));
            }
            return choices;
        }

        private void withdraw(long units, Row row) {
            if (units > 0) {
                notes.add("a unit that left the test is a survivor at the last inspection that saw it");
            }
            size -= units;
            leave(units, row);
        }

        private void leave(long units, Row row) {
            intervals.survived(BigDecimal.ZERO, last, units, row.number());
            running -= units;
        }
    }

    private static long failuresIn(List<ReadOut> rows) {
        return rows.stream().mapToLong(ReadOut::failed).sum();
    }

    private static long passedIn(List<ReadOut> rows) {
        return rows.stream().mapToLong(ReadOut::passed).max().orElse(-1);
    }
}
