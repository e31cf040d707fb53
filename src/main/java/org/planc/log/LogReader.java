package org.planc.log;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.function.Supplier;
import java.util.function.ToIntFunction;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.planc.diagnostic.Choice;
import org.planc.diagnostic.Code;
import org.planc.diagnostic.Diagnostic;
import org.planc.diagnostic.Diagnostics;
import org.planc.diagnostic.Place;
import org.planc.diagnostic.Setting;
import org.planc.diagnostic.Span;
import org.planc.diagnostic.Wording;
import org.planc.log.Readings.Attempt;
import org.planc.log.infer.Doubt;
import org.planc.log.infer.Doubt.Question;
import org.planc.log.infer.Rival;
import org.planc.log.schema.Header;
import org.planc.log.schema.Purpose;
import org.planc.log.schema.Sample;
import org.planc.log.sheet.Faults;
import org.planc.log.sheet.LogFile;
import org.planc.log.sheet.Sheet;
import org.planc.model.log.Layout;
import org.planc.model.log.LogFacts;
import org.planc.model.log.LogFacts.Assumption;
import org.planc.model.log.Observer;
import org.planc.model.log.Standing;
import org.planc.model.process.Lives;

/**
 * Reads a log of any kind and format, or says what it cannot tell and how the user can. It tries the choices of a doubt, and offers
 * those that fit. It then tries the rivals of the reading that stands: one that could turn the result is asked about if the sheet
 * gives evidence for it, and is otherwise an assumption.
 */
public final class LogReader {
    /** One doubt may lead to another, and a sheet may have a thousand columns, so the trials are rationed. */
    private static final int MOST_TRIALS = 80;

    /** The rivals of one reading share so many cells. Past that, each gets only the first rows, which settle most verdicts. */
    private static final long MOST_CELLS = 2_000_000;

    private static final long FIRST_ROWS = 3000;
    private static final int MOST_QUESTIONS = 3;

    /** A reading that fits the data, with a standing for each lot if those are known. */
    private record Trial(Choice choice, List<Standing> standings) {
        /** That of the worst lot. */
        @Nullable
        Standing standing() {
            ToIntFunction<Standing> rank =
                    it -> "reject".equals(it.verdict()) ? 0 : "accept".equals(it.verdict()) ? 2 : 1;
            return standings.stream().min(Comparator.comparingInt(rank)).orElse(null);
        }

        Choice offered() {
            Standing standing = standing();
            return standing == null ? choice : choice.labelled(choice.label() + " (" + standing.words() + ")");
        }
    }

    /**
     * What was read. Times of no known unit are passed on as hours.
     *
     * @param observers by the name of the lot if each is judged, and otherwise one with no name
     * @param header where to point at the log as a whole
     */
    public record Read<O>(LogFacts facts, Map<String, O> observers, Span header) {
        public O only() {
            return requireNonNull(observers.get(""));
        }
    }

    private final Readings readings;
    private final Purpose purpose;
    private final Supplier<? extends Observer> probes;
    private final Diagnostics diagnostics;
    private int trials;

    private LogReader(
            Readings readings, Purpose purpose, Supplier<? extends Observer> probes, Diagnostics diagnostics) {
        this.readings = readings;
        this.purpose = purpose;
        this.probes = probes;
        this.diagnostics = diagnostics;
    }

    /**
     * Gives nothing if there is any error.
     *
     * @param observers makes those of the reading that stands
     * @param probes makes those of any other that is tried, which need give only a standing
     */
    public static <O extends Observer> Optional<Read<O>> read(
            LogSource source,
            Purpose purpose,
            Supplier<O> observers,
            Supplier<? extends Observer> probes,
            Diagnostics diagnostics) {
        try (LogFile log = source.open()) {
            return new LogReader(new Readings(log, source, purpose), purpose, probes, diagnostics)
                    .settle(source.options(), observers)
                    .filter(read -> !source.strict() || isFinal(read, diagnostics));
        } catch (Sheet.Unreadable fault) {
            fault.report(source.title(), diagnostics);
        } catch (IOException failure) {
            Place log = diagnostics.at(Span.startOf(source.title()));
            log.error(Code.UNREADABLE_FILE, "cannot read this log: %s", Wording.reason(failure))
                    .help("check the path");
        }
        return Optional.empty();
    }

    private static boolean isFinal(Read<?> read, Diagnostics diagnostics) {
        for (Assumption each : read.facts.assumptions()) {
            String text = "the result is provisional: " + each.about();
            diagnostics
                    .at(read.header)
                    .error(Code.PROVISIONAL, text)
                    .ask(
                            each.other().options().isEmpty()
                                    ? new Choice[] {each.same()}
                                    : new Choice[] {each.other(), each.same()});
        }
        return !read.facts.isProvisional();
    }

    /** The heading of each column, or its first cell if the log has no header. There are none if it cannot be read. */
    public static List<String> headings(LogSource source) {
        try (LogFile log = source.open()) {
            Header header = new Readings(log, source, Purpose.withNoPlan(Lives.PLAIN, false))
                    .header(source.options().without(Setting.SIDE_BY_SIDE));
            return header.isMissing() ? header.row().cells() : header.titles();
        } catch (IOException unreadable) {
            return List.of();
        }
    }

    private <O extends Observer> Optional<Read<O>> settle(Layout given, Supplier<O> newObserver) throws IOException {
        Attempt<O> attempt = readings.attempt(given, null, newObserver, 0);
        Sample sample = attempt.sample;
        LogFacts facts = attempt.facts;
        if (attempt.doubt != null && sample != null && settles(attempt.doubt, given, sample, attempt.diagnostics)) {
            return settle(given.with(attempt.doubt.question.choices().get(0).options()), newObserver);
        } else if (facts == null || sample == null) {
            reportErrors(attempt, given);
            return Optional.empty();
        }
        Faults faults = readings.faults(sample, diagnostics);
        List<Assumption> assumptions = new ArrayList<>();
        try {
            tryRivals(attempt, given, assumptions, faults);
        } catch (Doubt doubt) {
            doubt.question.report(faults, doubt.question.choices());
        }
        if (faults.count() > 0) {
            return Optional.empty();
        }
        attempt.diagnostics.sorted().forEach(diagnostics::add);
        List<String> notes = new ArrayList<>(facts.notes());
        if (attempt.proposal != null) {
            attempt.proposal.note().ifPresent(notes::add);
        } else if (!given.without(Setting.EACH_LOT, Setting.LOT).options().isEmpty()) {
            notes.add("options add to the layout that the plan declares, or overrule it");
        }
        Span header = faults.span(sample.header().row(), -1);
        return Optional.of(new Read<>(facts.with(notes, assumptions), attempt.observers, header));
    }

    /** Whether the doubt does not matter, so that its first choice can stand. Otherwise it is reported. */
    private boolean settles(Doubt doubt, Layout given, Sample sample, Diagnostics found) throws IOException {
        Question question = doubt.question;
        boolean mayStand = doubt.settled != Doubt.Settled.NEVER;
        long rows = mayStand || sample.isWhole() ? Long.MAX_VALUE : MOST_CELLS / 100;
        List<Trial> fitting = new ArrayList<>();
        for (Choice choice : question.choices()) {
            List<Trial> leaves = tryOut(choice, given, null, rows, MOST_QUESTIONS);
            boolean direct =
                    leaves.size() == 1 && leaves.get(0).choice.options().equals(choice.options());
            leaves.stream().limit(1).forEach(leaf -> fitting.add(direct ? leaf : new Trial(choice, List.of())));
        }
        Predicate<Trial> agrees = it -> !it.standings.isEmpty() && it.standings.equals(fitting.get(0).standings);
        long agreeing = fitting.stream().filter(agrees).count();
        boolean enough = agreeing == fitting.size() || doubt.settled == Doubt.Settled.IF_ONE_AGREES;
        boolean borneOut = mayStand && agreeing > 1 && enough;
        if (borneOut && fitting.get(0).choice.equals(question.choices().get(0))) {
            return true;
        }
        // With no choice that fits, the first leads to the fault that they all meet.
        boolean none = fitting.isEmpty() && question.help().isEmpty();
        List<Choice> offered =
                none ? question.choices() : fitting.stream().map(Trial::offered).toList();
        question.report(readings.faults(sample, found), offered);
        return false;
    }

    /** The readings that a choice leads to, through at most so many further questions. There are none if it does not fit the data. */
    private List<Trial> tryOut(Choice choice, Layout given, @Nullable Sample known, long rows, int questions)
            throws IOException {
        if (choice.options().isEmpty()) {
            return List.of();
        } else if (++trials > MOST_TRIALS) {
            return List.of(new Trial(choice, List.of()));
        }
        Attempt<?> attempt = readings.attempt(given.with(choice.options()), known, probes, rows);
        List<Standing> standings = attempt.standings();
        if (attempt.fits()) {
            boolean ofSheet = choice.options().get(0).setting() == Setting.SHEET;
            boolean empty = ofSheet && attempt.facts != null && attempt.facts.rows() == 0;
            boolean unjudged = purpose.plan() != null && standings.stream().anyMatch(each -> each.verdict() == null);
            return empty || unjudged ? List.of() : List.of(new Trial(choice, standings));
        }
        Doubt doubt = attempt.doubt;
        Code code = doubt != null ? doubt.question.code() : attempt.firstError().code();
        List<Choice> further =
                doubt != null ? doubt.question.choices() : attempt.firstError().choices();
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
        Diagnostic first = attempt.firstError();
        boolean stuck = attempt.doubt == null && first.choices().isEmpty();
        if (stuck && attempt.proposal != null && requireNonNull(attempt.sample).isWhole()) {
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
            Diagnostic cured =
                    Diagnostic.of(first.severity(), first.code(), first.span(), first.message(), first.help(), cures);
            found.set(found.indexOf(first), cured);
        }
        found.forEach(diagnostics::add);
    }

    /** Reports the first evident rival that could turn the result, and collects the others that could. */
    private void tryRivals(Attempt<?> attempt, Layout given, List<Assumption> assumptions, Faults faults)
            throws IOException {
        LogFacts facts = requireNonNull(attempt.facts);
        Sample sample = requireNonNull(attempt.sample);
        List<Standing> standings = attempt.standings();
        List<Rival> rivals = new ArrayList<>();
        if (attempt.proposal != null) {
            rivals.addAll(attempt.proposal.rivals(standings.stream().anyMatch(each -> each.laterFailures() > 0)));
        }
        if (!facts.failures().pendingRows().isEmpty() && !facts.layout().has(Setting.PENDING)) {
            rivals.add(Rival.ofPending(facts.failures().pendingRows().get(0), purpose.plan() != null));
        }
        LogFacts.Modes modes = facts.pooledModes();
        if (modes != null) {
            rivals.addAll(Rival.ofModes(modes, sample));
        }
        rivals.sort(Comparator.comparing(rival -> !rival.evident()));
        boolean small = facts.rows() * sample.columns().size() * rivals.size() <= MOST_CELLS;
        Set<String> verdicts = standings.stream().map(Standing::verdict).collect(Collectors.toSet());
        Rival asked = null;
        List<Choice> choices = new ArrayList<>();
        trials = 0;
        for (Rival rival : rivals) {
            if (asked != null && (rival.row().number() != asked.row().number() || rival.column() != asked.column())) {
                continue;
            }
            Layout options = Layout.NONE.with(rival.other().options());
            boolean otherRows = options.has(Setting.SHEET) || options.has(Setting.KEEP) || options.has(Setting.SKIP);
            Sample known = otherRows ? null : sample;
            long rows = small || rival.evident() ? Long.MAX_VALUE : FIRST_ROWS;
            // To tell lives from meters again would take another pass.
            Layout kind = Layout.NONE.with(Setting.KIND.of(facts.kind().spelling()));
            Layout base = rows == FIRST_ROWS && known != null ? kind.with(given.options()) : given;
            List<Trial> readings = tryOut(rival.other(), base, known, rows, known == null ? 0 : 1);
            // Evidence that no reading can use is still there, and only a rejection is safe from it.
            if (readings.isEmpty() && rival.adverse() && !verdicts.equals(Set.of("reject"))) {
                if (rival.evident() && verdicts.contains("accept")) {
                    asked = requireNonNullElse(asked, rival);
                } else {
                    assumptions.add(new Assumption(rival.about(), rival.other(), rival.same(), null));
                }
            }
            for (Trial trial : readings) {
                boolean ofRow = options.has(Setting.KEEP);
                boolean turns = !results(standings, ofRow).equals(results(trial.standings, ofRow));
                if (turns && (asked != null || (rival.evident() && !trial.standings.isEmpty()))) {
                    asked = requireNonNullElse(asked, rival);
                    choices.add(trial.offered());
                } else if (turns) {
                    assumptions.add(new Assumption(rival.about(), trial.choice, rival.same(), trial.standing()));
                }
            }
        }
        if (asked != null) {
            String help = choices.isEmpty()
                    ? "give each failure its own row and time, and each unit the time that it ran"
                    : "";
            choices.add(new Trial(asked.same(), standings).offered());
            String text = asked.about() + ", and the result depends on that";
            faults.at(asked.row(), asked.column()).error(asked.code(), text).help(help, choices);
        }
    }

    /**
     * Under a plan the result is the verdict, and otherwise the totals. One that is not known might be any.
     *
     * @param ofRow whether the other reading has a further row, whose failures an acceptance must not hide
     */
    private static List<String> results(List<Standing> standings, boolean ofRow) {
        Function<Standing, String> result = each -> requireNonNullElse(each.verdict(), each.totals())
                + (ofRow && "accept".equals(each.verdict()) ? each.failures() + each.laterFailures() : "");
        return standings.stream().map(result).toList();
    }
}
