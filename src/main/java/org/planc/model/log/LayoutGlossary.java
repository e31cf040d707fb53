package org.planc.model.log;

import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.planc.diagnostic.Printable;
import org.planc.diagnostic.Wording;
import org.planc.model.quantity.Unit;

/** What a layout says, in plain words for an annex or an editor, and an example of each of its lines. */
public final class LayoutGlossary {
    private LayoutGlossary() {}

    /** A sentence for each line of its block. */
    public static List<String> sentences(Layout layout) {
        return Stream.of(LayoutLine.values())
                .flatMap(line -> LayoutBlock.lines(layout, line).stream().map(values -> sentence(line, values)))
                .toList();
    }

    /** Sound values for a line of this kind. */
    public static List<String> examples(LayoutLine line) {
        return switch (line) {
            case KIND -> List.of(LogKind.LIVES.spelling());
            case SHEET -> List.of("Results");
            case COLUMN -> List.of("time=Hours");
            case FAILED -> List.of("F");
            case SURVIVED -> List.of("OK");
            case IGNORE -> List.of("Operator");
            case SKIP_LABEL -> List.of("Total");
            case SKIP, KEEP -> List.of("20-24");
            case LOT -> List.of("41");
            case UNIT -> List.of("h");
            case ZONE -> List.of("Europe/Paris");
            default -> line.choices().isEmpty() ? List.of("") : line.choices();
        };
    }

    /** Of one line, with the values of its options. */
    public static String sentence(LayoutLine line, List<String> values) {
        String value = values.get(0);
        String any = Wording.either(values.stream()
                .map(each -> each.isBlank() ? "an empty cell" : quote(each))
                .toList());
        String rows = values.stream().map(each -> each.replace("-", " to ")).collect(Collectors.joining(", "));
        return switch (line) {
            case KIND -> "The log gives " + LogKind.spelt(value).orElseThrow().meaning() + ".";
            case SHEET -> "In a workbook, the log is the sheet " + quote(value) + ".";
            case SIDE_BY_SIDE -> "The inspections stand side by side, each in a column of its own.";
            case COLUMN -> {
                Layout.Assignment each = Layout.Assignment.spelt(value).orElseThrow();
                yield "Column " + column(each.header()) + " gives "
                        + each.role().meaning() + ".";
            }
            case FAILED -> "A failure is marked by " + any + ".";
            case SURVIVED -> "There is no failure in a row that is marked by " + any + ".";
            case OTHERS -> "Any other code means " + (value.equals("failed") ? "a failure." : "no failure.");
            case PENDING ->
                "A failure whose relevance is not yet decided is "
                        + (value.equals("counted") ? "counted." : "not counted.");
            case IGNORE ->
                "Nothing is read from column "
                        + Wording.either(
                                values.stream().map(LayoutGlossary::column).toList()) + ".";
            case SKIP_LABEL -> "A row that is labelled by " + any + " is not data.";
            case SKIP -> "These rows are not data: " + rows + ".";
            case KEEP -> "These rows are data, whatever they look like: " + rows + ".";
            case LOT -> "Only the rows of lot " + quote(value) + " are read.";
            case UNIT ->
                "A time with no unit of its own is in "
                        + Unit.spelt(value).orElseThrow().inFull() + ".";
            case TIMES ->
                value.equals("running")
                        ? "Times are running time, so no duty cycle is applied to them."
                        : "Times are on the clock, so any duty cycle is applied to them.";
            case DECIMAL -> "A " + value + " marks the decimals of a number.";
            case DATES -> "Dates give the " + (value.equals("dmy") ? "day before the month." : "month before the day.");
            case ZONE -> "Times of day are in the zone " + value + ".";
            case REPEATED ->
                "A time of day that comes twice, when the clocks go back, is the " + value + " of the two.";
            case IN_ORDER -> "The rows are in the order of testing.";
            case NEWEST_FIRST -> "The rows are in the reverse order of testing, with the newest first.";
            case ANY_ORDER -> "The order of the rows says nothing of the order of testing.";
        };
    }

    private static String column(String name) {
        return LayoutBlock.isNumber(name) ? name : quote(name);
    }

    private static String quote(String text) {
        return "\u201C" + Printable.of(text) + "\u201D";
    }
}
