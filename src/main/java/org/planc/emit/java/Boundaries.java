package org.planc.emit.java;

import com.palantir.javapoet.ClassName;
import com.palantir.javapoet.CodeBlock;
import com.palantir.javapoet.MethodSpec;
import com.palantir.javapoet.TypeSpec;
import java.util.ArrayList;
import java.util.List;
import javax.lang.model.element.Modifier;
import org.planc.model.plan.Continuation;
import org.planc.model.plan.DecisionTable;
import org.planc.model.plan.Plan;

/** The two columns of the table, and their look-ups. */
final class Boundaries {
    /**
     * The rows that one class initialiser holds. A method may have 64 KB of code, and each class 65,535 constants, so a
     * longer table is spread over nested classes.
     */
    private static final int ROWS_PER_CLASS = 2000;

    private static final String FOREVER = "0x7fffffffffffffffL";

    private Boundaries() {}

    static void addTo(TypeSpec.Builder type, ClassName self, Plan plan) {
        DecisionTable table = plan.table();
        if (table.rows() <= ROWS_PER_CLASS) {
            addColumns(type, table, 0, table.rows());
        } else {
            addColumnsInParts(type, self, table);
        }
        Continuation lines = table.continuation();
        type.addMethod(lookUp(
                "acceptAt",
                "ACCEPT_AT",
                "The exposure that accepts with so many failures.",
                lines == null ? "the tick; {@code Long.MAX_VALUE} from {@link #REJECT_AT_FAILURES} on" : "the tick",
                lines == null ? FOREVER : beyond(lines.accept())));
        type.addMethod(lookUp(
                "rejectBy",
                "REJECT_BY",
                "The last tick in which this failure rejects.",
                "the tick, or -1 for none"
                        + (lines == null ? "; {@code Long.MAX_VALUE} from {@link #REJECT_AT_FAILURES} on" : ""),
                lines == null ? FOREVER : beyond(lines.reject())));
        if (lines != null) {
            type.addMethod(line(lines));
        }
    }

    private static void addColumns(TypeSpec.Builder type, DecisionTable table, int from, int to) {
        type.addField(JavaText.privateConstant(
                long[].class, "ACCEPT_AT", JavaText.array(to - from, i -> JavaText.whole(table.acceptAt(from + i)))));
        type.addField(JavaText.privateConstant(
                long[].class, "REJECT_BY", JavaText.array(to - from, i -> JavaText.whole(table.rejectBy(from + i)))));
    }

    private static void addColumnsInParts(TypeSpec.Builder type, ClassName self, DecisionTable table) {
        List<String> parts = new ArrayList<>();
        for (int from = 0; from < table.rows(); from += ROWS_PER_CLASS) {
            // A nested class cannot share the name of the class around it.
            String name = (self.simpleName().startsWith("Rows") ? "Part" : "Rows") + from;
            TypeSpec.Builder part = TypeSpec.classBuilder(name)
                    .addModifiers(Modifier.PRIVATE, Modifier.STATIC, Modifier.FINAL)
                    .addJavadoc("Part of a table that is too long for one class file.\n");
            addColumns(part, table, from, Math.min(table.rows(), from + ROWS_PER_CLASS));
            type.addType(part.build());
            parts.add(name);
        }
        for (String column : List.of("ACCEPT_AT", "REJECT_BY")) {
            CodeBlock each = JavaText.array(parts.size(), i -> parts.get(i) + "." + column);
            type.addField(JavaText.privateConstant(long[].class, column, CodeBlock.of("join(new long[][] $L)", each)));
        }
        type.addMethod(MethodSpec.methodBuilder("join")
                .addModifiers(JavaText.PRIVATE_STATIC)
                .returns(long[].class)
                .addParameter(long[][].class, "parts")
                .addStatement("long[] column = new long[$L]", table.rows())
                .beginControlFlow("for (int row = 0; row < column.length; row++)")
                .addStatement("column[row] = parts[row / $1L][row % $1L]", ROWS_PER_CLASS)
                .endControlFlow()
                .addStatement("return column")
                .build());
    }

    private static MethodSpec lookUp(String name, String column, String meaning, String result, String pastTheEnd) {
        return MethodSpec.methodBuilder(name)
                .addModifiers(JavaText.PUBLIC_STATIC)
                .addJavadoc(
                        "$L\n\n@param failures a failure count\n@return $L\n@throws IllegalArgumentException if the count is negative\n",
                        meaning,
                        result)
                .returns(long.class)
                .addParameter(int.class, "failures")
                .addCode(JavaText.refuse("failures < 0", "failures cannot be negative"))
                .addCode("return failures < $1L.length ? $1L[failures] : $2L;\n", column, pastTheEnd)
                .build();
    }

    private static String beyond(Continuation.Fixed start) {
        return "line(failures, " + JavaText.whole(start.whole()) + ", " + JavaText.whole(start.fraction()) + ")";
    }

    private static MethodSpec line(Continuation lines) {
        return MethodSpec.methodBuilder("line")
                .addModifiers(JavaText.PRIVATE_STATIC)
                .addJavadoc("Follows a line past the table, in whole ticks and 32 binary places.\n")
                .returns(long.class)
                .addParameter(int.class, "failures")
                .addParameter(long.class, "whole")
                .addParameter(long.class, "fraction")
                .addStatement("long steps = Math.min(failures - ACCEPT_AT.length, $L)", lines.maxSteps())
                .addStatement(
                        "return whole + steps * $L + ((fraction + steps * $L) >>> 32)",
                        JavaText.whole(lines.slope().whole()),
                        JavaText.whole(lines.slope().fraction()))
                .build();
    }
}
