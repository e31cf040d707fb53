package org.planc.codegen.java;

import com.palantir.javapoet.MethodSpec;
import com.palantir.javapoet.TypeSpec;
import java.util.List;
import java.util.Objects;
import java.util.function.ToDoubleFunction;
import org.planc.codegen.Literals;
import org.planc.model.plan.OcPoint;

/** The precomputed OC and expected-exposure curves. */
final class Curve {
    private static final String COMMENT = """
            The chance that this plan accepts. It is exact at the points of {@link #ocLevels}, which
            include the plan's own levels, and interpolated between them.

            @param level %s
            @return the probability
            @throws IllegalArgumentException if there can be no such level
            """;

    private static final String INTERPOLATION = """
            int right = 1;
            while (right < OC_LEVELS.length - 1 && OC_LEVELS[right] < level) {
                right++;
            }
            int left = right - 1;
            if (level == OC_LEVELS[left] || level == OC_LEVELS[right]) {
                return OC_ACCEPT[level == OC_LEVELS[left] ? left : right];
            }
            // On these scales the curve is nearly straight.
            double start = %1$s(OC_LEVELS[left]);
            double share = (%1$s(level) - start) / (%1$s(OC_LEVELS[right]) - start);
            double rise = logOdds(OC_ACCEPT[right]) - logOdds(OC_ACCEPT[left]);
            return rise == 0 ? OC_ACCEPT[left] : 1 / (1 + StrictMath.exp(-logOdds(OC_ACCEPT[left]) - share * rise));
            """;

    private static final MethodSpec FOR_LIVES = acceptProbability(
            "a mean life in {@link #UNIT}", "!(level >= 0)", "a mean life cannot be negative", "StrictMath.log");
    private static final MethodSpec FOR_TRIALS = acceptProbability(
            "the fraction of trials that fail",
            "!(level >= 0 && level <= 1)",
            "a fraction lies from 0 to 1",
            "logOdds");

    private static final List<MethodSpec> ACCESSORS = List.of(
            accessor(
                    "ocLevels",
                    "OC_LEVELS",
                    "The levels at which the curves were worked out exactly, in rising order."),
            accessor("ocAcceptProbabilities", "OC_ACCEPT", "The chance of acceptance at each of {@link #ocLevels}."),
            accessor(
                    "ocExpectedExposures",
                    "OC_EXPOSURE",
                    "The expected exposure at each of {@link #ocLevels}, in {@link #UNIT} to the power {@link #SHAPE}."),
            accessor(
                    "ocExpectedDurations",
                    "OC_DURATION",
                    "The expected duration at each of {@link #ocLevels}; NaN if there is none."),
            MethodSpec.methodBuilder("logOdds")
                    .addModifiers(JavaText.PRIVATE_STATIC)
                    .returns(double.class)
                    .addParameter(double.class, "probability")
                    .addStatement(
                            "return StrictMath.log(Math.max(probability, 1e-300) / Math.max(1 - probability, 1e-17))")
                    .build());

    private Curve() {}

    static void addTo(TypeSpec.Builder type, Shape shape, Skeleton.Slots slots) {
        addColumn(type, "OC_LEVELS", slots, OcPoint::level);
        addColumn(type, "OC_ACCEPT", slots, OcPoint::acceptProbability);
        addColumn(type, "OC_EXPOSURE", slots, OcPoint::expectedExposure);
        addColumn(
                type, "OC_DURATION", slots, point -> Objects.requireNonNullElse(point.expectedDuration(), Double.NaN));
        type.addMethod(shape.trials() ? FOR_TRIALS : FOR_LIVES).addMethods(ACCESSORS);
    }

    private static void addColumn(
            TypeSpec.Builder type, String name, Skeleton.Slots slots, ToDoubleFunction<OcPoint> figure) {
        type.addField(JavaText.privateConstant(
                double[].class,
                name,
                JavaText.array(slots.of(each -> Literals.filled(
                        each.plan().curve().size(),
                        i -> JavaText.real(
                                figure.applyAsDouble(each.plan().curve().get(i))))))));
    }

    private static MethodSpec acceptProbability(String level, String impossible, String refusal, String scale) {
        return MethodSpec.methodBuilder("acceptProbability")
                .addModifiers(JavaText.PUBLIC_STATIC)
                .addJavadoc("$L", COMMENT.replace("%s", level))
                .returns(double.class)
                .addParameter(double.class, "level")
                .addCode(JavaText.refuse(impossible, refusal))
                .addCode("$L", INTERPOLATION.replace("%1$s", scale))
                .build();
    }

    private static MethodSpec accessor(String name, String column, String meaning) {
        return MethodSpec.methodBuilder(name)
                .addModifiers(JavaText.PUBLIC_STATIC)
                .addJavadoc("$L\n\n@return a new array\n", meaning)
                .returns(double[].class)
                .addStatement("return $L.clone()", column)
                .build();
    }
}
