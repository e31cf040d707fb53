package org.planc.emit.java;

import com.palantir.javapoet.FieldSpec;
import com.palantir.javapoet.TypeSpec;
import java.util.Objects;
import javax.lang.model.element.Modifier;
import org.jspecify.annotations.Nullable;
import org.planc.model.Hypothesis;
import org.planc.model.Plan;
import org.planc.model.Requirement;

/** The public constants that describe a plan. */
final class Constants {
    private final TypeSpec.Builder type;

    private Constants(TypeSpec.Builder type) {
        this.type = type;
    }

    static void addTo(TypeSpec.Builder type, Plan plan) {
        Constants add = new Constants(type);
        Requirement requirement = plan.requirement();
        Hypothesis good = requirement.acceptable();
        Hypothesis bad = requirement.unacceptable();
        String level = requirement.model().countsTrials()
                ? "fraction of trials that fail"
                : "mean life, in {@link #UNIT} of field time";
        Integer failureLimit = plan.table().failureLimit();
        Long exposureLimit = plan.table().exposureLimit();

        add.text(
                "FINGERPRINT",
                plan.fingerprint(),
                "A hash of all that decides this test, to compare with the contract's.");
        add.text(
                "TITLE",
                Objects.requireNonNullElse(plan.label().title(), ""),
                "The spec's title; empty if it has none.");
        add.text("METHOD", requirement.method().spelling(), "How the table was made.");
        add.text("UNIT", requirement.scale().unit().symbol(), "The unit of exposure.");
        add.real(
                "RESOLUTION",
                requirement.scale().resolution(),
                "The length of a tick, in {@link #UNIT}"
                        + (requirement.scale().power() == 1 ? "" : " to the power {@link #SHAPE}") + " of rig time.");
        add.text("AXIS", requirement.scale().axis(), "What ticks count: exposure, or duration.");
        add.real("SHAPE", requirement.lives().shape(), "The Weibull shape of the lives; 1 if they are exponential.");
        add.real(
                "ACCELERATION",
                requirement.lives().acceleration(),
                "The field time that one unit of rig time wears as.");
        add.real("DUTY_CYCLE", requirement.rig().duty(), "The share of the clock for which units run.");
        add.real(
                "MAX_DURATION",
                plan.maxDuration(),
                "The longest that the test can take on the clock, in {@link #UNIT}; NaN if there is no bound.");
        add.real(
                "ACCEPTABLE",
                good == null ? null : good.level(),
                "The acceptable " + level + "; NaN if there is none.");
        add.real("UNACCEPTABLE", bad.level(), "The unacceptable " + level + ".");
        add.real("PRODUCER_RISK", plan.producerRisk(), "The true chance of rejecting at {@link #ACCEPTABLE}.");
        add.real("CONSUMER_RISK", plan.consumerRisk(), "The true chance of accepting at {@link #UNACCEPTABLE}.");
        add.real(
                "DECLARED_PRODUCER_RISK",
                good == null ? null : good.risk(),
                "The producer risk that the spec asks for; NaN if none.");
        add.real("DECLARED_CONSUMER_RISK", bad.risk(), "The consumer risk that the spec asks for; NaN if none.");
        add.field(int.class, "UNITS", Integer.toString(requirement.units().count()), "The number of units on test.");
        add.field(
                int.class,
                "REJECT_AT_FAILURES",
                Integer.toString(failureLimit == null ? -1 : failureLimit),
                "The failure that decides the test at the latest; -1 if there is none.");
        add.field(
                long.class,
                "MAX_TICKS",
                JavaText.whole(exposureLimit == null ? -1 : exposureLimit),
                "The most ticks that the test can take; -1 if there is no bound.");
    }

    private void text(String name, String value, String meaning) {
        field(String.class, name, JavaText.string(value), meaning);
    }

    private void real(String name, @Nullable Double value, String meaning) {
        field(double.class, name, JavaText.real(value), meaning);
    }

    private void field(Class<?> kind, String name, String value, String meaning) {
        type.addField(FieldSpec.builder(kind, name, Modifier.PUBLIC, Modifier.STATIC, Modifier.FINAL)
                .addJavadoc("$L\n", meaning)
                .initializer("$L", value)
                .build());
    }
}
