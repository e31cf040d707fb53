package org.planc.contract;

import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.Optional;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.planc.exact.ReferenceMonitor;
import org.planc.model.plan.Plan;
import org.planc.model.quantity.Quantity;
import org.planc.model.quantity.Scale;
import org.planc.model.quantity.Unit;
import org.planc.model.result.Difference.Disagreement;
import org.planc.model.result.Verdict.Decision;
import org.planc.model.rule.DecisionTable;
import org.planc.model.rule.Inspection;

/**
 * Finds a history with as few failures as it can on which two tables disagree.
 *
 * <p>It takes each failure count in turn. Where the tables differ at that count, it leads a path there between the
 * boundaries of both, and keeps it only if walking both tables along it really gives two decisions.
 */
final class Counterexample {
    /** One plan, with its boundaries in the common unit. A verdict that waits for the limit or a failure has no earlier boundary. */
    private record Side(DecisionTable table, BigDecimal tick) {
        BigDecimal at(long ticks) {
            return ticks == Long.MAX_VALUE ? NEVER : tick.multiply(BigDecimal.valueOf(Math.max(0, ticks)));
        }

        /** Where the test ends if no more fail. */
        BigDecimal due(int failures) {
            return switch (table.stops()) {
                case EARLY, AT_INSPECTION -> at(table.acceptAt(failures));
                case AT_LIMIT -> at(table.lastAcceptAt());
                case AT_FAILURE -> NEVER;
            };
        }

        BigDecimal accepts(int failures) {
            return table.acceptAt(failures) == Long.MAX_VALUE ? NEVER : due(failures);
        }

        BigDecimal rejects(int failures) {
            return switch (table.stops()) {
                case EARLY, AT_INSPECTION -> at(table.rejectBy(failures));
                case AT_LIMIT -> BigDecimal.ZERO;
                case AT_FAILURE -> failures < table.rows() ? BigDecimal.ZERO : at(table.lastAcceptAt());
            };
        }

        Decision decide(List<BigDecimal> failures, BigDecimal end, boolean trials) {
            ReferenceMonitor monitor = ReferenceMonitor.start(table);
            for (BigDecimal failure : failures) {
                long ticks = ticks(failure, RoundingMode.CEILING);
                monitor = trials ? monitor.afterFailedTrials(ticks, 1) : monitor.afterFailure(ticks);
            }
            return monitor.after(ticks(end, RoundingMode.FLOOR)).decision();
        }

        /** Every point at which its rule changes. */
        Stream<BigDecimal> points() {
            return table.asInspections().stream().map(stage -> at(stage.at()));
        }

        /** For a test that was undecided at the point before, and whose latest failures came as late as they could. */
        boolean decidesAt(BigDecimal point, int failures) {
            if (table.stops() == DecisionTable.Stops.AT_INSPECTION) {
                Inspection next = table.inspectionAfter(ticks(point, RoundingMode.CEILING) - 1);
                return next != null && at(next.at()).compareTo(point) == 0 && next.decides(failures);
            }
            return point.compareTo(due(failures)) >= 0
                    || (failures > 0 && point.compareTo(rejects(failures)) <= 0)
                    || (table.stops() == DecisionTable.Stops.AT_FAILURE && failures >= table.rows());
        }

        private long ticks(BigDecimal amount, RoundingMode rounding) {
            return amount.divide(tick, 0, rounding)
                    .min(BigDecimal.valueOf(Long.MAX_VALUE - 1))
                    .longValueExact();
        }
    }

    private static final BigDecimal NEVER = BigDecimal.ONE.scaleByPowerOfTen(1000);
    private static final BigDecimal HALF = new BigDecimal("0.5");

    private final Side before;
    private final Side after;
    private final boolean trials;
    private final String unit;

    /** The least gap between two failures. */
    private final BigDecimal gap;

    private Counterexample(Plan earlier, Plan later) {
        Scale one = earlier.requirement().scale();
        Scale other = later.requirement().scale();
        Unit common = Quantity.exactUnit(List.of(other.tick(), one.tick()), other.unit(), one.unit());
        before = new Side(earlier.failureTable(), one.tick().in(common));
        after = new Side(later.failureTable(), other.tick().in(common));
        trials = later.requirement().process().isTrialByTrial();
        unit = common.symbolTo(other.power());
        gap = trials ? BigDecimal.ONE : BigDecimal.ZERO;
    }

    /** For two plans that count the same thing. */
    static Optional<Disagreement> find(Plan earlier, Plan later) {
        Counterexample search = new Counterexample(earlier, later);
        boolean staged =
                Stream.of(earlier, later).anyMatch(plan -> plan.rule().match(sequential -> false, stages -> true));
        return staged ? search.byStage() : search.byFailures();
    }

    private Optional<Disagreement> byFailures() {
        int last = Stream.of(before.table.failureLimit(), after.table.failureLimit())
                .filter(Objects::nonNull)
                .reduce(Math.max(before.table.rows(), after.table.rows()), Math::min);
        return IntStream.rangeClosed(0, last)
                .mapToObj(this::with)
                .flatMap(Optional::stream)
                .findFirst();
    }

    /**
     * Goes through the inspections of both plans in order. It keeps one path to each number of failures at which both tests go on,
     * and compares the two verdicts wherever either test ends.
     */
    private Optional<Disagreement> byStage() {
        int most = Math.max(before.table.rows(), after.table.rows());
        NavigableMap<Integer, List<BigDecimal>> paths = new TreeMap<>(Map.of(0, List.of()));
        BigDecimal previous = BigDecimal.ZERO;
        for (BigDecimal point :
                new TreeSet<>(Stream.concat(before.points(), after.points()).toList())) {
            NavigableMap<Integer, List<BigDecimal>> undecided = new TreeMap<>();
            int room = trials
                    ? point.subtract(previous).min(BigDecimal.valueOf(most)).intValue()
                    : most;
            Decision agreed = Decision.CONTINUE;
            int reachable = Math.min(most, paths.lastKey() + room);
            for (int count = paths.firstKey(); count <= reachable && agreed != Decision.REJECT; count++) {
                List<BigDecimal> path = new ArrayList<>(paths.floorEntry(count).getValue());
                while (path.size() < count) {
                    path.add(point.subtract(gap.multiply(BigDecimal.valueOf(count - path.size() - 1L))));
                }
                if (!before.decidesAt(point, count) && !after.decidesAt(point, count)) {
                    undecided.put(count, path);
                    continue;
                }
                agreed = before.decide(path, point, trials);
                Decision other = after.decide(path, point, trials);
                if (agreed != other && isPossible(path, point)) {
                    return Optional.of(new Disagreement(unit, path, point, agreed, other));
                }
            }
            if (undecided.isEmpty()) {
                break;
            }
            paths = undecided;
            previous = point;
        }
        return Optional.empty();
    }

    private Optional<Disagreement> with(int failures) {
        List<BigDecimal> ends = new ArrayList<>();
        BigDecimal reject = before.rejects(failures).max(after.rejects(failures));
        if (before.rejects(failures).compareTo(after.rejects(failures)) != 0) {
            BigDecimal end = reject.min(latest(failures));
            // A failure in the very last tick also ends a test that withholds its rejection.
            ends.addAll(List.of(end, end.subtract(before.tick.max(after.tick))));
        }
        int rejections = ends.size();
        if (before.accepts(failures).compareTo(after.accepts(failures)) != 0) {
            ends.add(before.accepts(failures).min(after.accepts(failures)));
        }
        for (int i = 0; i < ends.size(); i++) {
            BigDecimal end = ends.get(i);
            for (List<BigDecimal> path :
                    List.of(throughTheMiddle(failures, end, i < rejections), asLateAsCanBe(failures, end))) {
                if (isPossible(path, end)) {
                    Decision one = before.decide(path, end, trials);
                    Decision other = after.decide(path, end, trials);
                    if (one != other) {
                        return Optional.of(new Disagreement(unit, path, end, one, other));
                    }
                }
            }
        }
        return Optional.empty();
    }

    /** The last moment at which this failure comes before either test has ended. */
    private BigDecimal latest(int failure) {
        return failure == 0 ? NEVER : before.due(failure - 1).min(after.due(failure - 1));
    }

    /** Round numbers, spread out and well clear of every boundary, which are easy to check by eye. */
    private List<BigDecimal> throughTheMiddle(int failures, BigDecimal end, boolean lastAtTheEnd) {
        List<BigDecimal> path = new ArrayList<>();
        BigDecimal previous = BigDecimal.ZERO;
        for (int failure = 1; failure <= failures; failure++) {
            BigDecimal from =
                    before.rejects(failure).max(after.rejects(failure)).max(previous);
            BigDecimal share = end.subtract(previous)
                    .multiply(BigDecimal.valueOf(2))
                    .divide(BigDecimal.valueOf(failures - failure + 2L), MathContext.DECIMAL64);
            BigDecimal to = latest(failure).min(end).min(from.add(share));
            previous = lastAtTheEnd && failure == failures ? end : round(from, to);
            path.add(previous);
        }
        return path;
    }

    /** The number with the fewest digits in the middle half of a range. */
    private BigDecimal round(BigDecimal from, BigDecimal to) {
        BigDecimal middle = from.add(to).multiply(HALF);
        BigDecimal slack = to.subtract(from).abs().multiply(HALF).multiply(HALF);
        for (int digits = 1; digits < middle.precision(); digits++) {
            BigDecimal rounded = middle.round(new MathContext(digits));
            if (rounded.subtract(middle).abs().compareTo(slack) <= 0) {
                middle = rounded;
                break;
            }
        }
        return trials ? middle.setScale(0, RoundingMode.CEILING) : middle;
    }

    /** Each failure as late as it can come, which keeps clear of the reject boundaries if any path does. */
    private List<BigDecimal> asLateAsCanBe(int failures, BigDecimal end) {
        BigDecimal[] path = new BigDecimal[failures];
        BigDecimal room = end;
        for (int failure = failures; failure > 0; failure--) {
            path[failure - 1] = room.min(latest(failure));
            room = path[failure - 1].subtract(gap);
        }
        return List.of(path);
    }

    private boolean isPossible(List<BigDecimal> path, BigDecimal end) {
        BigDecimal previous = BigDecimal.ZERO;
        for (BigDecimal failure : path) {
            if (failure.signum() <= 0 || failure.compareTo(previous.add(gap)) < 0) {
                return false;
            }
            previous = failure;
        }
        return end.signum() > 0 && end.compareTo(previous) >= 0 && end.compareTo(NEVER.multiply(HALF)) < 0;
    }
}
