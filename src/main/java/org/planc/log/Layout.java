package org.planc.log;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.planc.diagnostic.Code;
import org.planc.diagnostic.Wording;
import org.planc.log.sheet.Faults;
import org.planc.log.sheet.Row;
import org.planc.model.LogKind;
import org.planc.model.Unit;

/**
 * Which kind of log a sheet holds, and where its columns are.
 *
 * @param unit that of the column of times, if its heading gives one
 */
record Layout(
        LogKind kind,
        Header header,
        Map<Column, Integer> columns,
        @Nullable Unit unit) {
    private static final String KINDS = "`--as gaps`, `cumulative`, `lives`, `events` or `trials`";

    /** Extra columns whose names suggest that a row stands for more, or less, than one. */
    private static final Pattern WEIGHTS =
            Pattern.compile("(number of |no\\.? of )?(failures|units)|count|quantity|qty|frequency|censored|suspended");

    /** Never guesses: where the header leaves the kind open, it asks for {@code --as}. */
    static Optional<Layout> of(Header header, @Nullable LogKind stated, boolean forTrials, Faults faults) {
        List<LogKind> kinds = header.kinds();
        if (stated == null && kinds.size() != 1) {
            reportKind(header, kinds, forTrials, faults);
            return Optional.empty();
        }
        LogKind kind = stated != null ? stated : kinds.get(0);
        List<Column> order = Column.of(kind, header.row().width());
        Map<Column, Integer> columns = new EnumMap<>(Column.class);
        int faultsBefore = faults.count();
        // Each of these takes a pass over the row, which can have thousands of cells.
        boolean headless = header.isData();
        int width = header.row().width();
        for (int i = 0; i < header.headings().size(); i++) {
            Column column = headless
                    ? (i < Math.min(order.size(), width) ? order.get(i) : null)
                    : header.headings().get(i).column();
            if (column != null
                    && columns.putIfAbsent(column, i) != null
                    && (order.contains(column) || column == Column.RESULT)) {
                faults.error(
                        Code.BAD_HEADER,
                        header.row(),
                        i,
                        "a second column could be `" + column.spelling() + "`",
                        "rename or remove the one that planc should not read");
            }
        }
        if (!Column.suffice(columns.keySet(), kind) && !headless) {
            soleCandidate(header).ifPresent(i -> columns.put(kind == LogKind.TRIALS ? Column.RESULT : order.get(0), i));
        }
        if (!Column.suffice(columns.keySet(), kind)) {
            faults.error(
                    Code.BAD_HEADER,
                    header.row(),
                    -1,
                    "cannot find the columns of a log of " + kind.spelling() + " here",
                    "name them " + needed(kind));
            return Optional.empty();
        }
        for (int i = 0; i < width; i++) {
            if (!columns.containsValue(i)
                    && WEIGHTS.matcher(header.row().word(i)).matches()) {
                faults.warning(
                        Code.UNREAD_COLUMN,
                        header.row(),
                        i,
                        "planc does not read this column, and takes each row as one failure, unit or trial",
                        "if " + Wording.quote(header.row().cell(i))
                                + " changes what a row means, rewrite the log as docs/logs.md shows; if not, rename it");
            }
        }
        if (kind == LogKind.EVENTS && !columns.containsKey(Column.TIME)) {
            columns.put(Column.TIME, requireNonNull(columns.remove(Column.DATE)));
        }
        for (Row row : header.above()) {
            if (row.width() == width
                    && row.cell(columns.getOrDefault(order.get(0), -1)).matches("[\\d.,]+")) {
                faults.error(
                        Code.BAD_ROW,
                        row,
                        -1,
                        "this looks like a row of data, but it is above the header",
                        "move it below the header, or remove it");
            }
        }
        Unit unit = kind == LogKind.TRIALS || headless
                ? null
                : unit(header, requireNonNull(columns.get(order.get(0))), faults);
        return faults.count() == faultsBefore ? Optional.of(new Layout(kind, header, columns, unit)) : Optional.empty();
    }

    private static void reportKind(Header header, List<LogKind> kinds, boolean forTrials, Faults faults) {
        if (kinds.isEmpty()) {
            faults.error(
                    Code.AMBIGUOUS_KIND,
                    header.row(),
                    -1,
                    header.isData()
                            ? "this log has no header to say what its rows are"
                            : "this header does not say which kind of log it is",
                    forTrials
                            ? "name the columns " + needed(LogKind.TRIALS)
                                    + (header.isData() ? "; or add `--as trials`" : "")
                            : "add " + KINDS
                                    + "; or use a header such as `time between failures (h)` or `exposure (h)`");
        } else {
            faults.error(
                    Code.AMBIGUOUS_KIND,
                    header.row(),
                    -1,
                    "these columns fit more than one kind of log",
                    "add "
                            + Wording.either(kinds.stream()
                                    .map(kind -> "`--as " + kind.spelling() + "`")
                                    .toList()));
        }
    }

    /** The one column that could hold the numbers under another name, such as {@code hours}. */
    private static OptionalInt soleCandidate(Header header) {
        List<Integer> unnamed = new ArrayList<>();
        List<Integer> timed = new ArrayList<>();
        for (int i = 0, width = header.row().width(); i < width; i++) {
            Header.Heading heading = header.headings().get(i);
            if (heading.column() == Column.TIME
                    || (heading.column() == null
                            && heading.unit() != null
                            && Unit.spelt(heading.unit()).isPresent())) {
                timed.add(i);
            } else if (heading.column() == null && !header.row().cell(i).isEmpty()) {
                unnamed.add(i);
            }
        }
        List<Integer> candidates = timed.isEmpty() ? unnamed : timed;
        return candidates.size() == 1 ? OptionalInt.of(candidates.get(0)) : OptionalInt.empty();
    }

    private static @Nullable Unit unit(Header header, int column, Faults faults) {
        String written = header.headings().get(column).unit();
        // A heading may show the form of its durations or dates in place of a unit.
        if (written == null || written.matches("utc|gmt|local|h+:mm(:ss)?|.*yy.*")) {
            return null;
        }
        Optional<Unit> unit = Unit.spelt(written.replaceFirst("^unit ", "")).filter(each -> each != Unit.TRIAL);
        if (unit.isEmpty()) {
            faults.error(
                    Code.UNKNOWN_UNIT,
                    header.row(),
                    column,
                    Wording.quote(written) + " is not a unit of exposure",
                    "use one such as h, min, days, cycles or km");
        }
        return unit.orElse(null);
    }

    private static String needed(LogKind kind) {
        return switch (kind) {
            case GAPS -> "`time between failures`";
            case CUMULATIVE -> "`exposure` and, if you need it, `event`";
            case LIVES -> "`time` and `status`";
            case EVENTS -> "`time`, `unit` and `event`";
            case TRIALS -> "`result`, or `tested` and `failed`";
        };
    }

    /** The position of a column; -1 if the log has none. */
    int index(Column column) {
        return columns.getOrDefault(column, -1);
    }

    /** The position of the column of times. */
    int times() {
        return index(Column.of(kind, 0).get(0));
    }

    /** Visits the rows of data. */
    void scan(Predicate<Row> visitor) throws IOException {
        long first = header.row().number() + (header.isData() ? 0 : 1);
        header.sheet().scan(row -> row.number() < first || visitor.test(row));
    }

    /** Whether the heading of the times says that they are in UTC. */
    boolean isUtc() {
        return String.valueOf(header.headings().get(times()).unit()).matches("utc|gmt");
    }
}
