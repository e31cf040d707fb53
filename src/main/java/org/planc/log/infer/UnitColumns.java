package org.planc.log.infer;

import static org.planc.model.log.LogRole.COUNT;
import static org.planc.model.log.LogRole.DATE;
import static org.planc.model.log.LogRole.LOT;
import static org.planc.model.log.LogRole.TIME;
import static org.planc.model.log.LogRole.UNIT;

import java.io.IOException;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Predicate;
import org.planc.diagnostic.Code;
import org.planc.log.cell.Labels;
import org.planc.log.cell.NameSet;
import org.planc.log.cell.Spellings;
import org.planc.log.cell.Word;
import org.planc.log.sheet.Row;
import org.planc.log.sheet.Sheet;
import org.planc.log.table.Column;
import org.planc.log.table.Header;
import org.planc.log.table.Meaning;
import org.planc.model.log.LogKind;
import org.planc.model.log.RowMarks;

/** Finds the column that names the units, and from it whether each row is a life of its own or a reading of a meter. */
final class UnitColumns {
    /** How the times go in the rows that name one unit. */
    enum Course {
        /** No unit has two rows. */
        SINGLE,
        /** They rise, as a meter's do, and some are no failure. */
        RISING,
        /** They rise, but that may be chance. */
        UNCLEAR,
        FALLING,
        MIXED
    }

    private UnitColumns() {}

    /** Takes the likeliest by its heading. One that only numbers the rows says least. */
    static Survey find(Survey survey) {
        return survey.with(
                UNIT,
                survey.candidates(UNIT, column -> column.means(Meaning.UNIT)).stream()
                        .min(Comparator.comparing(Column::isEmpty)
                                .thenComparing(column -> !column.isPreferred() && column.isIndex())
                                .thenComparing(column -> column.heading.match()))
                        .orElse(null));
    }

    /** Events and meters need their units' names, and take any column that could hold them. */
    static Survey ofEvents(Survey blank) {
        Survey survey =
                find(blank).assign(UNIT, column -> column.means(Meaning.EQUIPMENT, Meaning.PLACE) && !column.isIndex());
        List<Column> unknown = survey.free(column -> column.means(Meaning.UNKNOWN)
                && column.repeats()
                && column.values().size() > 1
                && column.isUsuallyFilled());
        if (!survey.has(UNIT) && !unknown.isEmpty()) {
            Column first = unknown.get(0);
            throw survey.doubt(
                    Code.UNREAD_COLUMN,
                    first,
                    first.quoted() + " may change what the rows mean",
                    Doubt.Settled.IF_ALL_AGREE,
                    List.of(Survey.choice(UNIT, first, "it names the units"), Survey.ignoring(first)));
        }
        return survey;
    }

    /** Whether rows of a time and a status are lives or meter readings. */
    static Survey livesOrMeters(Survey blank) throws IOException {
        Column time = blank.required(TIME);
        Survey survey = find(blank);
        Column unit = survey.column(UNIT);
        if (unit == null || (unit.isIndex() && !survey.isStated(unit) && !unit.isPreferred())) {
            for (Column other : survey.free(column -> column.means(Meaning.EQUIPMENT) && !column.isEmpty())) {
                Course course = course(survey, other, time, false, false);
                if (course == Course.SINGLE
                        ? unit == null
                        : course == Course.RISING
                                || time.means(Meaning.METER)
                                || (survey.has(DATE) && course == Course.FALLING)) {
                    unit = other;
                    break;
                }
            }
        }
        boolean dated = survey.has(DATE);
        if (unit == null) {
            boolean oneMeter = time.means(Meaning.METER) && time.neverFalls(survey.mark()) && time.filled.size() > 1;
            if (oneMeter && !dated) {
                throw survey.doubt(
                        Code.AMBIGUOUS_KIND,
                        time,
                        "no column names the units",
                        Doubt.Settled.IF_ALL_AGREE,
                        List.of(
                                Survey.choice(LogKind.METERS, "all the readings are of one unit"),
                                Survey.choice(LogKind.LIVES, "each row is a unit of its own")));
            }
            return survey.as(oneMeter ? LogKind.METERS : LogKind.LIVES);
        }
        survey = survey.with(UNIT, unit);
        boolean ditto =
                unit.filled.size() < unit.cells.size() && !unit.cells.get(0).isEmpty() && !survey.has(COUNT);
        Course course = course(survey, unit, time, false, !survey.sample().isWhole() && hasRepeats(survey, unit, time));
        course = course == Course.SINGLE && ditto && course(survey, unit, time, true, false) == Course.RISING
                ? Course.UNCLEAR
                : course;
        if (course == Course.SINGLE) {
            return survey.as(LogKind.LIVES);
        } else if (time.means(Meaning.METER, Meaning.ACCUMULATED)
                || (course == Course.RISING && !time.heading.has("life") && (dated || namesSingleUnits(survey, unit)))
                || (dated && course == Course.FALLING)) {
            return survey.as(LogKind.METERS);
        } else if (course == Course.MIXED && unit.means(Meaning.EQUIPMENT) && !survey.isStated(unit)) {
            return survey.with(survey.roles().without(List.of(UNIT))).as(LogKind.LIVES);
        }
        throw survey.doubt(
                Code.AMBIGUOUS_KIND,
                unit,
                "a unit has more than one row, and the times do not show what they are",
                Doubt.Settled.IF_ALL_AGREE,
                List.of(Survey.choice(LogKind.METERS, "they are readings of the unit's meter"), Survey.ignoring(unit)));
    }

    /** Under a heading such as "device", a word such as "pump" is more likely a make than a name. */
    private static boolean namesSingleUnits(Survey survey, Column unit) {
        return survey.isStated(unit)
                || !(unit.means(Meaning.EQUIPMENT) || unit.isHeaded("a make"))
                || unit.all(cell -> cell.length() < 3 || cell.chars().anyMatch(Character::isDigit));
    }

    /** Looks through the whole log, and holds only a hash of each name. */
    private static boolean hasRepeats(Survey survey, Column unit, Column time) throws IOException {
        NameSet names = new NameSet();
        int lot = lotIndex(survey);
        return !scan(
                survey,
                true,
                row -> row.cell(unit.index()).isEmpty()
                        || row.cell(time.index()).isEmpty()
                        || names.add(row.unitName(unit.index(), lot)));
    }

    private static int lotIndex(Survey survey) {
        return survey.has(LOT) ? survey.required(LOT).index() : -1;
    }

    /** How the times go, in the whole log or in its sample. With {@code ditto}, an empty name is that above it. */
    static Course course(Survey survey, Column unit, Column time, boolean ditto, boolean whole) throws IOException {
        Column outcome = survey.roles().outcome();
        CodeGuess codes = CodeGuess.of(survey).orElse(null);
        Map<String, Optional<Word>> words = new HashMap<>();
        RowMarks marks = new RowMarks(survey.said());
        Map<String, double[]> last = new HashMap<>();
        int lot = lotIndex(survey);
        char mark = survey.mark();
        var walk = new Predicate<Row>() {
            String above = "";
            boolean rose;
            boolean fell;
            boolean stood;
            boolean repeated;
            boolean survived;

            @Override
            public boolean test(Row row) {
                String code = outcome == null ? "" : row.cell(outcome.index());
                String name = row.unitName(unit.index(), lot);
                // A row with neither a name nor a status is more like a total than a reading.
                boolean bare = outcome != null && outcome.isUsuallyFilled() && code.isEmpty();
                above = (name.isEmpty() && ditto && !bare) || Labels.isDitto(row.cell(unit.index())) ? above : name;
                double size = Spellings.size(row.cell(time.index()), mark);
                if (above.isEmpty()
                        || Double.isNaN(size)
                        || marks.isSkipped(row.number())
                        || (code.isEmpty() && Labels.of(row.cell(unit.index())) != Labels.Label.NONE)) {
                    return true;
                }
                Word word = codes == null
                        ? Word.FAILURE
                        : words.computeIfAbsent(code, each -> Optional.ofNullable(codes.of(each)))
                                .orElse(null);
                boolean failed = word != null && word.isFailure();
                double[] before = last.put(above, new double[] {size, failed ? 1 : 0});
                repeated |= before != null;
                if (before != null && word != Word.REPLACE) {
                    rose |= size > before[0];
                    fell |= size < before[0];
                    stood |= size == before[0]
                            && !failed
                            && before[1] == 0
                            && word != Word.START
                            && word != Word.END
                            && !survey.has(DATE);
                    survived |= !failed || before[1] == 0;
                }
                return true;
            }
        };
        scan(survey, whole, walk);
        return !walk.repeated
                ? Course.SINGLE
                : walk.fell
                        ? (walk.rose ? Course.MIXED : Course.FALLING)
                        : walk.survived && !walk.stood ? Course.RISING : Course.UNCLEAR;
    }

    /** Whether every row passes a test. */
    private static boolean scan(Survey survey, boolean whole, Predicate<Row> test) throws IOException {
        if (!whole) {
            return survey.sample().rows().stream().allMatch(test);
        }
        Header header = survey.sample().header();
        boolean[] passed = {true};
        try {
            header.scan(row -> (passed[0] = test.test(row)) && row.number() < header.firstRow() + Sheet.MAX_ROWS);
        } catch (Sheet.Unreadable fault) {
            // The reading will come to the same fault, and report it after those in the rows above.
        }
        return passed[0];
    }
}
