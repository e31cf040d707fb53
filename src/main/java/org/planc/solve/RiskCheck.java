package org.planc.solve;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.planc.diagnostic.Code;
import org.planc.diagnostic.Place;
import org.planc.diagnostic.Reporter;
import org.planc.language.ClauseKind;
import org.planc.model.experiment.Hypothesis;
import org.planc.model.experiment.UnitsOnTest;
import org.planc.model.plan.Plan;
import org.planc.model.requirement.Amendment;
import org.planc.model.requirement.Method;
import org.planc.model.requirement.Requirement;
import org.planc.model.requirement.Truncation;
import org.planc.model.rule.DecisionTable;
import org.planc.solve.search.NeymanPearsonBound;
import org.planc.solve.search.SearchLimits;

/** Says so when a table's true risk is above the declared one. */
public final class RiskCheck {
    private RiskCheck() {}

    public static void apply(Plan plan, boolean locked, Reporter<ClauseKind> reporter) {
        Requirement requirement = plan.requirement();
        DecisionTable table = plan.failureTable();
        List<String> misses = new ArrayList<>();
        describeMiss("producer", plan.producerRisk(), requirement.acceptable(), misses);
        describeMiss("consumer", plan.consumerRisk(), requirement.unacceptable(), misses);
        Double posterior = requirement.knowledge().posteriorRisk();
        if (posterior != null) {
            double risk = requirement.posteriorRisk(table.rows(), table.lastAcceptAt());
            describeMiss(
                    "posterior", risk, new Hypothesis(requirement.unacceptable().level(), posterior), misses);
        }
        String cure = misses.isEmpty() || locked
                ? "this table is locked, so make sure that both parties know its true risks"
                : requirement.amendment() != null
                        ? "an amendment may raise the producer risk; to agree to that, declare the new `producer risk` in it"
                        : cure(requirement, table);
        boolean open = requirement.truncation() instanceof Truncation.Never;
        Place place = reporter.at(open ? ClauseKind.METHOD : ClauseKind.TRUNCATE);
        Code code = Code.RISK_EXCEEDED;
        for (String miss : misses) {
            (requirement.requireTrueRisks() ? place.error(code, miss) : place.warning(code, miss)).help(cure);
        }
    }

    /** Whether an amended plan keeps the consumer risk that remained, and fits in its lot. If not, that is an error, locked or not. */
    public static boolean keepsWhatRemains(Plan plan, Reporter<ClauseKind> reporter) {
        Requirement requirement = plan.requirement();
        Amendment amendment = requirement.amendment();
        if (amendment == null) {
            return true;
        }
        Long lot = plan.lineage().get(0).experiment().lotSize();
        Long limit = plan.rule().limit();
        if (!amendment.allows(plan.consumerRisk())) {
            Hypothesis remains = new Hypothesis(requirement.unacceptable().level(), amendment.consumerRisk());
            String message = "the rest of this test has a true consumer risk of %s, but only %s remains after %s";
            String help = switch (requirement.method()) {
                case TABLE -> "make the table accept later, or with fewer failures";
                case WALD, WALD_CORRECTED, OC_SLOPE ->
                    "Wald's lines only come near a risk, so use `method wald calibrated` or `method optimal`";
                default -> "allow fewer failures or more time; given only one of the two, planc finds the other";
            };
            reporter.at(requirement.method().hasFixedLimits() ? ClauseKind.TRUNCATE : ClauseKind.METHOD)
                    .error(
                            Code.RISK_RAISED,
                            message,
                            remains.describe(plan.consumerRisk(), 4),
                            remains.describe(amendment.consumerRisk(), 4),
                            amendment.point())
                    .help("an amendment cannot raise it; " + help);
        } else if (lot != null
                && (limit == null || limit > lot - amendment.exposure().amount().longValue())) {
            reporter.at(ClauseKind.TRUNCATE)
                    .error(
                            Code.CONTRADICTORY_LIMITS,
                            "with the %s so far, this test can use up its lot of %s",
                            amendment.exposure(),
                            lot)
                    .help("allow fewer failures, or give a limit in trials");
        } else {
            return true;
        }
        return false;
    }

    private static void describeMiss(
            String party, @Nullable Double trueRisk, @Nullable Hypothesis declared, List<String> misses) {
        if (trueRisk != null && declared != null && !declared.isKeptBy(trueRisk)) {
            misses.add("the true " + party + " risk is " + declared.describe(trueRisk, 3) + ", above the declared "
                    + declared.describeDeclared());
        }
    }

    /** What would keep both risks. A method is named only after making sure that it would work. */
    private static String cure(Requirement requirement, DecisionTable table) {
        if (requirement.method() == Method.TABLE) {
            return "declare the risk that the table really has, or change its rows";
        } else if (requirement.method() == Method.STANDARD
                && requirement.experiment().countsTrials()) {
            return "the standard promises no risk for one lot; `method fixed sample` finds a plan that keeps both";
        } else if (requirement.method() == Method.FIXED_CALENDAR) {
            return "leave out `allow`, or write `units auto`, and planc finds a test that keeps both risks";
        } else if (requirement.method().isFixed()) {
            return "leave the limits out, and planc finds the shortest that keep both risks";
        } else if (requirement.schedule() != null) {
            return "`method optimal` keeps both risks at the same inspections, if any table does";
        } else if (requirement.truncation() instanceof Truncation.Never) {
            return "`method wald calibrated` moves the lines until they keep both risks";
        }
        SearchLimits limits = SearchLimits.endingAt(table.lastAcceptAt(), requirement);
        if (limits.isSearchable()) {
            NeymanPearsonBound neymanPearson = limits.neymanPearson();
            if (neymanPearson.within(limits.ticks()).isPresent()) {
                return "`method optimal` keeps both risks within the same "
                        + SearchLimits.describe(limits.ticks(), requirement);
            }
            Optional<DecisionTable> shortest = neymanPearson.shortest();
            if (shortest.isPresent()) {
                return "`method optimal` keeps both risks with a limit of "
                        + SearchLimits.describe(shortest.get().lastAcceptAt(), requirement) + " or more";
            } else if (requirement.units().policy() != UnitsOnTest.Policy.NOT_REPLACED) {
                return "`method optimal` keeps both risks, given more failures to run to; `planc compare` says how many";
            }
        }
        return "`method curtailed` with no `truncate` clause keeps both risks";
    }
}
