package org.planc.export.template;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.planc.diagnostic.Setting;
import org.planc.export.template.LogTemplate.Field;
import org.planc.model.log.Layout;
import org.planc.model.log.LogKind;
import org.planc.model.log.LogRole;
import org.planc.model.plan.Plan;
import org.planc.model.quantity.Decimals;
import org.planc.model.quantity.Scale;
import org.planc.model.quantity.Unit;
import org.planc.model.rule.Inspection;
import org.planc.view.RuleView;

/** The empty log of a plan that declares its layout. */
final class DeclaredTemplate {
    private static final Field UNUSED = new Field("", "Leave this column empty.");

    private final Layout layout;

    /** By position from 1. */
    private final Map<Integer, Field> numbered = new HashMap<>();

    private final List<Field> named = new ArrayList<>();
    private final Set<String> headings = new HashSet<>();

    private DeclaredTemplate(Layout layout) {
        this.layout = layout;
    }

    static LogTemplate of(Plan plan, Layout layout) {
        List<String> sentences = new ArrayList<>(layout.sentences());
        String schedule = RuleView.of(plan).schedule();
        if (schedule != null) {
            sentences.add("Inspections are due " + schedule + ".");
        }
        Unit unit = plan.experiment().scale().unit();
        if (unit != Unit.TRIAL && layout.unit() == null) {
            sentences.add("A time with no unit of its own is in " + unit.inFull() + ".");
        }
        String clock = LogTemplate.aboutDutyCycle(plan.experiment().rig()).strip();
        if (!clock.isEmpty() && !layout.has(Setting.TIMES)) {
            boolean onTheClock =
                    Set.of(LogKind.LIVES, LogKind.EVENTS, LogKind.READOUTS).contains(layout.kind());
            sentences.add(onTheClock ? clock : "Give running time, not time on the clock.");
        }
        List<Field> fields = new DeclaredTemplate(layout).fields(plan);
        String sheet = requireNonNullElse(layout.value(Setting.SHEET), LogTemplate.SHEET);
        char delimiter = "comma".equals(layout.value(Setting.DECIMAL)) ? ';' : ',';
        return new LogTemplate(fields, String.join("\n", sentences), null, sheet, delimiter);
    }

    /** A column with a number stands there. The others fill the places that are left, in the order of the block. */
    private List<Field> fields(Plan plan) {
        Stream<Layout.Assignment> declared = layout.has(Setting.COLUMN) || layout.has(Setting.SIDE_BY_SIDE)
                ? layout.all(Setting.COLUMN).stream()
                        .map(text -> Layout.Assignment.spelt(text).orElseThrow())
                : usualRoles(requireNonNull(layout.kind())).map(role -> new Layout.Assignment(role, role.spelling()));
        List<Layout.Assignment> columns = declared.toList();
        Stream.concat(columns.stream().map(Layout.Assignment::header), layout.all(Setting.IGNORE).stream())
                .forEach(name -> headings.add(key(name)));
        for (Layout.Assignment column : columns) {
            LogRole role = column.role();
            String prompt = "Give " + role.meaning() + ".";
            add(column.header(), role.spelling(), prompt, codes(role));
        }
        layout.all(Setting.IGNORE).forEach(name -> add(name, "not read", "This column is not read.", List.of()));
        if (layout.has(Setting.SIDE_BY_SIDE)) {
            Scale scale = plan.requirement().scale();
            for (Inspection stage : plan.failureTable().inspections()) {
                String heading = scale.unit().describe(Decimals.plain(scale.amount(stage.at())));
                named.add(new Field(heading, "Give the failures that are new at this inspection."));
            }
        }
        List<Field> all = new ArrayList<>();
        while (!numbered.isEmpty() || !named.isEmpty()) {
            Field placed = numbered.remove(all.size() + 1);
            all.add(placed != null ? placed : named.isEmpty() ? UNUSED : named.remove(0));
        }
        return all.isEmpty() ? List.of(UNUSED) : all;
    }

    /** A column with a number has no heading in the block, so it is named for its use, and unlike any other. */
    private void add(String column, String use, String prompt, List<String> choices) {
        if (Layout.isNumber(column)) {
            String heading = use;
            while (!headings.add(key(heading))) {
                heading += " " + column;
            }
            numbered.put(Integer.valueOf(column), new Field(heading, prompt, choices));
        } else if (named.stream().noneMatch(other -> key(other.heading()).equals(key(column)))) {
            named.add(new Field(column, prompt, choices));
        }
    }

    private static String key(String heading) {
        return heading.strip().toLowerCase(Locale.ROOT);
    }

    /** None unless the block lists all that the column may hold. A log of events also has starts and stops. */
    private List<String> codes(LogRole role) {
        boolean coded = role == LogRole.STATUS || role == LogRole.RESULT || role == LogRole.EVENT;
        boolean listed = layout.has(Setting.FAILED) && layout.has(Setting.SURVIVED) && !layout.has(Setting.OTHERS);
        if (!coded || !listed || layout.kind() == LogKind.EVENTS) {
            return List.of();
        }
        return Stream.concat(layout.all(Setting.SURVIVED).stream(), layout.all(Setting.FAILED).stream())
                .filter(code -> !code.isBlank())
                .toList();
    }

    /** For a block that names no column. */
    private static Stream<LogRole> usualRoles(LogKind kind) {
        return switch (kind) {
            case GAPS -> Stream.of(LogRole.GAP, LogRole.EVENT);
            case CUMULATIVE -> Stream.of(LogRole.EXPOSURE, LogRole.EVENT);
            case LIVES, METERS -> Stream.of(LogRole.UNIT, LogRole.TIME, LogRole.STATUS);
            case EVENTS -> Stream.of(LogRole.TIME, LogRole.UNIT, LogRole.EVENT);
            case TRIALS -> Stream.of(LogRole.UNIT, LogRole.RESULT);
            case GROUPS -> Stream.of(LogRole.TIME, LogRole.TESTED, LogRole.FAILED);
            case READOUTS -> Stream.of(LogRole.TIME, LogRole.FAILED);
        };
    }
}
