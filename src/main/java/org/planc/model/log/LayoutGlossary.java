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
            case KIND -> "The log gives " + meaning(kind(value)) + ".";
            case SHEET -> "In a workbook, the log is the sheet " + quote(value) + ".";
            case SIDE_BY_SIDE -> "The inspections stand side by side, each in a column of its own.";
            case COLUMN -> {
                Layout.Assignment each = Layout.Assignment.spelt(value).orElseThrow();
                yield "Column " + column(each.header()) + " gives " + meaning(each.role()) + ".";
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

    private static LogKind kind(String spelling) {
        return Stream.of(LogKind.values())
                .filter(kind -> kind.spelling().equals(spelling))
                .findFirst()
                .orElseThrow();
    }

    private static String meaning(LogKind kind) {
        return switch (kind) {
            case GAPS -> "the exposure between one failure and the next";
            case CUMULATIVE -> "the total exposure at each failure";
            case LIVES -> "how long each unit has run, and whether it has failed";
            case EVENTS -> "what happened to each unit, and when";
            case TRIALS -> "the results of pass/fail trials";
            case METERS -> "the readings of each unit's own meter";
            case GROUPS -> "groups of units: how many ran, for how long, and how many failed";
            case READOUTS -> "the failures that were found at each inspection";
        };
    }

    /** What a column in this role gives. */
    public static String meaning(LogRole role) {
        return switch (role) {
            case UNIT -> "the name of the unit";
            case LOT -> "the name of the lot";
            case DATE -> "the date";
            case CLOCK -> "the time of day";
            case START -> "when the unit started";
            case START_CLOCK -> "the time of day at which the unit started";
            case END -> "when the unit failed or was stopped";
            case END_CLOCK -> "the time of day at which the unit failed or was stopped";
            case TIME -> "the time or the age that was reached";
            case GAP -> "the exposure since the row before";
            case EXPOSURE -> "the total exposure so far";
            case FAILURE_TIME -> "the age of a unit that failed";
            case SURVIVAL_TIME -> "the age of a unit that has not failed";
            case TIME_UNIT -> "the unit of the time in its row";
            case STATUS -> "whether the unit has failed";
            case EVENT -> "what happened";
            case RESULT -> "whether the trial passed or failed";
            case COUNT -> "how many units the row stands for";
            case TESTED -> "the number tested";
            case FAILED -> "the number that failed";
            case PASSED -> "the number that passed";
            case CUMULATIVE_TESTED -> "the total number tested so far";
            case CUMULATIVE_FAILED -> "the total number that have failed so far";
            case RELEVANT -> "whether a failure counts";
            case NOTE -> "a remark";
            case ENTRY -> "the age at which watching began";
            case LOT_SIZE -> "the number of items in the lot";
            case PLAN -> "the plan that the row belongs to";
            case FROM -> "the last age at which the unit was known to work";
            case TO -> "the age by which the unit had failed";
            case MORE_FAILED -> "further failures, which are added to the others";
            case SEQUENCE -> "the place of the row in the order of testing";
        };
    }

    private static String column(String name) {
        return LayoutBlock.isNumber(name) ? name : quote(name);
    }

    private static String quote(String text) {
        return "\u201C" + Printable.of(text) + "\u201D";
    }
}
