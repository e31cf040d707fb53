package org.planc.view;

import static org.planc.diagnostic.Wording.capital;
import static org.planc.diagnostic.Wording.count;
import static org.planc.document.Block.section;

import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.function.BiConsumer;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.planc.diagnostic.Wording;
import org.planc.document.Block;
import org.planc.document.Facts;
import org.planc.document.Text;
import org.planc.model.log.LogFacts;
import org.planc.model.log.LogFacts.Assumption;
import org.planc.model.log.LogRole;
import org.planc.model.log.Standing;
import org.planc.model.quantity.Unit;

/** Says how a log was read, so that whoever signs a result can check it against the sheet. */
public final class LogView {
    private static final int MOST_LISTED = 20;

    private LogView() {}

    /** Such as {@code 12 rows of lives in h}. */
    static String contents(LogFacts log) {
        String unit = log.unit() == null || log.unit() == Unit.TRIAL
                ? ""
                : " in " + log.unit().symbol();
        String lot = log.lot() == null ? "" : " of lot " + log.lot();
        String mode = log.layout().mode() == null
                ? ""
                : ", counting only the mode " + log.layout().mode();
        String text = count(log.rows(), "row") + " of " + log.kind().spelling() + unit + lot + mode;
        LogFacts.Failures failures = log.failures();
        if (failures.irrelevant() == 0) {
            return text;
        }
        String rows = failures.irrelevantRows().stream().map(Object::toString).collect(Collectors.joining(", "));
        return text + "; " + count(failures.irrelevant(), "failure") + " marked as not relevant, in "
                + (failures.irrelevant() > 1 ? "rows " : "row ") + rows
                + (failures.irrelevant() > failures.irrelevantRows().size() ? " and others" : "");
    }

    /** Remarks in brackets to follow a heading, unless they are all empty. */
    static String aside(String... remarks) {
        String text = Stream.of(remarks).filter(remark -> !remark.isEmpty()).collect(Collectors.joining("; "));
        return text.isEmpty() ? "" : " (" + text + ")";
    }

    /** Such as "provisional: reject if `Leaks` counts further failures"; empty if the result is final. */
    static String provisional(LogFacts log) {
        int others = log.assumptions().size() - 1;
        String more = others > 0 ? ", and " + count(others, "other reading") + " below" : "";
        return others < 0 ? "" : "provisional: " + otherwise(log.assumptions().get(0), false) + more;
    }

    /** What the other reading gives, and on what condition. */
    public static String otherwise(Assumption assumption, boolean withTotals) {
        Standing standing = assumption.standing();
        String condition = " if " + assumption.other().label();
        if (standing == null || standing.verdict() == null) {
            return (standing == null ? "the result may differ" : standing.totals()) + condition;
        }
        return standing.verdict() + (withTotals ? ", with " + standing.totals() + "," : "") + condition;
    }

    /** What follows a result in a terminal, with the options that settle each assumption. */
    static Block sections(LogFacts log) {
        Facts doubts = new Facts();
        for (Assumption each : log.assumptions()) {
            doubts.add("assumed", each.about() + "; " + each.same().typed() + " confirms that");
            doubts.add(
                    "otherwise",
                    otherwise(each, true)
                            + (each.other().options().isEmpty()
                                    ? ""
                                    : "; " + each.other().typed() + " reads it so"));
        }
        Block why = log.isProvisional() ? section("Why the result is provisional", doubts) : Block.NOTHING;
        return Block.all(why, reading(log));
    }

    /** The assumptions for a page, whose reader has no options to type. */
    static Block notices(LogFacts log) {
        return Block.all(log.assumptions().stream()
                .map(each -> capital(each.about()) + ". The other reading gives " + otherwise(each, true) + ".")
                .map(text -> Block.notice("Provisional:", Text.message(text)))
                .toList());
    }

    static Block reading(LogFacts log) {
        Facts facts = new Facts();
        BiConsumer<String, String> add = (name, text) -> facts.addText(name, Text.message(text));
        log.columns()
                .forEach((role, heading) -> add.accept(role.spelling(), Wording.quote(heading) + detail(role, log)));
        if (!log.unread().isEmpty()) {
            add.accept("not read", quotations(log.unread()));
        }
        Map<LogFacts.Reason, List<String>> skipped = new EnumMap<>(LogFacts.Reason.class);
        for (LogFacts.SkippedRow each : log.skippedRows()) {
            skipped.computeIfAbsent(each.reason(), reason -> new ArrayList<>()).add(Long.toString(each.row()));
        }
        skipped.forEach((reason, rows) ->
                facts.add("left out", (rows.size() == 1 ? "row " : "rows ") + listed(rows) + ": " + reason.words()));
        long unlisted = log.skipped() - log.skippedRows().size();
        facts.add("left out", unlisted > 0 ? count(unlisted, "later row") + " besides" : null);
        log.notes().forEach(note -> add.accept("assumed", note));
        return section("How the log was read", facts);
    }

    private static String detail(LogRole role, LogFacts log) {
        LogFacts.Failures failures = log.failures();
        return switch (role) {
            case STATUS, EVENT, RESULT ->
                (failures.codes().isEmpty() ? "" : "; a failure is " + quotations(failures.codes()))
                        + (failures.otherCodes().isEmpty()
                                ? ""
                                : "; no failure is " + quotations(failures.otherCodes()));
            case TIME, GAP, EXPOSURE, FAILURE_TIME, SURVIVAL_TIME, TO ->
                log.unit() == null ? ", in no stated unit" : "";
            default -> "";
        };
    }

    private static String quotations(List<String> texts) {
        return listed(texts.stream().map(Wording::quote).toList());
    }

    private static String listed(List<String> items) {
        return String.join(", ", items.subList(0, Math.min(MOST_LISTED, items.size())))
                + (items.size() > MOST_LISTED ? " and " + (items.size() - MOST_LISTED) + " more" : "");
    }
}
