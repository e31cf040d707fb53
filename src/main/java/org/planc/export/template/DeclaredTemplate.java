package org.planc.export.template;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.planc.diagnostic.Setting;
import org.planc.export.template.LogTemplate.Field;
import org.planc.model.log.Layout;
import org.planc.model.log.LayoutBlock;
import org.planc.model.log.LayoutGlossary;
import org.planc.model.log.LogKind;
import org.planc.model.log.LogRole;
import org.planc.model.plan.Inspection;
import org.planc.model.plan.Plan;
import org.planc.model.quantity.Decimals;
import org.planc.model.quantity.Scale;
import org.planc.model.quantity.Unit;
import org.planc.model.rule.StagedRule;
import org.planc.view.PlanSummary;

/** The empty log of a plan that declares its layout. */
final class DeclaredTemplate {
    private static final Field UNUSED = new Field("", "Leave this column empty.");

    private final Layout layout;

    /** By position from 1. */
    private final TreeMap<Integer, Field> fields = new TreeMap<>();

    private final Set<String> headings = new HashSet<>();

    private DeclaredTemplate(Layout layout) {
        this.layout = layout;
    }

    static LogTemplate of(Plan plan, Layout layout) {
        List<String> sentences = new ArrayList<>(LayoutGlossary.sentences(layout));
        String schedule = PlanSummary.schedule(plan);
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
        return new LogTemplate(
                new DeclaredTemplate(layout).fields(plan),
                String.join("\n", sentences),
                null,
                requireNonNullElse(layout.value(Setting.SHEET), LogTemplate.SHEET),
                "comma".equals(layout.value(Setting.DECIMAL)) ? ';' : ',');
    }

    /** A column with a number stands there. The others fill the places that are left, in the order of the block. */
    private List<Field> fields(Plan plan) {
        List<Field> named = new ArrayList<>();
        List<Layout.Assignment> columns = layout.has(Setting.COLUMN) || layout.has(Setting.SIDE_BY_SIDE)
                ? layout.all(Setting.COLUMN).stream()
                        .map(text -> Layout.Assignment.spelt(text).orElseThrow())
                        .toList()
                : usualRoles(requireNonNull(layout.kind()))
                        .map(role -> new Layout.Assignment(role, role.spelling()))
                        .toList();
        Stream.concat(columns.stream().map(Layout.Assignment::header), layout.all(Setting.IGNORE).stream())
                .forEach(name -> headings.add(key(name)));
        for (Layout.Assignment column : columns) {
            String prompt = "Give " + column.role().meaning() + ".";
            add(
                    new Field(column.header(), prompt, codes(column.role())),
                    column.role().spelling(),
                    named);
        }
        layout.all(Setting.IGNORE).forEach(name -> add(new Field(name, "This column is not read."), "not read", named));
        if (layout.has(Setting.SIDE_BY_SIDE)) {
            Scale scale = plan.requirement().scale();
            List<Inspection> stages = plan.rule().match(sequential -> List.of(), StagedRule::inspections);
            stages.forEach(stage -> named.add(new Field(
                    scale.unit().describe(Decimals.plain(scale.amount(stage.at()))),
                    "Give the failures that are new at this inspection.")));
        }
        List<Field> all = new ArrayList<>();
        while (!fields.isEmpty() || !named.isEmpty()) {
            Field numbered = fields.remove(all.size() + 1);
            all.add(numbered != null ? numbered : named.isEmpty() ? UNUSED : named.remove(0));
        }
        return all.isEmpty() ? List.of(UNUSED) : all;
    }

    /** A column with a number has no heading in the block, so it gets one that no other has. */
    private void add(Field field, String use, List<Field> named) {
        if (LayoutBlock.isNumber(field.heading())) {
            String heading = use;
            while (!headings.add(key(heading))) {
                heading += " " + field.heading();
            }
            fields.put(Integer.valueOf(field.heading()), new Field(heading, field.prompt(), field.choices()));
        } else if (named.stream().noneMatch(other -> key(other.heading()).equals(key(field.heading())))) {
            named.add(field);
        }
    }

    private static String key(String heading) {
        return heading.strip().toLowerCase(Locale.ROOT);
    }

    /** None unless the block lists all that the column may hold. A log of events also has starts and stops. */
    private List<String> codes(LogRole role) {
        boolean coded = role == LogRole.STATUS || role == LogRole.RESULT || role == LogRole.EVENT;
        return coded
                        && layout.kind() != LogKind.EVENTS
                        && layout.has(Setting.FAILED)
                        && layout.has(Setting.SURVIVED)
                        && !layout.has(Setting.OTHERS)
                ? Stream.concat(layout.all(Setting.SURVIVED).stream(), layout.all(Setting.FAILED).stream())
                        .filter(code -> !code.isBlank())
                        .toList()
                : List.of();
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
