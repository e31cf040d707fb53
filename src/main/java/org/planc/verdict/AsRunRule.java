package org.planc.verdict;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.planc.exact.Outcomes;
import org.planc.exact.StageRecursion;
import org.planc.model.rule.DecisionTable;
import org.planc.model.rule.Inspection;

/**
 * The rule of a test as it was run: the same read-outs and losses at the same ages, whatever the failures had been, each followed by
 * the make-up that those failures would have called for.
 */
final class AsRunRule {
    private static final double NEGLIGIBLE = 1e-15;

    /** Each loss multiplies the make-ups that there could have been. Past so many, there are no figures. */
    private static final int MOST_BRANCHES = 5000;

    /** What can happen at a tick. */
    enum Happening {
        READ_OUT,
        /** A planned read-out is left out, since one was made just before it. */
        NO_READ_OUT,
        CHANGE_OF_UNITS
    }

    record Step(Happening what, long tick, long moreUnits) {
        Remainder applyTo(Remainder rest) {
            return switch (what) {
                case READ_OUT -> rest.readAt(tick);
                case NO_READ_OUT -> rest.sparing(tick);
                case CHANGE_OF_UNITS -> rest.withUnits(Math.max(0, rest.units().units() + moreUnits));
            };
        }
    }

    private record Branch(int step, Remainder before) {}

    private final Remainder signed;
    private final List<Step> steps;
    private final Map<Branch, Remainder> changes = new HashMap<>();

    AsRunRule(Remainder signed, List<Step> steps) {
        this.signed = signed;
        this.steps = steps;
    }

    boolean isKnown() {
        return changes.size() <= MOST_BRANCHES;
    }

    /** The chance at a level of acceptance with fewer than so many failures. It holds only while the rule {@link #isKnown}. */
    double acceptedWithFewerThan(int failures, double level) {
        double[] accepted = new double[signed.last().rejectFrom()];
        Map<Remainder, Double> open = Map.of(signed, 1.0);
        for (int i = 0; i < steps.size(); i++) {
            Step step = steps.get(i);
            // Under inspections, a loss counts from the last read-out. A calendar test runs on up to it.
            open = signed.inspected() ? open : advanced(open, step.tick, level, accepted);
            Map<Remainder, Double> changed = new LinkedHashMap<>();
            for (Map.Entry<Remainder, Double> each : open.entrySet()) {
                if (!isKnown()) {
                    return 0;
                }
                Remainder rest = changes.computeIfAbsent(new Branch(i, each.getKey()), it -> step.applyTo(it.before));
                if (!rest.stages().isEmpty()) {
                    changed.merge(rest, each.getValue(), Double::sum);
                }
            }
            open = step.what == Happening.READ_OUT ? advanced(changed, step.tick, level, accepted) : changed;
        }
        advanced(open, DecisionTable.MAX_TICKS, level, accepted);
        return Arrays.stream(accepted).limit(failures).sum();
    }

    /** The tests that are still open at a tick, with their chances. Those that accept on the way are added up by their failures. */
    private static Map<Remainder, Double> advanced(
            Map<Remainder, Double> open, long tick, double level, double[] accepted) {
        Map<Remainder, Double> next = new LinkedHashMap<>();
        open.forEach((rest, weight) -> {
            List<Inspection> stages = new ArrayList<>(rest.stages());
            stages.removeIf(stage -> stage.at() > tick);
            int decided = stages.stream().mapToInt(Inspection::acceptUpTo).max().orElse(Inspection.NO_ACCEPTANCE);
            // A closing stage that accepts every count gives the chance of each.
            stages.add(new Inspection(Math.min(tick, rest.last().at()), accepted.length - 1, accepted.length));
            Outcomes outcomes = new StageRecursion(
                            stages,
                            DecisionTable.Stops.AT_INSPECTION,
                            stage -> rest.units(),
                            level,
                            rest.age(),
                            rest.failures())
                    .outcomes();
            for (int count = rest.failures(); count < accepted.length; count++) {
                double chance = weight * outcomes.acceptedWith(count);
                if (count <= decided) {
                    accepted[count] += chance;
                } else if (chance > NEGLIGIBLE) {
                    next.merge(rest.at(tick, count), chance, Double::sum);
                }
            }
        });
        return next;
    }
}
