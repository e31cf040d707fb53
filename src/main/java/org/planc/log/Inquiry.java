package org.planc.log;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.planc.diagnostic.Choice;
import org.planc.diagnostic.Code;
import org.planc.diagnostic.Diagnostic;
import org.planc.diagnostic.Diagnostics;
import org.planc.diagnostic.Setting;
import org.planc.log.Readings.Attempt;
import org.planc.log.infer.Doubt;
import org.planc.log.infer.Rival;
import org.planc.log.sheet.Faults;
import org.planc.log.table.Purpose;
import org.planc.log.table.Sample;
import org.planc.model.log.Assumption;
import org.planc.model.log.Layout;
import org.planc.model.log.LogFacts;
import org.planc.model.log.Observer;
import org.planc.model.log.Standing;

/**
 * Settles how a log is read. It tries the choices of a doubt, and offers those that fit. It then tries the rivals of the reading
 * that stands: one that could turn the result is asked about if the sheet gives evidence for it, and is otherwise an assumption.
 */
final class Inquiry {
    /** One doubt may lead to another, and a sheet may have a thousand columns, so the trials are rationed. */
    private static final int MOST_TRIALS = 80;

    /** The rivals of one reading share so many cells. Past that, each gets only the first rows, which settle most verdicts. */
    private static final long MOST_CELLS = 2_000_000;

    private static final long FIRST_ROWS = 3000;
    private static final int MOST_QUESTIONS = 3;

    /**
     * A reading that fits the data.
     *
     * @param standings for each lot; none if they are not known
     */
    private record Trial(Choice choice, List<Standing> standings) {
        /** That of the worst lot. */
        @Nullable
        Standing standing() {
            return standings.stream()
                    .min(Comparator.comparing(
                            each -> "reject".equals(each.verdict()) ? 0 : "accept".equals(each.verdict()) ? 2 : 1))
                    .orElse(null);
        }

        Choice offered() {
            Standing standing = standing();
            return standing == null ? choice : choice.labelled(choice.label() + " (" + standing.words() + ")");
        }
    }

    private final Readings readings;
    private final Purpose purpose;
    private final Supplier<? extends Observer> probes;
    private final Diagnostics diagnostics;
    private int trials;

    /** The probes are observers that need give only a standing. */
    Inquiry(Readings readings, Purpose purpose, Supplier<? extends Observer> probes, Diagnostics diagnostics) {
        this.readings = readings;
        this.purpose = purpose;
        this.probes = probes;
        this.diagnostics = diagnostics;
    }

    /** Gives nothing once an error is reported. */
    <O extends Observer> Optional<LogReader.Read<O>> read(Layout given, Supplier<O> newObserver) throws IOException {
        Attempt<O> attempt = readings.attempt(given, null, newObserver, 0);
        Sample sample = attempt.sample;
        LogFacts facts = attempt.facts;
        if (attempt.doubt != null && sample != null) {
            Optional<Choice> agreed = settle(attempt.doubt, given, sample, attempt.diagnostics);
            if (agreed.isPresent()) {
                return read(given.with(agreed.get().options()), newObserver);
            }
        }
        if (facts == null || sample == null) {
            reportErrors(attempt, given);
            return Optional.empty();
        }
        Faults faults = readings.faults(sample, diagnostics);
        List<Assumption> assumptions;
        try {
            assumptions = assumptions(attempt, given, faults);
        } catch (Doubt doubt) {
            faults.error(
                    doubt.code,
                    doubt.row,
                    doubt.column,
                    String.valueOf(doubt.getMessage()),
                    doubt.help,
                    doubt.choices.toArray(Choice[]::new));
            assumptions = List.of();
        }
        if (faults.count() > 0) {
            return Optional.empty();
        }
        attempt.diagnostics.sorted().forEach(diagnostics::add);
        boolean overruled = attempt.proposal == null
                && !given.without(Setting.EACH_LOT, Setting.LOT).options().isEmpty();
        List<String> notes = Stream.of(
                        facts.notes().stream(),
                        Stream.ofNullable(attempt.proposal).flatMap(proposal -> proposal.note().stream()),
                        Stream.of("options add to the layout that the plan declares, or overrule it")
                                .filter(note -> overruled))
                .flatMap(Function.identity())
                .toList();
        return Optional.of(new LogReader.Read<>(
                facts.with(notes, assumptions),
                attempt.observers,
                faults.span(sample.header().row(), -1)));
    }

    /** The first choice, if the doubt does not matter. Otherwise it is reported. */
    private Optional<Choice> settle(Doubt doubt, Layout given, Sample sample, Diagnostics found) throws IOException {
        boolean mayStand = doubt.settled != Doubt.Settled.NEVER;
        long rows = mayStand || sample.isWhole() ? Long.MAX_VALUE : MOST_CELLS / 100;
        List<Trial> fitting = new ArrayList<>();
        for (Choice choice : doubt.choices) {
            List<Trial> leaves = tryOut(choice, given, null, rows, MOST_QUESTIONS);
            if (!leaves.isEmpty()) {
                fitting.add(
                        leaves.stream().map(Trial::standings).distinct().count() == 1
                                        && leaves.get(0).choice.options().equals(choice.options())
                                ? leaves.get(0)
                                : new Trial(choice, List.of()));
            }
        }
        long agreeing = fitting.stream()
                .filter(trial -> !trial.standings.isEmpty() && trial.standings.equals(fitting.get(0).standings))
                .count();
        if (mayStand
                && agreeing > 1
                && fitting.get(0).choice.options().equals(doubt.choices.get(0).options())
                && (agreeing == fitting.size() || doubt.settled == Doubt.Settled.IF_ONE_AGREES)) {
            return Optional.of(doubt.choices.get(0));
        }
        // With no choice that fits, the first leads to the fault that they all meet.
        List<Choice> offered = fitting.isEmpty() && doubt.help.isEmpty()
                ? doubt.choices
                : fitting.stream().map(Trial::offered).toList();
        readings.faults(sample, found)
                .error(
                        doubt.code,
                        doubt.row,
                        doubt.column,
                        String.valueOf(doubt.getMessage()),
                        doubt.help,
                        offered.toArray(Choice[]::new));
        return Optional.empty();
    }

    /** The readings that a choice leads to, through at most so many further questions. There are none if it does not fit the data. */
    private List<Trial> tryOut(Choice choice, Layout given, @Nullable Sample known, long rows, int questions)
            throws IOException {
        if (++trials > MOST_TRIALS) {
            return List.of(new Trial(choice, List.of()));
        }
        Attempt<?> attempt = readings.attempt(given.with(choice.options()), known, probes, rows);
        List<Standing> standings = attempt.standings();
        if (attempt.facts != null || attempt.cutShort) {
            boolean empty = attempt.facts != null
                    && attempt.facts.rows() == 0
                    && choice.options().get(0).setting() == Setting.SHEET;
            return empty || (purpose.plan() != null && standings.stream().anyMatch(each -> each.verdict() == null))
                    ? List.of()
                    : List.of(new Trial(choice, standings));
        }
        List<Diagnostic> errors = attempt.diagnostics.sorted().stream()
                .filter(Diagnostic::isError)
                .toList();
        Code code = attempt.doubt != null ? attempt.doubt.code : errors.get(0).code();
        List<Choice> further =
                attempt.doubt != null ? attempt.doubt.choices : errors.get(0).choices();
        // Leaving rows out would make any reading fit.
        boolean asks = (questions > 0 || code == Code.SURPLUS_TRIALS)
                && code != Code.BAD_ROW
                && (code != Code.BAD_CELL || further.size() > 1);
        List<Trial> leaves = new ArrayList<>();
        for (Choice next : asks ? further : List.<Choice>of()) {
            Choice both = choice.and(next.options()).labelled(choice.label() + ", and " + next.label());
            leaves.addAll(tryOut(both, given, null, rows, questions - 1));
        }
        return leaves;
    }

    /** An error that offers no way out gets the rivals that fit. */
    private void reportErrors(Attempt<?> attempt, Layout given) throws IOException {
        List<Diagnostic> found = new ArrayList<>(attempt.diagnostics.sorted());
        Diagnostic first =
                found.stream().filter(Diagnostic::isError).findFirst().orElseThrow();
        if (attempt.proposal != null
                && attempt.doubt == null
                && first.choices().isEmpty()
                && requireNonNull(attempt.sample).isWhole()) {
            List<Choice> cures = new ArrayList<>();
            try {
                for (Rival rival : attempt.proposal.rivals(false)) {
                    tryOut(rival.other(), given, null, Long.MAX_VALUE, 0).stream()
                            .filter(trial -> !trial.standings.isEmpty())
                            .map(Trial::offered)
                            .forEach(cures::add);
                }
            } catch (Doubt forLater) {
                cures.clear();
            }
            found.set(
                    found.indexOf(first),
                    Faults.question(first.code(), first.span(), first.message(), first.help(), cures));
        }
        found.forEach(diagnostics::add);
    }

    /** Reports the first evident rival that could turn the result, and gives the others that could. */
    private List<Assumption> assumptions(Attempt<?> attempt, Layout given, Faults faults) throws IOException {
        LogFacts facts = requireNonNull(attempt.facts);
        Sample sample = requireNonNull(attempt.sample);
        List<Standing> standings = attempt.standings();
        List<Rival> rivals = new ArrayList<>();
        if (attempt.proposal != null) {
            rivals.addAll(attempt.proposal.rivals(standings.stream().anyMatch(each -> each.laterFailures() > 0)));
        }
        if (!facts.pendingRows().isEmpty() && !facts.layout().has(Setting.PENDING)) {
            rivals.add(Rival.ofPending(facts.pendingRows().get(0), purpose.plan() != null));
        }
        rivals.sort(Comparator.comparing(rival -> !rival.evident()));
        boolean small = facts.rows() * sample.columns().size() * rivals.size() <= MOST_CELLS;
        List<Assumption> assumptions = new ArrayList<>();
        Rival asked = null;
        List<Choice> choices = new ArrayList<>();
        trials = 0;
        for (Rival rival : rivals) {
            if (asked != null && (rival.row().number() != asked.row().number() || rival.column() != asked.column())) {
                continue;
            }
            Layout options = Layout.NONE.with(rival.other().options());
            boolean sameRows =
                    Stream.of(Setting.SHEET, Setting.KEEP, Setting.SKIP).noneMatch(options::has);
            // To tell lives from meters again would take another pass.
            Layout base = !small && sameRows && !rival.evident()
                    ? Layout.NONE.with(Setting.KIND.of(facts.kind().spelling())).with(given.options())
                    : given;
            for (Trial trial : tryOut(
                    rival.other(),
                    base,
                    sameRows ? sample : null,
                    small || rival.evident() ? Long.MAX_VALUE : FIRST_ROWS,
                    sameRows ? 1 : 0)) {
                boolean turns = turns(standings, trial.standings, options.has(Setting.KEEP));
                if (turns && (asked != null || (rival.evident() && !trial.standings.isEmpty()))) {
                    asked = requireNonNullElse(asked, rival);
                    choices.add(trial.offered());
                } else if (turns) {
                    assumptions.add(new Assumption(rival.about(), trial.choice, rival.same(), trial.standing()));
                }
            }
        }
        if (asked != null) {
            choices.add(new Trial(asked.same(), standings).offered());
            faults.error(
                    asked.code(),
                    asked.row(),
                    asked.column(),
                    asked.about() + ", and the result depends on that",
                    "",
                    choices.toArray(Choice[]::new));
        }
        return assumptions;
    }

    /**
     * Under a plan the result is the verdict, and otherwise the totals. One that is not known might be any.
     *
     * @param ofRow whether the other reading has a further row, whose failures an acceptance must not hide
     */
    private static boolean turns(List<Standing> standings, List<Standing> others, boolean ofRow) {
        Function<Standing, String> result = each -> requireNonNullElse(each.verdict(), each.totals())
                + (ofRow && "accept".equals(each.verdict()) ? each.failures() + each.laterFailures() : "");
        return !standings.stream()
                .map(result)
                .toList()
                .equals(others.stream().map(result).toList());
    }
}
