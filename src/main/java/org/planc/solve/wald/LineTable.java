package org.planc.solve.wald;

import static java.util.Objects.requireNonNull;

import java.util.Optional;
import java.util.function.IntToLongFunction;
import org.planc.diagnostic.Code;
import org.planc.diagnostic.Reporter;
import org.planc.exact.ExactEngine;
import org.planc.language.ClauseKind;
import org.planc.model.requirement.Requirement;
import org.planc.model.requirement.Truncation;
import org.planc.model.rule.DecisionTable;
import org.planc.model.rule.Design;
import org.planc.model.rule.Lines;
import org.planc.solve.fixed.StatedLimits;

/** Rounds straight lines into a table, under the limits and the minimum of a requirement. */
final class LineTable {
    /**
     * An open-ended table ends where the chance of getting further falls below this, at the level that runs along the
     * lines. No other level makes that chance more than a little higher, so it is below 1e-12 at every level.
     */
    private static final double UNDECIDED = 1e-13;

    private LineTable() {}

    static Optional<Design> design(Requirement requirement, Lines lines, Reporter<ClauseKind> reporter) {
        Optional<DecisionTable> table = requirement.truncation() instanceof Truncation.Never
                ? openEnded(requirement, lines, reporter)
                : StatedLimits.stated(requirement, reporter)
                        .flatMap(limits -> truncated(requirement, lines, limits, reporter));
        return table.map(rows -> new Design(rows, lines));
    }

    private static Optional<DecisionTable> truncated(
            Requirement requirement, Lines lines, StatedLimits limits, Reporter<ClauseKind> reporter) {
        Long ticks = limits.ticks();
        Integer failures = limits.failures();
        long rows = failures != null ? failures : lines.failuresFor(requireNonNull(ticks));
        long limit = ticks != null ? ticks : Math.max(lines.ticksFor((int) rows), requirement.minimumTicks());
        return StatedLimits.fit(requirement, rows, limit, reporter)
                ? Optional.of(table(requirement, lines, (int) rows, limit))
                : Optional.empty();
    }

    /** Truncation caps the accept line and a minimum raises it; neither touches the reject line. */
    static DecisionTable table(Requirement requirement, Lines lines, int rows, long limit) {
        IntToLongFunction acceptAt = k -> Math.min(limit, Math.max(lines.acceptAt(k), requirement.minimumTicks()));
        return StatedLimits.table(requirement, rows, limit, acceptAt, lines::rejectBy);
    }

    static Optional<DecisionTable> openEnded(Requirement requirement, Lines lines, Reporter<ClauseKind> reporter) {
        double estimate = estimatedRows(requirement, lines);
        int rows = estimate > 1.2 * DecisionTable.MAX_ROWS ? 0 : (int) Math.min(DecisionTable.MAX_ROWS, 1.2 * estimate);
        for (; rows > 0; rows = rows == DecisionTable.MAX_ROWS ? 0 : Math.min(DecisionTable.MAX_ROWS, 2 * rows)) {
            DecisionTable table = table(requirement, lines, rows, Long.MAX_VALUE);
            if (!StatedLimits.fit(rows, table.lastAcceptAt(), reporter)) {
                return Optional.empty();
            } else if (table.rows() < rows) {
                // Some failure cannot escape rejection, so the test ends by itself.
                return Optional.of(table);
            }
            ExactEngine engine = new ExactEngine(table, requirement.memoryless());
            double[] occurs = engine.at(1 / lines.slope()).failureOccurs();
            for (int k = 1; k <= rows; k++) {
                if (occurs[k] < UNDECIDED
                        && table.rejectBy(k - 1) != DecisionTable.NONE
                        && lines.acceptAt(k) >= requirement.minimumTicks()) {
                    return Optional.of(
                            table(requirement, lines, k, Long.MAX_VALUE).continuedBy(lines));
                }
            }
        }
        boolean heldBack = requirement.minimumTicks() / lines.slope() > DecisionTable.MAX_ROWS / 2.0;
        String help = lines.slope() < 1
                ? "choose a finer `resolution`"
                : "write `truncate standard`, or move the two levels further apart";
        String message = "this open-ended test needs more than the limit of " + DecisionTable.MAX_ROWS + " rows";
        reporter.at(ClauseKind.TRUNCATE).error(Code.TOO_LARGE, message).help(heldBack ? "lower the minimum" : help);
        return Optional.empty();
    }

    /** A walk with variance v per step stays in a band of width w for k steps with chance exp(−k·π²·v / 2w²). */
    private static double estimatedRows(Requirement requirement, Lines lines) {
        double width = (lines.acceptIntercept() + lines.rejectIntercept()) / lines.slope();
        double variance = requirement.memoryless().dispersion(1 / lines.slope());
        double walk = -StrictMath.log(UNDECIDED) * 2 * width * width / (Math.PI * Math.PI * variance);
        return 16 + walk + requirement.minimumTicks() / lines.slope();
    }
}
