package org.planc.codegen.java;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.function.Function;
import javax.lang.model.element.Modifier;
import org.planc.codegen.Checksums;
import org.planc.codegen.Literals;
import org.planc.codegen.MonitorSpec;
import org.planc.model.rule.DecisionTable;
import org.planc.model.rule.Inspection;

/** The data of a generated class: its constants, its table, its curves and its checksums. */
final class Fields {
    /**
     * The rows that one class initialiser holds. A method may have 64 KB of code, and each class 65,535 constants, so a
     * longer table is spread over nested classes.
     */
    static final int ROWS_PER_CLASS = 2000;

    record Field(String declaration, String value, String comment) {}

    private final List<Field> all = new ArrayList<>();

    private Fields() {}

    static List<Field> of(MonitorSpec spec, Shape shape) {
        Fields fields = new Fields();
        fields.addAll(spec, shape);
        return fields.all;
    }

    private void addAll(MonitorSpec spec, Shape shape) {
        spec.constants().forEach(this::addConstant);
        constant("long NEVER", "0x7fffffffffffffffL", "A tick that no test reaches.");
        constant("int MOST_FAILURES", Literals.word(Checksums.FAR_ROW), "Failures are counted up to here.");
        if (shape.longTable() == null) {
            addColumns(spec.table(), 0);
        } else {
            addJoinedColumn(shape.longTable(), "ACCEPT_AT");
            addJoinedColumn(shape.longTable(), "REJECT_BY");
        }
        if (shape.inspected()) {
            List<Inspection> stages = spec.table().inspections();
            addStages("long[] INSPECT_AT", stages, stage -> stage.at() + "L");
            addStages("int[] ACCEPT_UP_TO", stages, stage -> Integer.toString(stage.acceptUpTo()));
            addStages("int[] REJECT_FROM", stages, stage -> Objects.toString(stage.rejectNumber(), "MOST_FAILURES"));
        }
        addCurve("OC_LEVELS", spec.curves().levels());
        addCurve("OC_ACCEPT", spec.curves().chances());
        addCurve("OC_EXPOSURE", spec.curves().exposures());
        addCurve("OC_DURATION", spec.curves().durations());
        Checksums sums = spec.checksums();
        constant("int CRC_POLYNOMIAL", "0xedb88320", "That of zlib's CRC-32.");
        constant("int TABLE_CRC", Literals.word(sums.table()), "The CRC-32 of the table and its limits.");
        constant(
                "int PLAN_KEY",
                Literals.word(sums.planKey()),
                "From the fingerprint: the first word of a saved state.");
        constant(
                "int SALT",
                Literals.word(sums.salt()),
                "From the fingerprint: a word that only goes into a state's CRC.");
        constant("int STATE_WORDS", "6", "The length of a monitor's saved state.");
        if (!shape.trials()) {
            constant("int OPEN_FLAG", "4", "Added to a saved decision if a tick is open.");
        }
    }

    /** The nested classes that hold a long table. */
    static void addParts(Members type, Shape.LongTable spread) {
        for (int from = 0; from < spread.table().rows(); from += ROWS_PER_CLASS) {
            String comment = "Part of a table that is too long for one class file.";
            Members part = new Members(spread.prefix() + from, comment, Modifier.PRIVATE, Modifier.STATIC);
            Fields columns = new Fields();
            columns.addColumns(spread.table(), from);
            columns.all.forEach(field -> part.field(field.declaration(), field.value(), field.comment()));
            type.nest(part.build());
        }
    }

    private void addConstant(MonitorSpec.Constant constant) {
        String comment = constant.comment("{@link #", "}", "NaN");
        if (constant.value() instanceof String text) {
            add("public static final String " + constant.name(), JavaText.string(text), comment);
        } else if (constant.value() instanceof Double real) {
            add("public static final double " + constant.name(), JavaText.real(real), comment);
        } else if (constant.value() instanceof Long ticks) {
            add("public static final long " + constant.name(), ticks + "L", comment);
        } else {
            add("public static final int " + constant.name(), constant.value().toString(), comment);
        }
    }

    private void addColumns(DecisionTable table, int from) {
        int rows = Math.min(ROWS_PER_CLASS, table.rows() - from);
        String accept = JavaText.array(Literals.labelled(from, rows, row -> table.acceptAt(row) + "L"));
        String reject = JavaText.array(Literals.labelled(from, rows, row -> table.rejectBy(row) + "L"));
        constant("long[] ACCEPT_AT", accept, "The table, in ticks, with each row's failures beside it.");
        constant("long[] REJECT_BY", reject, "");
    }

    private void addJoinedColumn(Shape.LongTable spread, String column) {
        int parts = (spread.table().rows() - 1) / ROWS_PER_CLASS + 1;
        String names = Literals.filled(parts, part -> spread.prefix() + part * ROWS_PER_CLASS + "." + column);
        constant("long[] " + column, "join(new long[][] " + JavaText.array(names) + ")", "");
    }

    private void addStages(String declaration, List<Inspection> stages, Function<Inspection, String> cell) {
        String cells = Literals.labelled(0, stages.size(), i -> cell.apply(stages.get(i)));
        constant(declaration, JavaText.array(cells), "");
    }

    private void addCurve(String name, List<Double> figures) {
        constant("double[] " + name, JavaText.array(Literals.reals(figures, JavaText::real)), "");
    }

    private void constant(String declaration, String value, String comment) {
        add("private static final " + declaration, value, comment);
    }

    private void add(String declaration, String value, String comment) {
        all.add(new Field(declaration, value, comment));
    }
}
