package org.planc.emit.c;

import java.util.List;
import java.util.Objects;
import java.util.function.Function;
import org.planc.model.plan.Inspection;

/** For a plan with inspections: their table, and the parts of the monitor that wait for them. */
final class InspectionCode {
    static final String RULE = """
            uint32_t done = $_inspections_by(ticks);
            if (done == 0 || ($_inspect_at(done - 1) < tick && done < (uint32_t)@_INSPECTIONS)) {
                return @_CONTINUE;
            }
            if ((int64_t)failures >= $_reject_from(done - 1)) {
                return @_REJECT;
            }
            return (int64_t)failures <= $_accept_up_to(done - 1) ? @_ACCEPT : @_CONTINUE;
            """;

    static final String ADVANCE = """
            while (monitor->decision == @_CONTINUE && $_inspections_by(monitor->ended) < $_inspections_by(ticks)) {
                monitor->ended = (uint64_t)$_inspection_after(monitor->ended);
                monitor->decision = (uint8_t)$_decide(monitor->failures, monitor->ended);
            }
            monitor->ended = ticks;
            monitor->open = 0;
            """;

    static final String CHECK = """
            for (row = 0; row < (uint32_t)@_INSPECTIONS; row++) {
                crc = $_crc_pair(crc, $_inspect_at(row), $_accept_up_to(row));
                crc = $_crc_pair(crc, $_inspect_at(row), $_reject_from(row));
            }
            """;

    private static final String COLUMN = """

            /* %1$s, for each inspection from 0. */
            static inline int64_t $_%2$s(uint32_t stage)
            {
                static const %3$s cells[@_INSPECTIONS] = {
            %4$s    };
                const volatile %3$s *column = cells;
                return (int64_t)column[stage < (uint32_t)@_INSPECTIONS ? stage : (uint32_t)@_INSPECTIONS - 1];
            }
            """;

    private static final String LOOK_UPS = """

            /* How many inspections lie at or before a tick. */
            static inline uint32_t $_inspections_by(uint64_t ticks)
            {
                uint32_t low = 0;
                uint32_t high = (uint32_t)@_INSPECTIONS;
                while (low < high) {
                    uint32_t middle = (low + high) / 2;
                    if ((uint64_t)$_inspect_at(middle) <= ticks) {
                        low = middle + 1;
                    } else {
                        high = middle;
                    }
                }
                return low;
            }

            /* The tick of the first inspection after this one, or -1 if there is none. */
            static inline int64_t $_inspection_after(uint64_t ticks)
            {
                uint32_t stage = $_inspections_by(ticks);
                return stage < (uint32_t)@_INSPECTIONS ? $_inspect_at(stage) : -1;
            }
            """;

    private static final String MONITOR = """

            /* The tick at which the next inspection is due, or -1 once there is a verdict. */
            static inline int64_t $_monitor_next_inspection(const $_monitor *monitor)
            {
                return monitor && monitor->decision == @_CONTINUE ? $_inspection_after(monitor->ended) : -1;
            }

            /*
             * Reports the inspection that is due, with the failures that it finds apart from any already reported, and
             * advances to it. After a verdict it changes nothing. More failures than there can be are refused.
             */
            static inline int $_monitor_inspect($_monitor *monitor, uint32_t found)
            {
                int64_t due = $_monitor_next_inspection(monitor);
                uint32_t room;
                if (due < 0) {
                    return $_monitor_decision(monitor);
                }
                if (found > %s) {
                    return @_REFUSED;
                }
                room = (uint32_t)INT32_MAX - monitor->failures;
                monitor->failures += found < room ? found : room;
                return $_monitor_advance(monitor, (uint64_t)due);
            }
            """;

    private InspectionCode() {}

    static void addTable(Header header, List<Inspection> stages) {
        column(header, "The tick", "inspect_at", "int64_t", stages, stage -> CText.signed(stage.at()));
        column(
                header,
                "The most failures that accept, or -1",
                "accept_up_to",
                "int32_t",
                stages,
                stage -> Integer.toString(stage.acceptUpTo()));
        column(
                header,
                "The fewest failures that reject, or INT32_MAX",
                "reject_from",
                "int32_t",
                stages,
                stage -> Objects.toString(stage.rejectNumber(), "INT32_MAX"));
        header.code(LOOK_UPS);
    }

    private static void column(
            Header header,
            String meaning,
            String name,
            String type,
            List<Inspection> stages,
            Function<Inspection, String> cell) {
        header.code(COLUMN, meaning, name, type, CText.array(stages.size(), 2, i -> cell.apply(stages.get(i))));
    }

    static void addToMonitor(Header header, boolean trials) {
        header.code(MONITOR, trials ? "(uint64_t)due - monitor->ended" : "(uint32_t)@_UNITS");
    }
}
