package org.planc.log.schema;

import static org.planc.model.log.LogRole.CLOCK;
import static org.planc.model.log.LogRole.COUNT;
import static org.planc.model.log.LogRole.CUMULATIVE_FAILED;
import static org.planc.model.log.LogRole.CUMULATIVE_TESTED;
import static org.planc.model.log.LogRole.DATE;
import static org.planc.model.log.LogRole.END;
import static org.planc.model.log.LogRole.END_CLOCK;
import static org.planc.model.log.LogRole.ENTRY;
import static org.planc.model.log.LogRole.EVENT;
import static org.planc.model.log.LogRole.EXPOSURE;
import static org.planc.model.log.LogRole.FAILED;
import static org.planc.model.log.LogRole.FAILURE_TIME;
import static org.planc.model.log.LogRole.FROM;
import static org.planc.model.log.LogRole.GAP;
import static org.planc.model.log.LogRole.LOT;
import static org.planc.model.log.LogRole.LOT_SIZE;
import static org.planc.model.log.LogRole.MODE;
import static org.planc.model.log.LogRole.NOTE;
import static org.planc.model.log.LogRole.PASSED;
import static org.planc.model.log.LogRole.PLAN;
import static org.planc.model.log.LogRole.RELEVANT;
import static org.planc.model.log.LogRole.RESULT;
import static org.planc.model.log.LogRole.SEQUENCE;
import static org.planc.model.log.LogRole.START;
import static org.planc.model.log.LogRole.START_CLOCK;
import static org.planc.model.log.LogRole.STATUS;
import static org.planc.model.log.LogRole.SURVIVAL_TIME;
import static org.planc.model.log.LogRole.TESTED;
import static org.planc.model.log.LogRole.TIME;
import static org.planc.model.log.LogRole.TIME_UNIT;
import static org.planc.model.log.LogRole.TO;
import static org.planc.model.log.LogRole.UNIT;

import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.planc.model.log.LogKind;
import org.planc.model.log.LogRole;

/**
 * One form that a kind of log can take.
 *
 * @param needed the roles that it cannot do without
 * @param optional the others that it can use
 */
public record Schema(LogKind kind, List<LogRole> needed, List<LogRole> optional) {
    /** Any log can have these. */
    static final List<LogRole> COMMON = List.of(UNIT, LOT, LOT_SIZE, PLAN, DATE, CLOCK, SEQUENCE, RELEVANT, NOTE, MODE);

    /** Of two that a sheet fits equally, the earlier is meant. */
    private static final List<Schema> ALL = List.of(
            new Schema(LogKind.GAPS, List.of(GAP, FAILED), List.of(TIME_UNIT)),
            new Schema(LogKind.GAPS, List.of(GAP, CUMULATIVE_FAILED), List.of(TIME_UNIT)),
            new Schema(LogKind.GAPS, List.of(GAP), List.of(TIME_UNIT, EVENT, COUNT)),
            new Schema(LogKind.CUMULATIVE, List.of(EXPOSURE, FAILED), List.of(TIME_UNIT)),
            new Schema(LogKind.CUMULATIVE, List.of(EXPOSURE, CUMULATIVE_FAILED), List.of(TIME_UNIT)),
            new Schema(LogKind.CUMULATIVE, List.of(EXPOSURE), List.of(TIME_UNIT, EVENT, COUNT)),
            new Schema(LogKind.LIVES, List.of(TIME), List.of(TIME_UNIT, ENTRY, STATUS, COUNT)),
            new Schema(LogKind.LIVES, List.of(TIME, STATUS, FAILURE_TIME), List.of(TIME_UNIT, ENTRY, COUNT)),
            new Schema(LogKind.LIVES, List.of(TIME, FAILED), List.of(TIME_UNIT, ENTRY, PASSED)),
            new Schema(LogKind.LIVES, List.of(START, END), List.of(START_CLOCK, END_CLOCK, TIME_UNIT, STATUS, COUNT)),
            new Schema(LogKind.LIVES, List.of(FAILURE_TIME), List.of(SURVIVAL_TIME, TIME_UNIT)),
            new Schema(LogKind.LIVES, List.of(SURVIVAL_TIME), List.of(TIME_UNIT)),
            new Schema(LogKind.LIVES, List.of(FROM, TO), List.of(TIME_UNIT, ENTRY, STATUS, COUNT)),
            new Schema(LogKind.LIVES, List.of(FROM, TO, FAILED), List.of(TIME_UNIT, ENTRY, PASSED)),
            new Schema(LogKind.LIVES, List.of(TO, STATUS), List.of(TIME_UNIT, ENTRY, COUNT)),
            new Schema(LogKind.METERS, List.of(TIME), List.of(TIME_UNIT, ENTRY, STATUS, COUNT)),
            new Schema(LogKind.METERS, List.of(TIME, FAILED), List.of(TIME_UNIT, ENTRY)),
            new Schema(LogKind.METERS, List.of(TIME, CUMULATIVE_FAILED), List.of(TIME_UNIT, ENTRY)),
            new Schema(LogKind.EVENTS, List.of(TIME, EVENT), List.of(TIME_UNIT)),
            new Schema(LogKind.EVENTS, List.of(DATE, EVENT), List.of()),
            new Schema(LogKind.READOUTS, List.of(TIME, FAILED), List.of(TIME_UNIT, TESTED, PASSED)),
            new Schema(LogKind.READOUTS, List.of(TIME, CUMULATIVE_FAILED), List.of(TIME_UNIT, TESTED, PASSED)),
            new Schema(LogKind.GROUPS, List.of(TIME, FAILED), List.of(TIME_UNIT, TESTED, PASSED)),
            new Schema(LogKind.GROUPS, List.of(TIME, TESTED, PASSED), List.of(TIME_UNIT)),
            new Schema(LogKind.TRIALS, List.of(RESULT), List.of(COUNT)),
            new Schema(LogKind.TRIALS, List.of(TESTED, FAILED), List.of(PASSED)),
            new Schema(LogKind.TRIALS, List.of(TESTED, PASSED), List.of()),
            new Schema(LogKind.TRIALS, List.of(FAILED, PASSED), List.of()),
            new Schema(LogKind.TRIALS, List.of(TESTED, CUMULATIVE_FAILED), List.of()),
            new Schema(LogKind.TRIALS, List.of(CUMULATIVE_TESTED, CUMULATIVE_FAILED), List.of()));

    /** The form whose needs these roles meet, and which leaves the fewest of them unused. */
    public static Optional<Schema> of(LogKind kind, Roles roles) {
        return ALL.stream()
                .filter(each -> each.kind == kind && each.needed.stream().allMatch(roles::has))
                .min(Comparator.comparing(each -> each.unused(roles).size()));
    }

    public List<LogRole> unused(Roles roles) {
        return roles.columns().keySet().stream()
                .filter(role -> !needed.contains(role) && !optional.contains(role) && !COMMON.contains(role))
                .toList();
    }

    /** The columns that a kind needs, for a message. */
    public static String needs(LogKind kind) {
        Function<LogRole, String> quoted = role -> "`" + role.spelling() + "`";
        return ALL.stream()
                .filter(each -> each.kind == kind)
                .sorted(Comparator.comparing(each -> each.needed.size()))
                .limit(2)
                .map(each -> each.needed.stream().map(quoted).collect(Collectors.joining(" and ")))
                .collect(Collectors.joining(", or "));
    }

    /** The same columns under the names that a kind has for their roles. */
    public static Roles renamed(LogKind kind, Roles given) {
        LogRole outcome =
                kind == LogKind.TRIALS ? RESULT : kind == LogKind.LIVES || kind == LogKind.METERS ? STATUS : EVENT;
        Roles roles = given.without(Roles.OUTCOMES).with(outcome, given.outcome());
        Column time = roles.columns().get(TIME);
        if (kind.isPooled() && !roles.has(GAP) && !roles.has(EXPOSURE)) {
            return roles.recast(TIME, kind == LogKind.GAPS ? GAP : EXPOSURE);
        } else if (roles.has(FROM) != roles.has(TO)) {
            return roles.recast(TIME, roles.has(FROM) ? TO : FROM);
        }
        boolean dated = kind == LogKind.EVENTS && time != null && time.holdsDates() && !roles.has(DATE);
        return dated ? roles.recast(TIME, DATE) : roles;
    }

    /** The order of the columns in a log with no header. */
    public static List<LogRole> positions(LogKind kind, int width) {
        return switch (kind) {
            case GAPS -> List.of(GAP, EVENT);
            case CUMULATIVE -> List.of(EXPOSURE, EVENT);
            case LIVES, METERS -> List.of(TIME, STATUS, UNIT);
            case EVENTS -> List.of(TIME, UNIT, EVENT, RELEVANT);
            case READOUTS -> List.of(TIME, FAILED, TESTED);
            case GROUPS -> List.of(TIME, TESTED, FAILED);
            case TRIALS -> width < 2 ? List.of(RESULT) : List.of(TESTED, FAILED);
        };
    }
}
