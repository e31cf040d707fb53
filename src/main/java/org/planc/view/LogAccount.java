package org.planc.view;

import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import org.planc.diagnostic.Wording;
import org.planc.model.log.Assumption;
import org.planc.model.log.LogFacts;
import org.planc.model.log.LogFacts.Reason;
import org.planc.model.log.LogFacts.SkippedRow;
import org.planc.model.log.LogRole;
import org.planc.model.log.Standing;

/** Says how a log was read, so that whoever signs a result can check it against the sheet. */
public final class LogAccount {
    private static final int MOST_LISTED = 20;

    /** Its text holds the user's own, which is not escaped. */
    public record Line(String subject, String text, boolean isColumn) {
        Line(String subject, String text) {
            this(subject, text, false);
        }
    }

    private LogAccount() {}

    public static List<Line> of(LogFacts log) {
        List<Line> lines = new ArrayList<>();
        log.columns()
                .forEach((role, heading) ->
                        lines.add(new Line(role.spelling(), Wording.quote(heading) + detail(role, log), true)));
        if (!log.unread().isEmpty()) {
            lines.add(new Line("not read", quoted(log.unread())));
        }
        Map<Reason, List<String>> skipped = new EnumMap<>(Reason.class);
        for (SkippedRow each : log.skippedRows()) {
            skipped.computeIfAbsent(each.reason(), reason -> new ArrayList<>()).add(Long.toString(each.row()));
        }
        skipped.forEach((reason, rows) -> lines.add(
                new Line("left out", (rows.size() == 1 ? "row " : "rows ") + listed(rows) + ": " + reason.words())));
        if (log.skipped() > log.skippedRows().size()) {
            lines.add(new Line(
                    "left out", Wording.count(log.skipped() - log.skippedRows().size(), "later row") + " besides"));
        }
        log.notes().forEach(note -> lines.add(new Line("assumed", note)));
        return lines;
    }

    private static String detail(LogRole role, LogFacts log) {
        return switch (role) {
            case STATUS, EVENT, RESULT ->
                (log.failureCodes().isEmpty() ? "" : "; a failure is " + quoted(log.failureCodes()))
                        + (log.otherCodes().isEmpty() ? "" : "; no failure is " + quoted(log.otherCodes()));
            case TIME, GAP, EXPOSURE, FAILURE_TIME, SURVIVAL_TIME -> log.unit() == null ? ", in no stated unit" : "";
            default -> "";
        };
    }

    private static String quoted(List<String> texts) {
        return listed(texts.stream().map(Wording::quote).toList());
    }

    private static String listed(List<String> items) {
        return String.join(", ", items.subList(0, Math.min(MOST_LISTED, items.size())))
                + (items.size() > MOST_LISTED ? " and " + (items.size() - MOST_LISTED) + " more" : "");
    }

    /** For the line that gives a result, such as "provisional: reject if `Leaks` counts further failures"; empty if it is final. */
    public static String provisional(LogFacts log) {
        int others = log.assumptions().size() - 1;
        return others < 0
                ? ""
                : "provisional: " + otherwise(log.assumptions().get(0), false)
                        + (others == 0 ? "" : ", and " + Wording.count(others, "other reading") + " below");
    }

    /** What the other reading gives, and on what condition. */
    public static String otherwise(Assumption assumption, boolean withTotals) {
        Standing standing = assumption.standing();
        String result = standing == null
                ? "the result may differ"
                : standing.verdict() == null
                        ? standing.totals()
                        : standing.verdict() + (withTotals ? ", with " + standing.totals() + "," : "");
        return result + " if " + assumption.other().label();
    }
}
