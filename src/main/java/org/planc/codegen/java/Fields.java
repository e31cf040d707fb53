package org.planc.codegen.java;

import com.palantir.javapoet.CodeBlock;
import java.util.List;
import java.util.Objects;
import java.util.function.Function;
import javax.lang.model.element.Modifier;
import org.planc.codegen.Checksums;
import org.planc.codegen.Literals;
import org.planc.codegen.MonitorSpec;
import org.planc.model.plan.DecisionTable;
import org.planc.model.plan.Inspection;

/** The data of a generated class: its constants, its table, its curves and its checksums. */
final class Fields {
    /**
     * The rows that one class initialiser holds. A method may have 64 KB of code, and each class 65,535 constants, so a
     * longer table is spread over nested classes.
     */
    static final int ROWS_PER_CLASS = 2000;

    private Fields() {}

    static void addTo(Members type, MonitorSpec spec, Shape shape) {
        spec.constants().forEach(constant -> addConstant(type, constant));
        type.constant("long NEVER", "0x7fffffffffffffffL", "A tick that no test reaches.");
        type.constant("int MOST_FAILURES", Literals.word(Checksums.FAR_ROW), "Failures are counted up to here.");
        if (shape.longTable() == null) {
            addColumns(type, spec.table(), 0);
        } else {
            addJoinedColumn(type, shape.longTable(), "ACCEPT_AT");
            addJoinedColumn(type, shape.longTable(), "REJECT_BY");
        }
        if (shape.inspected()) {
            List<Inspection> stages = spec.table().inspections();
            addStages(type, "long[] INSPECT_AT", stages, stage -> stage.at() + "L");
            addStages(type, "int[] ACCEPT_UP_TO", stages, stage -> Integer.toString(stage.acceptUpTo()));
            addStages(
                    type,
                    "int[] REJECT_FROM",
                    stages,
                    stage -> Objects.toString(stage.rejectNumber(), "MOST_FAILURES"));
        }
        addCurve(type, "OC_LEVELS", spec.curves().levels());
        addCurve(type, "OC_ACCEPT", spec.curves().chances());
        addCurve(type, "OC_EXPOSURE", spec.curves().exposures());
        addCurve(type, "OC_DURATION", spec.curves().durations());
        Checksums sums = spec.checksums();
        type.constant("int CRC_POLYNOMIAL", "0xedb88320", "That of zlib's CRC-32.");
        type.constant("int TABLE_CRC", Literals.word(sums.table()), "The CRC-32 of the table and its limits.");
        type.constant(
                "int PLAN_KEY",
                Literals.word(sums.planKey()),
                "From the fingerprint: the first word of a saved state.");
        type.constant(
                "int SALT",
                Literals.word(sums.salt()),
                "From the fingerprint: a word that only goes into a state's CRC.");
        type.constant("int STATE_WORDS", 6, "The length of a monitor's saved state.");
        if (!shape.trials()) {
            type.constant("int OPEN_FLAG", 4, "Added to a saved decision if a tick is open.");
        }
    }

    /** The nested classes that hold a long table. */
    static void addParts(Members type, Shape.LongTable spread) {
        for (int from = 0; from < spread.table().rows(); from += ROWS_PER_CLASS) {
            String comment = "Part of a table that is too long for one class file.";
            Members part = new Members(spread.prefix() + from, comment, Modifier.PRIVATE, Modifier.STATIC);
            addColumns(part, spread.table(), from);
            type.nest(part.build());
        }
    }

    private static void addConstant(Members type, MonitorSpec.Constant constant) {
        String comment = constant.comment("{@link #", "}", "NaN");
        if (constant.value() instanceof String text) {
            type.field("public static final String " + constant.name(), JavaText.string(text), comment);
        } else if (constant.value() instanceof Double real) {
            type.field("public static final double " + constant.name(), JavaText.real(real), comment);
        } else if (constant.value() instanceof Long ticks) {
            type.field("public static final long " + constant.name(), ticks + "L", comment);
        } else {
            type.field("public static final int " + constant.name(), constant.value(), comment);
        }
    }

    private static void addColumns(Members type, DecisionTable table, int from) {
        int rows = Math.min(ROWS_PER_CLASS, table.rows() - from);
        CodeBlock accept = JavaText.array(Literals.labelled(from, rows, row -> table.acceptAt(row) + "L"));
        CodeBlock reject = JavaText.array(Literals.labelled(from, rows, row -> table.rejectBy(row) + "L"));
        type.constant("long[] ACCEPT_AT", accept, "The table, in ticks, with each row's failures beside it.");
        type.constant("long[] REJECT_BY", reject, "");
    }

    private static void addJoinedColumn(Members type, Shape.LongTable spread, String column) {
        int parts = (spread.table().rows() - 1) / ROWS_PER_CLASS + 1;
        String all = Literals.filled(parts, part -> spread.prefix() + part * ROWS_PER_CLASS + "." + column);
        type.constant("long[] " + column, CodeBlock.of("join(new long[][] $L)", JavaText.array(all)), "");
    }

    private static void addStages(
            Members type, String declaration, List<Inspection> stages, Function<Inspection, String> cell) {
        String cells = Literals.labelled(0, stages.size(), i -> cell.apply(stages.get(i)));
        type.constant(declaration, JavaText.array(cells), "");
    }

    private static void addCurve(Members type, String name, List<Double> figures) {
        type.constant("double[] " + name, JavaText.array(Literals.reals(figures, JavaText::real)), "");
    }
}
