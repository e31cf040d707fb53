package org.planc.codegen.python;

import static java.util.Objects.requireNonNullElse;

import java.util.HexFormat;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.planc.codegen.BenchSpec;
import org.planc.codegen.CodeEmitter;
import org.planc.codegen.Literals;
import org.planc.codegen.MonitorSpec;
import org.planc.codegen.Template;
import org.planc.diagnostic.Printable;
import org.planc.emit.Origin;
import org.planc.model.plan.Label;
import org.planc.model.rule.DecisionTable;
import org.planc.model.rule.Inspection;
import org.planc.text.Resources;

/** Assembles one ASCII module for Python 3.8 and later, which needs only the standard library. */
public final class PythonEmitter implements CodeEmitter {
    private static final String IMPORTS = """

            from __future__ import annotations

            import binascii
            import bisect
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
        String module = Literals.snakeCase(label);
        String[] taken = Resources.text("codegen/python/taken-names.txt").split("\\s+", -1);
        String why =
                "this plan's module would be named `" + module + "`, which is a keyword or a standard module of Python";
        return List.of(taken).contains(module) ? Optional.of(why) : Optional.empty();
    }

    @Override
    public String path(Label label) {
        return Literals.snakeCase(label) + ".py";
    }

    @Override
    public String write(MonitorSpec spec) {
        BenchSpec bench = spec.bench();
        StringBuilder out = new StringBuilder("# " + Origin.mark(spec.label()) + "\n" + docstring(spec));
        out.append(bench == null ? IMPORTS : IMPORTS.replace("import enum", "import copy\nimport enum"));
        for (MonitorSpec.Constant constant : spec.constants()) {
            out.append("# " + constant.comment("", "", "NaN") + "\n" + constant.name() + definition(constant.value()));
        }
        Template template = new Template(spec, PythonEmitter::real, Long::toString);
        putTable(template, spec.table());
        out.append(template.fill("python/monitor.py.in"));
        if (bench != null) {
            template.put("outcomes", lines(Stream.of(BenchSpec.Event.values()).map(event -> outcomes(bench, event))));
            out.append(template.fill("python/bench.py.in"));
        }
        return out.toString();
    }

    private static String definition(Object value) {
        if (value instanceof String text) {
            return ": Final[str] = \"" + escaped(text) + "\"\n";
        }
        return (value instanceof Double figure ? ": Final[float] = " + real(figure) : ": Final[int] = " + value) + "\n";
    }

    private static String docstring(MonitorSpec spec) {
        String title = requireNonNullElse(spec.label().title(), "");
        String note = requireNonNullElse(spec.label().note(), "");
        StringBuilder text = new StringBuilder("\"\"\"");
        text.append(title.isBlank() ? "A reliability test plan." : escaped(Printable.of(title)))
                .append("\n\n");
        text.append(note.isBlank() ? "" : escaped(Printable.of(note)) + "\n\n");
        spec.summary().forEach((name, value) -> text.append(name + ": " + escaped(value) + "\n"));
        String monitor = spec.trials()
                ? "Monitor. A tick is one trial, and the first is tick 1."
                : "Monitor, in ticks of RESOLUTION.";
        return text + "\nRun a test through a "
                + (spec.bench() == null ? monitor : "Bench, or count ticks of RESOLUTION yourself for a Monitor.")
                + "\n\"\"\"\n";
    }

    private static void putTable(Template template, DecisionTable table) {
        IntFunction<String> row = k -> "(" + table.acceptAt(k) + ", " + table.rejectBy(k) + "),  # " + k;
        template.put("table", lines(IntStream.range(0, table.rows()).mapToObj(row)));
        template.put("inspections", lines(table.inspections().stream().map(PythonEmitter::inspection)));
    }

    private static String inspection(Inspection stage) {
        String rejectFrom = Objects.toString(stage.rejectNumber(), "_MOST_FAILURES");
        return "(" + stage.at() + ", " + stage.acceptUpTo() + ", " + rejectFrom + "),";
    }

    private static String outcomes(BenchSpec bench, BenchSpec.Event event) {
        return "\"" + event.spelling() + "\": (" + String.join(", ", bench.outcomes(event, "_")) + "),";
    }

    private static String lines(Stream<String> elements) {
        return elements.collect(Collectors.joining("\n    ", "    ", ""));
    }

    private static String real(double value) {
        return Double.isFinite(value) ? Literals.real(value) : "math.nan";
    }

    /** Text that stays text between any quotes, in ASCII. */
    private static String escaped(String text) {
        StringBuilder ascii = new StringBuilder();
        for (int point : text.codePoints().toArray()) {
            if (point > 0xFFFF) {
                ascii.append("\\U").append(HexFormat.of().toHexDigits(point));
            } else if (point < ' ' || point > '~') {
                ascii.append("\\u").append(HexFormat.of().toHexDigits((short) point));
            } else {
                ascii.append(point == '"' || point == '\\' ? "\\" : "").append((char) point);
            }
        }
        return ascii.toString();
    }
}
