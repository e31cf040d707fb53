package org.planc.cli;

import java.util.List;
import java.util.Map;
import org.planc.Verdict;

/** Exit statuses, which scripts depend on. */
final class Exit {
    static final int OK = 0;
    static final int BAD_INPUT = 1;
    static final int BAD_USAGE = 2;
    static final int REJECT = 3;
    static final int CONTINUE = 4;
    static final int BUG = 70;

    private Exit() {}

    static int of(Verdict verdict) {
        return switch (verdict.decision()) {
            case ACCEPT -> OK;
            case REJECT -> REJECT;
            case CONTINUE -> CONTINUE;
        };
    }

    /** A rejection is worse than a test that goes on. */
    static int ofWorst(Map<String, Verdict> lots) {
        List<Integer> statuses = lots.values().stream().map(Exit::of).toList();
        return statuses.contains(REJECT) ? REJECT : statuses.contains(CONTINUE) ? CONTINUE : OK;
    }
}
