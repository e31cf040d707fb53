package org.planc.log.layout;

import java.io.IOException;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.jspecify.annotations.Nullable;
import org.planc.diagnostic.Code;
import org.planc.log.cell.Spellings;
import org.planc.log.cell.Word;
import org.planc.log.sheet.Row;
import org.planc.log.sheet.Sheet;
import org.planc.model.log.LogKind;
import org.planc.model.log.LogRole;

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

    private final Survey survey;

    UnitColumns(Survey survey) {
        this.survey = survey;
    }

    /** Takes the likeliest by its heading. */
    @Nullable
    Column find() {
        if (!survey.has(LogRole.UNIT)) {
            // One that only numbers the rows says least.
            survey.free(column -> column.means(Meaning.UNIT)).stream()
                    .min(Comparator.comparing((Column column) -> column.filled.isEmpty())
                            .thenComparing(
                                    column -> column.heading.match() != Heading.Match.PREFERRED && column.isIndex())
                            .thenComparing(column -> column.heading.match()))
                    .ifPresent(column -> survey.roles.put(LogRole.UNIT, column));
        }
        return survey.roles.get(LogRole.UNIT);
    }

    /** A log of events needs its units' names, and takes any column that could hold them. */
    @Nullable
    Column findForEvents() {
        if (find() == null
                && survey.assign(
                                LogRole.UNIT,
                                column -> column.means(Meaning.EQUIPMENT, Meaning.PLACE) && !column.isIndex())
                        == null) {
            for (Column column : survey.free(each -> each.means(Meaning.UNKNOWN)
                    && repeats(each)
                    && each.values().size() > 1
                    && each.isUsuallyFilled())) {
                throw survey.mayBe(LogRole.UNIT, column, "it names the units");
            }
        }
        return survey.roles.get(LogRole.UNIT);
    }

    /** Where the user has given the kind. Meters need the names, unless they are all of one unit. */
    void findForStated(LogKind kind) {
        if (kind == LogKind.METERS) {
            findForEvents();
        } else {
            find();
        }
    }

    private static boolean repeats(Column column) {
        return column.values().size() < column.filled.size();
    }

    /** Whether rows of a time and a status are lives or meter readings. */
    LogKind livesOrMeters(Column time, @Nullable Codes codes) throws IOException {
        Column unit = find();
        if (unit == null
                || (unit.isIndex() && !survey.isStated(unit) && unit.heading.match() != Heading.Match.PREFERRED)) {
            Column other = unnamed(time, codes);
            unit = other != null ? other : unit;
        }
        if (unit == null) {
            return time.means(Meaning.METER) && time.neverFalls(survey.mark) && time.filled.size() > 1
                    ? oneMeter(time)
                    : LogKind.LIVES;
        }
        survey.roles.put(LogRole.UNIT, unit);
        boolean ditto = unit.filled.size() < unit.cells.size()
                && !unit.cells.get(0).isEmpty()
                && survey.roles.get(LogRole.COUNT) == null;
        Course course = hasRepeats(unit, time)
                ? course(unit, time, codes, false, true)
                : ditto && course(unit, time, codes, true, false) == Course.RISING ? Course.UNCLEAR : Course.SINGLE;
        boolean dated = survey.has(LogRole.DATE);
        if (course == Course.SINGLE) {
            return LogKind.LIVES;
        } else if (time.means(Meaning.METER, Meaning.ACCUMULATED)
                || (course == Course.RISING && !time.heading.has("life") && (dated || namesSingleUnits(unit)))
                || (dated && course == Course.FALLING)) {
            return LogKind.METERS;
        } else if (course == Course.MIXED && unit.means(Meaning.EQUIPMENT) && !survey.isStated(unit)) {
            survey.roles.remove(LogRole.UNIT);
            return LogKind.LIVES;
        }
        throw survey.doubt(
                Code.AMBIGUOUS_KIND,
                unit,
                "a unit has more than one row, and the times do not show what they are",
                Doubt.Settled.BY_HISTORY,
                Doubt.Choice.kind(LogKind.METERS, "they are readings of the unit's meter"),
                Doubt.Choice.ignore(unit));
    }

    /** Under a heading such as "device", a word such as "pump" is more likely a make than a name. */
    private boolean namesSingleUnits(Column unit) {
        return survey.isStated(unit)
                || !(unit.means(Meaning.EQUIPMENT) || unit.heading.name().matches("item|device|system"))
                || unit.all(cell -> cell.length() < 3 || cell.chars().anyMatch(Character::isDigit));
    }

    private LogKind oneMeter(Column time) {
        if (survey.has(LogRole.DATE)) {
            return LogKind.METERS;
        }
        throw survey.doubt(
                Code.AMBIGUOUS_KIND,
                time,
                "no column names the units",
                Doubt.Settled.BY_HISTORY,
                Doubt.Choice.kind(LogKind.METERS, "all the readings are of one unit"),
                Doubt.Choice.kind(LogKind.LIVES, "each row is a unit of its own"));
    }

    /** Looks for the names under a heading that is not sure to be theirs. */
    private @Nullable Column unnamed(Column time, @Nullable Codes codes) throws IOException {
        for (Column column : survey.free(each -> each.means(Meaning.EQUIPMENT) && !each.filled.isEmpty())) {
            if (repeats(column)
                    ? course(column, time, codes, false, false) == Course.RISING
                    : !survey.has(LogRole.UNIT)) {
                return column;
            }
        }
        Predicate<Column> couldName =
                column -> column.means(Meaning.UNKNOWN, Meaning.PLACE, Meaning.INDEX, Meaning.EQUIPMENT)
                        || column.heading.name().matches("name|part|tag");
        for (Column column : survey.free(couldName.and(
                each -> repeats(each) && each.filled.size() == each.cells.size() && !each.holdsDates()))) {
            // In a file that is sorted by time, the times rise under any grouping; only a second survival is a sign.
            boolean chance = time.neverFalls(survey.mark) && column.values().size() * 2 > column.filled.size();
            if (column.values().size() > 1 && !chance && course(column, time, codes, false, false) == Course.RISING) {
                throw survey.mayBe(
                        LogRole.UNIT, column, "it names the units, and the times are readings of their meters");
            }
        }
        return null;
    }

    /** Looks through the whole log, and holds only a hash of each name. */
    private boolean hasRepeats(Column unit, Column time) throws IOException {
        LongStream.Builder hashes = LongStream.builder();
        int lot = lotIndex();
        scan(true, row -> {
            String name = row.unitName(unit.index(), lot);
            if (!name.isEmpty() && !row.cell(time.index()).isEmpty()) {
                long hash = 0;
                for (int at = 0; at < name.length(); at++) {
                    hash = (hash ^ name.charAt(at)) * 0x9E3779B97F4A7C15L + 1;
                }
                hashes.add(hash);
            }
        });
        long[] sorted = hashes.build().toArray();
        Arrays.sort(sorted);
        return IntStream.range(1, sorted.length).anyMatch(i -> sorted[i] == sorted[i - 1]);
    }

    private int lotIndex() {
        Column lot = survey.roles.get(LogRole.LOT);
        return lot == null ? -1 : lot.index();
    }

    /** How the times go, in the whole log or in its sample. With {@code ditto}, an empty name is that above it. */
    Course course(Column unit, Column time, @Nullable Codes codes, boolean ditto, boolean whole) throws IOException {
        class Walk implements Consumer<Row> {
            private final Map<String, double[]> last = new HashMap<>();
            private final int lot = lotIndex();
            private String above = "";
            private boolean rose;
            private boolean fell;
            private boolean stood;
            private boolean repeated;
            private boolean survived;

            @Override
            public void accept(Row row) {
                String name = row.unitName(unit.index(), lot);
                // A row with neither a name nor a status is more like a total than a reading.
                boolean bare = codes != null
                        && codes.column().isUsuallyFilled()
                        && row.cell(codes.column().index()).isEmpty();
                name = (name.isEmpty() && ditto && !bare) || Labels.isDitto(row.cell(unit.index())) ? above : name;
                above = name;
                double size = Spellings.size(row.cell(time.index()), survey.mark);
                if (name.isEmpty()
                        || Double.isNaN(size)
                        || Labels.of(row.cell(unit.index())) != Labels.Label.NONE
                        || Boolean.FALSE.equals(survey.options.isData(row.number()))) {
                    return;
                }
                Word word = codes == null
                        ? Word.FAILURE
                        : codes.of(row.cell(codes.column().index()));
                boolean failed = word != null && word.isFailure();
                double[] before = last.put(name, new double[] {size, failed ? 1 : 0});
                if (before != null && word != Word.REPLACE) {
                    repeated = true;
                    rose |= size > before[0];
                    fell |= size < before[0];
                    stood |= size == before[0]
                            && !failed
                            && before[1] == 0
                            && word != Word.START
                            && word != Word.END
                            && !survey.has(LogRole.DATE);
                    survived |= !failed || before[1] == 0;
                }
            }
        }
        Walk walk = new Walk();
        scan(whole, walk);
        if (!walk.repeated) {
            return Course.SINGLE;
        } else if (walk.fell) {
            return walk.rose ? Course.MIXED : Course.FALLING;
        }
        return walk.survived && !walk.stood ? Course.RISING : Course.UNCLEAR;
    }

    private void scan(boolean whole, Consumer<Row> visitor) throws IOException {
        if (!whole) {
            survey.sample.forEach(visitor);
            return;
        }
        try {
            survey.header.scan(row -> {
                visitor.accept(row);
                return row.number() < survey.header.firstRow() + Sheet.MAX_ROWS;
            });
        } catch (Sheet.Unreadable fault) {
            // The reading will come to the same fault, and report it after those in the rows above.
        }
    }
}
