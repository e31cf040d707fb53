package org.planc.codegen.java;

import static java.util.Objects.requireNonNull;

import java.util.List;
import java.util.Objects;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.stream.Stream;
import javax.lang.model.element.Modifier;
import org.planc.codegen.Literals;
import org.planc.codegen.MonitorSpec;
import org.planc.codegen.MonitorSpec.Checksums;
import org.planc.codegen.MonitorSpec.Curve;
import org.planc.model.rule.DecisionTable;
import org.planc.model.rule.Inspection;

/** The data of a generated class: its constants, its table, its curves and its checksums. A value's later lines start at the margin. */
record Fields(Sink sink, MonitorSpec spec, int margin) {
    /**
     * The rows that one class initialiser holds. A method may have 64 KB of code, and each class 65,535 constants, so a
     * longer table is spread over nested classes.
     */
    static final int ROWS_PER_CLASS = 2000;

    private static final String FROM_FINGERPRINT = "From the fingerprint: ";

    interface Sink {
        void field(String declaration, String value, String comment);
    }

    static boolean isSpread(DecisionTable table) {
        return table.rows() > ROWS_PER_CLASS;
    }

    void addAll() {
        spec.constants().forEach(this::addConstant);
        constant("long NEVER", "0x7fffffffffffffffL", "A tick that no test reaches.");
        constant("int MOST_FAILURES", Literals.word(Checksums.FAR_ROW), "Failures are counted up to here.");
        if (isSpread(spec.table())) {
            addJoinedColumn("ACCEPT_AT");
            addJoinedColumn("REJECT_BY");
        } else {
            addColumns(0);
        }
        if (spec.inspected()) {
            addStages("long[] INSPECT_AT", stage -> stage.at() + "L");
            addStages("int[] ACCEPT_UP_TO", stage -> Integer.toString(stage.acceptUpTo()));
            addStages("int[] REJECT_FROM", stage -> Objects.toString(stage.rejectNumber(), "MOST_FAILURES"));
        }
        for (Curve curve : Curve.values()) {
            List<Double> figures = requireNonNull(spec.curves().get(curve));
            constant("double[] OC_" + curve, braced(Literals.filled(figures, margin + 4, JavaText::real)), "");
        }
        Checksums sums = spec.checksums();
        constant("int CRC_POLYNOMIAL", "0xedb88320", "That of zlib's CRC-32.");
        constant("int TABLE_CRC", Literals.word(sums.table()), "The CRC-32 of the table and its limits.");
        constant("int PLAN_KEY", Literals.word(sums.planKey()), FROM_FINGERPRINT + "the first word of a saved state.");
        constant(
                "int SALT", Literals.word(sums.salt()), FROM_FINGERPRINT + "a word that only goes into a state's CRC.");
        constant("int STATE_WORDS", "6", "The length of a monitor's saved state.");
        if (!spec.trials()) {
            constant("int OPEN_FLAG", "4", "Added to a saved decision if a tick is open.");
        }
    }

    /** The nested classes that hold a long table. */
    static void addParts(Members type, MonitorSpec spec) {
        for (int from = 0; from < spec.table().rows(); from += ROWS_PER_CLASS) {
            String comment = "Part of a table that is too long for one class file.";
            Members part = new Members(partName(spec, from), comment, Modifier.PRIVATE, Modifier.STATIC);
            new Fields(part::field, spec, 0).addColumns(from);
            type.nest(part.build());
        }
    }

    /** It must differ from that of the class around it. */
    private static String partName(MonitorSpec spec, int firstRow) {
        return (spec.label().name().startsWith("Rows") ? "Part" : "Rows") + firstRow;
    }

    private void addConstant(MonitorSpec.Constant constant) {
        String comment = constant.comment("{@link #", "}", "NaN");
        Object value = constant.value();
        if (value instanceof String text) {
            sink.field("public static final String " + constant.name(), JavaText.string(text), comment);
        } else if (value instanceof Double real) {
            sink.field("public static final double " + constant.name(), JavaText.real(real), comment);
        } else if (value instanceof Long) {
            sink.field("public static final long " + constant.name(), value + "L", comment);
        } else {
            sink.field("public static final int " + constant.name(), value.toString(), comment);
        }
    }

    private void addColumns(int from) {
        DecisionTable table = spec.table();
        int rows = Math.min(ROWS_PER_CLASS, table.rows() - from);
        String comment = "The table, in ticks, with each row's failures beside it.";
        constant("long[] ACCEPT_AT", column(from, rows, row -> table.acceptAt(row) + "L"), comment);
        constant("long[] REJECT_BY", column(from, rows, row -> table.rejectBy(row) + "L"), "");
    }

    private void addJoinedColumn(String column) {
        List<Integer> parts = Stream.iterate(0, from -> from < spec.table().rows(), from -> from + ROWS_PER_CLASS)
                .toList();
        String names = Literals.filled(parts, margin + 4, from -> partName(spec, from) + "." + column);
        constant("long[] " + column, "join(new long[][] " + braced(names) + ")", "");
    }

    private void addStages(String declaration, Function<Inspection, String> cell) {
        List<Inspection> stages = spec.table().inspections();
        constant(declaration, column(0, stages.size(), i -> cell.apply(stages.get(i))), "");
    }

    private String column(int from, int rows, IntFunction<String> cell) {
        return braced(Literals.labelled(from, rows, margin + 4, cell));
    }

    private String braced(String elements) {
        return "{\n" + elements + "\n" + " ".repeat(margin) + "}";
    }

    private void constant(String declaration, String value, String comment) {
        sink.field("private static final " + declaration, value, comment);
    }
}
