package org.planc.log.read;

import java.io.IOException;
import java.math.BigDecimal;
import java.util.Collections;
import java.util.EnumMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.function.BooleanSupplier;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.planc.diagnostic.Choice;
import org.planc.diagnostic.Code;
import org.planc.diagnostic.Place;
import org.planc.diagnostic.Setting;
import org.planc.diagnostic.Wording;
import org.planc.history.ExposureConverter;
import org.planc.log.schema.Column;
import org.planc.log.schema.Purpose;
import org.planc.log.schema.Table;
import org.planc.log.schema.WideSheet;
import org.planc.log.sheet.Faults;
import org.planc.log.sheet.Sheet;
import org.planc.model.log.LogFacts;
import org.planc.model.log.LogKind;
import org.planc.model.log.LogRole;
import org.planc.model.log.Observer;
import org.planc.model.quantity.Decimals;

/** Turns a sheet and a layout into observations. Whatever does not fit the layout is an error at its cell. */
public final class StrictReader extends ReaderPart {
    final TimeUnit timeUnit = new TimeUnit(this);
    final Timestamps timestamps = new Timestamps(this);
    final Outcomes outcomes = new Outcomes(this);
    final ExposureConverter converter = new ExposureConverter(
            purpose.plan(), purpose.lives(), purpose.fitted(), timeUnit.unit, table.givesRunningTime());

    public StrictReader(Table table, Purpose purpose, Advisor advisor, Faults faults) {
        super(table, purpose, advisor, faults, new LinkedHashSet<>(), new LinkedHashSet<>());
    }

    /**
     * Gives nothing once a fault is reported, and the observers must then be thrown away.
     *
     * @param observers gives that of a lot by its name; unless each lot is judged, there is one, with no name
     * @param goesOn is asked after each row
     */
    public @Nullable LogFacts read(Function<String, Observer> observers, BooleanSupplier goesOn) throws IOException {
        if (hasFaults() || !suitsPurpose()) {
            return null;
        }
        Lots lots = new Lots(this, lot -> rowReader(observers.apply(lot)));
        DataRows rows = new DataRows(this, lots);
        rows.scan(goesOn);
        lots.finish();
        LogFacts facts = finish(rows, lots);
        return hasFaults() ? null : facts;
    }

    private RowReader rowReader(Observer observer) {
        return switch (table.kind()) {
            case GAPS, CUMULATIVE -> new ExposureRows(this, observer);
            case LIVES -> table.has(LogRole.TO) ? new IntervalRows(this, observer) : new LifeRows(this, observer);
            case EVENTS -> new EventRows(this, observer);
            case METERS -> new MeterRows(this, observer);
            case GROUPS -> purpose.fitted() ? new InspectedGroupRows(this, observer) : new GroupRows(this, observer);
            case TRIALS -> new TrialRows(this, observer);
            case READOUTS -> purpose.fitted() ? new ReadOutLives(this, observer) : new ReadOutRows(this, observer);
        };
    }

    /** Only read-outs and events show that a failed unit waited for its inspection. Lives will do if no unit is replaced. */
    private boolean suitsPurpose() {
        LogKind kind = table.kind();
        boolean inspected = purpose.hasReadOuts();
        boolean unreplaced = purpose.is(plan -> plan.process().dependsOnFailures());
        boolean showsWaiting = kind == LogKind.READOUTS || kind == LogKind.EVENTS;
        Place whole = at(header);
        boolean fittedReadOuts = kind == LogKind.READOUTS && purpose.fitted();
        String tested = layout.value(Setting.TESTED);
        if (table.has(LogRole.TO) && !purpose.fitted()) {
            refuseWindow(at(header, table.has(LogRole.FROM) ? LogRole.FROM : LogRole.TO), Code.BAD_HEADER, "");
        } else if (tested != null
                && !fittedReadOuts
                && !(inspected && purpose.is(plan -> plan.units().count() == Long.parseLong(tested)))) {
            whole.error(
                            Code.BAD_HEADER,
                            "%s is for a fit to read-outs; under a plan it can only repeat the plan's `units`",
                            Setting.TESTED.named())
                    .help(
                            "leave it out, or the `tested` line of a `log` block, and give the number in a column, or the survivors a row of their own");
        } else if (kind == LogKind.READOUTS && !inspected && !fittedReadOuts) {
            whole.error(Code.WRONG_INSPECTION, "a log of readouts needs a life plan with an `inspect` clause")
                    .help("leave " + Setting.KIND.named() + " out; `planc fit` takes read-outs with no plan");
        } else if (inspected && !showsWaiting && !(kind == LogKind.LIVES && unreplaced)) {
            String message = "this plan finds its failures at inspections, and a log of %s does not show those";
            String help =
                    "give the `time` of each inspection and the number `failed` at it; `planc template` writes such a log";
            whole.error(Code.WRONG_INSPECTION, message, kind.spelling()).help(help);
        } else if (purpose.fitted()
                && (kind == LogKind.TRIALS || (kind == LogKind.GROUPS && !table.has(LogRole.TESTED, LogRole.PASSED)))) {
            String message = "a fit needs the age of each unit when it failed, and a log of %s does not give those";
            String help = "give each unit's `time` and `status`; if this log has them, add " + Setting.KIND.to("lives");
            whole.error(Code.POOLED_EXPOSURE, message, kind.spelling()).help(help, asInspections());
        } else if (kind.isPooled() && (converter.whyAges != null || converter.needsCommonAge)) {
            String why = converter.whyAges != null
                    ? converter.whyAges + ", since ten units at 100 h are not one at 1000 h"
                    : "this plan counts the clock, which it does not show";
            at(header, kind == LogKind.GAPS ? LogRole.GAP : LogRole.EXPOSURE)
                    .error(Code.POOLED_EXPOSURE, "pooled exposure will not do here: %s", why)
                    .help("give a log of lives or of events");
        }
        return !hasFaults();
    }

    /** Results beside an age may be those of inspections, which can be fitted. */
    private List<Choice> asInspections() {
        Stream<Column> ages = table.columns().stream()
                .filter(it -> table.has(LogRole.RESULT) && it.meaning().isAge() && it.hasAmounts());
        return ages.map(it -> it.as(LogRole.TO, "each row is an inspection at the age under " + it.quoted()))
                .toList();
    }

    private LogFacts finish(DataRows rows, Lots lots) {
        boolean dated = timestamps.latest != null || (table.kind() == LogKind.TRIALS && table.has(LogRole.DATE));
        for (Setting idle : List.of(Setting.ZONE, Setting.DATES, Setting.REPEATED)) {
            if (layout.has(idle) && !dated && lots.rows > 0 && !hasFaults() && advisor != Advisor.NONE) {
                at(header)
                        .warning(Code.NO_EFFECT, "%s has no effect, since no date is read from this log", idle.named())
                        .help("leave " + idle.named() + " out");
            }
        }
        timeUnit.finish();
        LogFacts.Failures failures = outcomes.finish();
        LogFacts.Modes modes = outcomes.modes.finish();
        addNotes(rows.hidden);
        return new LogFacts(
                table.kind(),
                timeUnit.known(),
                lots.rows,
                lots.only(),
                headings(),
                table.unread().stream().map(Column::title).toList(),
                failures,
                modes,
                rows.skipped,
                List.copyOf(rows.skippedRows),
                List.copyOf(notes),
                layout.with(List.copyOf(settled)),
                List.of());
    }

    private void addNotes(long hidden) {
        boolean hasDuty = converter.duty.compareTo(BigDecimal.ONE) != 0;
        if (hasDuty && converter.metered) {
            notes.add("the times are taken as running time, so the duty cycle is not applied to them");
        } else if (hasDuty) {
            notes.add("the times are taken as time on the clock, so the duty cycle is applied: the units ran for "
                    + Decimals.percent(converter.duty.doubleValue()) + " of it");
        }
        if (sheet instanceof WideSheet) {
            notes.add("the sheet has its inspections side by side, and each is read as a row of its own");
        }
        if (layout.order() == Setting.NEWEST_FIRST) {
            notes.add("the log is kept newest first, so it is read from the bottom up");
        }
        if (hidden > 0) {
            String verb = hidden == 1 ? "is" : "are";
            notes.add("the workbook hides " + Wording.count(hidden, "row") + " of data, which " + verb + " counted");
        }
        List<String> others =
                table.header().otherSheets().stream().map(Sheet::name).toList();
        if (!others.isEmpty()) {
            String names = Wording.either(others.stream().map(Wording::quote).toList());
            notes.add("the log is sheet " + Wording.quote(sheet.name()) + ", and not " + names);
        }
    }

    /** A time of day is the `time` of a log that has no other. */
    private Map<LogRole, String> headings() {
        Map<LogRole, String> headings = new EnumMap<>(LogRole.class);
        table.roles().columns().forEach((role, column) -> headings.put(role, column.title()));
        if (table.has(LogRole.CLOCK) && !table.has(LogRole.TIME)) {
            headings.put(LogRole.TIME, headings.remove(LogRole.CLOCK));
        }
        for (Column column : table.roles().more()) {
            headings.merge(LogRole.MORE_FAILED, column.title(), (one, next) -> one + " + " + next);
        }
        return Collections.unmodifiableMap(headings);
    }
}
