package org.planc.codegen.java;

import com.palantir.javapoet.MethodSpec;
import com.palantir.javapoet.TypeSpec;

/** For a Weibull plan, the methods that turn the ages of units into ticks. */
final class Ages {
    private static final String PARAMETER = """

            @param ages in {@link #UNIT} of running time on the rig: one for each unit that is running, and one for
                each that has failed or been taken off, as it was then
            @return the tick
            @throws IllegalArgumentException if an age is negative or not a number
            """;

    private Ages() {}

    static void addTo(TypeSpec.Builder type) {
        type.addMethod(method("failureTick", "The tick of a failure at these ages, for {@link Monitor#failure}.")
                .addStatement("return Math.max(1, (long) Math.ceil(ticks(ages)))")
                .build());
        type.addMethod(method("completedTicks", "The ticks that are over at these ages, for {@link Monitor#advance}.")
                .addStatement("return (long) ticks(ages)")
                .build());
        type.addMethod(MethodSpec.methodBuilder("ticks")
                .addModifiers(JavaText.PRIVATE_STATIC)
                .returns(double.class)
                .addParameter(double[].class, "ages")
                .addStatement("double sum = 0")
                .beginControlFlow("for (double age : ages)")
                .addCode(JavaText.refuse("!(age >= 0)", "an age cannot be negative"))
                .addStatement("sum += StrictMath.pow(age, SHAPE)")
                .endControlFlow()
                .addComment("A sum that lies on a tick must not be moved off it by an error in its last bits.")
                .addStatement("double ticks = sum / RESOLUTION")
                .addStatement("return Math.abs(ticks - Math.rint(ticks)) <= 1e-14 * ticks ? Math.rint(ticks) : ticks")
                .build());
    }

    private static MethodSpec.Builder method(String name, String meaning) {
        return MethodSpec.methodBuilder(name)
                .addModifiers(JavaText.PUBLIC_STATIC)
                .addJavadoc("$L\n$L", meaning, PARAMETER)
                .returns(long.class)
                .addParameter(double[].class, "ages")
                .varargs();
    }
}
