package org.planc.log.read;

import static java.util.Objects.requireNonNullElse;

import java.math.BigDecimal;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.planc.diagnostic.Choice;
import org.planc.diagnostic.Code;
import org.planc.diagnostic.Place;
import org.planc.diagnostic.Setting;
import org.planc.history.Event;
import org.planc.history.MeterHistory;
import org.planc.history.Units;
import org.planc.log.schema.Spellings;
import org.planc.log.schema.Word;
import org.planc.log.sheet.Row;
import org.planc.model.log.LogRole;
import org.planc.model.log.Observer;

/** A log of {@code meters}: readings of each unit's own meter, some of them failures. */
final class MeterRows extends RowReader {
    private static final Set<Word> WORDS = EnumSet.range(Word.FAILURE, Word.END);
    private static final String CHOICES = "`failure`, or `reading` for a row with none";
    private static final int MOST_AT_A_READING = 1000;

    private final Amounts amounts = new Amounts(timeUnit, LogRole.TIME);
    private final @Nullable Amounts firstReadings = amountsIfAny(LogRole.ENTRY);

    /** Whether a row counts the failures since the reading before, which do not come at this one. */
    private final boolean tallied = table.has(table.tallyRole());

    private final MeterHistory history = new MeterHistory(test, tallied, !tallied && !table.has(LogRole.COUNT));

    /** By unit, what its latest row gives as the failures so far. */
    private final Map<String, Long> failed = new HashMap<>();

    private final Map<String, String> labels = new HashMap<>();
    private String nameAbove = "";
    private boolean namesRepeat;
    private @Nullable Row firstReplacement;

    MeterRows(StrictReader whole, Observer observer) {
        super(whole, observer);
    }

    @Override
    void read(Row row) {
        BigDecimal shown = amounts.read(row);
        BigDecimal date = table.has(LogRole.DATE) ? timestamps.read(row, LogRole.DATE) : BigDecimal.ZERO;
        String time = cell(row, LogRole.TIME);
        boolean marked = Spellings.marksSurvivor(time) && outcomes.cell(row).isEmpty();
        Word word = Word.READING;
        if (!tallied) {
            word = marked ? outcomes.unlessFailed(row, word) : outcomes.of(row, WORDS, CHOICES);
        }
        String name = unitName(row);
        // As on a paper sheet, a name may stand only beside its unit's first row.
        namesRepeat |= !name.isEmpty() && history.knows(name);
        nameAbove = name.isEmpty() && !namesRepeat ? nameAbove : name;
        if (nameAbove.isEmpty() && table.has(LogRole.UNIT)) {
            refuse(row, LogRole.UNIT, "the unit's name");
        } else if (shown != null && date != null && word != null) {
            BigDecimal first =
                    firstReadings == null || cell(row, LogRole.ENTRY).isEmpty() ? null : firstReadings.read(row);
            long failures = failuresIn(row, word);
            String label = observer.wants(Observer.Detail.RECORD) ? label(row) : "";
            long counted = counted(row, word.isFailure() ? word : Word.FAILURE, failures);
            Units unit = new Units(
                    row,
                    nameAbove,
                    label,
                    1,
                    outcomes.event(row, word) == Event.WITHDRAWAL ? Event.WITHDRAWAL : Outcomes.event(word),
                    counted);
            history.reading(
                    unit, failures, date.doubleValue(), shown.doubleValue(), first == null ? 0 : first.doubleValue());
            firstReplacement = firstReplacement == null && word == Word.REPLACE ? row : firstReplacement;
        }
    }

    /** A row may leave its unit's name to one above it. */
    @Override
    String label(Row row) {
        return labels.computeIfAbsent(nameAbove, name -> table.has(LogRole.UNIT) ? super.label(row) : "The unit");
    }

    /** None, once a fault is reported. */
    private long failuresIn(Row row, Word word) {
        if (!tallied && !word.isFailure() && cell(row, LogRole.COUNT).isEmpty()) {
            return 0;
        }
        long count = tallied ? failures(row, table.tallyRole()) : weight(row);
        long more = count
                - (table.has(LogRole.CUMULATIVE_FAILED) ? requireNonNullElse(failed.put(nameAbove, count), 0L) : 0);
        if (count >= 0 && more < 0) {
            at(row).error(Code.RUNS_BACKWARDS, "this unit's failures so far are fewer than in its row before")
                    .help("correct or sort the rows");
        } else if (more > MOST_AT_A_READING) {
            at(row).error(Code.TOO_LARGE, "this is past the limit of %s failures at one reading", MOST_AT_A_READING)
                    .help("check the counts");
        } else if (!tallied && !word.isFailure() && word != Word.REPLACE && more > 1) {
            refuse(row, LogRole.COUNT, "1 or nothing, and give each unit its own row");
        } else if (tallied && more > 0 && converter.whyAges != null) {
            test.requireKnownAge(row.number(), "a count of failures does not give the age at each");
        } else if (more > 0 && (tallied || word.isFailure()) && addToTotals(row, 0, more)) {
            return more;
        }
        return 0;
    }

    @Override
    void finish() {
        String code = firstReplacement == null ? "" : outcomes.cell(firstReplacement);
        boolean noFailures = outcomes.codes(true).isEmpty() && !layout.has(Setting.FAILED);
        if (firstReplacement != null && noFailures && !outcomes.isListed(code, false)) {
            String message = "this log has replacements and no failures, so each replacement may stand for one";
            Choice does = new Choice("it does", Setting.FAILED.of(code));
            Choice doesNot = new Choice("it does not", Setting.SURVIVED.of(code));
            Place place = at(firstReplacement, LogRole.STATUS);
            place.error(Code.AMBIGUOUS_CODE, message).ask(does, doesNot);
        }
        history.finish(table.has(LogRole.DATE), timestamps.sawTimeOfDay);
    }
}
