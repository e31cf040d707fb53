package org.planc;

import static java.util.Objects.requireNonNull;

import java.io.InputStream;
import java.nio.file.Path;
import java.time.ZoneId;
import java.util.Collections;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.planc.diagnostic.Option;
import org.planc.diagnostic.Wording;
import org.planc.log.LogReader;
import org.planc.log.LogSource;
import org.planc.model.log.Layout;
import org.planc.model.log.LayoutLine;
import org.planc.model.log.LogFacts;
import org.planc.model.log.LogKind;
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
        /** The time of each inspection of the same units, and the number found failed at it. */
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
        SEQUENCE,
        /** The way in which a unit failed. */
        MODE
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
                    facts.failures().codes(),
                    facts.notes());
        }
    }

    /**
     * One thing that can be said of a log, as a front end holds it.
     *
     * @param name the method of this API that says it, such as {@code Log.column}
     * @param value as the manual writes it, such as {@code time=Hours}; null for a setting that takes none
     */
    public record Setting(String name, @Nullable String value) {}

    private final LogSource source;

    private Log(LogSource source) {
        this.source = source;
    }

    /**
     * A log on disk.
     *
     * @param file of any name
     * @return the log
     */
    public static Log of(Path file) {
        return new Log(new LogSource(requireNonNull(file), InputStream.nullInputStream()));
    }

    /**
     * A log that can be used once.
     *
     * @param input read to its end when the log is used, and not closed
     * @return the log
     */
    public static Log of(InputStream input) {
        return new Log(new LogSource(null, requireNonNull(input)));
    }

    /**
     * {@return a copy that has a name, for a log that comes as a stream}
     *
     * @param name what diagnostics and reports call it
     */
    public Log named(String name) {
        return new Log(new LogSource(
                source.file(),
                source.input(),
                requireNonNull(name),
                source.options(),
                source.declared(),
                source.strict(),
                null));
    }

    /** {@return the heading of each column, for a user to give them roles; none if the log cannot be read} */
    public List<String> headings() {
        return List.copyOf(LogReader.headings(source()));
    }

    /**
     * {@return a copy that is read as one kind of log}
     *
     * @param kind where the header does not tell
     */
    public Log kind(Kind kind) {
        return with(LayoutLine.KIND, LogKind.valueOf(kind.name()).spelling());
    }

    /**
     * {@return a copy with a unit for the times whose header has none}
     *
     * @param unit as a spec spells it
     */
    public Log unit(String unit) {
        return with(LayoutLine.UNIT, Arguments.unit(unit).symbol());
    }

    /**
     * {@return a copy whose numbers have a known decimal mark}
     *
     * @param comma false for a point
     */
    public Log decimalComma(boolean comma) {
        return with(LayoutLine.DECIMAL, comma ? "comma" : "point");
    }

    /**
     * {@return a copy whose dates have a known order of day and month}
     *
     * @param dayFirst whether 01/02/2024 is in February
     */
    public Log dayFirst(boolean dayFirst) {
        return with(LayoutLine.DATES, dayFirst ? "dmy" : "mdy");
    }

    /**
     * {@return a copy whose times are in a known zone}
     *
     * @param zone of times that have no offset
     */
    public Log zone(ZoneId zone) {
        return with(LayoutLine.ZONE, zone.getId());
    }

    /**
     * {@return a copy that settles a local time which a clock change repeats}
     *
     * @param second false for the first of the two
     */
    public Log repeatedTimeIsSecond(boolean second) {
        return with(LayoutLine.REPEATED, second ? "second" : "first");
    }

    /**
     * {@return a copy that is one sheet of a workbook}
     *
     * @param name as on its tab
     */
    public Log sheet(String name) {
        return with(LayoutLine.SHEET, requireNonNull(name));
    }

    /**
     * {@return a copy that has only the rows of one lot}
     *
     * @param name as in the {@code lot} column
     */
    public Log lot(String name) {
        return with(LayoutLine.LOT, name.strip());
    }

    /**
     * {@return a copy in which a column has a role}
     *
     * @param role the part that it plays
     * @param header its heading, or its number counted from 1
     */
    public Log column(Role role, String header) {
        return with(LayoutLine.COLUMN, LogRole.valueOf(role.name()).spelling() + "=" + header.strip());
    }

    /**
     * {@return a copy in which a column has no bearing}
     *
     * @param header its heading, or its number counted from 1
     */
    public Log ignore(String header) {
        return with(LayoutLine.IGNORE, header.strip());
    }

    /**
     * {@return a copy in which a value means a failure} Unless survivors are named too, those that are not named then mean none.
     *
     * @param value as in the column of statuses, events or results
     */
    public Log failed(String value) {
        return with(LayoutLine.FAILED, value.strip());
    }

    /**
     * {@return a copy in which some rows are not data}
     *
     * @param first the number of the first, as a spreadsheet shows it
     * @param last that of the last
     */
    public Log skip(long first, long last) {
        return with(LayoutLine.SKIP, first + "-" + last);
    }

    /**
     * {@return a copy in which some rows are data, whatever they look like}
     *
     * @param first the number of the first, as a spreadsheet shows it
     * @param last that of the last
     */
    public Log keep(long first, long last) {
        return with(LayoutLine.KEEP, first + "-" + last);
    }

    /**
     * {@return a copy in which a value means no failure}
     *
     * @param value as in the column of statuses, events or results; empty for an empty cell
     */
    public Log survived(String value) {
        return with(LayoutLine.SURVIVED, value.strip());
    }

    /**
     * {@return a copy that says what the values mean that are not named}
     *
     * @param failed false if they mean no failure
     */
    public Log othersFailed(boolean failed) {
        return with(LayoutLine.OTHERS, failed ? "failed" : "survived");
    }

    /**
     * {@return a copy that settles the failures which are still to be classed as relevant or not}
     *
     * @param counted false to excuse them
     */
    public Log pendingCounted(boolean counted) {
        return with(LayoutLine.PENDING, counted ? "counted" : "excused");
    }

    /**
     * {@return a copy in which only the failures of one mode count} A unit that failed in another way is a suspension.
     *
     * @param name as in the column of failure modes
     */
    public Log mode(String name) {
        return with(LayoutLine.MODE, name.strip());
    }

    /** {@return a copy in which the failures of every mode count together} */
    public Log allModes() {
        return with(LayoutLine.ALL_MODES, null);
    }

    /**
     * {@return a copy that says how many units its read-outs are of, for a fit}
     *
     * @param units those at the start, in each lot
     */
    public Log tested(long units) {
        return with(LayoutLine.TESTED, Long.toString(units));
    }

    /**
     * {@return a copy that is read by a plan's {@code log} block, even for a fit or an estimate} Its other settings overrule the block.
     *
     * @param plan one that has such a block
     */
    public Log declaredBy(TestPlan plan) {
        Layout block = plan.plan.label().terms().log();
        if (block == null) {
            throw new UsageException("the plan " + Wording.quote(plan.name()) + " has no `log` block");
        }
        return new Log(source.declaredAs(block));
    }

    /**
     * {@return a copy in which the rows with a label are not data}
     *
     * @param label such as "Total"
     */
    public Log skipLabel(String label) {
        return with(LayoutLine.SKIP_LABEL, label.strip());
    }

    /**
     * {@return a copy that says whether a duty cycle is still to be applied to the times}
     *
     * @param running true for running time, and false for time on the clock
     */
    public Log runningTime(boolean running) {
        return with(LayoutLine.TIMES, running ? "running" : "clock");
    }

    /** {@return a copy whose trials stand in the order of testing} */
    public Log inOrder() {
        return with(LayoutLine.IN_ORDER, null);
    }

    /** {@return a copy that is read from the bottom up} */
    public Log newestFirst() {
        return with(LayoutLine.NEWEST_FIRST, null);
    }

    /** {@return a copy whose trials stand in no known order, so that every failure counts} */
    public Log anyOrder() {
        return with(LayoutLine.ANY_ORDER, null);
    }

    /** {@return a copy that has a column for each inspection} */
    public Log sideBySide() {
        return with(LayoutLine.SIDE_BY_SIDE, null);
    }

    /**
     * {@return a copy that says whether a provisional result, or one with deviations from the plan, is an error}
     *
     * @param strict true to refuse it
     */
    public Log strict(boolean strict) {
        return new Log(new LogSource(
                source.file(), source.input(), source.name(), source.options(), source.declared(), strict, null));
    }

    /**
     * {@return a copy with any setting, given by its name}
     *
     * @param setting one of this class's
     */
    public Log with(Setting setting) {
        for (LayoutLine line : LayoutLine.values()) {
            if (line.setting().method().equals(setting.name())) {
                return with(line, setting.value());
            }
        }
        throw new UsageException(Wording.quote(setting.name()) + " is not a setting of a log");
    }

    /**
     * {@return a copy in which a question is answered} A choice that asks for {@link Planc#evaluateEach} also needs that call.
     *
     * @param choice from a diagnostic or an assumption
     */
    public Log with(Choice choice) {
        Log log = this;
        for (Setting setting : choice.settings()) {
            log = setting.name().startsWith("Log.") ? log.with(setting) : log;
        }
        return log;
    }

    private Log with(LayoutLine line, @Nullable String value) {
        Option option = new Option(line.setting(), value);
        line.fault(option).ifPresent(fault -> {
            throw new UsageException(fault);
        });
        return new Log(source.with(List.of(option)));
    }

    LogSource source() {
        return source;
    }
}
