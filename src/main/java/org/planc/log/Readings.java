package org.planc.log;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import java.io.IOException;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BooleanSupplier;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.planc.diagnostic.Choice;
import org.planc.diagnostic.Code;
import org.planc.diagnostic.Diagnostic;
import org.planc.diagnostic.Diagnostics;
import org.planc.diagnostic.Option;
import org.planc.diagnostic.Setting;
import org.planc.log.infer.Doubt;
import org.planc.log.infer.Proposal;
import org.planc.log.read.Advisor;
import org.planc.log.read.StrictReader;
import org.planc.log.schema.Header;
import org.planc.log.schema.HeaderSearch;
import org.planc.log.schema.Purpose;
import org.planc.log.schema.Sample;
import org.planc.log.schema.Table;
import org.planc.log.schema.WideSheet;
import org.planc.log.sheet.Faults;
import org.planc.log.sheet.LogFile;
import org.planc.log.sheet.Sheet;
import org.planc.log.sheet.Sheets;
import org.planc.model.log.Layout;
import org.planc.model.log.LogFacts;
import org.planc.model.log.LogKind;
import org.planc.model.log.Observer;
import org.planc.model.log.Standing;
import org.planc.model.plan.Plan;
import org.planc.model.quantity.Unit;

/** Reads one file in as many ways as are asked for. */
final class Readings {
    /** What came of one way. It has no facts after an error or a doubt, or if it was cut short. */
    static final class Attempt<O extends Observer> {
        final Diagnostics diagnostics = new Diagnostics();

        /** By the name of the lot, or one with no name. */
        final Map<String, O> observers = new LinkedHashMap<>();

        @Nullable
        Sample sample;

        @Nullable
        Proposal proposal;

        @Nullable
        Doubt doubt;

        @Nullable
        LogFacts facts;

        /** How many more rows it may read. */
        private long rows;

        boolean fits() {
            return facts != null || rows < 0;
        }

        Diagnostic firstError() {
            Stream<Diagnostic> all = diagnostics.sorted().stream();
            return all.filter(Diagnostic::isError).findFirst().orElseThrow();
        }

        /** For each lot; none unless the rows that were read settle it. */
        List<Standing> standings() {
            boolean settled =
                    facts != null || (fits() && observers.values().stream().allMatch(Observer::isSettled));
            Unit unit = facts == null ? null : facts.unit();
            Stream<Standing> each = observers.values().stream().map(observer -> observer.standing(unit));
            return settled ? each.toList() : List.of();
        }
    }

    /** Ends a reading that has gone as far as it may. */
    private static final class CutShort extends RuntimeException {
        private static final long serialVersionUID = 1;
    }

    private final LogFile file;
    private final String name;
    private final Purpose purpose;
    private final @Nullable Layout declared;
    private final Map<Optional<String>, List<Sheet>> sheets = new HashMap<>();

    Readings(LogFile file, LogSource source, Purpose purpose) {
        this.file = file;
        this.name = source.title();
        this.purpose = purpose;
        Plan plan = purpose.plan();
        this.declared = plan == null || source.declared() != null
                ? source.declared()
                : plan.label().terms().log();
    }

    /**
     * @param given the options
     * @param known the sample of an earlier attempt, if these options leave it as it is
     * @param mostRows after which it is cut short; with 0 it goes through all, and reports every error
     */
    <O extends Observer> Attempt<O> attempt(
            Layout given, @Nullable Sample known, Supplier<O> newObserver, long mostRows) throws IOException {
        Attempt<O> attempt = new Attempt<>();
        attempt.rows = mostRows == 0 ? Long.MAX_VALUE : mostRows;
        try {
            Layout said = declared == null ? given : declared.with(given.options());
            Sample sample = known != null ? known : Sample.of(header(said), said);
            attempt.sample = sample;
            Faults faults = faults(sample, attempt.diagnostics);
            attempt.proposal = declared == null ? Proposal.of(sample, given, purpose, faults) : null;
            Table proposed = attempt.proposal == null ? null : attempt.proposal.table();
            Table table = declared == null ? proposed : Table.of(sample, declared, given, faults);
            BooleanSupplier goesOn = () -> {
                if (faults.count() == 0 && --attempt.rows < 0) {
                    throw new CutShort();
                }
                return mostRows == 0 || faults.count() == 0;
            };
            Function<String, Observer> lots = lot -> attempt.observers.computeIfAbsent(lot, any -> newObserver.get());
            if (table != null) {
                Advisor advisor = requireNonNullElse(attempt.proposal, Advisor.NONE);
                attempt.facts = new StrictReader(table, purpose, advisor, faults).read(lots, goesOn);
            }
            if (!given.has(Setting.EACH_LOT)) {
                attempt.observers.computeIfAbsent("", any -> newObserver.get());
            }
            // Each unit had one row in the sample, so the rest of the sheet must tell lives from meters.
            boolean open = attempt.proposal != null && !attempt.fits() && !sample.isWhole() && !sample.repeatsUnits();
            Option meters = Setting.KIND.of(LogKind.METERS.spelling());
            List<Choice> cures = open ? attempt.firstError().choices() : List.of();
            if (cures.stream().anyMatch(cure -> cure.options().contains(meters))) {
                return attempt(given, sample.repeating(), newObserver, mostRows);
            }
        } catch (CutShort enough) {
            // Its observers have what there is.
        } catch (Doubt doubt) {
            attempt.doubt = doubt;
        } catch (Sheet.Unreadable fault) {
            fault.report(name, attempt.diagnostics);
        }
        return attempt;
    }

    Faults faults(Sample sample, Diagnostics diagnostics) {
        return new Faults(name, sample.header().sheet().separator(), diagnostics);
    }

    Header header(Layout said) throws IOException {
        Optional<String> only = Optional.ofNullable(said.value(Setting.SHEET));
        if (!sheets.containsKey(only)) {
            sheets.put(only, Sheets.of(file, only.orElse(null)));
        }
        List<Sheet> every = requireNonNull(sheets.get(only));
        List<Sheet> all = every.stream()
                .filter(sheet -> only.isPresent() || !sheet.isHidden())
                .toList();
        boolean told = said.has(Setting.SIDE_BY_SIDE);
        boolean suits =
                said.kind() == null || said.kind() == (purpose.isForTrials() ? LogKind.TRIALS : LogKind.READOUTS);
        boolean may = (told || declared == null) && (purpose.isInspected() || purpose.fitted()) && suits;
        Header wide = may ? WideSheet.among(all, purpose.plan(), said) : null;
        if (told && wide == null) {
            String text = "this sheet does not have the inspections" + (purpose.fitted() ? "" : " of the plan")
                    + " side by side";
            String help = "head a column with the time" + (purpose.fitted() ? "" : " or the number") + " of each";
            throw new Sheet.Unreadable(Code.BAD_HEADER, 1, text, help);
        }
        Header log = wide != null ? wide : HeaderSearch.among(all, said);
        Predicate<Sheet> other = sheet ->
                !sheet.name().equals(log.sheet().name()) && !sheet.first(1).isEmpty();
        return new Header(
                log.sheet(),
                log.row(),
                log.titles(),
                log.firstRow(),
                log.above(),
                every.stream().filter(other).toList());
    }
}
