package org.planc.codegen.java;

import static java.util.Objects.requireNonNull;

import com.palantir.javapoet.CodeBlock;
import com.palantir.javapoet.MethodSpec;
import com.palantir.javapoet.TypeSpec;
import java.util.List;
import java.util.function.IntToLongFunction;
import java.util.stream.IntStream;
import javax.lang.model.element.Modifier;
import org.planc.codegen.Literals;
import org.planc.model.plan.Continuation;
import org.planc.model.plan.DecisionTable;

/** The two columns of the table, and their look-ups. */
final class Boundaries {
    /**
     * The rows that one class initialiser holds. A method may have 64 KB of code, and each class 65,535 constants, so a
     * longer table is spread over nested classes.
     */
    private static final int ROWS_PER_CLASS = 2000;

    private static final String FOREVER = "NEVER";

    private Boundaries() {}

    /** The nested classes that a table needs. */
    static int parts(DecisionTable table) {
        return table.rows() <= ROWS_PER_CLASS ? 0 : (table.rows() - 1) / ROWS_PER_CLASS + 1;
    }

    static void addTo(TypeSpec.Builder type, Shape shape, Skeleton.Slots slots) {
        if (shape.parts() == 0) {
            addColumns(type, 0, slots);
        } else {
            addColumnsInParts(type, shape.parts(), slots);
        }
        String pastTheLimit = shape.open() ? "" : "; {@code Long.MAX_VALUE} from {@link #REJECT_AT_FAILURES} on";
        type.addMethod(lookUp(
                "acceptAt",
                "ACCEPT_AT",
                "The exposure that accepts with so many failures.",
                "the tick" + pastTheLimit,
                shape.open() ? slots.of(each -> beyond(lines(each).accept())) : FOREVER));
        type.addMethod(lookUp(
                "rejectBy",
                "REJECT_BY",
                "The last tick in which this failure rejects.",
                "the tick, or -1 for none" + pastTheLimit,
                shape.open() ? slots.of(each -> beyond(lines(each).reject())) : FOREVER));
        if (shape.open()) {
            type.addMethod(line(slots));
        }
    }

    private static Continuation lines(Skeleton.Filling each) {
        return requireNonNull(each.table().continuation());
    }

    private static void addColumns(TypeSpec.Builder type, int from, Skeleton.Slots slots) {
        type.addField(JavaText.privateConstant(
                        long[].class,
                        "ACCEPT_AT",
                        JavaText.array(slots.of(each -> column(each.table(), from, each.table()::acceptAt))))
                .toBuilder()
                .addJavadoc("The table, in ticks, with each row's failures beside it.\n")
                .build());
        type.addField(JavaText.privateConstant(
                long[].class,
                "REJECT_BY",
                JavaText.array(slots.of(each -> column(each.table(), from, each.table()::rejectBy)))));
    }

    private static String column(DecisionTable table, int from, IntToLongFunction boundary) {
        return Literals.labelled(
                from, Math.min(ROWS_PER_CLASS, table.rows() - from), row -> JavaText.whole(boundary.applyAsLong(row)));
    }

    /** A nested class cannot share the name of the class around it. */
    private static String partName(Skeleton.Filling each, int part) {
        return (each.plan().label().name().startsWith("Rows") ? "Part" : "Rows") + part * ROWS_PER_CLASS;
    }

    private static void addColumnsInParts(TypeSpec.Builder type, int parts, Skeleton.Slots slots) {
        IntStream.range(0, parts).forEach(index -> {
            TypeSpec.Builder part = TypeSpec.classBuilder(slots.of(each -> partName(each, index)))
                    .addModifiers(Modifier.PRIVATE, Modifier.STATIC, Modifier.FINAL)
                    .addJavadoc("Part of a table that is too long for one class file.\n");
            addColumns(part, index * ROWS_PER_CLASS, slots);
            type.addType(part.build());
        });
        for (String column : List.of("ACCEPT_AT", "REJECT_BY")) {
            CodeBlock all =
                    JavaText.array(slots.of(each -> Literals.filled(parts, i -> partName(each, i) + "." + column)));
            type.addField(JavaText.privateConstant(long[].class, column, CodeBlock.of("join(new long[][] $L)", all)));
        }
        type.addMethod(MethodSpec.methodBuilder("join")
                .addModifiers(JavaText.PRIVATE_STATIC)
                .returns(long[].class)
                .addParameter(long[][].class, "parts")
                .addStatement(
                        "long[] column = new long[$L]",
                        slots.of(each -> each.table().rows()))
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

    private static MethodSpec line(Skeleton.Slots slots) {
        return MethodSpec.methodBuilder("line")
                .addModifiers(JavaText.PRIVATE_STATIC)
                .addJavadoc("Follows a line past the table, in whole ticks and 32 binary places.\n")
                .returns(long.class)
                .addParameter(int.class, "failures")
                .addParameter(long.class, "whole")
                .addParameter(long.class, "fraction")
                .addStatement(
                        "long steps = Math.min(failures - ACCEPT_AT.length, $L)",
                        slots.of(each -> lines(each).maxSteps()))
                .addStatement(
                        "return whole + steps * $L + ((fraction + steps * $L) >>> 32)",
                        slots.of(each -> JavaText.whole(lines(each).slope().whole())),
                        slots.of(each -> JavaText.whole(lines(each).slope().fraction())))
                .build();
    }
}
