package org.planc.log.read;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.math.BigDecimal;
import java.nio.file.Path;
import java.util.Collections;
import java.util.EnumMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.planc.diagnostic.Code;
import org.planc.diagnostic.Diagnostics;
import org.planc.diagnostic.Setting;
import org.planc.diagnostic.Wording;
import org.planc.log.layout.Column;
import org.planc.log.layout.Header;
import org.planc.log.layout.HeaderSearch;
import org.planc.log.layout.RowClassifier;
import org.planc.log.layout.Table;
import org.planc.log.layout.WideSheet;
import org.planc.log.sheet.Faults;
import org.planc.log.sheet.Sheet;
import org.planc.log.sheet.Sheets;
import org.planc.model.log.LogFacts;
import org.planc.model.log.LogKind;
import org.planc.model.log.LogOptions;
import org.planc.model.log.LogRole;
import org.planc.model.log.Observer;
import org.planc.model.plan.Plan;
import org.planc.model.process.Lives;
import org.planc.model.quantity.Scale;
import org.planc.model.requirement.Requirement;

/**
 * Goes through a log once, under one set of options.
 *
 * @param name the log's, for diagnostics
 * @param plan what the log should be a record of, if anything
 */
public record LogPass(Path file, String name, @Nullable Plan plan, Lives lives) {
    /**
     * Passes the rows to a history. It gives nothing once a fault is reported.
     *
     * @throws Doubt if the log can be read in more than one way
     */
    public Optional<LogFacts> read(
            Header header, LogOptions options, Function<String, ? extends Observer> observers, Faults faults)
            throws IOException {
        Requirement requirement = plan == null ? null : plan.requirement();
        Table table = Table.of(header, options, requirement, faults).orElse(null);
        if (table == null) {
            return Optional.empty();
        }
        TimeUnit unit = TimeUnit.of(table, options, requirement, faults);
        ExposureConverter converter = ExposureConverter.of(requirement, unit.unit(), lives, isMetered(table));
        if (faults.count() > 0 || !suitsInspections(table, faults) || !hasAgesIfNeeded(table, converter, faults)) {
            return Optional.empty();
        }
        Set<String> notes = new LinkedHashSet<>(table.notes());
        Timestamps timestamps = new Timestamps(table, options, faults);
        Outcomes outcomes = new Outcomes(table, faults);
        RowClassifier classifier = new RowClassifier(table, options, faults);
        Lots lots = new Lots(
                table,
                options,
                requirement,
                faults,
                lot -> reader(new Reading(
                        table,
                        options,
                        unit,
                        timestamps,
                        outcomes,
                        converter,
                        policy(faults),
                        faults,
                        observers.apply(lot),
                        notes)));
        long[] rows = {0};
        classifier.scan(row -> {
            rows[0] += lots.read(row) ? 1 : 0;
            return !faults.isFull();
        });
        lots.finish(header.row());

        if (timestamps.latest().isEmpty() && rows[0] > 0 && faults.count() == 0) {
            Stream.of(
                            options.zone() == null ? null : Setting.ZONE,
                            options.dayFirst() == null ? null : Setting.DATES,
                            options.laterOffset() == null ? null : Setting.REPEATED)
                    .filter(Objects::nonNull)
                    .forEach(idle -> faults.warning(
                            Code.NO_EFFECT,
                            header.row(),
                            -1,
                            idle.named() + " has no effect, since no date is read from this log",
                            "leave " + idle.named() + " out"));
        }
        unit.note().ifPresent(notes::add);
        outcomes.note().ifPresent(notes::add);
        addNotes(header, classifier.hidden(), converter, notes);
        LogFacts facts = new LogFacts(
                table.kind(),
                unit.known(),
                rows[0],
                outcomes.irrelevant(),
                outcomes.irrelevantRows(),
                lots.only(),
                headings(table),
                table.unread(),
                outcomes.failureCodes(),
                outcomes.otherCodes(),
                classifier.skipped(),
                classifier.skippedRows(),
                List.copyOf(notes));
        return faults.count() == 0 ? Optional.of(facts) : Optional.empty();
    }

    public Header header(LogOptions options) throws IOException {
        List<Sheet> sheets = Sheets.of(file, options.sheet());
        Optional<Header> wide = plan != null
                        && plan.requirement().isInspected()
                        && (options.kind() == null
                                || options.kind()
                                        == (plan.requirement().isPassFail() ? LogKind.TRIALS : LogKind.READOUTS))
                ? WideSheet.among(sheets, plan, options)
                : Optional.empty();
        return wide.isPresent() ? wide.get() : HeaderSearch.among(sheets, options);
    }

    public Faults faults(Header header, Diagnostics diagnostics) {
        return new Faults(name, header.sheet().separator(), diagnostics);
    }

    private RowReader reader(Reading reading) {
        return switch (reading.table().kind()) {
            case GAPS, CUMULATIVE -> new ExposureRows(reading);
            case LIVES -> reading.table().has(LogRole.START) ? new SpanRows(reading) : new LifeRows(reading);
            case EVENTS -> new EventRows(reading);
            case METERS -> new MeterRows(reading);
            case GROUPS -> new GroupRows(reading);
            case TRIALS -> new TrialRows(reading, plan);
            case READOUTS -> new ReadOutRows(reading, requireNonNull(plan));
        };
    }

    private static boolean isMetered(Table table) {
        return table.kind() == LogKind.METERS
                || table.kind() == LogKind.GROUPS
                || (table.kind() == LogKind.LIVES
                        && table.amountColumns().stream().anyMatch(Column::isMeter));
    }

    private PolicyWatch policy(Faults faults) {
        if (plan == null) {
            return new PolicyWatch(null, null, false, faults);
        }
        Scale scale = plan.requirement().scale();
        return new PolicyWatch(
                plan.requirement().units(),
                scale.countsDuration() ? scale.quantity(plan.table().lastAcceptAt()) : null,
                plan.requirement().isInspected(),
                faults);
    }

    /** Only read-outs show that a failed unit waited for its inspection. Lives will do if no unit is replaced. */
    private boolean suitsInspections(Table table, Faults faults) {
        Requirement requirement = plan == null ? null : plan.requirement();
        boolean inspected = requirement != null && requirement.hasReadOuts();
        boolean ofLives = table.kind() == LogKind.LIVES
                && requirement != null
                && requirement.process().dependsOnFailures();
        if (table.kind() == LogKind.READOUTS && !inspected) {
            faults.error(
                    Code.WRONG_INSPECTION,
                    table.header().row(),
                    -1,
                    "a log of readouts needs a life plan with an `inspect` clause",
                    "leave " + Setting.KIND.named() + " out");
        } else if (inspected && table.kind() != LogKind.READOUTS && !ofLives) {
            faults.error(
                    Code.WRONG_INSPECTION,
                    table.header().row(),
                    -1,
                    "this plan finds its failures at inspections, and a log of "
                            + table.kind().spelling() + " does not show those",
                    "give the `time` of each inspection and the number `failed` at it; `planc template` writes such a log");
        }
        return faults.count() == 0;
    }

    private boolean hasAgesIfNeeded(Table table, ExposureConverter converter, Faults faults) {
        if (table.kind().isPooled() && (converter.needsAges() || converter.needsCommonAge())) {
            faults.error(
                    Code.POOLED_EXPOSURE,
                    table.header().row(),
                    requireNonNull(table.amounts()).index(),
                    "pooled exposure will not do here: "
                            + (lives.isExponential()
                                    ? "this plan counts the clock, which it does not show"
                                    : "Weibull lives need each unit's own age, since ten units at 100 h are not one at 1000 h"),
                    "give a log of lives or of events");
        }
        return faults.count() == 0;
    }

    private static void addNotes(Header header, long hidden, ExposureConverter converter, Set<String> notes) {
        if (converter.metered() && converter.duty().compareTo(BigDecimal.ONE) != 0) {
            notes.add("the times are taken as running time, so the duty cycle is not applied to them");
        }
        if (header.sheet() instanceof WideSheet) {
            notes.add("the sheet has its inspections side by side, and each is read as a row of its own");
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
                .forEach((role, column) -> headings.put(
                        role == LogRole.CLOCK && !table.has(LogRole.TIME) ? LogRole.TIME : role, column.title()));
        return Collections.unmodifiableMap(headings);
    }
}
