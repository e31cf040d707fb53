package org.planc.testing;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeSet;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.apache.commons.math3.special.Gamma;
import org.apache.commons.statistics.distribution.BinomialDistribution;
import org.apache.commons.statistics.distribution.LogNormalDistribution;
import org.apache.commons.statistics.distribution.PoissonDistribution;
import org.planc.model.experiment.FailureModel;
import org.planc.model.experiment.UnitsOnTest;
import org.planc.model.plan.Plan;
import org.planc.model.requirement.Requirement;
import org.planc.model.rule.DecisionTable;
import org.planc.model.rule.Inspection;

/**
 * A table's figures by the plainest recursion there is, sharing nothing with the engine: every trial in turn, or every
 * cut with the Poisson terms of Commons Statistics. Exposure is integrated, not taken from Wald's identity.
 */
public record Oracle(double accept, double reject, double failures, double ticks) {
    public static Oracle of(Plan plan, double level) {
        double rate = plan.requirement().rate(level);
        return plan.requirement().experiment().countsTrials()
                ? trials(Specs.table(plan), rate)
                : lives(Specs.table(plan), rate);
    }

    /** The chance of acceptance, also for lots, inspections, and tables that count duration. */
    public static double accept(Plan plan, double level) {
        Requirement requirement = plan.requirement();
        if (requirement.experiment().countsTrials()
                && (requirement.schedule() != null
                        || requirement.experiment().model() == FailureModel.HYPERGEOMETRIC)) {
            return sampled(plan, level);
        }
        return requirement.scale().countsDuration()
                ? onTheClock(plan, level)
                : of(plan, level).accept();
    }

    /** A lot holds the whole number of defectives at or above the level, as it does at the unacceptable one. */
    private static double sampled(Plan plan, double level) {
        DecisionTable table = Specs.table(plan);
        double size = plan.requirement().experiment().model() == FailureModel.HYPERGEOMETRIC
                ? plan.requirement().experiment().lotSize()
                : 0.0;
        double[] alive = new double[table.rows() + 1];
        alive[0] = 1;
        double accept = 0;
        for (long n = 1; n <= table.lastAcceptAt(); n++) {
            for (int k = table.rows() - 1; k >= 0; k--) {
                double p = size == 0 ? level : Math.max(0, Math.ceil(level * size - 1e-9) - k) / (size - n + 1);
                alive[k + 1] += alive[k] * p;
                alive[k] *= 1 - p;
            }
            accept += decide(table, n, alive);
        }
        return accept;
    }

    /** Takes out the counts that end the test at this tick, and gives the chance of those that accept. */
    private static double decide(DecisionTable table, long tick, double[] alive) {
        Inspection stage = table.inspections().stream()
                .filter(each -> each.at() == tick)
                .findFirst()
                .orElse(null);
        double accept = 0;
        for (int k = 0;
                k < table.rows() && (stage != null || table.inspections().isEmpty());
                k++) {
            boolean rejects = stage == null ? tick <= table.rejectBy(k) : k >= stage.rejectFrom();
            boolean accepts = stage == null ? tick >= table.acceptAt(k) : k <= stage.acceptUpTo();
            accept += accepts && !rejects ? alive[k] : 0;
            alive[k] = accepts || rejects ? 0 : alive[k];
        }
        return accept;
    }

    private static double onTheClock(Plan plan, double level) {
        Requirement requirement = plan.requirement();
        DecisionTable table = Specs.table(plan);
        double mean = level
                / requirement.experiment().acceleration()
                / requirement.rig().duty();
        double shape = requirement.experiment().shape();
        double sigma = requirement.lifeTest().lives().sigma();
        DoubleUnaryOperator hazard = requirement.experiment().model() == FailureModel.LOGNORMAL
                ? age -> -Math.log(LogNormalDistribution.of(Math.log(mean) - sigma * sigma / 2, sigma)
                        .survivalProbability(age))
                : age -> Math.pow(age * Gamma.gamma(1 + 1 / shape) / mean, shape);
        int units = requirement.units().count();
        boolean replaced = requirement.units().policy() == UnitsOnTest.Policy.REPLACED;
        double[] alive = new double[table.rows()];
        alive[0] = 1;
        double accept = 0;
        double before = 0;
        for (long tick : requirement.schedule() != null
                ? table.inspections().stream().map(Inspection::at).toList()
                : LongStream.of(table.acceptAt(0), table.lastAcceptAt())
                        .distinct()
                        .boxed()
                        .toList()) {
            double more = hazard.applyAsDouble(Specs.amount(plan, tick)) - before;
            double[] next = new double[alive.length];
            for (int k = 0; k < alive.length; k++) {
                for (int found = 0; alive[k] > 0 && k + found < alive.length; found++) {
                    next[k + found] += alive[k]
                            * (replaced && requirement.schedule() == null
                                    ? PoissonDistribution.of(units * more).probability(found)
                                    : BinomialDistribution.of(replaced ? units : units - k, -Math.expm1(-more))
                                            .probability(found));
                }
            }
            alive = next;
            before += more;
            accept += decide(table, tick, alive);
        }
        return accept;
    }

    public static Oracle trials(DecisionTable table, double p) {
        int rows = table.rows();
        double[] alive = new double[rows + 1];
        alive[0] = 1;
        double accept = 0;
        double reject = 0;
        double failures = 0;
        double ticks = 0;
        int low = 0;
        int high = 0;
        for (long n = 1; low <= high; n++) {
            for (int k = high; k >= low; k--) {
                ticks += alive[k];
                alive[k + 1] += alive[k] * p;
                alive[k] *= 1 - p;
            }
            if (++high == rows || n <= table.rejectBy(high)) {
                reject += alive[high];
                failures += high * alive[high];
                alive[high--] = 0;
            }
            for (; low <= high && n >= table.acceptAt(low); low++) {
                accept += alive[low];
                failures += low * alive[low];
            }
        }
        return new Oracle(accept, reject, failures, ticks);
    }

    public static Oracle lives(DecisionTable table, double rate) {
        int rows = table.rows();
        TreeSet<Long> cuts = new TreeSet<>();
        for (int k = 0; k < rows; k++) {
            cuts.add(table.acceptAt(k));
            cuts.add(table.rejectBy(k));
        }
        double[] alive = new double[rows];
        alive[0] = 1;
        double accept = 0;
        double reject = 0;
        double failures = 0;
        double ticks = 0;
        long now = 0;
        int low = 0;
        int cap = 1;
        Map<Long, List<double[]>> terms = new HashMap<>();
        for (long cut : cuts.tailSet(1L)) {
            while (cap < rows && table.rejectBy(cap) < cut) {
                cap++;
            }
            List<double[]> step = terms.computeIfAbsent(cut - now, span -> poisson(span * rate, rows));
            for (int k = cap - 1; k >= low; k--) {
                double mass = alive[k];
                double[] exactly = step.get(0);
                alive[k] = 0;
                for (int more = 0; mass > 0 && more < Math.min(cap - k, exactly.length); more++) {
                    alive[k + more] += mass * exactly[more];
                    // The time spent with exactly this many more is P(one further failure) / rate.
                    ticks += mass * step.get(1)[more] / rate;
                }
                double over = cap - k - 1 < exactly.length ? mass * step.get(1)[cap - k - 1] : 0;
                reject += over;
                failures += cap * over;
            }
            for (; low < rows && table.acceptAt(low) <= cut; low++) {
                accept += alive[low];
                failures += low * alive[low];
            }
            now = cut;
        }
        return new Oracle(accept, reject, failures, ticks);
    }

    private static List<double[]> poisson(double mean, int rows) {
        PoissonDistribution counts = PoissonDistribution.of(mean);
        int length = (int) Math.min(rows, mean + 12 * Math.sqrt(mean) + 25);
        return List.of(
                IntStream.range(0, length).mapToDouble(counts::probability).toArray(),
                IntStream.range(0, length)
                        .mapToDouble(counts::survivalProbability)
                        .toArray());
    }
}
