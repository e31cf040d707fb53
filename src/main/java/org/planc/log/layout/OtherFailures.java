package org.planc.log.layout;

import java.util.HashMap;
import java.util.Map;
import org.planc.log.cell.Score;
import org.planc.model.log.LogKind;
import org.planc.model.log.LogRole;

/** Refuses a further column of failures in the log of an inspected plan, such as those of another lot or of another kind. */
final class OtherFailures {
    private OtherFailures() {}

    /** For a survey in which the failures have their role. A total may repeat them. */
    static void refuse(Survey survey, LogKind kind) {
        for (Column other : survey.free(OtherFailures::countsFailures)) {
            if (!other.heading.has("total") || exceedsItsLot(other, survey)) {
                throw survey.cannotUse(
                        other,
                        other.quoted() + " also counts failures, and a log of " + kind.spelling()
                                + " has them all in one column");
            }
        }
    }

    private static boolean countsFailures(Column column) {
        // An inspection sheet often prints the plan's own accept and reject numbers.
        return column.unit() == null
                && !column.heading.name().matches("accept rej(ect)?|(accept )?rej(ect)? (no|nr|number|#|at|on)")
                && column.any(cell -> failures(cell) > 0)
                && (column.holdsScores()
                        ? column.means(Meaning.FAILED, Meaning.RESULT, Meaning.UNKNOWN)
                                || (column.heading.mentions(Meaning.FAILED)
                                        && !column.means(Meaning.FAILED_SO_FAR, Meaning.NOTE))
                        : column.means(Meaning.FAILED) && column.holdsCounts() && !column.isMeter());
    }

    private static boolean exceedsItsLot(Column total, Survey survey) {
        Column failed = survey.roles.getOrDefault(LogRole.FAILED, survey.roles.get(LogRole.CUMULATIVE_FAILED));
        if (failed == null || survey.sample.size() >= Survey.SAMPLED_ROWS) {
            return false;
        }
        Column lots = survey.roles.get(LogRole.LOT);
        Map<String, Long> found = new HashMap<>();
        Map<String, Long> stated = new HashMap<>();
        String lot = "";
        for (int i = 0; i < failed.cells.size(); i++) {
            lot = lots == null || lots.cells.get(i).isEmpty() ? lot : lots.cells.get(i);
            found.merge(lot, failures(failed.cells.get(i)), Long::sum);
            stated.merge(lot, failures(total.cells.get(i)), Math::max);
        }
        return stated.entrySet().stream().anyMatch(each -> each.getValue() > found.getOrDefault(each.getKey(), 0L));
    }

    private static long failures(String cell) {
        return Math.max(0, Score.failuresIn(cell));
    }
}
