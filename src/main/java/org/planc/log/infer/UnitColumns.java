package org.planc.log.infer;

import static org.planc.log.infer.Survey.asKind;
import static org.planc.model.log.LogKind.LIVES;
import static org.planc.model.log.LogKind.METERS;
import static org.planc.model.log.LogRole.DATE;
import static org.planc.model.log.LogRole.UNIT;

import java.util.EnumSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Predicate;
import org.planc.diagnostic.Choice;
import org.planc.diagnostic.Code;
import org.planc.diagnostic.Setting;
import org.planc.log.schema.Column;
import org.planc.log.schema.Labels;
import org.planc.log.schema.Meaning;
import org.planc.log.schema.Sample;
import org.planc.log.schema.Spellings;
import org.planc.log.schema.Word;
import org.planc.log.sheet.Row;
import org.planc.log.sheet.Sheet;
import org.planc.model.log.LogRole;
import org.planc.model.log.LogRow;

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
        MIXED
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
        List<Column> found = Survey.narrowed(survey.candidates(UNIT, Meaning.UNIT), it -> !it.isEmpty());
        return survey.firstBestKnown(UNIT, Survey.narrowed(found, it -> it.isPreferred() || !it.isIndex()));
    }

    /** Events and meters need their units' names, and take any column that could hold them. */
    static Survey ofEvents(Survey blank) {
        Survey survey = find(blank).assign(UNIT, it -> it.means(Meaning.EQUIPMENT, Meaning.PLACE) && !it.isIndex());
        Predicate<Column> names =
                it -> !survey.has(UNIT) && it.repeats() && it.values().size() > 1 && it.isUsuallyFilled();
        for (Column column : survey.free(Meaning.UNKNOWN.and(names))) {
            Choice named = column.as(UNIT, "it names the units");
            String text = column.quoted() + " may change what the rows mean";
            throw survey.askUnlessAlike(Code.UNREAD_COLUMN, column, text, named, column.ignored());
        }
        return survey;
    }

    /** Whether rows of a time and a status are lives or meter readings. */
    static Survey livesOrMeters(Survey blank) {
        Column time = blank.required(LogRole.TIME);
        Survey survey = withEquipment(find(blank), time);
        Column unit = survey.column(UNIT);
        boolean dated = survey.has(DATE);
        if (unit == null) {
            boolean oneMeter = time.means(Meaning.METER) && time.neverFalls() && time.filled.size() > 1;
            if (oneMeter && !dated) {
                Choice one = asKind(METERS, "all the readings are of one unit");
                Choice each = asKind(LIVES, "each row is a unit of its own");
                throw survey.askKind(time, "no column names the units", one, each);
            }
            return survey.as(oneMeter ? METERS : LIVES);
        }
        Course course = course(survey, unit, time);
        Sample sample = survey.sample();
        boolean whole = !sample.isWhole() && (course != Course.SINGLE || sample.repeatsUnits());
        course = whole ? course(survey, unit, time, false, true) : course;
        if (course == Course.SINGLE && unit.hasGaps() && !unit.cells.get(0).isEmpty() && !survey.has(LogRole.COUNT)) {
            course = course(survey, unit, time, true, false) == Course.RISING ? Course.UNCLEAR : course;
        }
        // Under a heading such as "device", a word such as "pump" is more likely a make than a name.
        boolean make = !survey.isStated(unit) && (unit.means(Meaning.EQUIPMENT) || unit.isHeaded("a make"));
        boolean single = dated || !make || unit.all(cell -> cell.length() < 3 || Labels.hasDigit(cell));
        boolean rising = course == Course.RISING && single && !time.heading.has("life");
        if (course == Course.SINGLE) {
            return survey.as(LIVES);
        } else if (time.means(Meaning.METER, Meaning.ACCUMULATED) || rising || (dated && course == Course.FALLING)) {
            return survey.as(METERS);
        } else if (course == Course.MIXED && make && unit.means(Meaning.EQUIPMENT)) {
            return survey.without(List.of(UNIT)).as(LIVES);
        }
        Choice meters = asKind(METERS, "they are readings of the unit's meter");
        String text = "a unit has more than one row, and the times do not show what they are";
        throw survey.askKind(unit, text, meters, unit.ignored());
    }

    /** A heading such as "pump" has the names if nothing better does, and its times go as a meter's or its values come once each. */
    private static Survey withEquipment(Survey survey, Column time) {
        Column unit = survey.column(UNIT);
        boolean open = unit == null || (unit.isIndex() && !survey.isStated(unit) && !unit.isPreferred());
        for (Column other : survey.free(Meaning.EQUIPMENT.and(it -> open && !it.isEmpty()))) {
            Course course = course(survey, other, time);
            boolean falling = survey.has(DATE) && course == Course.FALLING;
            boolean meter = course == Course.RISING || time.means(Meaning.METER) || falling;
            if (course == Course.SINGLE ? unit == null : meter) {
                return survey.with(UNIT, other);
            }
        }
        return survey;
    }

    static Course course(Survey survey, Column unit, Column time) {
        return course(survey, unit, time, false, false);
    }

    /** With {@code ditto}, an empty name is that above it. */
    private static Course course(Survey survey, Column unit, Column time, boolean ditto, boolean whole) {
        Column outcome = survey.outcome();
        CodeGuess codes = CodeGuess.of(survey);
        Predicate<LogRow> toSkip = survey.said().rows(Setting.SKIP);
        int lot = survey.index(LogRole.LOT);
        boolean dated = survey.has(DATE);
        Map<String, double[]> last = new HashMap<>();
        Set<Sign> signs = EnumSet.noneOf(Sign.class);
        String[] above = {""};
        Consumer<Row> visitor = row -> {
            String code = outcome == null ? "" : outcome.in(row);
            String name = row.unitName(unit.index(), lot);
            // A row with neither a name nor a status is more like a total than a reading.
            boolean bare = outcome != null && outcome.isUsuallyFilled() && code.isEmpty();
            above[0] = ((name.isEmpty() && ditto && !bare) || Labels.isDitto(unit.in(row))) ? above[0] : name;
            double size = Spellings.size(time.in(row), survey.sample().mark());
            boolean total = code.isEmpty() && Labels.of(unit.in(row)) != Labels.Label.NONE;
            if (above[0].isEmpty() || Double.isNaN(size) || total || toSkip.test(row)) {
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
        };
        if (whole) {
            survey.header().lookAhead(row -> {
                visitor.accept(row);
                return row.number() < survey.header().firstRow() + Sheet.MAX_ROWS;
            });
        } else {
            survey.sample().rows().forEach(visitor);
        }
        if (signs.isEmpty() || signs.contains(Sign.FELL)) {
            return signs.isEmpty() ? Course.SINGLE : signs.contains(Sign.ROSE) ? Course.MIXED : Course.FALLING;
        }
        return signs.contains(Sign.SURVIVED) && !signs.contains(Sign.STOOD) ? Course.RISING : Course.UNCLEAR;
    }
}
