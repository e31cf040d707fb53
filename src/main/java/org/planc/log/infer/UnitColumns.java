package org.planc.log.infer;

import static org.planc.log.infer.Survey.asKind;
import static org.planc.log.infer.Survey.asRole;
import static org.planc.model.log.LogKind.LIVES;
import static org.planc.model.log.LogKind.METERS;
import static org.planc.model.log.LogRole.DATE;
import static org.planc.model.log.LogRole.UNIT;

import java.io.IOException;
import java.util.Collections;
import java.util.Comparator;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Predicate;
import org.planc.diagnostic.Choice;
import org.planc.diagnostic.Code;
import org.planc.log.schema.Column;
import org.planc.log.schema.Labels;
import org.planc.log.schema.Meaning;
import org.planc.log.schema.Sample;
import org.planc.log.schema.Spellings;
import org.planc.log.schema.Word;
import org.planc.log.sheet.Row;
import org.planc.log.sheet.Sheet;
import org.planc.model.log.LogRole;
import org.planc.model.log.RowMarks;

/** Finds the column that names the units, and from it whether each row is a life of its own or a reading of a meter. */
final class UnitColumns {
    static final Predicate<Column> NAMES = it -> it.means(Meaning.UNIT, Meaning.EQUIPMENT) && !it.isEmpty();

    /** How the times go in the rows that name one unit. */
    enum Course {
        /** No unit has two rows. */
        SINGLE,
        /** They rise, as a meter's do, and some are no failure. */
        RISING,
        /** They rise, but that may be chance. */
        UNCLEAR,
        FALLING,
        MIXED;

        boolean falls() {
            return this == FALLING || this == MIXED;
        }
    }

    /** What one row of a unit shows, beside the row before it. */
    private enum Sign {
        REPEATED,
        ROSE,
        FELL,
        STOOD,
        SURVIVED
    }

    private UnitColumns() {}

    /** Takes the likeliest by its heading. One that only numbers the rows says least. */
    static Survey find(Survey survey) {
        List<Column> found = TimeColumns.narrowed(survey.candidates(UNIT, Meaning.UNIT), it -> !it.isEmpty());
        found = TimeColumns.narrowed(found, it -> it.isPreferred() || !it.isIndex());
        return found.isEmpty()
                ? survey
                : survey.with(UNIT, Collections.min(found, Comparator.comparing(it -> it.heading.match())));
    }

    /** Events and meters need their units' names, and take any column that could hold them. */
    static Survey ofEvents(Survey blank) {
        Survey survey = find(blank).assign(UNIT, it -> it.means(Meaning.EQUIPMENT, Meaning.PLACE) && !it.isIndex());
        Predicate<Column> names =
                it -> !survey.has(UNIT) && it.repeats() && it.values().size() > 1 && it.isUsuallyFilled();
        for (Column column : survey.free(Meaning.UNKNOWN.and(names))) {
            List<Choice> choices = List.of(asRole(UNIT, column, "it names the units"), column.ignored());
            String text = column.quoted() + " may change what the rows mean";
            throw survey.ask(Code.UNREAD_COLUMN, column, text, "", choices).unlessAlike();
        }
        return survey;
    }

    /** Whether rows of a time and a status are lives or meter readings. */
    static Survey livesOrMeters(Survey blank) throws IOException {
        Column time = blank.required(LogRole.TIME);
        Survey survey = withEquipment(find(blank), time);
        Column unit = survey.column(UNIT);
        boolean dated = survey.has(DATE);
        if (unit == null) {
            boolean oneMeter = time.means(Meaning.METER) && survey.neverFalls(time) && time.filled.size() > 1;
            if (oneMeter && !dated) {
                Choice one = asKind(METERS, "all the readings are of one unit");
                Choice each = asKind(LIVES, "each row is a unit of its own");
                throw survey.askKind(time, "no column names the units", one, each)
                        .unlessAlike();
            }
            return survey.as(oneMeter ? METERS : LIVES);
        }
        Course course = course(survey, unit, time);
        boolean whole = !survey.sample().isWhole()
                && (course != Course.SINGLE || survey.sample().repeatsUnits());
        course = whole ? course(survey, unit, time, false, true) : course;
        if (course == Course.SINGLE && unit.hasGaps() && !unit.cells.get(0).isEmpty() && !survey.has(LogRole.COUNT)) {
            course = course(survey, unit, time, true, false) == Course.RISING ? Course.UNCLEAR : course;
        }
        // Under a heading such as "device", a word such as "pump" is more likely a make than a name.
        boolean make = !survey.isStated(unit) && (unit.means(Meaning.EQUIPMENT) || unit.isHeaded("a make"));
        boolean single = dated
                || !make
                || unit.all(cell -> cell.length() < 3 || cell.chars().anyMatch(Character::isDigit));
        boolean rising = course == Course.RISING && single && !time.heading.has("life");
        if (course == Course.SINGLE) {
            return survey.as(LIVES);
        } else if (time.means(Meaning.METER, Meaning.ACCUMULATED) || rising || (dated && course == Course.FALLING)) {
            return survey.as(METERS);
        } else if (course == Course.MIXED && make && unit.means(Meaning.EQUIPMENT)) {
            return survey.with(survey.roles().without(List.of(UNIT))).as(LIVES);
        }
        Choice meters = asKind(METERS, "they are readings of the unit's meter");
        String text = "a unit has more than one row, and the times do not show what they are";
        throw survey.askKind(unit, text, meters, unit.ignored()).unlessAlike();
    }

    /** A heading such as "pump" has the names if nothing better does, and its times go as a meter's or its values come once each. */
    private static Survey withEquipment(Survey survey, Column time) throws IOException {
        Column unit = survey.column(UNIT);
        boolean open = unit == null || (unit.isIndex() && !survey.isStated(unit) && !unit.isPreferred());
        for (Column other : survey.free(Meaning.EQUIPMENT.and(it -> open && !it.isEmpty()))) {
            Course course = course(survey, other, time);
            boolean meter = course == Course.RISING
                    || time.means(Meaning.METER)
                    || (survey.has(DATE) && course == Course.FALLING);
            if (course == Course.SINGLE ? unit == null : meter) {
                return survey.with(UNIT, other);
            }
        }
        return survey;
    }

    /** In the sample. */
    static Course course(Survey survey, Column unit, Column time) throws IOException {
        return course(survey, unit, time, false, false);
    }

    /** With {@code ditto}, an empty name is that above it. */
    private static Course course(Survey survey, Column unit, Column time, boolean ditto, boolean whole)
            throws IOException {
        Column outcome = survey.outcome();
        CodeGuess codes = CodeGuess.of(survey);
        RowMarks marks = new RowMarks(survey.said());
        int lot = survey.has(LogRole.LOT) ? survey.required(LogRole.LOT).index() : -1;
        char mark = survey.sample().mark(survey.said());
        boolean dated = survey.has(DATE);
        Map<String, double[]> last = new HashMap<>();
        Set<Sign> signs = EnumSet.noneOf(Sign.class);
        String[] above = {""};
        scan(survey.sample(), whole, row -> {
            String code = outcome == null ? "" : row.cell(outcome.index());
            String name = row.unitName(unit.index(), lot);
            // A row with neither a name nor a status is more like a total than a reading.
            boolean bare = outcome != null && outcome.isUsuallyFilled() && code.isEmpty();
            above[0] = ((name.isEmpty() && ditto && !bare) || Labels.isDitto(row.cell(unit.index()))) ? above[0] : name;
            double size = Spellings.size(row.cell(time.index()), mark);
            boolean total = code.isEmpty() && Labels.of(row.cell(unit.index())) != Labels.Label.NONE;
            if (above[0].isEmpty() || Double.isNaN(size) || total || marks.isSkipped(row.number())) {
                return;
            }
            Word word = codes == null ? Word.FAILURE : codes.of(code);
            boolean failed = word != null && word.isFailure();
            double[] before = last.put(above[0], new double[] {size, failed ? 1 : 0});
            if (before != null) {
                boolean idle = !failed && before[1] == 0 && word != Word.START && word != Word.END && !dated;
                Sign step =
                        size > before[0] ? Sign.ROSE : size < before[0] ? Sign.FELL : idle ? Sign.STOOD : Sign.REPEATED;
                signs.add(word == Word.REPLACE ? Sign.REPEATED : step);
                signs.add((word == Word.REPLACE || (failed && before[1] == 1)) ? Sign.REPEATED : Sign.SURVIVED);
            }
        });
        if (signs.isEmpty() || signs.contains(Sign.FELL)) {
            return signs.isEmpty() ? Course.SINGLE : signs.contains(Sign.ROSE) ? Course.MIXED : Course.FALLING;
        }
        return signs.contains(Sign.SURVIVED) && !signs.contains(Sign.STOOD) ? Course.RISING : Course.UNCLEAR;
    }

    private static void scan(Sample sample, boolean whole, Consumer<Row> visitor) throws IOException {
        if (!whole) {
            sample.rows().forEach(visitor);
            return;
        }
        try {
            sample.header().scan(row -> {
                visitor.accept(row);
                return row.number() < sample.header().firstRow() + Sheet.MAX_ROWS;
            });
        } catch (Sheet.Unreadable fault) {
            // The reading will come to the same fault, and report it after those in the rows above.
        }
    }
}
