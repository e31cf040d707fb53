package org.planc.check;

import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.planc.diagnostic.Code;
import org.planc.diagnostic.Diagnostics;
import org.planc.diagnostic.Wording;
import org.planc.language.ClauseKind;
import org.planc.model.log.Layout;
import org.planc.model.log.LayoutLine;
import org.planc.model.log.LogKind;
import org.planc.model.log.LogRole;
import org.planc.model.requirement.Requirement;
import org.planc.syntax.Clause;
import org.planc.syntax.Tree.Text;

/** A {@code log} block says each thing once, so that the order of its lines does not matter, and its kind suits the plan. */
final class LogRule {
    /**
     * What a value says of something.
     *
     * @param topic such as a column or a code, in words
     * @param stance others may say the same again; null if they may not
     */
    private record Claim(String topic, @Nullable String stance, String remedy) {}

    private record Made(Claim claim, int line) {}

    private LogRule() {}

    /** The block alone, whatever else the plan says. */
    static void apply(Clause.Log block, Diagnostics diagnostics) {
        Map<String, Made> made = new HashMap<>();
        for (Clause.LogLine line : block.lines()) {
            for (Text value : line.values()) {
                for (Claim claim : claims(line.kind(), value.value())) {
                    Made now = new Made(claim, value.span().line());
                    Made earlier = made.putIfAbsent(claim.topic.toLowerCase(Locale.ROOT), now);
                    if (earlier != null && (claim.stance == null || !claim.stance.equals(earlier.claim.stance))) {
                        String why = "line " + earlier.line + " already gives " + claim.topic;
                        diagnostics
                                .at(value.span())
                                .error(Code.REPEATED_CLAUSE, why)
                                .help(claim.remedy);
                        break;
                    }
                }
            }
        }
    }

    private static List<Claim> claims(LayoutLine line, String value) {
        return switch (line) {
            case COLUMN -> {
                Layout.Assignment each = Layout.Assignment.spelt(value).orElseThrow();
                String role = each.role().spelling();
                String stance = each.role() == LogRole.MORE_FAILED ? role : null;
                String remedy = each.role() == LogRole.FAILED
                        ? "give each further column of failures the role `more-failed`"
                        : "keep one of them";
                yield List.of(new Claim("the `" + role + "` column", stance, remedy), column(each.header(), role));
            }
            case IGNORE -> List.of(column(value, line.words()));
            case FAILED, SURVIVED -> {
                String code = value.isBlank() ? "an empty cell" : Wording.quote(value.strip());
                String remedy = "list it under `failed` or under `survived`, but not both";
                yield List.of(new Claim("the opposite meaning to " + code, line.words(), remedy));
            }
            case SKIP, KEEP -> {
                String rows = (value.contains("-") ? "rows " : "row ") + value.replace("-", " to ");
                yield List.of(
                        new Claim("the opposite rule for " + rows, line.words(), "skip it or keep it, but not both"));
            }
            case MODE, ALL_MODES -> List.of(new Claim("the failure modes that count", null, "keep one of them"));
            default -> {
                boolean order = Layout.isOrder(line.setting());
                String topic = order ? "the order of the rows" : "this block's `" + line.words() + "`";
                yield line.form() == LayoutLine.Form.TEXTS
                        ? List.of()
                        : List.of(new Claim(topic, null, "keep one of them"));
            }
        };
    }

    private static Claim column(String name, String use) {
        return new Claim(
                "another use to column " + Wording.quote(name.strip()), use, "give each column one role, or ignore it");
    }

    /** The layout that a plan declares, if its block is sound. */
    static @Nullable Layout layout(Draft draft) {
        return !(draft.get(ClauseKind.LOG) instanceof Clause.Log block)
                ? null
                : new Layout(block.lines().stream()
                        .sorted(Comparator.comparing(Clause.LogLine::kind))
                        .flatMap(line -> line.values().stream()
                                .map(value -> line.kind().form() == LayoutLine.Form.NOTHING
                                        ? line.kind().setting().on()
                                        : line.kind().setting().of(value.value())))
                        .toList());
    }

    /** A log of the declared kind must be one that the plan can judge. */
    static void suit(Draft draft, Requirement plan) {
        Layout layout = layout(draft);
        LogKind kind = layout == null ? null : layout.kind();
        boolean trials = plan.experiment().countsTrials();
        if (trials && kind != LogKind.TRIALS) {
            draft.refuse(ClauseKind.LOG, "this plan counts pass/fail trials, so its log must be one of `trials`")
                    .help("write `log trials`, with the role `result`, or `tested` and `failed`");
        } else if (!trials && kind == LogKind.TRIALS) {
            String why = "this plan tests lives, and a log of `trials` does not say how long anything ran";
            draft.refuse(ClauseKind.LOG, why)
                    .help("write `log lives` for a row for each unit, or `log groups` for a row for each batch");
        } else if (kind == LogKind.READOUTS && plan.schedule() == null) {
            draft.refuse(ClauseKind.LOG, "a log of `readouts` needs a plan with an `inspect` clause")
                    .help("say when the units are inspected, or declare another kind of log");
        }
    }
}
