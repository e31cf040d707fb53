package org.planc.log.layout;

import java.util.List;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.planc.diagnostic.Code;
import org.planc.model.log.LogKind;
import org.planc.model.log.LogRole;

/** The columns of a log that has no header, which must stand in the order that the manual gives. */
final class ByPosition {
    private ByPosition() {}

    /** Only the user can say which kind of log it is. */
    static void assign(Survey survey, @Nullable LogKind stated, boolean forTrials) {
        int width = survey.header.row().width();
        if (stated == null) {
            List<LogKind> kinds = forTrials
                            || !survey.columns.stream().anyMatch(column -> column.holdsAmounts() || column.holdsDates())
                    ? List.of(LogKind.TRIALS)
                    : survey.isForReadOuts()
                            ? List.of(LogKind.READOUTS)
                            : switch (width) {
                                case 1 -> List.of(LogKind.GAPS, LogKind.CUMULATIVE, LogKind.LIVES);
                                case 2 -> List.of(LogKind.GAPS, LogKind.CUMULATIVE, LogKind.LIVES, LogKind.TRIALS);
                                default -> List.of(LogKind.LIVES, LogKind.METERS, LogKind.EVENTS, LogKind.GROUPS);
                            };
            throw survey.doubt(
                    Code.AMBIGUOUS_KIND,
                    null,
                    "this log has no header to say what its rows are",
                    Doubt.Settled.NEVER,
                    kinds.stream()
                            .map(kind -> Doubt.Choice.kind(
                                    kind,
                                    order(kind, width).stream()
                                            .limit(width)
                                            .map(role -> "`" + role.spelling() + "`")
                                            .collect(Collectors.joining(
                                                    ", ", "its rows are " + kind.spelling() + " (", ")"))))
                            .toArray(Doubt.Choice[]::new));
        }
        List<Column> columns = survey.free(column -> column.index() < width);
        List<LogRole> order = order(stated, columns.size());
        for (int i = 0; i < Math.min(order.size(), columns.size()); i++) {
            survey.roles.put(order.get(i), columns.get(i));
        }
        Column third = survey.roles.get(LogRole.UNIT);
        if (stated == LogKind.LIVES
                && third != null
                && third.holdsCounts()
                && third.values().size() < third.filled.size()) {
            // Units have a name each, so numbers that repeat are counts, as Minitab keeps them.
            survey.recast(LogRole.UNIT, LogRole.COUNT);
        }
    }

    private static List<LogRole> order(LogKind kind, int width) {
        return switch (kind) {
            case GAPS -> List.of(LogRole.GAP, LogRole.EVENT);
            case CUMULATIVE -> List.of(LogRole.EXPOSURE, LogRole.EVENT);
            case LIVES, METERS -> List.of(LogRole.TIME, LogRole.STATUS, LogRole.UNIT);
            case EVENTS -> List.of(LogRole.TIME, LogRole.UNIT, LogRole.EVENT, LogRole.RELEVANT);
            case READOUTS -> List.of(LogRole.TIME, LogRole.FAILED, LogRole.TESTED);
            case GROUPS -> List.of(LogRole.TIME, LogRole.TESTED, LogRole.FAILED);
            case TRIALS -> width < 2 ? List.of(LogRole.RESULT) : List.of(LogRole.TESTED, LogRole.FAILED);
        };
    }
}
