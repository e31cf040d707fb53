package org.planc.view;

import static j2html.TagCreator.each;
import static j2html.TagCreator.h3;
import static j2html.TagCreator.p;
import static j2html.TagCreator.text;

import j2html.tags.DomContent;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.planc.diagnostic.Printable;
import org.planc.diagnostic.Wording;
import org.planc.model.log.LogKind;
import org.planc.model.log.LogRole;
import org.planc.model.quantity.Decimals;
import org.planc.model.requirement.Requirement;
import org.planc.model.result.TestRecord;

/** Every failure and every unit of a test. A column that the log leaves empty is left out. */
final class RecordTables {
    private static final int DIGITS = 10;
    private static final int LONGEST_TEXT = 500;

    private final Dossier.TestRun test;
    private final TestRecord record;
    private final Requirement requirement;
    private final Words words;

    RecordTables(Dossier.TestRun test) {
        this.test = test;
        this.record = test.verdict().record();
        this.requirement = test.verdict().plan().requirement();
        this.words = new Words(test.verdict().plan());
    }

    DomContent failures() {
        if (record.failures().isEmpty()) {
            return each(h3("Failures"), p("The log records no failure."));
        }
        Map<String, Function<TestRecord.Failure, String>> columns = new LinkedHashMap<>();
        columns.put("Row", failure -> Long.toString(failure.logged().row()));
        columns.put(
                test.log().columns().containsKey(LogRole.UNIT) ? "Unit" : "Lot",
                failure -> own(failure.logged().unit()));
        columns.put("Date", failure -> own(failure.logged().date()));
        if (record.failures().stream().anyMatch(failure -> failure.logged().count() > 1)) {
            columns.put("Failures", failure -> Long.toString(failure.logged().count()));
        }
        columns.put("Age (" + words.axisUnit + ")", failure -> failure.age() == null ? "" : amount(failure.age()));
        columns.put(words.trials ? "In trial" : Words.capital(words.axis) + " (" + words.axisUnit + ")", this::place);
        columns.put("Description", failure -> own(failure.logged().description()));
        columns.put("Standing", this::standing);
        columns.values().removeIf(cell -> record.failures().stream().map(cell).allMatch(String::isEmpty));
        return each(
                h3("Failures"),
                Html.grid("record", columns, record.failures()),
                record.unlistedFailures() == 0
                        ? text("")
                        : p("This list stops after " + TestRecord.CUT_OFF + " rows. The log has "
                                + Wording.count(record.unlistedFailures(), "more failure")
                                + ", and the verdict takes account of them all."));
    }

    private static String own(String text) {
        String line = text.replaceAll("\\s+", " ");
        return Printable.of(line.length() > LONGEST_TEXT ? line.substring(0, LONGEST_TEXT) + " [cut short]" : line);
    }

    private static String amount(BigDecimal amount) {
        return Words.grouped(
                Decimals.plain(amount.round(new MathContext(Math.max(DIGITS, amount.precision() - amount.scale())))));
    }

    private String place(TestRecord.Failure failure) {
        BigDecimal earliest = failure.earliest();
        BigDecimal latest = failure.latest();
        // These kinds of log do not say how far the other units had come at a failure that does not count.
        boolean unknown = !failure.logged().relevant()
                && (test.log().kind() == LogKind.GROUPS
                        || (test.log().kind() == LogKind.METERS
                                && test.log().columns().containsKey(LogRole.DATE)
                                && record.runs().size() > 1));
        if (earliest == null || latest == null || unknown) {
            return "";
        }
        Function<BigDecimal, String> figure = exposure ->
                requirement.scale().power() == 1 ? amount(exposure) : PlanPhrases.readable(requirement, exposure);
        return (earliest.compareTo(latest) == 0 ? "" : figure.apply(earliest) + " to ") + figure.apply(latest);
    }

    private String standing(TestRecord.Failure failure) {
        Long counted = failure.counted();
        long count = failure.logged().count();
        if (!failure.logged().relevant()) {
            return "Excused";
        } else if (counted == null) {
            return "Around the verdict; the log does not give the order";
        } else if (failure.latest() == null) {
            return "Repeats an earlier row";
        }
        return counted == count
                ? "Counted"
                : counted == 0
                        ? "After the verdict"
                        : counted + " counted, " + (count - counted) + " after the verdict";
    }

    DomContent units() {
        if (record.runs().isEmpty()) {
            return words.trials ? text("") : p("This kind of log does not give each unit\u2019s own running time.");
        }
        return each(
                h3("Running time of each unit, over the whole log"),
                Html.blocks(
                        List.of("Unit", "Ran (" + words.axisUnit + ")"),
                        record.runs().stream()
                                .map(run -> List.of(
                                        (run.unit().isEmpty() ? "Row " + run.row() : own(run.unit()))
                                                + (run.units() == 1 ? "" : ", each of " + run.units()),
                                        amount(run.time())))
                                .toList()),
                record.unitsCutOff() ? p("This list stops after " + TestRecord.CUT_OFF + " rows.") : text(""));
    }
}
