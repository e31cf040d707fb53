package org.planc.model.requirement;

import java.util.Locale;
import org.planc.model.experiment.FailureModel;
import org.planc.model.rule.DecisionTable;

/** The ways to get a table from a requirement. */
public enum Method {
    WALD,
    WALD_CORRECTED,
    WALD_CALIBRATED,
    OC_SLOPE,
    OPTIMAL,
    FIXED_DURATION,
    FIXED_SAMPLE,
    FIXED_FAILURES,
    CURTAILED,
    FIXED_CALENDAR,
    STANDARD,
    TABLE;

    /** As written after {@code method}. */
    public String spelling() {
        return name().toLowerCase(Locale.ROOT).replace('_', ' ');
    }

    /** Whether the table is one exposure limit and one failure limit. */
    public boolean isFixed() {
        return this == FIXED_DURATION || this == FIXED_SAMPLE || this == FIXED_FAILURES || this == CURTAILED;
    }

    /** The same, on either axis: exposure or duration. */
    public boolean hasFixedLimits() {
        return isFixed() || this == FIXED_CALENDAR;
    }

    /** Whether its table comes from a search, so that a later version may find a shorter one. */
    public boolean searches() {
        return this == OPTIMAL || this == WALD_CALIBRATED;
    }

    public boolean suits(FailureModel model) {
        return switch (this) {
            case WALD_CORRECTED, STANDARD -> model == FailureModel.EXPONENTIAL || model == FailureModel.WEIBULL;
            case FIXED_CALENDAR -> !model.countsTrials();
            case OC_SLOPE -> model == FailureModel.BINOMIAL;
            case WALD, WALD_CALIBRATED, FIXED_FAILURES ->
                model != FailureModel.HYPERGEOMETRIC && model != FailureModel.LOGNORMAL;
            case FIXED_DURATION, FIXED_SAMPLE, CURTAILED -> model != FailureModel.LOGNORMAL;
            case OPTIMAL, TABLE -> true;
        };
    }

    /** Whether it can give its verdicts at inspections. */
    public boolean canBeInspected(boolean trials) {
        return this == OPTIMAL
                || this == TABLE
                || (trials ? this == WALD || this == CURTAILED : this == FIXED_CALENDAR);
    }

    public DecisionTable.Stops stops() {
        return switch (this) {
            case FIXED_DURATION, FIXED_SAMPLE -> DecisionTable.Stops.AT_LIMIT;
            case FIXED_FAILURES -> DecisionTable.Stops.AT_FAILURE;
            default -> DecisionTable.Stops.EARLY;
        };
    }
}
