package org.planc.log.layout;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;
import org.planc.log.cell.Dates;
import org.planc.log.cell.Numerals;
import org.planc.log.cell.Spellings;
import org.planc.log.cell.Vocabulary;
import org.planc.log.sheet.Faults;
import org.planc.log.sheet.Row;
import org.planc.model.log.LogKind;
import org.planc.model.log.LogOptions;
import org.planc.model.log.LogRole;
import org.planc.model.quantity.Unit;
import org.planc.model.requirement.Requirement;

/**
 * Which kind of log a sheet holds, and what each of its columns is.
 *
 * @param codes what the values of the status, event or result column mean, if there is one
 * @param ignored the columns that the user says have no bearing
 * @param notes what was assumed
 */
public record Table(
        LogKind kind,
        Header header,
        List<Column> columns,
        Map<LogRole, Column> roles,
        List<Column> ignored,
        @Nullable Codes codes,
        List<String> notes) {
    private static final List<LogRole> AMOUNTS = List.of(
            LogRole.TIME,
            LogRole.GAP,
            LogRole.EXPOSURE,
            LogRole.FAILURE_TIME,
            LogRole.SURVIVAL_TIME,
            LogRole.END,
            LogRole.START);
    private static final Set<String> UNIT_LEADS = Vocabulary.phrases("unit lead");

    /**
     * Works it out from the headings, the values and the plan. It gives nothing once a fault is reported.
     *
     * @throws Doubt if that leaves more than one reading
     */
    public static Optional<Table> of(Header header, LogOptions options, @Nullable Requirement plan, Faults faults)
            throws IOException {
        Survey survey = new Survey(header, options, plan);
        int before = faults.count();
        survey.obeyOptions(faults);

        LogKind kind = faults.count() == before ? new KindRule(survey, faults).decide() : null;
        return kind == null
                ? Optional.empty()
                : Optional.of(new Table(
                        kind,
                        header,
                        survey.columns,
                        survey.roles,
                        survey.columns.stream().filter(survey::isIgnored).toList(),
                        survey.codes,
                        survey.notes));
    }

    public @Nullable Column column(LogRole role) {
        return roles.get(role);
    }

    /** A column that this kind of log always has. */
    public Column required(LogRole role) {
        return requireNonNull(roles.get(role));
    }

    public boolean has(LogRole role) {
        return roles.containsKey(role);
    }

    /** The position of a column; -1 if the log has none. */
    public int index(LogRole role) {
        Column column = roles.get(role);
        return column == null ? -1 : column.index();
    }

    /** The main column of amounts. A log of trials has none, nor has one that is timed by dates. */
    public @Nullable Column amounts() {
        return amountColumns().stream().findFirst().orElse(null);
    }

    /** All of them, with the main one first. */
    public List<Column> amountColumns() {
        return AMOUNTS.stream()
                .filter(this::has)
                .filter(role -> (role != LogRole.START && role != LogRole.END) || !hasDatedSpans())
                .map(this::required)
                .toList();
    }

    /** Whether each row has a date on which it starts and one on which it ends. */
    public boolean hasDatedSpans() {
        return has(LogRole.START)
                && has(LogRole.END)
                && (required(LogRole.START).holdsDates()
                        || required(LogRole.END).holdsDates());
    }

    /** Whether any time is marked as a survivor's, as in {@code 1000+}. */
    public boolean marksSurvivors() {
        Column times = amounts();
        return times != null && times.any(Spellings::marksSurvivor);
    }

    /** Whether its failures are written with the number tested, as in {@code 0/77}. */
    public boolean hasScores() {
        return has(LogRole.FAILED) && required(LogRole.FAILED).holdsScores();
    }

    /** Whether any row stands for more than one unit or trial. */
    public boolean countsSeveral() {
        Column counts = roles.get(LogRole.COUNT);
        return counts != null && counts.any(cell -> Numerals.whole(cell) > 1);
    }

    /** The first unit that the column of units gives, if there is such a column. */
    public @Nullable Unit unitInColumn() {
        Column column = roles.get(LogRole.TIME_UNIT);
        return column == null
                ? null
                : column.values().stream()
                        .map(cell -> Vocabulary.unit(Vocabulary.plain(cell)))
                        .filter(Objects::nonNull)
                        .findFirst()
                        .orElse(null);
    }

    /** Whether a yes in the column of relevance says that a failure does not count. */
    public boolean relevanceIsReversed() {
        Column column = roles.get(LogRole.RELEVANT);
        return column != null && column.means(Meaning.IRRELEVANT, Meaning.VOID);
    }

    /** The unit that a title gives, as in "all times in minutes". */
    public @Nullable Unit unitInTitle() {
        for (Row row : header.above()) {
            String text = Vocabulary.plain(String.join(" ", row.cells()));
            List<String> words = Vocabulary.words(text);
            for (int i = 1; i < words.size(); i++) {
                Unit unit =
                        words.get(i).length() > 1 || words.get(i).equals("h") ? Vocabulary.unit(words.get(i)) : null;
                String lead = " " + String.join(" ", words.subList(0, i));
                if (unit != null
                        && UNIT_LEADS.stream()
                                .anyMatch(each -> lead.endsWith(" " + each)
                                        && (each.contains(" ") || lead.length() == each.length() + 1))) {
                    return unit;
                }
            }
        }
        return null;
    }

    /** The position of the one column of dates that has no role, and is not those of the start; -1 if there is none. */
    public int idleDate() {
        List<Column> dates = columns.stream()
                .filter(column -> isIdle(column)
                        && column.holdsDates()
                        && !column.means(Meaning.START)
                        && (column.heading.isKnownWhole()
                                || column.heading.mentions(Meaning.FAILED)
                                || column.heading.name().matches(".*\\b(test|insp|read ?out|pruf|essai|control).*")))
                .toList();
        return dates.size() == 1 ? dates.get(0).index() : -1;
    }

    /** The position of a column of times of day that has no role; -1 if there is none. */
    public int idleClock() {
        return firstIdle(column -> column.means(Meaning.CLOCK, Meaning.TIME) && column.all(Dates::isClock));
    }

    /** The position of the column that says which of its lot's samples a row is; -1 if there is none. */
    public int sampleNumbers() {
        return firstIdle(Column::numbersSamples);
    }

    private boolean isIdle(Column column) {
        return !ignored.contains(column) && !roles.containsValue(column);
    }

    private int firstIdle(Predicate<Column> test) {
        return columns.stream()
                .filter(column -> isIdle(column) && test.test(column))
                .mapToInt(Column::index)
                .findFirst()
                .orElse(-1);
    }

    /** The columns that describe what happened in a row. */
    public List<Column> remarks() {
        return columns.stream()
                .filter(column -> !ignored.contains(column) && describes(column))
                .toList();
    }

    private boolean describes(Column column) {
        if (codes != null && codes.column() == column) {
            return codes.areRemarks() || column.means(Meaning.NOTE, Meaning.TYPE);
        }
        return column == column(LogRole.NOTE) || (column.means(Meaning.NOTE) && !roles.containsValue(column));
    }

    /** The headings of the columns that hold something and have no role. */
    public List<String> unread() {
        return columns.stream()
                .filter(column -> !roles.containsValue(column)
                        && (!column.filled.isEmpty() || !column.heading.name().isEmpty()))
                .map(Column::title)
                .toList();
    }
}
