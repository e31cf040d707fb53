package org.planc.emit.c;

import java.util.function.IntToLongFunction;
import java.util.stream.IntStream;
import org.planc.model.plan.Continuation;
import org.planc.model.plan.DecisionTable;

/** The two columns of the table, their look-ups, and the bare decision. */
final class LookUps {
    private static final String COLUMNS = """

            /*
             * The table, by failures, in ticks; 0 in the reject column is none. It is read through volatile pointers,
             * so that decisions come from the same memory that the self-check reads.
             */
            static const %1$s $_accept_column[%3$s] = {
            %4$s};
            static const %2$s $_reject_column[%3$s] = {
            %5$s};
            """;

    private static final String LINE = """

            /* Follows a line past the table, in whole ticks and 32 binary places. */
            static inline int64_t $_on_line(uint32_t failures, int64_t whole, int64_t fraction)
            {
                uint32_t past = failures - UINT32_C(%1$s);
                int64_t steps = past < UINT32_C(%2$s) ? past : UINT32_C(%2$s);
                return whole + steps * %3$s + ((fraction + steps * %4$s) >> 32);
            }
            """;

    private static final String LOOK_UPS = """

            /* The tick that accepts with so many failures%6$s. */
            static inline int64_t $_accept_at(uint32_t failures)
            {
                const volatile %1$s *column = $_accept_column;
                return failures < UINT32_C(%3$s) ? (int64_t)column[failures] : %4$s;
            }

            /* The last tick in which this failure rejects, or -1 for none%6$s. */
            static inline int64_t $_reject_by(uint32_t failures)
            {
                const volatile %2$s *column = $_reject_column;
                int64_t tick = failures < UINT32_C(%3$s) ? (int64_t)column[failures] : %5$s;
                return tick == 0 && failures < UINT32_C(%3$s) ? -1 : tick;
            }

            /*
             * The bare look-up, with no memory of earlier verdicts. Prefer a monitor.
             *
            %8$s
             */
            static inline int $_decide(uint32_t failures, uint64_t ticks)
            {
                int64_t tick = ticks > (uint64_t)INT64_MAX ? INT64_MAX : (int64_t)ticks;
            %7$s}
            """;

    private static final String WHEN_TO_ASK = """
            * The plan keeps its risks only if this is asked both just before every failure and at it, and the first
            * verdict stands. Asked at failures alone, it misses acceptances that fell between them: one plan's risks
            * of 12.8% and 11.5% then become 17.7% and 6.2%.
            """;

    private static final String WHEN_INSPECTED = """
            * It gives a verdict only at the tick of an inspection. The plan keeps its risks only if it is asked at each,
            * and the first verdict stands.
            """;

    private LookUps() {}

    static void addTo(Header header, DecisionTable table) {
        int rows = table.rows();
        IntToLongFunction reject = k -> Math.max(0, table.rejectBy(k));
        String acceptType = narrowest(table.lastAcceptAt());
        String rejectType =
                narrowest(IntStream.range(0, rows).mapToLong(reject).max().orElseThrow());
        header.code(COLUMNS, acceptType, rejectType, rows, column(rows, table::acceptAt), column(rows, reject));
        if (!table.inspections().isEmpty()) {
            InspectionCode.addTable(header, table.inspections());
        }
        Continuation lines = table.continuation();
        if (lines != null) {
            header.code(
                    LINE,
                    rows,
                    lines.maxSteps(),
                    CText.signed(lines.slope().whole()),
                    CText.signed(lines.slope().fraction()));
        }
        header.code(
                LOOK_UPS,
                acceptType,
                rejectType,
                rows,
                lines == null ? "INT64_MAX" : beyond(lines.accept()),
                lines == null ? "INT64_MAX" : beyond(lines.reject()),
                lines == null ? "; INT64_MAX from the failure limit on" : "",
                rule(table).indent(4),
                (table.inspections().isEmpty() ? WHEN_TO_ASK : WHEN_INSPECTED)
                        .indent(1)
                        .stripTrailing());
    }

    private static String narrowest(long greatest) {
        return "uint" + (greatest <= 0xFF ? 8 : greatest <= 0xFFFF ? 16 : greatest <= 0xFFFFFFFFL ? 32 : 64) + "_t";
    }

    private static String column(int rows, IntToLongFunction ticks) {
        return CText.array(rows, 1, k -> ticks.applyAsLong(k) + "u");
    }

    private static String beyond(Continuation.Fixed start) {
        return "$_on_line(failures, " + CText.signed(start.whole()) + ", " + CText.signed(start.fraction()) + ")";
    }

    private static String rule(DecisionTable table) {
        return switch (table.stops()) {
            case EARLY -> """
                    if (tick <= $_reject_by(failures)) {
                        return @_REJECT;
                    }
                    return tick >= $_accept_at(failures) ? @_ACCEPT : @_CONTINUE;
                    """;
            case AT_INSPECTION -> InspectionCode.RULE;
            case AT_LIMIT -> """
                    if (tick < $_accept_at(0)) {
                        return @_CONTINUE;
                    }
                    return failures >= (uint32_t)@_REJECT_AT_FAILURES ? @_REJECT : @_ACCEPT;
                    """;
            case AT_FAILURE -> """
                    if (failures < (uint32_t)@_REJECT_AT_FAILURES) {
                        return @_CONTINUE;
                    }
                    return tick <= $_accept_at(0) ? @_REJECT : @_ACCEPT;
                    """;
        };
    }
}
