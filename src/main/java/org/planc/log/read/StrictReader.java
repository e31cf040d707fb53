package org.planc.log.read;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.math.BigDecimal;
import java.util.Collections;
import java.util.EnumMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.BooleanSupplier;
import java.util.function.Function;
import java.util.stream.Stream;
import org.planc.diagnostic.Code;
import org.planc.diagnostic.Setting;
import org.planc.diagnostic.Wording;
import org.planc.log.sheet.Faults;
import org.planc.log.table.Column;
import org.planc.log.table.Header;
import org.planc.log.table.Purpose;
import org.planc.log.table.Table;
import org.planc.log.table.WideSheet;
import org.planc.model.log.LogFacts;
import org.planc.model.log.LogKind;
import org.planc.model.log.LogRole;
import org.planc.model.log.Observer;
import org.planc.model.quantity.Decimals;
import org.planc.model.requirement.Requirement;

/** Turns a sheet and a layout into observations. Whatever does not fit the layout is an error at its cell. */
public final class StrictReader {
    private StrictReader() {}

    /**
     * Gives nothing once a fault is reported, and the observers must then be thrown away.
     *
     * @param observers gives that of a lot by its name; unless each lot is judged, there is one, with no name
     * @param goesOn is asked after each row
     */
    public static Optional<LogFacts> read(
            Table table,
            Purpose purpose,
            Advisor advisor,
            Function<String, ? extends Observer> observers,
            BooleanSupplier goesOn,
            Faults faults)
            throws IOException {
        Reading reading = new Reading(table, purpose, advisor, faults, new LinkedHashSet<>(), new LinkedHashSet<>());
        TimeUnit unit = TimeUnit.of(reading);
        ExposureConverter converter =
                ExposureConverter.of(purpose.requirement(), unit.unit(), purpose.lives(), table.givesRunningTime());
        if (faults.count() > 0 || !suitsInspections(reading) || !hasAgesIfNeeded(reading, converter)) {
            return Optional.empty();
        }
        Outcomes outcomes = new Outcomes(reading);
        Reading.Cells cells = new Reading.Cells(unit, new Timestamps(reading), outcomes, converter);
        DataRows rows = new DataRows(reading);
        Lots lots = new Lots(reading, lot -> reader(reading, cells, observers.apply(lot)));
        rows.scan(row -> {
            lots.read(row);
            return !faults.isFull() && goesOn.getAsBoolean();
        });
        lots.finish();
        if (lots.rows() > 0
                && faults.count() == 0
                && advisor != Advisor.NONE
                && cells.timestamps().latest().isEmpty()
                && !(table.kind() == LogKind.TRIALS && table.has(LogRole.DATE))) {
            Stream.of(Setting.ZONE, Setting.DATES, Setting.REPEATED)
                    .filter(table.layout()::has)
                    .forEach(idle -> faults.warning(
                            Code.NO_EFFECT,
                            reading.header(),
                            -1,
                            idle.named() + " has no effect, since no date is read from this log",
                            "leave " + idle.named() + " out"));
        }
        unit.note().ifPresent(reading.notes()::add);
        outcomes.finish();
        addNotes(reading, rows.hidden(), converter);
        LogFacts facts = new LogFacts(
                table.kind(),
                unit.known(),
                lots.rows(),
                outcomes.irrelevant(),
                outcomes.irrelevantRows(),
                outcomes.pendingRows(),
                lots.only(),
                headings(table),
                table.unread().stream().map(Column::title).toList(),
                outcomes.codes(true),
                outcomes.codes(false),
                rows.skipped(),
                rows.skippedRows(),
                List.copyOf(reading.notes()),
                table.layout().with(List.copyOf(reading.settled())),
                List.of());
        return faults.count() == 0 ? Optional.of(facts) : Optional.empty();
    }

    private static RowReader reader(Reading reading, Reading.Cells cells, Observer observer) {
        return switch (reading.table().kind()) {
            case GAPS, CUMULATIVE -> new ExposureRows(reading, cells, observer);
            case LIVES ->
                reading.table().has(LogRole.START)
                        ? new SpanRows(reading, cells, observer)
                        : new LifeRows(reading, cells, observer);
            case EVENTS -> new EventRows(reading, cells, observer);
            case METERS -> new MeterRows(reading, cells, observer);
            case GROUPS -> new GroupRows(reading, cells, observer);
            case TRIALS -> new TrialRows(reading, cells, observer);
            case READOUTS -> new ReadOutRows(reading, cells, observer);
        };
    }

    /** Only read-outs and events show that a failed unit waited for its inspection. Lives will do if no unit is replaced. */
    private static boolean suitsInspections(Reading reading) {
        LogKind kind = reading.table().kind();
        boolean inspected = reading.purpose().is(Requirement::hasReadOuts);
        boolean ofLives = kind == LogKind.LIVES
                && reading.purpose().is(plan -> plan.process().dependsOnFailures());
        if (kind == LogKind.READOUTS && !inspected) {
            reading.faults()
                    .error(
                            Code.WRONG_INSPECTION,
                            reading.header(),
                            -1,
                            "a log of readouts needs a life plan with an `inspect` clause",
                            "leave " + Setting.KIND.named() + " out");
        } else if (inspected && kind != LogKind.READOUTS && kind != LogKind.EVENTS && !ofLives) {
            reading.faults()
                    .error(
                            Code.WRONG_INSPECTION,
                            reading.header(),
                            -1,
                            "this plan finds its failures at inspections, and a log of " + kind.spelling()
                                    + " does not show those",
                            "give the `time` of each inspection and the number `failed` at it; `planc template` writes such a log");
        }
        return reading.faults().count() == 0;
    }

    private static boolean hasAgesIfNeeded(Reading reading, ExposureConverter converter) {
        Table table = reading.table();
        Purpose purpose = reading.purpose();
        boolean untimed = table.kind() == LogKind.TRIALS || table.kind() == LogKind.GROUPS;
        if (purpose.fitted() && untimed) {
            reading.faults()
                    .error(
                            Code.POOLED_EXPOSURE,
                            reading.header(),
                            -1,
                            "a fit needs the age of each unit when it failed, and a log of "
                                    + table.kind().spelling() + " does not give those",
                            "give each unit's `time` and `status`; if this log has them, add "
                                    + Setting.KIND.to("lives"));
        } else if (table.kind().isPooled() && (purpose.needsAges() || converter.needsCommonAge())) {
            reading.faults()
                    .error(
                            Code.POOLED_EXPOSURE,
                            reading.header(),
                            requireNonNull(table.amounts()).index(),
                            "pooled exposure will not do here: "
                                    + (purpose.needsAges()
                                            ? purpose.whyAges() + ", since ten units at 100 h are not one at 1000 h"
                                            : "this plan counts the clock, which it does not show"),
                            "give a log of lives or of events");
        }
        return reading.faults().count() == 0;
    }

    private static void addNotes(Reading reading, long hidden, ExposureConverter converter) {
        Header header = reading.table().header();
        Set<String> notes = reading.notes();
        if (converter.duty().compareTo(BigDecimal.ONE) != 0) {
            notes.add(
                    converter.metered()
                            ? "the times are taken as running time, so the duty cycle is not applied to them"
                            : "the times are taken as time on the clock, so the duty cycle is applied: the units ran for "
                                    + Decimals.percent(converter.duty().doubleValue()) + " of it");
        }
        if (header.sheet() instanceof WideSheet) {
            notes.add("the sheet has its inspections side by side, and each is read as a row of its own");
        }
        if (reading.layout().order() == Setting.NEWEST_FIRST) {
            notes.add("the log is kept newest first, so it is read from the bottom up");
        }
        if (hidden > 0) {
            notes.add("the workbook hides " + Wording.count(hidden, "row") + " of data, which "
                    + (hidden == 1 ? "is" : "are") + " counted");
        }
        if (!header.otherSheets().isEmpty()) {
            notes.add("the log is sheet " + Wording.quote(header.sheet().name()) + ", and not "
                    + Wording.either(
                            header.otherSheets().stream().map(Wording::quote).toList()));
        }
    }

    /** A time of day is the `time` of a log that has no other. */
    private static Map<LogRole, String> headings(Table table) {
        Map<LogRole, String> headings = new EnumMap<>(LogRole.class);
        table.roles()
                .columns()
                .forEach((role, column) -> headings.put(
                        role == LogRole.CLOCK && !table.has(LogRole.TIME) ? LogRole.TIME : role, column.title()));
        table.roles()
                .more()
                .forEach(column ->
                        headings.merge(LogRole.MORE_FAILED, column.title(), (one, next) -> one + " + " + next));
        return Collections.unmodifiableMap(headings);
    }
}
