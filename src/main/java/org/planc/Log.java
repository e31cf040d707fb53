package org.planc;

import static java.util.Objects.requireNonNull;

import java.io.InputStream;
import java.nio.file.Path;
import java.time.ZoneId;
import java.util.Collections;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.planc.log.LogReader;
import org.planc.log.LogSource;
import org.planc.model.log.LogFacts;
import org.planc.model.log.LogKind;
import org.planc.model.log.LogOptions;
import org.planc.model.log.LogRole;

/**
 * A test's record in CSV, TSV, xlsx or ods. The settings say what the file itself leaves ambiguous, and each gives a changed
 * copy. Where one is needed and absent, reading the log gives an error that asks for it.
 */
public final class Log {
    /** The ways in which a record can be kept. */
    public enum Kind {
        /** Times between failures. */
        GAPS,
        /** The total exposure at each failure. */
        CUMULATIVE,
        /** The time and status of units that started together. */
        LIVES,
        /** Starts, stops and failures of each unit. */
        EVENTS,
        /** Pass/fail results, singly or in batches. */
        TRIALS,
        /** Readings of each unit's own meter, some of them failures. */
        METERS,
        /** So many units each ran so long, and so many of them failed. */
        GROUPS,
        /** The time of each inspection of an inspected plan, and the number found failed at it. */
        READOUTS
    }

    /** The parts that a column can play. */
    public enum Role {
        /** The name of a unit, such as its serial number. */
        UNIT,
        /** The lot that a row belongs to. */
        LOT,
        /** The date of a row, with or without a time of day. */
        DATE,
        /** The time of day beside that date. */
        CLOCK,
        /** When a life started. */
        START,
        /** The time of day beside that start. */
        START_CLOCK,
        /** When a life ended. */
        END,
        /** The time of day beside that end. */
        END_CLOCK,
        /** A unit's age, a meter's reading, or the time of an event. */
        TIME,
        /** The exposure between failures. */
        GAP,
        /** The total exposure so far. */
        EXPOSURE,
        /** A list of ages at failure. */
        FAILURE_TIME,
        /** A list of survivors' ages. */
        SURVIVAL_TIME,
        /** The unit of each row's time. */
        TIME_UNIT,
        /** Whether a unit failed. */
        STATUS,
        /** What happened. */
        EVENT,
        /** Whether a trial passed. */
        RESULT,
        /** How many units or trials a row stands for. */
        COUNT,
        /** How many were tested. */
        TESTED,
        /** How many failed. */
        FAILED,
        /** How many passed or survived. */
        PASSED,
        /** How many have been tested so far. */
        CUMULATIVE_TESTED,
        /** How many have failed so far. */
        CUMULATIVE_FAILED,
        /** Whether a failure counts. */
        RELEVANT,
        /** A remark. */
        NOTE,
        /** The age at which the watching of a unit began. */
        ENTRY,
        /** The size of the lot that a sample is drawn from. */
        LOT_SIZE,
        /** The plan that a row belongs to. */
        PLAN,
        /** The earlier of two ages between which a unit failed. */
        FROM,
        /** The later of those. */
        TO,
        /** Further failures, beside those of the main column. Several columns may have this role. */
        MORE_FAILED,
        /** The number of a trial or a sample, in the order of testing. */
        SEQUENCE
    }

    /**
     * How a log was read.
     *
     * @param kind what it turned out to be
     * @param columns the heading of each column that was read
     * @param unread the headings of the others
     * @param skippedRows the first thousand rows that are neither empty nor data, such as titles and totals
     * @param failureCodes the values that were taken to mean a failure
     * @param notes whatever else was assumed
     */
    public record Reading(
            Kind kind,
            Map<Role, String> columns,
            List<String> unread,
            List<Long> skippedRows,
            List<String> failureCodes,
            List<String> notes) {
        static Reading of(LogFacts facts) {
            Map<Role, String> columns = new EnumMap<>(Role.class);
            facts.columns().forEach((role, heading) -> columns.put(Role.valueOf(role.name()), heading));
            return new Reading(
                    Kind.valueOf(facts.kind().name()),
                    Collections.unmodifiableMap(columns),
                    facts.unread(),
                    facts.skippedRows().stream().map(LogFacts.SkippedRow::row).toList(),
                    facts.failureCodes(),
                    facts.notes());
        }
    }

    private final @Nullable Path file;
    private final InputStream input;
    private final LogOptions options;

    private Log(@Nullable Path file, InputStream input, LogOptions options) {
        this.file = file;
        this.input = input;
        this.options = options;
    }

    /**
     * A log on disk.
     *
     * @param file of any name
     * @return the log
     */
    public static Log of(Path file) {
        return new Log(requireNonNull(file), InputStream.nullInputStream(), LogOptions.NONE);
    }

    /**
     * A log that can be used once.
     *
     * @param input read to its end when the log is used, and not closed
     * @return the log
     */
    public static Log of(InputStream input) {
        return new Log(null, requireNonNull(input), LogOptions.NONE);
    }

    /**
     * Names a log that comes as a stream.
     *
     * @param name what diagnostics and reports call it
     * @return the copy
     */
    public Log named(String name) {
        return with(edit -> edit.name = requireNonNull(name));
    }

    /** {@return the heading of each column, for a user to give them roles; none if the log cannot be read} */
    public List<String> headings() {
        return List.copyOf(LogReader.headings(source()));
    }

    /**
     * Says what kind of log this is.
     *
     * @param kind where the header does not tell
     * @return the copy
     */
    public Log kind(Kind kind) {
        return with(edit -> edit.kind = LogKind.valueOf(kind.name()));
    }

    /**
     * Gives the unit of times whose header has none.
     *
     * @param unit as a spec spells it
     * @return the copy
     */
    public Log unit(String unit) {
        return with(edit -> edit.unit = Arguments.unit(unit));
    }

    /**
     * Gives the decimal mark.
     *
     * @param comma false for a point
     * @return the copy
     */
    public Log decimalComma(boolean comma) {
        return with(edit -> edit.decimalMark = comma ? ',' : '.');
    }

    /**
     * Gives the order of day and month.
     *
     * @param dayFirst whether 01/02/2024 is in February
     * @return the copy
     */
    public Log dayFirst(boolean dayFirst) {
        return with(edit -> edit.dayFirst = dayFirst);
    }

    /**
     * Gives the time zone.
     *
     * @param zone of times that have no offset
     * @return the copy
     */
    public Log zone(ZoneId zone) {
        return with(edit -> edit.zone = requireNonNull(zone));
    }

    /**
     * Settles a local time that a clock change repeats.
     *
     * @param second false for the first of the two
     * @return the copy
     */
    public Log repeatedTimeIsSecond(boolean second) {
        return with(edit -> edit.laterOffset = second);
    }

    /**
     * Picks a sheet of a workbook.
     *
     * @param name as on its tab
     * @return the copy
     */
    public Log sheet(String name) {
        return with(edit -> edit.sheet = requireNonNull(name));
    }

    /**
     * Reads only the rows of one lot.
     *
     * @param name as in the {@code lot} column
     * @return the copy
     */
    public Log lot(String name) {
        return with(edit -> edit.lot = name.strip());
    }

    /**
     * Says what a column is.
     *
     * @param role the part that it plays
     * @param header its heading, or its number counted from 1
     * @return the copy
     */
    public Log column(Role role, String header) {
        return with(edit -> edit.columns.put(LogRole.valueOf(role.name()), header.strip()));
    }

    /**
     * Says that a column has no bearing.
     *
     * @param header its heading, or its number counted from 1
     * @return the copy
     */
    public Log ignore(String header) {
        return with(edit -> edit.ignored.add(header.strip()));
    }

    /**
     * Names a value that means a failure. Those that are not named then mean none.
     *
     * @param value as in the column of statuses, events or results
     * @return the copy
     */
    public Log failed(String value) {
        return with(edit -> edit.failureCodes.add(value.strip()));
    }

    /**
     * Says that some rows are not data.
     *
     * @param first the number of the first, as a spreadsheet shows it
     * @param last that of the last
     * @return the copy
     */
    public Log skip(long first, long last) {
        return rows(first, last, false);
    }

    /**
     * Says that some rows are data, whatever they look like.
     *
     * @param first the number of the first, as a spreadsheet shows it
     * @param last that of the last
     * @return the copy
     */
    public Log keep(long first, long last) {
        return rows(first, last, true);
    }

    private Log rows(long first, long last, boolean areData) {
        if (first < 1 || last < first) {
            throw new UsageException("rows are numbered from 1, and a range of them runs upwards");
        }
        return with(edit -> edit.rows.add(new LogOptions.Rows(first, last, areData)));
    }

    private Log with(Consumer<LogOptions.Edit> setting) {
        return new Log(file, input, options.with(setting));
    }

    LogSource source() {
        return new LogSource(file, input, options);
    }
}
