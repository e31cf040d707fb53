package org.planc.emit.c;

import org.planc.model.plan.DecisionTable;
import org.planc.model.plan.Plan;

/** The monitor, which behaves call for call as the Java one does, but returns a refusal where that throws. */
final class MonitorCode {
    private static final String MONITOR = """

            /*
             * Follows one test and keeps its first verdict. Ticks are cumulative. Each call takes %1$s time, with no
             * floating point. Do not share a monitor between an interrupt and the main loop without a lock. A call with a
             * null monitor, or a tick above INT64_MAX, is refused.
             */
            typedef struct $_monitor {
                uint64_t ended;    /* the last tick that is over */
                uint32_t failures;
                uint8_t decision;
                uint8_t open;      /* 1 if the tick after that has a failure in it */
            } $_monitor;

            /* Starts a test. */
            static inline int $_monitor_init($_monitor *monitor)
            {
                if (!monitor) {
                    return @_REFUSED;
                }
                monitor->ended = 0;
                monitor->failures = 0;
                monitor->decision = @_CONTINUE;
                monitor->open = 0;
                return @_CONTINUE;
            }

            /* The first verdict, or @_CONTINUE. */
            static inline int $_monitor_decision(const $_monitor *monitor)
            {
                return monitor ? monitor->decision : @_REFUSED;
            }

            /* The failures so far, leaving out any after the verdict. */
            static inline uint32_t $_monitor_failures(const $_monitor *monitor)
            {
                return monitor ? monitor->failures : 0;
            }

            /* The latest tick given. */
            static inline uint64_t $_monitor_ticks(const $_monitor *monitor)
            {
                return monitor ? monitor->ended + monitor->open : 0;
            }

            /* Says that a tick is over, and that every failure up to its end has been reported. Ticks cannot go back. */
            static inline int $_monitor_advance($_monitor *monitor, uint64_t ticks)
            {
                if (!monitor || ticks > (uint64_t)INT64_MAX || ticks < $_monitor_ticks(monitor)) {
                    return @_REFUSED;
                }
            %2$s    return monitor->decision;
            }

            """;

    private static final String ADVANCE = """
            monitor->ended = ticks;
            monitor->open = 0;
            if (monitor->decision == @_CONTINUE) {
                monitor->decision = (uint8_t)$_decide(monitor->failures, ticks);
            }
            """;

    private static final String LIFE_FAILURE = """
            /*
             * Reports a failure, after first advancing to the tick before it. The tick stays open, so more failures may
             * follow in it. Tick 0 counts as 1, and a tick that is over is refused.
             */
            static inline int $_monitor_failure($_monitor *monitor, uint64_t ticks)
            {
                uint64_t tick = ticks == 0 ? 1 : ticks;
                if (!monitor || tick > (uint64_t)INT64_MAX || tick <= monitor->ended) {
                    return @_REFUSED;
                }
                if (tick - 1 > monitor->ended) {
                    $_monitor_advance(monitor, tick - 1);
                }
                monitor->open = 1;
                if (monitor->decision == @_CONTINUE) {
                    monitor->failures += monitor->failures < (uint32_t)INT32_MAX ? 1u : 0u;
            %s    }
                return monitor->decision;
            }
            """;

    private static final String AT_ONCE = "monitor->decision = (uint8_t)$_decide(monitor->failures, tick);";

    private static final String UNLESS_ACCEPTING = """
            /* An acceptance waits for the end of the tick, since another failure may come first. */
            if ($_decide(monitor->failures, tick) == @_REJECT) {
                monitor->decision = @_REJECT;
            }
            """;

    private static final String TRIAL_FAILURE = """
            /*
             * Reports a failed trial, by its number from 1. Those since the last call count as passed, and this one is
             * then over. A trial that is already over is refused.
             */
            static inline int $_monitor_failure($_monitor *monitor, uint64_t ticks)
            {
                if (!monitor || ticks > (uint64_t)INT64_MAX || ticks <= monitor->ended) {
                    return @_REFUSED;
                }
                if ($_monitor_advance(monitor, ticks - 1) == @_CONTINUE) {
                    monitor->failures += monitor->failures < (uint32_t)INT32_MAX ? 1u : 0u;
                }
                return $_monitor_advance(monitor, ticks);
            }
            """;

    private MonitorCode() {}

    static void addTo(Header header, Plan plan) {
        boolean inspected = plan.requirement().isInspected();
        boolean trials = plan.requirement().process().isTrialByTrial();
        header.code(
                MONITOR, inspected ? "bounded" : "constant", (inspected ? InspectionCode.ADVANCE : ADVANCE).indent(4));
        if (inspected) {
            InspectionCode.addToMonitor(header, trials);
        }
        if (trials) {
            header.code(TRIAL_FAILURE);
        } else if (inspected) {
            header.code(LIFE_FAILURE, "");
        } else {
            header.code(
                    LIFE_FAILURE,
                    (plan.table().stops() == DecisionTable.Stops.AT_FAILURE ? AT_ONCE : UNLESS_ACCEPTING).indent(8));
        }
    }
}
