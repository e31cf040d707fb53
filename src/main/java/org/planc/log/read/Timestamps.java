package org.planc.log.read;

import static java.util.Objects.requireNonNullElse;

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
import java.util.function.Predicate;
import java.util.regex.Matcher;
import org.jspecify.annotations.Nullable;
import org.planc.diagnostic.Choice;
import org.planc.diagnostic.Code;
import org.planc.diagnostic.Place;
import org.planc.diagnostic.Setting;
import org.planc.log.schema.Column;
import org.planc.log.schema.Dates;
import org.planc.log.sheet.Row;
import org.planc.model.log.LogRole;

/** Reads dates and times as seconds on one scale. The machine's own time zone never comes into it. */
final class Timestamps extends ReaderPart {
    /** With no zone given, a time that falls in a clock change of one of these gets a warning. */
    private static final List<String> COMMON_ZONES =
            List.of("Europe/Paris", "Europe/London", "Europe/Athens", "America/New_York", "Australia/Sydney");

    private final @Nullable Boolean laterOffset = layout.is(Setting.REPEATED, "second");
    private final @Nullable ZoneId zone;
    private @Nullable Boolean dayFirst = layout.is(Setting.DATES, "dmy");
    private boolean surveyed;
    private @Nullable Boolean withOffsets;

    /** Whether any instant so far is more than a date. */
    boolean sawTimeOfDay;

    /** The latest so far, as the log writes it. */
    @Nullable
    LocalDateTime latest;

    Timestamps(ReaderPart whole) {
        super(whole);
        Predicate<Column> isUtc = column -> column.heading.has("utc") || column.heading.has("gmt");
        this.zone = table.roles().columns().values().stream().anyMatch(isUtc) ? ZoneOffset.UTC : layout.zone();
    }

    private static LogRole clockOf(LogRole date) {
        return date == LogRole.DATE ? LogRole.CLOCK : date == LogRole.START ? LogRole.START_CLOCK : LogRole.END_CLOCK;
    }

    /** A date, and the time of day beside it if that has a column of its own. */
    private String text(Row row, LogRole role) {
        String date = Dates.spelt(cell(row, role));
        if (!table.has(clockOf(role))) {
            return date;
        }
        String clock = cell(row, clockOf(role));
        return Dates.isDate(clock) ? clock : Dates.joined(date, requireNonNullElse(Dates.clock(clock), clock));
    }

    /** The instant under a role in seconds, or nothing once its fault is reported. */
    @Nullable
    BigDecimal read(Row row, LogRole role) {
        String text = text(row, role);
        boolean hasClock = table.has(clockOf(role));
        Place place = at(row, hasClock && !cell(row, role).isEmpty() ? clockOf(role) : role);
        Matcher parts = Dates.STAMP.matcher(text);
        if (parts.matches() && (parts.group(5) != null || !hasClock)) {
            try {
                LocalDate date = date(place, parts);
                return date == null ? null : seconds(place, date.atTime(Dates.time(parts)), parts.group(10));
            } catch (DateTimeException impossibleDate) {
                // Reported below.
            }
        }
        String help = "write it like `2024-03-01 14:30`";
        if (text.isEmpty()) {
            String heading = table.required(role).quoted();
            place.error(Code.BAD_CELL, "this row has nothing under %s", heading)
                    .help(role == LogRole.END ? "give the date up to which the unit has run" : help);
        } else {
            place.error(Code.BAD_CELL, "`%s` is not a date and time", text).help(help);
        }
        return null;
    }

    private @Nullable BigDecimal seconds(Place place, LocalDateTime local, @Nullable String writtenOffset) {
        sawTimeOfDay |= !local.toLocalTime().equals(LocalTime.MIDNIGHT);
        latest = latest == null || local.isAfter(latest) ? local : latest;
        ZoneOffset offset = offset(place, local, writtenOffset);
        BigDecimal fraction =
                BigDecimal.valueOf(local.get(ChronoField.NANO_OF_SECOND), 9).stripTrailingZeros();
        return offset == null ? null : fraction.add(BigDecimal.valueOf(local.toEpochSecond(offset)));
    }

    private @Nullable LocalDate date(Place place, Matcher parts) {
        Boolean order = Dates.hasOpenOrder(parts) ? order(parts) : Boolean.valueOf(Dates.isName(parts.group(3)));
        if (order == null && Dates.number(parts.group(1)) != Dates.number(parts.group(3))) {
            String message = "the day and month of `%s` could be either way round, and no other row tells which";
            Choice day = new Choice("the day comes first", Setting.DATES.of("dmy"));
            Choice month = new Choice("the month does", Setting.DATES.of("mdy"));
            place.firstError(Code.AMBIGUOUS_DATE, message, parts.group()).ask(day, month);
            return null;
        }
        return Dates.date(parts, !Boolean.FALSE.equals(order));
    }

    /** The one order of the whole log, from the first date that shows it. Dotted dates put the day first everywhere. */
    private @Nullable Boolean order(Matcher date) {
        if (dayFirst == null && !surveyed) {
            surveyed = true;
            List<LogRole> roles = List.of(LogRole.DATE, LogRole.START, LogRole.END);
            Predicate<Row> open =
                    row -> roles.stream().noneMatch(role -> table.has(role) && settlesOrder(text(row, role)));
            table.header().lookAhead(open);
        }
        return (dayFirst == null && date.group(2).equals(".")) ? Boolean.TRUE : dayFirst;
    }

    private boolean settlesOrder(String text) {
        Matcher date = Dates.STAMP.matcher(text);
        if (date.matches() && Dates.hasOpenOrder(date)) {
            boolean dayLeads = Dates.number(date.group(1)) > 12;
            if (dayLeads || Dates.number(date.group(3)) > 12) {
                dayFirst = dayLeads;
                settled.add(Setting.DATES.of(dayLeads ? "dmy" : "mdy"));
            }
        }
        return dayFirst != null;
    }

    private @Nullable ZoneOffset offset(Place place, LocalDateTime local, @Nullable String written) {
        if (zone == null && withOffsets != null && withOffsets != (written != null)) {
            String help = "add " + Setting.ZONE.named() + " for those that do not, as in ";
            String message = "some times here give their offset from UTC and some do not";
            place.firstError(Code.CLOCK_CHANGE, message).help(help + Setting.ZONE.to("Europe/Paris"));
            return null;
        }
        withOffsets = written != null;
        if (written != null) {
            return Dates.isName(written) ? ZoneOffset.UTC : ZoneOffset.of(written);
        } else if (zone == null) {
            warnOfClockChange(place, local);
            return ZoneOffset.UTC;
        }
        ZoneOffsetTransition change = zone.getRules().getTransition(local);
        if (change == null) {
            return zone.getRules().getOffset(local);
        } else if (change.isOverlap() && laterOffset != null) {
            return laterOffset ? change.getOffsetAfter() : change.getOffsetBefore();
        }
        String help = "end the time with `" + change.getOffsetBefore() + "` or `" + change.getOffsetAfter() + "`";
        if (change.isGap()) {
            place.error(Code.CLOCK_CHANGE, "a clock change in %s skips this time", zone)
                    .help("check " + Setting.ZONE.named() + ", or " + help);
        } else {
            Choice first = new Choice("it is the first of the two", Setting.REPEATED.of("first"));
            Choice second = new Choice("it is the second of the two", Setting.REPEATED.of("second"));
            place.error(Code.CLOCK_CHANGE, "a clock change in %s makes this time come twice", zone)
                    .help(help, first, second);
        }
        return null;
    }

    private static void warnOfClockChange(Place place, LocalDateTime local) {
        boolean sundayNight = local.getHour() >= 1 && local.getHour() <= 3 && local.getDayOfWeek() == DayOfWeek.SUNDAY;
        for (String name : COMMON_ZONES) {
            if (sundayNight && ZoneId.of(name).getRules().getTransition(local) != null) {
                String message = "this time is inside a clock change in zones such as %s, and is taken as written";
                place.warning(Code.CLOCK_CHANGE, message, name)
                        .help("add " + Setting.ZONE.named() + " with the log's zone, or " + Setting.ZONE.to("UTC")
                                + " if its clock never changes");
            }
        }
    }
}
