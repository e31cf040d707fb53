package org.planc.log;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import java.io.IOException;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BooleanSupplier;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.planc.diagnostic.Code;
import org.planc.diagnostic.Diagnostics;
import org.planc.diagnostic.Setting;
import org.planc.diagnostic.Span;
import org.planc.log.infer.Doubt;
import org.planc.log.infer.Proposal;
import org.planc.log.read.Advisor;
import org.planc.log.read.StrictReader;
import org.planc.log.sheet.Faults;
import org.planc.log.sheet.Sheet;
import org.planc.log.sheet.Sheets;
import org.planc.log.table.Header;
import org.planc.log.table.HeaderSearch;
import org.planc.log.table.Purpose;
import org.planc.log.table.Sample;
import org.planc.log.table.Table;
import org.planc.log.table.WideSheet;
import org.planc.model.log.Layout;
import org.planc.model.log.LogFacts;
import org.planc.model.log.LogKind;
import org.planc.model.log.Observer;
import org.planc.model.log.Standing;
import org.planc.model.quantity.Unit;

/** Reads one file in as many ways as are asked for. */
final class Readings {
    /** What came of one way. */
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

        /** Absent after an error or a doubt, and if it was cut short. */
        @Nullable
        LogFacts facts;

        boolean cutShort;

        /** For each lot; none unless the rows that were read settle it. */
        List<Standing> standings() {
            boolean settled = facts != null
                    || (cutShort
                            && !observers.isEmpty()
                            && observers.values().stream().allMatch(Observer::isSettled));
            Unit unit = facts == null ? null : facts.unit();
            return settled
                    ? observers.values().stream()
                            .map(observer -> observer.standing(unit))
                            .toList()
                    : List.of();
        }
    }

    /** Ends a reading that has gone as far as it may. */
    private static final class CutShort extends RuntimeException {
        private static final long serialVersionUID = 1;

        CutShort() {
            super(null, null, false, false);
        }
    }

    private final Path file;
    private final String name;
    private final Purpose purpose;
    private final @Nullable Layout declared;
    private final Map<Optional<String>, List<Sheet>> sheets = new HashMap<>();

    /** The name is the log's, for diagnostics. */
    Readings(Path file, String name, Purpose purpose) {
        this.file = file;
        this.name = name;
        this.purpose = purpose;
        this.declared = purpose.plan() == null
                ? null
                : purpose.plan().label().document().log();
    }

    /**
     * @param given the options
     * @param known the sample of an earlier attempt, if these options leave it as it is
     * @param mostRows after which it is cut short; with 0 it goes through all, and reports every error
     */
    <O extends Observer> Attempt<O> attempt(
            Layout given, @Nullable Sample known, Supplier<O> newObserver, long mostRows) throws IOException {
        Attempt<O> attempt = new Attempt<>();
        try {
            Layout said = declared == null ? given : declared.with(given.options());
            Sample sample = known != null ? known : Sample.of(header(said), said);
            attempt.sample = sample;
            Faults faults = faults(sample, attempt.diagnostics);
            Proposal proposal = declared != null
                    ? null
                    : Proposal.of(sample, given, purpose, faults).orElse(null);
            Table table = declared != null
                    ? Table.of(sample, declared, given, faults).orElse(null)
                    : proposal == null ? null : proposal.table();
            attempt.proposal = proposal;
            long[] rows = {0};
            BooleanSupplier goesOn = () -> {
                if (mostRows > 0 && faults.count() == 0 && ++rows[0] > mostRows) {
                    throw new CutShort();
                }
                return mostRows == 0 || faults.count() == 0;
            };
            attempt.facts = table == null
                    ? null
                    : StrictReader.read(
                                    table,
                                    purpose,
                                    requireNonNullElse(proposal, Advisor.NONE),
                                    lot -> attempt.observers.computeIfAbsent(lot, each -> newObserver.get()),
                                    goesOn,
                                    faults)
                            .orElse(null);
            if (attempt.observers.isEmpty() && !given.has(Setting.EACH_LOT)) {
                attempt.observers.put("", newObserver.get());
            }
        } catch (CutShort enough) {
            attempt.cutShort = true;
        } catch (Doubt doubt) {
            attempt.doubt = doubt;
        } catch (Sheet.Unreadable fault) {
            attempt.diagnostics.add(Faults.question(
                    fault.code,
                    Span.ofRow(name, fault.row),
                    String.valueOf(fault.getMessage()),
                    fault.help,
                    fault.choices));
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
        List<Sheet> all = requireNonNull(sheets.get(only));
        boolean told = said.has(Setting.SIDE_BY_SIDE);
        boolean may = (told || declared == null)
                && purpose.is(plan -> plan.isInspected()
                        && (said.kind() == null
                                || said.kind() == (plan.isPassFail() ? LogKind.TRIALS : LogKind.READOUTS)));
        Optional<Header> wide = may ? WideSheet.among(all, requireNonNull(purpose.plan()), said) : Optional.empty();
        if (told && wide.isEmpty()) {
            throw new Sheet.Unreadable(
                    Code.BAD_HEADER,
                    1,
                    "this sheet does not have the inspections of the plan side by side",
                    "head a column with the time or the number of each");
        }
        return wide.isPresent() ? wide.get() : HeaderSearch.among(all, said);
    }
}
