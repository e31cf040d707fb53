package org.planc.view;

import static java.util.Objects.requireNonNullElse;
import static org.planc.diagnostic.Wording.count;
import static org.planc.document.Block.paragraph;
import static org.planc.view.Formats.groupMillions;

import java.math.BigDecimal;
import java.math.MathContext;
import org.jspecify.annotations.Nullable;
import org.planc.document.Block;
import org.planc.document.Facts;
import org.planc.document.Table;
import org.planc.model.log.LogFacts;
import org.planc.model.log.LogKind;
import org.planc.model.log.LogRole;
import org.planc.model.quantity.Decimals;
import org.planc.model.result.TestRecord;
import org.planc.model.result.TestRecord.Failure;

/** The log of a test report, with every failure and every unit. A column that the log leaves empty is left out. */
final class RecordView {
    private static final int DIGITS = 10;
    private static final int LONGEST_TEXT = 500;
    private static final String CUT_OFF = "This list stops after " + TestRecord.CUT_OFF + " rows.";

    private final Dossier.TestRun test;
    private final LogFacts log;
    private final TestRecord record;
    private final ExperimentView words;
    private final String unit;

    RecordView(Dossier.TestRun test) {
        this.test = test;
        this.log = test.log();
        this.record = test.verdict().record();
        this.words = ExperimentView.of(test.verdict().plan().requirement());
        this.unit = " (" + words.symbol + words.rigTime + ")";
    }

    Block section(@Nullable String version) {
        Facts facts = new Facts()
                .add("log", requireNonNullElse(test.logName(), "Standard input") + ": " + LogView.contents(log))
                .add("its hash", test.logHash())
                .add("decided in", VerdictView.decidedIn(test.verdict(), log))
                .add("judged by", version == null ? null : "planc " + version);
        return Block.section("The record", facts, LogView.reading(log), Block.section("Failures", failures()), units());
    }

    private Block failures() {
        if (record.failures().isEmpty()) {
            return paragraph("The log records no failure.");
        }
        String unitHeading = log.columns().containsKey(LogRole.UNIT) ? "unit" : "lot";
        Table<Failure> table = Table.of(Table.Style.RECORD, record.failures())
                .words("row", failure -> failure.logged().row())
                .wordsIfAny(unitHeading, failure -> shortened(failure.logged().unit()))
                .wordsIfAny("date", failure -> shortened(failure.logged().date()));
        if (record.failures().stream().anyMatch(failure -> failure.logged().count() > 1)) {
            table.words("failures", failure -> failure.logged().count());
        }
        table.wordsIfAny("age" + unit, failure -> failure.age() == null ? "" : amount(failure.age()))
                .wordsIfAny(words.reportWords().placeHeading(), this::place)
                .wordsIfAny("description", failure -> shortened(failure.logged().description()))
                .words("standing", this::standing);
        if (record.unlistedFailures() > 0) {
            table.note(CUT_OFF + " The log has " + count(record.unlistedFailures(), "more failure")
                    + ", and the verdict takes account of them all.");
        }
        return table;
    }

    private static String shortened(String text) {
        String line = text.replaceAll("\\s+", " ");
        return line.length() > LONGEST_TEXT ? line.substring(0, LONGEST_TEXT) + " [cut short]" : line;
    }

    private static String amount(BigDecimal amount) {
        int digits = Math.max(DIGITS, amount.precision() - amount.scale());
        return groupMillions(Decimals.plain(amount.round(new MathContext(digits))));
    }

    private String place(Failure failure) {
        BigDecimal earliest = failure.earliest();
        BigDecimal latest = failure.latest();
        // Groups and dated meters do not say how far the other units had come at a failure that does not count.
        boolean datedMeters = log.kind() == LogKind.METERS
                && log.columns().containsKey(LogRole.DATE)
                && record.runs().size() > 1;
        boolean unknown = !failure.logged().relevant() && (log.kind() == LogKind.GROUPS || datedMeters);
        if (earliest == null || latest == null || unknown) {
            return "";
        }
        return (earliest.compareTo(latest) == 0 ? "" : words.onAxis(earliest, RecordView::amount) + " to ")
                + words.onAxis(latest, RecordView::amount);
    }

    private String standing(Failure failure) {
        Long counted = failure.counted();
        long count = failure.logged().count();
        if (!failure.logged().relevant()) {
            return "Excused";
        } else if (counted == null) {
            return "Around the verdict; the log does not give the order";
        } else if (failure.latest() == null) {
            return "Repeats an earlier row";
        } else if (counted == count) {
            return "Counted";
        } else if (test.verdict().status() != null) {
            return "Ahead of the other units";
        }
        return counted == 0 ? "After the verdict" : counted + " counted, " + (count - counted) + " after the verdict";
    }

    private Block units() {
        if (record.runs().isEmpty()) {
            return words.reportWords().noRunningTimes();
        }
        Block table = Table.of(Table.Style.LONG, record.runs())
                .figures(
                        "unit",
                        run -> (run.unit().isEmpty() ? "Row " + run.row() : shortened(run.unit()))
                                + (run.units() == 1 ? "" : ", each of " + run.units()))
                .figures("ran" + unit, run -> amount(run.time()));
        Block cutOff = record.unitsCutOff() ? paragraph(CUT_OFF) : Block.NOTHING;
        return Block.section("Running time of each unit, over the whole log", table, cutOff);
    }
}
