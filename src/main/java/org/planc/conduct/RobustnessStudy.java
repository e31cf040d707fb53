package org.planc.conduct;

import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import org.planc.cancel.Parallel;
import org.planc.model.plan.OcPoint;
import org.planc.model.plan.Plan;
import org.planc.model.result.Robustness;
import org.planc.model.rule.DecisionTable;
import org.planc.model.rule.StagedRule;

/** Roche's study of robustness, for any plan and units: how often it accepts when lives are really Weibull. */
public final class RobustnessStudy {
    /** Each block of runs has a random stream of its own, so the cores that share them out cannot matter. */
    private static final long BLOCK = 1000;

    private RobustnessStudy() {}

    /** At the levels of the plan's curve. */
    public static Robustness run(Plan plan, double shape, long runs, long seed) {
        // When a verdict is given does not change which it is.
        DecisionTable table = plan.rule()
                .match(sequential -> sequential.table().stopping(DecisionTable.Stops.EARLY), StagedRule::table);
        long base = new SplittableRandom(seed).nextLong();
        List<Robustness.Point> points = new ArrayList<>();
        for (OcPoint point : plan.curve()) {
            List<Long> blocks = Parallel.range(Math.toIntExact((runs + BLOCK - 1) / BLOCK), block -> {
                SplittableRandom random = new SplittableRandom(new SplittableRandom(base + block).nextLong());
                Simulator simulator = new Simulator(plan.requirement().lifeTest(), table, shape, point.level(), random);
                long count = 0;
                for (long run = block * BLOCK; run < Math.min(runs, (block + 1) * BLOCK); run++) {
                    count += simulator.run().accepted() ? 1 : 0;
                }
                return count;
            });
            long accepted = blocks.stream().reduce(0L, Long::sum);
            double share = (double) accepted / runs;
            points.add(new Robustness.Point(
                    point.level(), share, Math.sqrt(share * (1 - share) / runs), point.acceptProbability()));
        }
        return new Robustness(plan, shape, runs, seed, points);
    }
}
