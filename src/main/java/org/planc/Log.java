package org.planc;

import static java.util.Objects.requireNonNull;

import java.io.InputStream;
import java.nio.file.Path;
import java.time.ZoneId;
import org.jspecify.annotations.Nullable;
import org.planc.model.LogKind;
import org.planc.model.LogOptions;
import org.planc.model.LogSource;

/**
 * A test's record in CSV, TSV or xlsx. The settings say what the file itself leaves ambiguous, and each gives a changed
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
        TRIALS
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
     * Says what kind of log this is.
     *
     * @param kind where the header does not tell
     * @return the copy
     */
    public Log kind(Kind kind) {
        return with(new LogOptions(LogKind.valueOf(kind.name()), null, null, null, null, null, null, null));
    }

    /**
     * Gives the unit of times whose header has none.
     *
     * @param unit as a spec spells it
     * @return the copy
     */
    public Log unit(String unit) {
        return with(new LogOptions(null, Arguments.unit(unit), null, null, null, null, null, null));
    }

    /**
     * Gives the decimal mark.
     *
     * @param comma false for a point
     * @return the copy
     */
    public Log decimalComma(boolean comma) {
        return with(new LogOptions(null, null, comma ? ',' : '.', null, null, null, null, null));
    }

    /**
     * Gives the order of day and month.
     *
     * @param dayFirst whether 01/02/2024 is in February
     * @return the copy
     */
    public Log dayFirst(boolean dayFirst) {
        return with(new LogOptions(null, null, null, dayFirst, null, null, null, null));
    }

    /**
     * Gives the time zone.
     *
     * @param zone of times that have no offset
     * @return the copy
     */
    public Log zone(ZoneId zone) {
        return with(new LogOptions(null, null, null, null, requireNonNull(zone), null, null, null));
    }

    /**
     * Settles a local time that a clock change repeats.
     *
     * @param second false for the first of the two
     * @return the copy
     */
    public Log repeatedTimeIsSecond(boolean second) {
        return with(new LogOptions(null, null, null, null, null, second, null, null));
    }

    /**
     * Picks a sheet of a workbook.
     *
     * @param name as on its tab
     * @return the copy
     */
    public Log sheet(String name) {
        return with(new LogOptions(null, null, null, null, null, null, requireNonNull(name), null));
    }

    /**
     * Reads only the rows of one lot.
     *
     * @param name as in the {@code lot} column
     * @return the copy
     */
    public Log lot(String name) {
        return with(new LogOptions(null, null, null, null, null, null, null, name.strip()));
    }

    private Log with(LogOptions setting) {
        return new Log(file, input, setting.over(options));
    }

    LogSource source() {
        return new LogSource(file, input, options);
    }
}
