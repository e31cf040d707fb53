package org.planc.cli;

import java.nio.file.Path;
import java.time.ZoneId;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.planc.Log;
import picocli.CommandLine.Option;
import picocli.CommandLine.TypeConversionException;

/** The options that settle what a log leaves ambiguous. */
final class LogFlags {
    static final Set<String> NAMES = Set.of(
            "--as",
            "--column",
            "--ignore",
            "--failed",
            "--skip",
            "--keep",
            "--unit",
            "--decimal",
            "--dates",
            "--zone",
            "--repeated",
            "--sheet",
            "--lot");

    /** A role and the column that plays it. */
    record Assignment(Log.Role role, String header) {
        static Assignment parse(String text) {
            String[] parts = text.split("=", 2);
            for (Log.Role role : Log.Role.values()) {
                if (parts.length == 2 && spelling(role).equalsIgnoreCase(parts[0].strip())) {
                    return new Assignment(role, parts[1]);
                }
            }
            throw new TypeConversionException("give a role and a heading, as in `time=Hours`; the roles are "
                    + Stream.of(Log.Role.values()).map(Assignment::spelling).collect(Collectors.joining(", ")));
        }

        private static String spelling(Log.Role role) {
            return role.name().toLowerCase(Locale.ROOT).replace('_', '-');
        }
    }

    /** One row, or a range of them. */
    record Rows(long first, long last) {
        static Rows parse(String text) {
            if (!text.strip().matches("\\d{1,12}(-\\d{1,12})?")) {
                throw new TypeConversionException("give the numbers of rows, as in `7` or `20-24`");
            }
            String[] ends = text.strip().split("-", 2);
            return new Rows(Long.parseLong(ends[0]), Long.parseLong(ends[ends.length - 1]));
        }
    }

    enum Mark {
        POINT,
        COMMA
    }

    enum Order {
        DMY,
        MDY
    }

    enum Pass {
        FIRST,
        SECOND
    }

    @Option(
            names = "--as",
            paramLabel = "KIND",
            description = "The kind of log: gaps, cumulative, lives, meters, groups, events, trials or readouts.")
    Log.@Nullable Kind kind;

    @Option(
            names = "--column",
            paramLabel = "ROLE=HEADER",
            description =
                    "Read a column, by heading or number, as time, gap, exposure, unit, status, count, event, relevant, result, tested, failed, lot, date, start, end or note.")
    List<Assignment> columns = new ArrayList<>();

    @Option(names = "--ignore", paramLabel = "HEADER", description = "A column that has no bearing.")
    List<String> ignored = new ArrayList<>();

    @Option(
            names = "--failed",
            paramLabel = "VALUE",
            description = "A value that means a failure; the others mean none.")
    List<String> failureCodes = new ArrayList<>();

    @Option(
            names = "--skip",
            paramLabel = "ROWS",
            split = ",",
            description = "Rows that are not data, such as 7 or 20-24.")
    List<Rows> skipped = new ArrayList<>();

    @Option(
            names = "--keep",
            paramLabel = "ROWS",
            split = ",",
            description = "Rows that are data, whatever they look like.")
    List<Rows> kept = new ArrayList<>();

    @Option(names = "--unit", paramLabel = "UNIT", description = "The unit of times whose header gives none.")
    @Nullable
    String unit;

    @Option(names = "--decimal", paramLabel = "MARK", description = "The decimal mark: point or comma.")
    @Nullable
    Mark mark;

    @Option(names = "--dates", paramLabel = "ORDER", description = "The order of day and month: dmy or mdy.")
    @Nullable
    Order order;

    @Option(names = "--zone", paramLabel = "ZONE", description = "The time zone of local times, such as Europe/Paris.")
    @Nullable
    ZoneId zone;

    @Option(
            names = "--repeated",
            paramLabel = "WHICH",
            description = "Which of a local time that a clock change repeats: first or second.")
    @Nullable
    Pass pass;

    @Option(names = "--sheet", paramLabel = "NAME", description = "The sheet of a workbook.")
    @Nullable
    String sheet;

    @Option(names = "--lot", paramLabel = "NAME", description = "Only the rows with this in their `lot` column.")
    @Nullable
    String lot;

    Log log(Path file, Terminal terminal) {
        Log log = file.toString().equals("-") ? Log.of(terminal.input()) : Log.of(file);
        log = kind == null ? log : log.kind(kind);
        log = unit == null ? log : log.unit(unit);
        log = mark == null ? log : log.decimalComma(mark == Mark.COMMA);
        log = order == null ? log : log.dayFirst(order == Order.DMY);
        log = zone == null ? log : log.zone(zone);
        log = pass == null ? log : log.repeatedTimeIsSecond(pass == Pass.SECOND);
        log = lot == null ? log : log.lot(lot);
        log = sheet == null ? log : log.sheet(sheet);
        for (Assignment column : columns) {
            log = log.column(column.role(), column.header());
        }
        for (String header : ignored) {
            log = log.ignore(header);
        }
        for (String code : failureCodes) {
            log = log.failed(code);
        }
        for (Rows rows : skipped) {
            log = log.skip(rows.first(), rows.last());
        }
        for (Rows rows : kept) {
            log = log.keep(rows.first(), rows.last());
        }
        return log;
    }
}
