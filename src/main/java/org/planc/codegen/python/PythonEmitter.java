package org.planc.codegen.python;

import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.planc.codegen.BenchRules;
import org.planc.codegen.Literals;
import org.planc.codegen.Metadata;
import org.planc.codegen.Seals;
import org.planc.codegen.Switches;
import org.planc.codegen.Template;
import org.planc.diagnostic.Printable;
import org.planc.emit.Emitter;
import org.planc.emit.Origin;
import org.planc.model.plan.Continuation;
import org.planc.model.plan.DecisionTable;
import org.planc.model.plan.Label;
import org.planc.model.plan.Plan;
import org.planc.text.Resources;
import org.planc.view.PlanPhrases;

/** Assembles one ASCII module for Python 3.8 and later, which needs only the standard library. */
public final class PythonEmitter implements Emitter {
    private static final String IMPORTS = """

            from __future__ import annotations

            import binascii
            import bisect
            %if bench
            import copy
            %end
            import enum
            import math
            import operator
            import struct
            from typing import Final, Sequence

            """;

    @Override
    public String name() {
        return "python";
    }

    @Override
    public Optional<String> refusal(Label label) {
        return List.of(Resources.text("codegen/python/taken-names.txt").split("\\s+", -1))
                        .contains(Literals.snakeCase(label))
                ? Optional.of("this plan's module would be named `" + Literals.snakeCase(label)
                        + "`, which is a keyword or a standard module of Python")
                : Optional.empty();
    }

    @Override
    public String path(Label label) {
        return Literals.snakeCase(label) + ".py";
    }

    @Override
    public String content(Plan plan) {
        BenchRules rules = BenchRules.of(plan);
        StringBuilder out = new StringBuilder("# " + Origin.mark(plan.label()) + "\n" + docstring(plan, rules != null));
        out.append(new Template(IMPORTS).fill(rules == null ? Set.of() : Set.of("bench"), Map.of()));
        Metadata.describe(plan, new PythonConstants(out));
        out.append(Template.named("python/monitor.py.in").fill(Switches.of(plan), monitor(plan)));
        if (rules != null) {
            Map<String, Object> values = new HashMap<>(rules.words());
            values.putAll(rules.numbers(plan));
            values.put(
                    "outcomes",
                    Stream.of(BenchRules.Event.values())
                            .map(event -> rules.outcomes(event).stream()
                                    .map(place -> "_" + place)
                                    .collect(Collectors.joining(
                                            ", ", "    \"" + event.name().toLowerCase(Locale.ROOT) + "\": (", "),")))
                            .collect(Collectors.joining("\n")));
            out.append(Template.named("python/bench.py.in").fill(rules.switches(), values));
        }
        return out.toString();
    }

    private static String docstring(Plan plan, boolean hasBench) {
        Label label = plan.label();
        StringBuilder text = new StringBuilder("\"\"\"");
        text.append(
                        label.title() == null || label.title().isBlank()
                                ? "A reliability test plan."
                                : PythonConstants.escaped(Printable.of(label.title())))
                .append("\n\n");
        if (label.note() != null && !label.note().isBlank()) {
            text.append(PythonConstants.escaped(Printable.of(label.note()))).append("\n\n");
        }
        PlanPhrases.summary(plan)
                .forEach((name, value) -> text.append(name)
                        .append(": ")
                        .append(PythonConstants.escaped(value))
                        .append('\n'));
        return text + "\nRun a test through a "
                + (hasBench
                        ? "Bench, or count ticks of RESOLUTION yourself for a Monitor."
                        : plan.requirement().isPassFail()
                                ? "Monitor. A tick is one trial, and the first is tick 1."
                                : "Monitor, in ticks of RESOLUTION.")
                + "\n\"\"\"\n";
    }

    private static Map<String, Object> monitor(Plan plan) {
        DecisionTable table = plan.table();
        Continuation lines = table.continuation();
        Seals seals = Seals.of(plan);
        Map<String, Object> values = new HashMap<>(Switches.curves(
                plan,
                figures -> Literals.indented(
                        Literals.filled(figures.size(), i -> PythonConstants.real(figures.get(i))), 8)));
        values.put(
                "table",
                IntStream.range(0, table.rows())
                        .mapToObj(k -> "    (" + table.acceptAt(k) + ", " + table.rejectBy(k) + "),  # " + k)
                        .collect(Collectors.joining("\n")));
        values.put(
                "inspections",
                table.inspections().stream()
                        .map(stage -> "    (" + stage.at() + ", " + stage.acceptUpTo() + ", "
                                + Objects.toString(stage.rejectNumber(), "_MOST_FAILURES") + "),")
                        .collect(Collectors.joining("\n")));
        values.put("planKey", Literals.word(seals.plan()));
        values.put("salt", Literals.word(seals.salt()));
        values.put("tableCrc", Literals.word(seals.table()));
        values.put("pastTheLimit", lines == null ? "; 2**63 - 1 from the failure limit on" : "");
        values.put("acceptBeyond", lines == null ? "_NEVER" : beyond(lines.accept()));
        values.put("rejectBeyond", lines == null ? "_NEVER" : beyond(lines.reject()));
        if (lines != null) {
            values.put("mostSteps", lines.maxSteps());
            values.put("slopeWhole", lines.slope().whole());
            values.put("slopeFraction", lines.slope().fraction());
        }
        return values;
    }

    private static String beyond(Continuation.Fixed start) {
        return "_on_line(failures, " + start.whole() + ", " + start.fraction() + ")";
    }
}
