package org.planc.conduct;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.DoubleUnaryOperator;
import org.apache.commons.statistics.distribution.WeibullDistribution;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.planc.model.plan.OcPoint;
import org.planc.model.plan.Plan;
import org.planc.model.requirement.Requirement;
import org.planc.model.rule.DecisionTable;
import org.planc.testing.Specs;

/** Runs tests with an array of individual units, sharing nothing with planc's own simulator or formulas. */
@Tag("long")
class UnitsOnTheClockTest {
    private static final int RUNS = 6000;

    private record Ending(boolean accepted, double duration) {}

    static List<String> requirements() {
        List<String> all = new ArrayList<>();
        for (String method : List.of(
                "wald; truncate standard",
                "optimal; truncate at 130% of standard",
                "curtailed",
                "fixed duration",
                "fixed failures",
                "fixed calendar")) {
            for (String shape : List.of("0.7", "1", "2")) {
                for (String policy : List.of("3 replaced", "4 repaired within 40 h", "24 not replaced")) {
                    boolean calendar = method.equals("fixed calendar");
                    boolean meaningless = policy.contains("repaired")
                            ? calendar || !shape.equals("1")
                            : calendar && !policy.contains("not") && !shape.equals("1");
                    if (!meaningless) {
                        all.add("model weibull shape " + shape + "; discrimination ratio "
                                + (shape.equals("2") ? 1.7 : 4) + "; units " + policy + "; method " + method
                                + (all.size() % 3 == 1 ? "; acceleration 3; duty cycle 60%" : ""));
                    }
                }
            }
        }
        return all;
    }

    @ParameterizedTest
    @MethodSource("requirements")
    void meetsThePrintedRisksAndDurations(String clauses) {
        Plan plan = Specs.plan("unacceptable mtbf 500 h; producer risk 15%; consumer risk 10%; " + clauses);
        SplittableRandom random = new SplittableRandom(13);
        for (double level : new double[] {500, plan.requirement().acceptable().level()}) {
            double accepted = 0;
            double sum = 0;
            double squares = 0;
            for (int run = 0; run < RUNS; run++) {
                Ending ending = run(plan, level, random);
                accepted += ending.accepted ? 1 : 0;
                sum += ending.duration;
                squares += ending.duration * ending.duration;
                if (plan.maxDuration() != null && ending.duration > plan.maxDuration() * (1 + 1e-6)) {
                    throw new AssertionError(ending + " is past " + plan.maxDuration());
                }
            }
            OcPoint printed = Specs.at(plan, level);
            double p = printed.acceptProbability();
            double error = Math.hypot(
                    Math.sqrt(Math.max(0, squares / RUNS - sum * sum / RUNS / RUNS) / RUNS),
                    printed.running().durationError());
            assertThat(accepted / RUNS).isCloseTo(p, within(4 * Math.sqrt(p * (1 - p) / RUNS)));
            assertThat(sum / RUNS).isCloseTo(printed.expectedDuration(), within(4 * error + 1e-6 * sum / RUNS));
        }
    }

    private static Ending run(Plan plan, double level, SplittableRandom random) {
        Requirement requirement = plan.requirement();
        DecisionTable table = Specs.table(plan);
        double shape = requirement.experiment().shape();
        double duty = requirement.rig().duty();
        double tick = requirement.scale().resolution();
        double scale = level
                / requirement.experiment().acceleration()
                / WeibullDistribution.of(shape, 1).getMean()
                / duty;
        double downtime = switch (requirement.units().policy()) {
            case REPLACED -> 0;
            case REPAIRED -> 40;
            case NOT_REPLACED -> Double.POSITIVE_INFINITY;
        };
        double[] born = new double[requirement.units().count()];
        double[] dies = new double[born.length];
        Arrays.setAll(dies, unit -> scale * Math.pow(-Math.log(1 - random.nextDouble()), 1 / shape));
        double ended = 0;
        double now = 0;
        for (int failures = 0; ; ) {
            int next = 0;
            for (int unit = 0; unit < dies.length; unit++) {
                next = dies[unit] < dies[next] ? unit : next;
            }
            if (Double.isInfinite(dies[next])) {
                return new Ending(false, now);
            }
            double past = ended;
            DoubleUnaryOperator counted = time -> requirement.scale().countsDuration()
                    ? time
                    : past
                            + Arrays.stream(born)
                                    .filter(birth -> birth < time)
                                    .map(birth -> Math.pow(duty * (time - birth), shape))
                                    .sum();
            double due = table.stops() == DecisionTable.Stops.AT_FAILURE
                    ? Double.POSITIVE_INFINITY
                    : tick * table.acceptAt(Math.min(failures, table.rows() - 1));
            double reached = counted.applyAsDouble(dies[next]);
            boolean withheld = failures >= table.rows();
            if (reached > due) {
                double late = dies[next];
                while (late - now > 1e-8 * late) {
                    double middle = (now + late) / 2;
                    now = counted.applyAsDouble(middle) < due ? middle : now;
                    late = now == middle ? late : middle;
                }
                return new Ending(!withheld, withheld ? Math.min(now, plan.maxDuration()) : now);
            } else if (withheld && dies[next] > plan.maxDuration()) {
                return new Ending(false, plan.maxDuration());
            }
            now = dies[next];
            failures++;
            if (table.stops() == DecisionTable.Stops.AT_FAILURE && failures == table.rows()) {
                return new Ending(reached > tick * table.lastAcceptAt(), now);
            } else if (table.stops() == DecisionTable.Stops.EARLY
                    && (failures == table.rows() || reached <= tick * table.rejectBy(failures))) {
                return new Ending(false, now);
            }
            ended += Math.pow(duty * (now - born[next]), shape);
            born[next] = now + downtime;
            dies[next] = born[next] + scale * Math.pow(-Math.log(1 - random.nextDouble()), 1 / shape);
        }
    }
}
