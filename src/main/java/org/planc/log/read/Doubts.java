package org.planc.log.read;

import static java.util.Objects.requireNonNullElse;

import java.io.IOException;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.planc.diagnostic.Diagnostics;
import org.planc.diagnostic.Wording;
import org.planc.log.layout.Doubt;
import org.planc.log.layout.Header;
import org.planc.model.log.LogFacts;
import org.planc.model.log.LogOptions;
import org.planc.model.log.Observation;
import org.planc.model.log.Observer;
import org.planc.model.log.Standing;
import org.planc.model.quantity.Decimals;
import org.planc.model.quantity.Quantity;
import org.planc.model.quantity.Unit;

/** Tries each way of reading a doubtful log, to see whether the doubt matters and to show the user what hangs on it. */
public final class Doubts {
    /** One doubt may lead to another, so the trials are rationed. */
    private static final int MOST_READINGS = 12;

    /** A reading that came through. */
    private record Trial(LogOptions options, Totals totals, LogFacts facts) {}

    private final LogPass pass;
    private final Map<Doubt.Choice, Trial> trials = new HashMap<>();
    private int readings;

    public Doubts(LogPass pass) {
        this.pass = pass;
    }

    /** The options of the first reading, if every choice can be read and they all come to the same. */
    public Optional<LogOptions> settle(Doubt doubt, LogOptions options) {
        return agreed(doubt, options).map(Trial::options);
    }

    /** What the user can add, with the totals that each choice gave in {@link #settle}. */
    public String help(Doubt doubt) {
        if (doubt.choices.isEmpty()) {
            return "check the options against the log";
        }
        return doubt.choices.stream()
                .map(choice -> choice.option() + " if " + choice.meaning()
                        + (trials.containsKey(choice) ? " (" + describe(trials.get(choice)) + ")" : ""))
                .collect(Collectors.joining(", or ", "add ", ""));
    }

    private Optional<Trial> agreed(Doubt doubt, LogOptions before) {
        List<Trial> read = new ArrayList<>();
        for (Doubt.Choice choice : doubt.choices) {
            attempt(before.with(choice.edit())).ifPresent(trial -> {
                trials.put(choice, trial);
                read.add(trial);
            });
        }
        boolean byHistory = doubt.settled == Doubt.Settled.BY_HISTORY && pass.plan() != null;
        boolean agree = doubt.settled != Doubt.Settled.NEVER
                && read.size() > 1
                && read.size() == doubt.choices.size()
                && read.stream()
                        .allMatch(trial -> trial.totals().agree(read.get(0).totals(), byHistory));
        boolean witnessed = doubt.settled == Doubt.Settled.BY_A_WITNESS
                && trials.containsKey(doubt.choices.get(0))
                && read.stream()
                        .skip(1)
                        .anyMatch(trial -> trial.totals().agree(read.get(0).totals(), false));
        return agree || witnessed ? Optional.of(read.get(0)) : Optional.empty();
    }

    private Optional<Trial> attempt(LogOptions options) {
        if (++readings > MOST_READINGS) {
            return Optional.empty();
        }
        try {
            Header header = pass.header(options);
            Totals totals = new Totals();
            return pass.read(header, options, lot -> totals, pass.faults(header, new Diagnostics()))
                    .map(facts -> new Trial(options, totals, facts));
        } catch (Doubt further) {
            return further.settled == Doubt.Settled.NEVER ? Optional.empty() : agreed(further, options);
        } catch (IOException unreadable) {
            return Optional.empty();
        }
    }

    private String describe(Trial trial) {
        Unit named = trial.facts().unit();
        Quantity reached = trial.totals().reached;
        boolean power = !pass.lives().isExponential()
                && named != Unit.TRIAL
                && (pass.plan() == null || !pass.plan().requirement().scale().countsDuration());
        Unit unit = power && reached != null ? reached.unit() : requireNonNullElse(named, Unit.HOUR);
        if (power && reached != null) {
            return Wording.count(trial.totals().failures, "failure") + " in as much wear as one unit has at "
                    + Decimals.significant(pass.lives().age(reached.amount().doubleValue()), 6)
                    + (named == null ? "" : " " + unit.symbol());
        }
        return Wording.count(trial.totals().failures, "failure") + " in "
                + (reached == null
                        ? "0"
                        : Decimals.plain(reached.printedIn(unit).round(new MathContext(12))))
                + (named == null ? "" : " " + unit.symbol());
    }

    /** What a history comes to. */
    private static final class Totals implements Observer {
        private long failures;
        private long trials;
        private @Nullable Quantity reached;

        /** A hash of when the failures came. */
        private long course;

        @Override
        public void see(Observation observation) {
            if (observation instanceof Observation.Failures seen) {
                failures(seen.count(), seen.earliest(), seen.latest(), seen.row());
            } else if (observation instanceof Observation.Reached seen) {
                reached = seen.exposure();
            } else if (observation instanceof Observation.Trials seen) {
                batch(seen.tested(), seen.failed(), seen.row());
            }
        }

        @Override
        public Standing standing(@Nullable Unit unit) {
            return new Standing(null, failures, reached == null ? BigDecimal.ZERO : reached.amount(), 0, "");
        }

        void failures(long count, Quantity earliest, Quantity latest, long row) {
            failures += count;
            reached = latest;
            course += count * (hash(earliest) + 31 * hash(latest));
        }

        private static long hash(Quantity amount) {
            return new SplittableRandom(
                            Double.doubleToLongBits(amount.inBaseUnit().doubleValue()))
                    .nextLong();
        }

        void batch(long tested, long failed, long row) {
            Quantity first = new Quantity(BigDecimal.valueOf(trials + 1), Unit.TRIAL);
            trials += tested;
            failures(failed, first, new Quantity(BigDecimal.valueOf(trials), Unit.TRIAL), row);
        }

        boolean agree(Totals other, boolean byHistory) {
            boolean sameExposure = (reached == null || other.reached == null)
                    ? reached == null && other.reached == null
                    : reached.unit() == other.reached.unit() && reached.amount().compareTo(other.reached.amount()) == 0;
            return sameExposure && failures == other.failures && (!byHistory || course == other.course);
        }
    }
}
