package org.planc.log.read;

import java.math.BigDecimal;
import java.util.EnumSet;
import java.util.HashSet;
import java.util.Set;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;
import org.planc.diagnostic.Choice;
import org.planc.diagnostic.Code;
import org.planc.diagnostic.Place;
import org.planc.diagnostic.Setting;
import org.planc.history.Event;
import org.planc.history.EventHistory;
import org.planc.log.schema.Dates;
import org.planc.log.schema.Labels;
import org.planc.log.schema.Word;
import org.planc.log.sheet.Row;
import org.planc.model.log.LogRole;
import org.planc.model.log.LogRow;
import org.planc.model.log.Observer;

/** A log of {@code events}, in order of time. */
final class EventRows extends RowReader {
    private static final BigDecimal CLOCK_CHANGE_SECONDS = BigDecimal.valueOf(3600);
    private static final Set<Word> EVENTS = EnumSet.range(Word.FAILURE, Word.END);

    private final EventHistory history = new EventHistory(test);

    /** Null if the times are dates. */
    private final @Nullable Amounts amounts = amountsIfAny(LogRole.TIME);

    private final int unitColumn = table.index(LogRole.UNIT);

    /** The latest time, and its row. */
    private BigDecimal now = BigDecimal.ZERO;

    private long nowRow;

    EventRows(StrictReader whole, Observer observer) {
        super(whole, observer);
    }

    @Override
    void read(Row row) {
        readTime(row);
        Word word = outcomes.of(row, EVENTS, "`start`, `stop`, `failure`, `replace` or `end`");
        String name = unitColumn < 0 ? "the unit" : row.word(unitColumn);
        if (word == null || !addToTotals(row, 0, word.isFailure() ? 1 : 0)) {
            return;
        } else if (outcomes.isOverruled(row)) {
            at(row).error(Code.BAD_ROW, "a further column has a failure here, but the event is none")
                    .help("give the failure a row of its own, at its time");
        } else if (word.isFailure() && !history.knows(name) && name.matches(".*\\w ?(?:[,;+&]| and ) ?\\w.*")) {
            refuse(row, LogRole.UNIT, "one unit, and give each that failed a row of its own");
        } else if (!name.isEmpty() && (history.knows(name) || !Labels.namesEveryUnit(name.strip()))) {
            history.event(units(row, name, 1, word, 1));
        } else if (EnumSet.of(Event.START, Event.STOP, Event.CHECK, Event.END).contains(outcomes.event(row, word))) {
            history.eventOfAll(outcomes.event(row, word), row, this::countNames);
        } else {
            String words = "the unit's name; only `start`, `stop`, `check` and `end` may be for all the units";
            refuse(row, LogRole.UNIT, words);
        }
    }

    /** A row whose time is at fault is still applied, so that later ones make sense. */
    private void readTime(Row row) {
        if (amounts != null && nowRow == 0 && !timeUnit.named && Dates.isDayNumber(cell(row, LogRole.TIME))) {
            String message = "this could be an elapsed time, or a date that a spreadsheet saved as its day number";
            Choice date = new Choice("it is a date", Setting.UNIT.of("days"));
            Choice elapsed = new Choice("it is an elapsed time", Setting.UNIT.of(timeUnit.unit.symbol()));
            at(row, LogRole.TIME).error(Code.AMBIGUOUS_DATE, message).ask(date, elapsed);
        }
        BigDecimal time = amounts == null ? timestamps.read(row, LogRole.DATE) : amounts.read(row);
        if (time == null) {
            return;
        }
        BigDecimal elapsed = nowRow == 0 ? BigDecimal.ZERO : time.subtract(now);
        if (elapsed.signum() < 0) {
            String help = "sort the rows by time";
            if (amounts == null && elapsed.abs().compareTo(CLOCK_CHANGE_SECONDS) <= 0) {
                help += "; if this is a clock change, add " + Setting.ZONE.named()
                        + " and give these times their offsets";
            }
            LogRole stamp = table.has(LogRole.CLOCK) ? LogRole.CLOCK : LogRole.DATE;
            Place place = at(row, amounts != null ? LogRole.TIME : stamp);
            place.error(Code.RUNS_BACKWARDS, "time runs backwards: this is earlier than row %s", nowRow)
                    .help(help);
        }
        history.advance(elapsed, row);
        now = time;
        nowRow = row.number();
    }

    private int countNames() {
        Predicate<LogRow> toSkip = layout.rows(Setting.SKIP);
        Set<String> names = new HashSet<>();
        table.header().lookAhead(row -> {
            boolean data = !toSkip.test(row) && !table.header().isRepeatedBy(row);
            if (data && !outcomes.cell(row).isEmpty()) {
                names.add(row.word(unitColumn));
            }
            return true;
        });
        names.removeIf(name -> Labels.namesEveryUnit(name.strip()));
        return names.size();
    }

    @Override
    void finish() {
        history.finish();
    }
}
