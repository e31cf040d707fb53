package org.planc.log.layout;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.planc.diagnostic.Code;
import org.planc.diagnostic.Wording;
import org.planc.log.cell.Vocabulary;
import org.planc.log.cell.Word;
import org.planc.log.sheet.Faults;
import org.planc.log.sheet.Row;
import org.planc.log.sheet.Sheet;
import org.planc.model.log.LogOptions;
import org.planc.model.log.LogRole;
import org.planc.model.requirement.Requirement;

/** A log's columns with a sample of their values, and the roles that they have been given so far. */
final class Survey {
    static final int SAMPLED_ROWS = 1000;
    private static final int SAMPLED_CELLS = 100_000;
    private static final int MOST_CHOICES = 4;
    private static final int MOST_HEADINGS_LISTED = 12;

    final Header header;
    final LogOptions options;
    final @Nullable Requirement plan;
    final List<Column> columns = new ArrayList<>();
    final List<Row> sample = new ArrayList<>();
    final Map<LogRole, Column> roles = new EnumMap<>(LogRole.class);
    final List<String> notes = new ArrayList<>();

    /** The likelier decimal mark. It serves only to compare sizes. */
    final char mark;

    private final Set<Column> ignored = new HashSet<>();

    /** What the values of the status, event or result column mean, once that is found. */
    @Nullable
    Codes codes;

    Survey(Header header, LogOptions options, @Nullable Requirement plan) throws IOException {
        this.plan = plan;
        this.header = header;
        this.options = options;
        this.mark = options.decimalMark() != null
                ? options.decimalMark()
                : header.sheet().separator().equals(";") ? ',' : '.';
        int limit =
                Math.min(SAMPLED_ROWS, 2 + SAMPLED_CELLS / header.row().cells().size());
        try {
            header.scan(row -> {
                if (isLikelyData(row)) {
                    sample.add(row);
                }
                return sample.size() < limit;
            });
        } catch (Sheet.Unreadable fault) {
            // The reading will come to the same fault, and report it after those in the rows above.
        }
        int width = Math.max(
                header.titles().size(),
                sample.stream().mapToInt(Row::width).max().orElse(0));
        Map<String, Integer> uses = new HashMap<>();
        header.titles().forEach(title -> uses.merge(title.toLowerCase(Locale.ROOT), 1, Integer::sum));
        for (int i = 0; i < Math.min(width, HeaderSearch.MOST_COLUMNS); i++) {
            String title = i < header.titles().size() ? header.titles().get(i) : "";
            List<String> cells = new ArrayList<>(sample.size());
            for (Row row : sample) {
                Row.Origin origin = row.origin(i);
                cells.add(origin == Row.Origin.UNCALCULATED || origin == Row.Origin.AGGREGATE ? "" : row.cell(i));
            }
            columns.add(new Column(
                    i, title, uses.getOrDefault(title.toLowerCase(Locale.ROOT), 0) == 1, Heading.of(title), cells));
        }
    }

    /** Before any column has a role, rows can be told apart only roughly. */
    private boolean isLikelyData(Row row) {
        Boolean stated = options.isData(row.number());
        if (stated != null || header.isRepeatedBy(row)) {
            return Boolean.TRUE.equals(stated);
        }
        int filled = 0;
        boolean text = false;
        for (int i = 0; i < Math.min(row.cells().size(), header.row().cells().size()); i++) {
            String cell = row.cell(i);
            if (Labels.of(cell) == Labels.Label.SUMMARY || (filled == 0 && Labels.opensRemark(cell))) {
                return false;
            } else if (!cell.isEmpty() && row.origin(i) != Row.Origin.NO_INPUT) {
                filled++;
                text = Character.isLetter(cell.charAt(0)) && cell.contains(" ") && Word.of(cell) == null;
            }
        }
        return filled > 1 || (filled == 1 && !text);
    }

    /** Gives the columns the roles that the user has stated. */
    void obeyOptions(Faults faults) {
        for (String name : options.ignored()) {
            named(name, faults).ifPresent(ignored::add);
        }
        options.columns()
                .forEach((role, name) -> named(name, faults).ifPresent(column -> {
                    if (!isFree(column)) {
                        faults.error(
                                Code.BAD_HEADER,
                                header.row(),
                                column.index(),
                                "the options say two things of " + column.quoted(),
                                "give each column one role, or ignore it");
                    }
                    roles.put(role, column);
                }));
    }

    private Optional<Column> named(String name, Faults faults) {
        String plain = Vocabulary.plain(name);
        for (Predicate<Column> test : List.<Predicate<Column>>of(
                column -> column.title().equalsIgnoreCase(name.strip()),
                column -> name.strip().equals(Integer.toString(column.index() + 1)),
                column -> !plain.isEmpty() && Vocabulary.plain(column.title()).equals(plain),
                column -> !plain.isEmpty()
                        && Vocabulary.plain(column.title().replaceFirst("[(\\[].*", ""))
                                .equals(plain))) {
            List<Column> found = columns.stream().filter(test).toList();
            if (found.size() == 1) {
                return Optional.of(found.get(0));
            } else if (found.size() > 1) {
                faults.error(
                        Code.BAD_HEADER,
                        header.row(),
                        found.get(1).index(),
                        "more than one column is headed " + Wording.quote(name),
                        "give the column's number, counted from 1");
                return Optional.empty();
            }
        }
        faults.error(
                Code.BAD_HEADER,
                header.row(),
                -1,
                "this log has no column " + Wording.quote(name),
                "choose "
                        + Wording.either(columns.stream()
                                .limit(MOST_HEADINGS_LISTED)
                                .map(Column::quoted)
                                .toList()) + ", or give the column's number");
        return Optional.empty();
    }

    boolean isForTrials() {
        return plan != null && plan.isPassFail();
    }

    /** Whether the plan finds the failures of its units only at inspections. */
    boolean isForReadOuts() {
        return plan != null && plan.hasReadOuts();
    }

    boolean isFree(Column column) {
        return !ignored.contains(column) && !roles.containsValue(column);
    }

    boolean isIgnored(Column column) {
        return ignored.contains(column);
    }

    boolean isStated(Column column) {
        return roles.entrySet().stream()
                .anyMatch(each -> each.getValue() == column && options.columns().containsKey(each.getKey()));
    }

    /** The columns that have no role yet and pass a test. */
    List<Column> free(Predicate<Column> test) {
        return columns.stream()
                .filter(column -> isFree(column) && test.test(column))
                .toList();
    }

    boolean has(LogRole... any) {
        return Stream.of(any).anyMatch(roles::containsKey);
    }

    /** Gives a role to the free column that passes a test and has the best known heading, unless one has it already. */
    @Nullable
    Column assign(LogRole role, Predicate<Column> test) {
        if (!roles.containsKey(role)) {
            List<Column> fit = free(test);
            Heading.Match best = fit.stream()
                    .map(column -> column.heading.match())
                    .min(Comparator.naturalOrder())
                    .orElse(null);
            choose(
                    role,
                    fit.stream()
                            .filter(column -> column.heading.match() == best)
                            .toList());
        }
        return roles.get(role);
    }

    /** Gives a role to one of several equals, which is a doubt. */
    void choose(LogRole role, List<Column> equals) {
        if (equals.size() > 1) {
            throw doubt(
                    Code.BAD_HEADER,
                    equals.get(1),
                    "more than one column could be `" + role.spelling() + "`",
                    Doubt.Settled.BY_HISTORY,
                    equals.stream()
                            .limit(MOST_CHOICES)
                            .map(column -> Doubt.Choice.column(role, column, "it is " + column.quoted()))
                            .toArray(Doubt.Choice[]::new));
        } else if (equals.size() == 1) {
            roles.put(role, equals.get(0));
        }
    }

    /** Takes a role from its column, and gives that another. */
    void recast(LogRole from, LogRole to) {
        Column column = roles.remove(from);
        if (column != null) {
            roles.put(to, column);
        }
    }

    Doubt doubt(Code code, @Nullable Column column, String question, Doubt.Settled settled, Doubt.Choice... choices) {
        return new Doubt(code, header.row(), column == null ? -1 : column.index(), question, settled, List.of(choices));
    }

    /** The doubt whether a column has a role at all. */
    Doubt mayBe(LogRole role, Column column, String meaning) {
        return doubt(
                Code.UNREAD_COLUMN,
                column,
                column.quoted() + " may change what the rows mean",
                Doubt.Settled.BY_HISTORY,
                Doubt.Choice.column(role, column, meaning),
                Doubt.Choice.ignore(column));
    }

    /** A column that has a bearing which planc cannot allow for. */
    Doubt cannotUse(Column column, String why) {
        return doubt(Code.UNREAD_COLUMN, column, why, Doubt.Settled.NEVER, Doubt.Choice.ignore(column));
    }
}
