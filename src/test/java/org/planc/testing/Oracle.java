package org.planc.testing;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeSet;
import java.util.stream.IntStream;
import org.apache.commons.math3.special.Gamma;
import org.apache.commons.statistics.distribution.BinomialDistribution;
import org.apache.commons.statistics.distribution.PoissonDistribution;
import org.planc.model.plan.DecisionTable;
import org.planc.model.plan.Plan;
import org.planc.model.requirement.Requirement;
import org.planc.model.requirement.UnitsOnTest;

/**
 * A table's figures by the plainest recursion there is, sharing nothing with the engine: every trial in turn, or every
 * cut with the Poisson terms of Commons Statistics. Exposure is integrated, not taken from Wald's identity.
 */
public record Oracle(double accept, double reject, double failures, double ticks) {
    public static Oracle of(Plan plan, double level) {
        double rate = plan.requirement().rate(level);
        return plan.requirement().isPassFail() ? trials(plan.table(), rate) : lives(plan.table(), rate);
    }

    /** The chance of acceptance, also for a table that counts the duration of units side by side. */
    public static double accept(Plan plan, double level) {
        Requirement requirement = plan.requirement();
        if (!requirement.scale().countsDuration()) {
            return of(plan, level).accept();
        }
        double shape = requirement.lives().shape();
        double scale = level / requirement.lives().acceleration() / Gamma.gamma(1 + 1 / shape);
        double hazard = Math.pow(Specs.limit(plan) * requirement.rig().duty() / scale, shape);
        int units = requirement.units().count();
        int allowed = plan.table().rows() - 1;
        return requirement.units().policy() == UnitsOnTest.Policy.REPLACED
                ? PoissonDistribution.of(units * hazard).cumulativeProbability(allowed)
                : BinomialDistribution.of(units, -Math.expm1(-hazard)).cumulativeProbability(allowed);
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
