package org.planc.log;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.math.BigDecimal;
import java.nio.file.Path;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.planc.diagnostic.Code;
import org.planc.diagnostic.Diagnostics;
import org.planc.diagnostic.Span;
import org.planc.diagnostic.Wording;
import org.planc.log.sheet.Faults;
import org.planc.log.sheet.Row;
import org.planc.log.sheet.Sheet;
import org.planc.model.History;
import org.planc.model.Lives;
import org.planc.model.LogFacts;
import org.planc.model.LogKind;
import org.planc.model.LogOptions;
import org.planc.model.LogSource;
import org.planc.model.Plan;
import org.planc.model.Quantity;
import org.planc.model.Requirement;
import org.planc.model.Unit;
import org.planc.model.Units;

/** Reads a log of any kind and format, one row at a time. */
public final class LogReader {
    private static final Set<String> SUMMARY_WORDS =
            Set.of("total", "totals", "total:", "sum", "mean", "average", "subtotal");

    /** What was read, and where to point at the log as a whole. Times of no known unit are passed on as hours. */
    public record Summary(LogFacts facts, Span header) {}

    private final String name;
    private final LogOptions options;
    private final @Nullable Requirement plan;
    private final @Nullable Quantity setDuration;
    private final Lives lives;
    private final Diagnostics diagnostics;
    private long scanned;
    private long rows;

    private LogReader(String name, LogOptions options, @Nullable Plan plan, Lives lives, Diagnostics diagnostics) {
        this.lives = lives;
        this.name = name;
        this.options = options;
        this.plan = plan == null ? null : plan.requirement();
        this.setDuration = plan != null && plan.requirement().scale().countsDuration()
                ? plan.requirement().scale().quantity(plan.table().lastAcceptAt())
                : null;
        this.diagnostics = diagnostics;
    }

    /**
     * Passes a log's rows to a history. If there is any error it gives nothing, and the history must be thrown away.
     *
     * @param plan what the log should be a record of, if anything
     */
    public static Optional<Summary> read(
            LogSource source, @Nullable Plan plan, Lives lives, History history, Diagnostics diagnostics) {
        Path file = source.file();
        LogOptions options = source.options();
        LogReader reader = new LogReader(file == null ? "<stdin>" : file.toString(), options, plan, lives, diagnostics);
        int errorsBefore = diagnostics.errors();
        try (LogFile log = LogFile.open(source)) {
            return reader.read(log.header(options.sheet()), history)
                    .filter(summary -> diagnostics.errors() == errorsBefore);
        } catch (Sheet.Unreadable fault) {
            diagnostics.error(
                    fault.code, Span.ofRow(reader.name, fault.row), String.valueOf(fault.getMessage()), fault.help);
        } catch (IOException failure) {
            diagnostics.error(
                    Code.UNREADABLE_FILE,
                    Span.startOf(reader.name),
                    "cannot read this log: " + Wording.reason(failure),
                    "check the path");
        }
        return Optional.empty();
    }

    private Optional<Summary> read(Header header, History history) throws IOException {
        Faults faults = new Faults(name, header.sheet().separator(), diagnostics);
        Layout layout = Layout.of(
                        header, options.kind(), plan != null && plan.model().countsTrials(), faults)
                .orElse(null);
        if (layout == null) {
            return Optional.empty();
        }
        Unit named =
                layout.kind() == LogKind.TRIALS ? Unit.TRIAL : layout.unit() != null ? layout.unit() : options.unit();
        Unit unit = named != null
                ? named
                : plan != null && !plan.model().countsTrials() ? plan.scale().unit() : Unit.HOUR;
        Gauge gauge = plan == null
                ? new Gauge(unit, lives, BigDecimal.ONE, false)
                : new Gauge(
                        plan.scale().unit(),
                        lives,
                        plan.rig().dutyCycle(),
                        plan.scale().countsDuration());
        if (!suitsPlan(layout, unit, faults) || !hasAgesIfNeeded(layout, gauge, faults)) {
            return Optional.empty();
        }
        Amounts amounts = new Amounts(layout, unit, options.decimalMark(), faults);
        PolicyWatch policy = new PolicyWatch(plan == null ? null : plan.units(), setDuration, faults);
        RowReader reader = switch (layout.kind()) {
            case GAPS, CUMULATIVE ->
                new ExposureRows(
                        layout,
                        amounts,
                        gauge.countsDuration()
                                ? gauge.duty()
                                        .multiply(BigDecimal.valueOf(
                                                requireNonNull(plan).units().count()))
                                : BigDecimal.ONE,
                        faults,
                        history);
            case LIVES -> new LifeRows(layout, amounts, gauge, policy, faults, history);
            case EVENTS ->
                new EventRows(layout, amounts, gauge, new Timestamps(layout, options, faults), policy, faults, history);
            case TRIALS -> new TrialRows(layout, faults, history);
        };
        Lots lots = new Lots(layout, options.lot(), plan != null, faults);
        layout.scan(row -> {
            if (lots.includes(row)) {
                if (named == null) {
                    reader.checkUnstatedUnit(row, unit);
                }
                if (isData(row, layout, faults)) {
                    reader.read(row);
                }
                rows++;
            }
            return ++scanned <= Sheet.MAX_ROWS && !faults.isFull();
        });
        lots.finish(header.row());
        if (scanned > Sheet.MAX_ROWS) {
            throw Sheet.Unreadable.tooLarge("10 million rows");
        } else if (rows > 0 && faults.count() == 0) {
            reader.finish();
        }
        boolean known = named != null
                || plan != null
                || amounts.sawUnit()
                || (reader instanceof EventRows events && events.isDated());
        return Optional.of(new Summary(
                new LogFacts(
                        layout.kind(),
                        known ? unit : null,
                        rows,
                        reader.irrelevant(),
                        reader.irrelevantRows(),
                        options.lot()),
                faults.span(header.row(), -1)));
    }

    private boolean suitsPlan(Layout layout, Unit unit, Faults faults) {
        Unit stated = options.unit();
        Row header = layout.header().row();
        if (stated != null && stated != unit) {
            faults.error(
                    Code.BAD_HEADER,
                    header,
                    layout.times(),
                    "this log is in " + unit.symbol() + ", not " + stated.symbol(),
                    "leave `--unit` out");
        } else if (plan != null && unit.dimension() != plan.scale().unit().dimension()) {
            faults.error(
                    Code.MIXED_DIMENSIONS,
                    header,
                    layout.times(),
                    "this log counts " + unit.dimension().noun() + ", but the plan counts "
                            + plan.scale().unit().dimension().noun(),
                    "check that the log and the plan belong together");
        }
        return faults.count() == 0;
    }

    private boolean hasAgesIfNeeded(Layout layout, Gauge gauge, Faults faults) {
        boolean pooled = layout.kind() == LogKind.GAPS || layout.kind() == LogKind.CUMULATIVE;
        boolean unreplacedCalendar =
                plan != null && gauge.countsDuration() && plan.units().policy() == Units.Policy.NOT_REPLACED;
        if (pooled && (!lives.isExponential() || unreplacedCalendar)) {
            faults.error(
                    Code.POOLED_EXPOSURE,
                    layout.header().row(),
                    layout.times(),
                    "pooled exposure will not do here: "
                            + (lives.isExponential()
                                    ? "this plan counts the clock, which it does not show"
                                    : "Weibull lives need each unit's own age, since ten units at 100 h are not one at 1000 h"),
                    "give a log of lives or of events");
        }
        return faults.count() == 0;
    }

    /** Refuses the rows that would otherwise be misread without a word. */
    private static boolean isData(Row row, Layout layout, Faults faults) {
        int columns = layout.header().row().cells().size();
        if (row.cells().size() > columns
                && row.width() > columns
                && !layout.header().sheet().isTyped()) {
            faults.error(
                    Code.BAD_ROW,
                    row,
                    columns,
                    "this row has more cells than the first",
                    "put a number that holds a comma in quotes, or name this column in the header");
            return false;
        }
        for (int i = 0; i < Math.min(Math.max(1, layout.times()), row.cells().size()); i++) {
            if (row.cell(i).length() > 2 && SUMMARY_WORDS.contains(row.word(i))) {
                faults.error(
                        Code.BAD_ROW,
                        row,
                        i,
                        "this row sums up the others, and would be counted as one of them",
                        "remove it");
                return false;
            }
        }
        return true;
    }
}
