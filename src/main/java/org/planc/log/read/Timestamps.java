package org.planc.log.read;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import java.io.IOException;
import java.math.BigDecimal;
import java.time.DateTimeException;
import java.time.DayOfWeek;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.time.temporal.ChronoField;
import java.time.zone.ZoneOffsetTransition;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.planc.diagnostic.Choice;
import org.planc.diagnostic.Code;
import org.planc.diagnostic.Option;
import org.planc.diagnostic.Setting;
import org.planc.diagnostic.Wording;
import org.planc.log.cell.Dates;
import org.planc.log.sheet.Faults;
import org.planc.log.sheet.Row;
import org.planc.log.table.Column;
import org.planc.log.table.Table;
import org.planc.model.log.LogRole;

/** Reads dates and times as seconds on one scale. The machine's own time zone never comes into it. */
final class Timestamps {
    /** With no zone given, a time that falls in a clock change of one of these gets a warning. */
    private static final List<String> COMMON_ZONES =
            List.of("Europe/Paris", "Europe/London", "Europe/Athens", "America/New_York", "Australia/Sydney");

    private static final Map<LogRole, LogRole> CLOCKS =
            Map.of(LogRole.DATE, LogRole.CLOCK, LogRole.START, LogRole.START_CLOCK, LogRole.END, LogRole.END_CLOCK);

    private final Table table;
    private final Set<Option> settled;
    private final @Nullable Boolean laterOffset;
    private final @Nullable ZoneId zone;
    private final Faults faults;
    private @Nullable Boolean dayFirst;
    private boolean surveyed;
    private @Nullable Boolean withOffsets;
    private boolean sawTimeOfDay;
    private @Nullable LocalDateTime latest;

    /** The one that is being read. */
    private int column;

    Timestamps(Reading reading) {
        this.table = reading.table();
        this.settled = reading.settled();
        this.zone = table.roles().columns().values().stream().anyMatch(Column::isUtc)
                ? ZoneOffset.UTC
                : table.layout().zone();
        this.faults = reading.faults();
        this.dayFirst = table.layout().is(Setting.DATES, "dmy");
        this.laterOffset = table.layout().is(Setting.REPEATED, "second");
    }

    /** A date, and the time of day beside it if that has a column of its own. */
    private String text(Row row, LogRole role) {
        String date = Dates.spelt(row.cell(table.index(role)));
        int clockColumn = table.index(requireNonNull(CLOCKS.get(role)));
        if (clockColumn < 0) {
            return date;
        }
        String clock = row.cell(clockColumn);
        return Dates.isDate(clock) ? clock : Dates.joined(date, requireNonNullElse(Dates.clock(clock), clock));
    }

    /** The instant under a role in seconds, or nothing once its fault is reported. */
    @Nullable
    BigDecimal read(Row row, LogRole role) {
        String text = text(row, role);
        LogRole clock = requireNonNull(CLOCKS.get(role));
        column = table.index(table.has(clock) && !row.cell(table.index(role)).isEmpty() ? clock : role);
        Matcher parts = Dates.STAMP.matcher(text);
        if (parts.matches() && (parts.group(5) != null || !table.has(clock))) {
            try {
                LocalDate date = date(row, parts);
                LocalDateTime local = date == null ? null : date.atTime(Dates.time(parts));
                sawTimeOfDay |= local != null && !local.toLocalTime().equals(LocalTime.MIDNIGHT);
                latest = local != null && (latest == null || local.isAfter(latest)) ? local : latest;
                ZoneOffset offset = local == null ? null : offset(row, local, parts.group(10));
                return local == null || offset == null
                        ? null
                        : BigDecimal.valueOf(local.toEpochSecond(offset))
                                .add(BigDecimal.valueOf(local.get(ChronoField.NANO_OF_SECOND), 9)
                                        .stripTrailingZeros());
            } catch (DateTimeException impossibleDate) {
                // Reported below.
            }
        }
        faults.error(
                Code.BAD_CELL,
                row,
                column,
                text.isEmpty()
                        ? "this row has nothing under " + table.required(role).quoted()
                        : Wording.quote(text) + " is not a date and time",
                text.isEmpty() && role == LogRole.END
                        ? "give the date up to which the unit has run"
                        : "write it like `2024-03-01 14:30`");
        return null;
    }

    /** The latest so far, as the log writes it. */
    Optional<LocalDateTime> latest() {
        return Optional.ofNullable(latest);
    }

    /** Whether any instant so far is more than a date. */
    boolean sawTimeOfDay() {
        return sawTimeOfDay;
    }

    private @Nullable LocalDate date(Row row, Matcher parts) {
        if (Dates.isYearFirst(parts)) {
            return Dates.date(parts, false);
        }
        boolean named = Character.isLetter(parts.group(1).charAt(0))
                || Character.isLetter(parts.group(3).charAt(0));
        Boolean order = named ? evidence(parts) : order(parts);
        if (order == null && Dates.number(parts.group(1)) != Dates.number(parts.group(3))) {
            faults.firstError(
                    Code.AMBIGUOUS_DATE,
                    row,
                    column,
                    "the day and month of " + Wording.quote(parts.group())
                            + " could be either way round, and no other row tells which",
                    "",
                    new Choice("the day comes first", Setting.DATES.of("dmy")),
                    new Choice("the month does", Setting.DATES.of("mdy")));
            return null;
        }
        return Dates.date(parts, !Boolean.FALSE.equals(order));
    }

    /** The one order of the whole log, from the first date that shows it. Dotted dates put the day first everywhere. */
    private @Nullable Boolean order(Matcher date) {
        if (dayFirst == null && !surveyed) {
            surveyed = true;
            try {
                List<LogRole> dates = Stream.of(LogRole.DATE, LogRole.START, LogRole.END)
                        .filter(table::has)
                        .toList();
                table.header().scan(row -> {
                    for (int i = 0; i < dates.size() && dayFirst == null; i++) {
                        Matcher other = Dates.STAMP.matcher(text(row, dates.get(i)));
                        boolean numeric = other.matches()
                                && !Dates.isYearFirst(other)
                                && (other.group(1) + other.group(3)).matches("\\d+");
                        dayFirst = numeric ? evidence(other) : null;
                    }
                    return dayFirst == null;
                });
            } catch (IOException failure) {
                // The main reading will come to the same fault, and report it.
            }
            Optional.ofNullable(dayFirst).ifPresent(found -> settled.add(Setting.DATES.of(found ? "dmy" : "mdy")));
        }
        return (dayFirst == null && date.group(2).equals(".")) ? Boolean.TRUE : dayFirst;
    }

    private static @Nullable Boolean evidence(Matcher date) {
        if (Character.isLetter(date.group(3).charAt(0)) || Dates.number(date.group(1)) > 12) {
            return true;
        }
        return (Character.isLetter(date.group(1).charAt(0)) || Dates.number(date.group(3)) > 12) ? Boolean.FALSE : null;
    }

    private @Nullable ZoneOffset offset(Row row, LocalDateTime local, @Nullable String written) {
        if (zone == null && withOffsets != null && withOffsets != (written != null)) {
            faults.firstError(
                    Code.CLOCK_CHANGE,
                    row,
                    column,
                    "some times here give their offset from UTC and some do not",
                    "add " + Setting.ZONE.named() + " for those that do not, as in " + Setting.ZONE.to("Europe/Paris"));
            return null;
        }
        withOffsets = written != null;
        if (written != null) {
            return Character.isLetter(written.charAt(0)) ? ZoneOffset.UTC : ZoneOffset.of(written);
        } else if (zone == null) {
            warnOfClockChange(row, local);
            return ZoneOffset.UTC;
        }
        ZoneOffsetTransition change = zone.getRules().getTransition(local);
        if (change == null) {
            return zone.getRules().getOffset(local);
        } else if (change.isOverlap() && laterOffset != null) {
            return laterOffset ? change.getOffsetAfter() : change.getOffsetBefore();
        }
        faults.error(
                Code.CLOCK_CHANGE,
                row,
                column,
                "a clock change in " + zone + (change.isGap() ? " skips this time" : " makes this time come twice"),
                (change.isGap() ? "check " + Setting.ZONE.named() + ", or " : "") + "end the time with `"
                        + change.getOffsetBefore() + "` or `" + change.getOffsetAfter() + "`",
                (change.isGap() ? Stream.<String>of() : Stream.of("first", "second"))
                        .map(which -> new Choice("it is the " + which + " of the two", Setting.REPEATED.of(which)))
                        .toArray(Choice[]::new));
        return null;
    }

    private void warnOfClockChange(Row row, LocalDateTime local) {
        if (local.getHour() >= 1 && local.getHour() <= 3 && local.getDayOfWeek() == DayOfWeek.SUNDAY) {
            for (String name : COMMON_ZONES) {
                if (ZoneId.of(name).getRules().getTransition(local) != null) {
                    faults.warning(
                            Code.CLOCK_CHANGE,
                            row,
                            column,
                            "this time is inside a clock change in zones such as " + name + ", and is taken as written",
                            "add " + Setting.ZONE.named() + " with the log's zone, or " + Setting.ZONE.to("UTC")
                                    + " if its clock never changes");
                }
            }
        }
    }
}
