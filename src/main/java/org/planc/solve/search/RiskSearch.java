package org.planc.solve.search;

import static java.util.Objects.requireNonNull;

import java.util.HashMap;
import java.util.Map;
import org.planc.model.experiment.Hypothesis;
import org.planc.model.requirement.Requirement;

/**
 * Brings both true risks up to the declared ones, in a family of tables with two settings. The <i>shift</i> moves the
 * boundaries toward acceptance, and the inner search sets it to meet the producer risk. The <i>widening</i> moves them
 * apart, and the outer search sets it to meet the consumer risk. Nested root searches need only that each risk falls
 * with its setting, so a jump in a risk cannot stall them.
 */
public record RiskSearch(Requirement requirement, MonotoneSearch widening, MonotoneSearch shift) {
    /** The tables to choose among. */
    public interface Family {
        Candidate table(double widening, double shift);

        /** How many times faster than usual the shift moves the risks. */
        default double steepness(double widening) {
            return 1;
        }
    }

    /** Stands for the logarithm of a risk of 0. */
    private static final double FAR_BELOW = -50;

    /** Gives the table at which the search ends, which misses a risk if the family cannot keep both. */
    public Candidate run(Family family) {
        Map<Double, Candidate> tried = new HashMap<>();
        widening.solve(setting -> {
            Candidate table = atWidening(setting, family);
            tried.put(setting, table);
            return excess(table.consumerRisk(), requirement.unacceptable());
        });
        return requireNonNull(tried.get(widening.position()));
    }

    /** The table with this widening that just keeps the producer risk. */
    public Candidate atWidening(double setting, Family family) {
        Map<Double, Candidate> tried = new HashMap<>();
        shift.solve(family.steepness(setting), each -> {
            Candidate table = family.table(setting, each);
            tried.put(each, table);
            return excess(table.producerRisk(), requirement.declaredAcceptable());
        });
        return requireNonNull(tried.get(shift.position()));
    }

    private static double excess(double risk, Hypothesis declared) {
        double excess = Math.max(FAR_BELOW, StrictMath.log(risk / declared.declaredRisk()));
        return declared.isKeptBy(risk) ? Math.min(0, excess) : excess;
    }
}
