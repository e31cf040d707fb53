package org.planc.log.read;

import java.time.DateTimeException;
import java.time.LocalDateTime;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.function.ToLongFunction;
import java.util.regex.Matcher;
import org.jspecify.annotations.Nullable;
import org.planc.diagnostic.Code;
import org.planc.diagnostic.Setting;
import org.planc.log.cell.Dates;
import org.planc.log.cell.Ordinals;
import org.planc.log.layout.Column;
import org.planc.log.layout.Table;
import org.planc.log.sheet.Faults;
import org.planc.log.sheet.Row;
import org.planc.model.log.LogRole;
import org.planc.model.plan.DecisionTable;
import org.planc.model.result.Verdict.Decision;

/** Trials are judged in the order of their rows. This sees whether their dates or sample numbers speak against that order. */
final class TrialOrder {
    private static final int MOST_KEPT = 100_000;
    private static final long BLANK = Long.MIN_VALUE;
    private static final long IMPOSSIBLE = Long.MAX_VALUE;

    /** How the values of a column go from row to row, in one way of reading them. */
    private static final class Trend {
        private final ToLongFunction<String> value;
        private String lastText = "";
        private long last = BLANK;
        private boolean possible = true;
        private boolean rose;
        private @Nullable Row firstFall;

        Trend(ToLongFunction<String> value) {
            this.value = value;
        }

        void see(Row row, String text) {
            long now = !possible || text.equals(lastText) ? BLANK : value.applyAsLong(text);
            possible &= now != IMPOSSIBLE;
            if (now != BLANK) {
                rose |= last != BLANK && now > last;
                firstFall = firstFall == null && now < last ? row : firstFall;
                last = now;
                lastText = text;
            }
        }
    }

    /** A row with failures, after so many trials. */
    private record Failing(long before, RowReader.Batch batch) {}

    private final Table table;
    private final Faults faults;
    private final DecisionTable rule;
    private final int date;
    private final int clock;
    private final boolean ofSamples;
    private final int sample;
    private final List<Trend> dates = new ArrayList<>();
    private final Trend samples = new Trend(TrialOrder::ordinal);

    private final List<Failing> failing = new ArrayList<>();
    private long trials;

    TrialOrder(Reading reading, DecisionTable rule) {
        this.table = reading.table();
        this.faults = reading.faults();
        this.rule = rule;
        this.date = table.has(LogRole.DATE) ? table.index(LogRole.DATE) : table.idleDate();
        this.clock = table.idleClock();
        this.ofSamples = !rule.inspections().isEmpty() && !table.has(LogRole.RESULT);
        this.sample = ofSamples ? table.sampleNumbers() : -1;
        for (boolean dayFirst : List.of(true, false)) {
            if (date >= 0 && !Objects.equals(reading.options().dayFirst(), !dayFirst)) {
                dates.add(new Trend(text -> instant(text, dayFirst)));
            }
        }
    }

    void see(Row row, RowReader.Batch batch) {
        if (date < 0 && sample < 0) {
            return;
        }
        if (batch.failed() > 0 && failing.size() < MOST_KEPT) {
            failing.add(new Failing(trials, batch));
        }
        trials += batch.tested();
        // In a long log that runs forwards, only a failure's date can still matter, and dates are slow to read.
        if (date >= 0 && (batch.failed() > 0 || trials <= rule.lastAcceptAt() || !runsForwards())) {
            String day = Dates.spelt(row.cell(date));
            String time = Dates.clock(row.cell(clock));
            String text = time == null ? day : Dates.joined(day, time);
            dates.forEach(trend -> trend.see(row, text));
        }
        if (sample >= 0) {
            samples.see(row, row.cell(sample));
        }
    }

    private boolean runsForwards() {
        for (Trend trend : dates) {
            if (trend.possible && !trend.rose) {
                return false;
            }
        }
        return true;
    }

    private static long ordinal(String text) {
        int number = Ordinals.of(text);
        return number > 0 ? number : BLANK;
    }

    /** A date that is none either way round is a slip, and says nothing. */
    private static long instant(String text, boolean dayFirst) {
        Matcher parts = Dates.STAMP.matcher(text);
        if (!parts.matches()) {
            return BLANK;
        }
        boolean monthLeads = Character.isLetter(parts.group(1).charAt(0));
        boolean dayLeads =
                Character.isLetter(parts.group(3).charAt(0)) || parts.group(2).equals(".");
        boolean order = !monthLeads && (dayLeads || dayFirst);
        long seconds = seconds(parts, order);
        return seconds == BLANK && !monthLeads && !dayLeads && seconds(parts, !order) != BLANK ? IMPOSSIBLE : seconds;
    }

    private static long seconds(Matcher parts, boolean dayFirst) {
        try {
            return LocalDateTime.of(Dates.date(parts, dayFirst), Dates.time(parts))
                    .toEpochSecond(ZoneOffset.UTC);
        } catch (DateTimeException noSuchDate) {
            return BLANK;
        }
    }

    /** Nothing is said where no order could give another verdict. */
    void finish() {
        if (!failing.isEmpty() && (!rule.isFlat() || trials > rule.lastAcceptAt())) {
            report(sample, List.of(samples));
            report(date, dates.stream().filter(trend -> trend.possible).toList());
        }
    }

    /** A date that is out of place among many may be a slip. A log that runs backwards is none, nor are a lot's few samples. */
    private void report(int index, List<Trend> readings) {
        Row row = readings.isEmpty() ? null : readings.get(0).firstFall;
        if (row == null || faults.count() > 0 || readings.stream().anyMatch(trend -> trend.firstFall == null)) {
            return;
        }
        Column column = table.columns().get(index);
        String message = "by " + column.quoted()
                + ", this row comes before the one above, but trials are judged in the order of the rows";
        String help = "sort the rows with the earliest first; if they are in the order of the test, add "
                + Setting.IGNORE.to(column.reference());

        if (ofSamples || (!runsForwards() && (failing.size() == MOST_KEPT || decision(false) != decision(true)))) {
            faults.error(Code.RUNS_BACKWARDS, row, index, message, help);
        } else {
            faults.warning(Code.RUNS_BACKWARDS, row, index, message, help);
        }
    }

    /** The boundary that the rows meet first, if each one's failures come at its start. */
    private Decision decision(boolean fromTheBottom) {
        int failures = 0;
        for (int i = 0; i < failing.size(); i++) {
            Failing row = failing.get(fromTheBottom ? failing.size() - 1 - i : i);
            long before = fromTheBottom ? trials - row.before - row.batch.tested() : row.before;
            for (long trial = before + 1; trial <= before + row.batch.failed(); trial++) {
                if (rule.acceptAt(failures) < trial) {
                    return Decision.ACCEPT;
                } else if (trial <= rule.rejectBy(++failures)) {
                    return Decision.REJECT;
                }
            }
        }
        return rule.acceptAt(failures) <= trials ? Decision.ACCEPT : Decision.CONTINUE;
    }
}
