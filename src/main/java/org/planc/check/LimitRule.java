package org.planc.check;

import static java.util.Objects.requireNonNull;

import java.math.MathContext;
import java.math.RoundingMode;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.planc.diagnostic.Code;
import org.planc.diagnostic.Span;
import org.planc.language.ClauseKind;
import org.planc.model.experiment.Experiment;
import org.planc.model.plan.DecisionTable;
import org.planc.model.quantity.Quantity;
import org.planc.model.quantity.Scale;
import org.planc.model.requirement.Truncation;
import org.planc.syntax.Tree.Amount;

/** A stated limit holds at least one tick and is not below the minimum, and both fit a table. */
final class LimitRule {
    private LimitRule() {}

    /** A number that stands for a power of a unit cannot be converted like the unit itself. */
    static void inOwnUnit(Draft draft, Amount amount, Scale scale) {
        if (scale.power() != 1 && amount.quantity().unit() != scale.unit()) {
            draft.error(
                    Code.MIXED_DIMENSIONS,
                    amount.span(),
                    "this plan's table counts " + scale.symbol(),
                    "give the number of those, and write `" + scale.unit().symbol() + "` after it");
        }
    }

    /** Checks the limits against each minimum, and gives the minimum exposure in ticks. */
    static long apply(Draft draft, Experiment experiment, @Nullable DecisionTable table) {
        Scale scale = experiment.scale();
        Quantity limit = draft.limits() instanceof Truncation.At at
                ? at.exposure()
                : table == null ? null : scale.quantity(table.lastAcceptAt());
        long minimumTicks = 0;
        for (ClauseKind kind : List.of(ClauseKind.MIN_EXPOSURE, ClauseKind.MIN_DURATION)) {
            Amount stated = draft.amount(kind);
            if (stated == null) {
                continue;
            }
            int units = kind == ClauseKind.MIN_DURATION ? experiment.units().count() : 1;
            Quantity minimum = kind == ClauseKind.MIN_DURATION
                    ? requireNonNull(experiment.rig().minimum(scale, units))
                    : stated.quantity();
            long ticks = scale.ticks(minimum, RoundingMode.CEILING);
            if (limit != null && minimum.exceeds(limit)) {
                draft.contradict(
                        kind,
                        "this minimum is an exposure of "
                                + new Quantity(minimum.in(limit.unit()).round(MathContext.DECIMAL64), limit.unit())
                                + (units > 1 ? " with " + units + " units" : "") + ", above the limit of " + limit,
                        "lower the minimum, or raise the limit");
            } else {
                fits(draft, ticks, stated.span());
            }
            minimumTicks = kind == ClauseKind.MIN_EXPOSURE ? ticks : minimumTicks;
        }
        return minimumTicks;
    }

    static boolean fits(Draft draft, long ticks, Span span) {
        if (ticks > DecisionTable.MAX_TICKS) {
            draft.error(
                    Code.TOO_LARGE, span, "this is more than the limit of 2^62 ticks", "choose a coarser `resolution`");
        }
        return ticks <= DecisionTable.MAX_TICKS;
    }
}
