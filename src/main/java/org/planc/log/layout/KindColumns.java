package org.planc.log.layout;

import static org.planc.model.log.LogRole.CLOCK;
import static org.planc.model.log.LogRole.COUNT;
import static org.planc.model.log.LogRole.CUMULATIVE_FAILED;
import static org.planc.model.log.LogRole.CUMULATIVE_TESTED;
import static org.planc.model.log.LogRole.DATE;
import static org.planc.model.log.LogRole.END;
import static org.planc.model.log.LogRole.END_CLOCK;
import static org.planc.model.log.LogRole.EVENT;
import static org.planc.model.log.LogRole.EXPOSURE;
import static org.planc.model.log.LogRole.FAILED;
import static org.planc.model.log.LogRole.FAILURE_TIME;
import static org.planc.model.log.LogRole.GAP;
import static org.planc.model.log.LogRole.LOT;
import static org.planc.model.log.LogRole.NOTE;
import static org.planc.model.log.LogRole.PASSED;
import static org.planc.model.log.LogRole.RELEVANT;
import static org.planc.model.log.LogRole.RESULT;
import static org.planc.model.log.LogRole.START;
import static org.planc.model.log.LogRole.START_CLOCK;
import static org.planc.model.log.LogRole.STATUS;
import static org.planc.model.log.LogRole.SURVIVAL_TIME;
import static org.planc.model.log.LogRole.TESTED;
import static org.planc.model.log.LogRole.TIME;
import static org.planc.model.log.LogRole.TIME_UNIT;
import static org.planc.model.log.LogRole.UNIT;

import java.util.EnumMap;
import java.util.EnumSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.planc.diagnostic.Code;
import org.planc.diagnostic.Setting;
import org.planc.log.cell.Numerals;
import org.planc.log.sheet.Faults;
import org.planc.model.log.LogKind;
import org.planc.model.log.LogRole;

/** The columns that each kind of log needs and can use. */
final class KindColumns {
    private KindColumns() {}

    /** Says that the columns make no log. */
    static void reportMissing(Survey survey, @Nullable LogKind stated, boolean forTrials, Faults faults) {
        String naming = "name the columns "
                + (stated != null
                        ? needed(stated)
                        : survey.isForReadOuts()
                                ? needed(LogKind.READOUTS)
                                : forTrials
                                        ? needed(LogKind.TRIALS)
                                        : needed(LogKind.LIVES)
                                                + ", or `tested` and `failed`, or `time between failures (h)`");
        String example = stated == LogKind.TRIALS
                        || stated == LogKind.GROUPS
                        || stated == LogKind.READOUTS
                        || survey.isForReadOuts()
                        || forTrials
                        || survey.columns.stream().anyMatch(column -> column.means(Meaning.TESTED))
                ? "failed"
                : stated == LogKind.GAPS
                        ? "gap"
                        : stated == LogKind.CUMULATIVE ? "exposure" : survey.has(TIME) ? "status" : "time";
        faults.error(
                stated == null ? Code.AMBIGUOUS_KIND : Code.BAD_HEADER,
                survey.header.row(),
                -1,
                stated == null
                        ? "this header does not say which kind of log it is"
                        : "cannot find the columns of a log of " + stated.spelling() + " here",
                naming + "; or say which is which, as in " + Setting.COLUMN.to(example + "=HEADER"));
    }

    private static String needed(LogKind kind) {
        return switch (kind) {
            case GAPS -> "`time between failures`";
            case CUMULATIVE -> "`exposure` and, if you need it, `event`";
            case LIVES -> "`time` and `status`";
            case METERS -> "`unit`, `time` and `status`";
            case EVENTS -> "`time`, `unit` and `event`";
            case GROUPS -> "`tested`, `time` and `failed`";
            case READOUTS -> "`time` and `failed`";
            case TRIALS -> "`result`, or `tested` and `failed`";
        };
    }

    /** Takes away the roles that this kind has no use for. It is a fault if the user gave one that has a bearing. */
    static boolean dropUnusedRoles(Survey survey, LogKind kind, Faults faults) {
        Set<LogRole> used = EnumSet.of(LOT, RELEVANT, NOTE);
        used.addAll(
                switch (kind) {
                    case GAPS -> List.of(GAP, TIME_UNIT, EVENT, COUNT, FAILED, CUMULATIVE_FAILED);
                    case CUMULATIVE -> List.of(EXPOSURE, TIME_UNIT, EVENT, COUNT, FAILED, CUMULATIVE_FAILED);
                    case LIVES ->
                        survey.has(TIME)
                                ? List.of(TIME, TIME_UNIT, STATUS, UNIT, COUNT, FAILED, PASSED)
                                : survey.has(START)
                                        ? List.of(START, START_CLOCK, END, END_CLOCK, TIME_UNIT, STATUS, UNIT, COUNT)
                                        : List.of(FAILURE_TIME, SURVIVAL_TIME, TIME_UNIT);
                    case METERS -> List.of(TIME, TIME_UNIT, STATUS, UNIT, DATE, CLOCK);
                    case EVENTS ->
                        survey.has(TIME) ? List.of(TIME, TIME_UNIT, EVENT, UNIT) : List.of(DATE, CLOCK, EVENT, UNIT);
                    case READOUTS -> List.of(TIME, TIME_UNIT, TESTED, FAILED, CUMULATIVE_FAILED, PASSED);
                    case GROUPS -> List.of(TIME, TIME_UNIT, TESTED, FAILED, PASSED);
                    case TRIALS ->
                        survey.has(RESULT)
                                ? List.of(RESULT, COUNT, UNIT, DATE)
                                : List.of(TESTED, FAILED, PASSED, CUMULATIVE_TESTED, CUMULATIVE_FAILED);
                });
        int before = faults.count();
        for (Map.Entry<LogRole, Column> each : new EnumMap<>(survey.roles).entrySet()) {
            LogRole role = each.getKey();
            if (!used.contains(role)) {
                boolean bears = role == COUNT
                        ? each.getValue().any(cell -> Numerals.whole(cell) != 1)
                        : survey.isStated(each.getValue())
                                && !Set.of(UNIT, DATE, CLOCK).contains(role);
                if (bears) {
                    faults.error(
                            Code.BAD_HEADER,
                            survey.header.row(),
                            each.getValue().index(),
                            "this log of " + kind.spelling() + " has no use for a column of `" + role.spelling() + "`",
                            "say which kind of log it is with " + Setting.KIND.named() + ", or add "
                                    + Setting.IGNORE.to(each.getValue().reference()));
                }
                survey.roles.remove(role);
            }
        }
        return faults.count() == before;
    }
}
