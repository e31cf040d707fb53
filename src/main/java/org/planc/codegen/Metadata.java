package org.planc.codegen;

import static java.util.Objects.requireNonNull;

import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.planc.model.plan.Outlook;
import org.planc.model.plan.Plan;
import org.planc.model.process.Prior;
import org.planc.model.requirement.Hypothesis;
import org.planc.model.requirement.Requirement;

/**
 * Takes the constants that describe a plan in generated code. In a meaning, a name in backticks is another constant,
 * and NONE is whatever the language has for a figure that does not exist.
 */
public interface Metadata {
    void text(String name, String value, String meaning);

    void real(String name, @Nullable Double value, String meaning);

    void count(String name, int value, String meaning);

    void ticks(String name, long value, String meaning);

    /** Which of the constants that most plans lack a plan has. */
    record Extras(boolean lognormal, boolean lot, boolean laws, boolean prior) {
        public static Extras of(Plan plan) {
            return new Extras(
                    plan.requirement().lives().isLognormal(),
                    plan.aoql() != null,
                    !plan.requirement().knowledge().laws().isEmpty(),
                    plan.outlook() != null);
        }
    }

    static void describe(Plan plan, Metadata add) {
        Requirement requirement = plan.requirement();
        Hypothesis good = requirement.acceptable();
        Hypothesis bad = requirement.unacceptable();
        String level = requirement.isPassFail() ? "fraction of trials that fail" : "mean life, in `UNIT` of field time";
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
                "The length of a tick, in `UNIT`" + (requirement.scale().power() == 1 ? "" : " to the power `SHAPE`")
                        + " of rig time.");
        add.text("AXIS", requirement.scale().axis(), "What ticks count: exposure, or duration.");
        add.real("SHAPE", requirement.lives().shape(), "The Weibull shape of the lives; 1 if they are exponential.");
        add.real(
                "ACCELERATION",
                requirement.lives().acceleration(),
                "The acceleration factor: the use in the field that one unit of use on test stands for.");
        add.real("DUTY_CYCLE", requirement.rig().duty(), "The share of the clock for which units run.");
        add.real(
                "MAX_DURATION",
                plan.maxDuration(),
                "The longest that the test can take on the clock, in `UNIT`; NONE if there is no bound.");
        add.real(
                "ACCEPTABLE",
                good == null ? null : good.level(),
                "The acceptable " + level + "; NONE if there is none.");
        add.real("UNACCEPTABLE", bad.level(), "The unacceptable " + level + ".");
        add.real("PRODUCER_RISK", plan.producerRisk(), "The true chance of rejecting at `ACCEPTABLE`.");
        add.real("CONSUMER_RISK", plan.consumerRisk(), "The true chance of accepting at `UNACCEPTABLE`.");
        add.real(
                "DECLARED_PRODUCER_RISK",
                good == null ? null : good.risk(),
                "The producer risk that the spec asks for; NONE if none.");
        add.real("DECLARED_CONSUMER_RISK", bad.risk(), "The consumer risk that the spec asks for; NONE if none.");
        add.count("UNITS", requirement.units().count(), "The number of units on test.");
        add.count(
                "REJECT_AT_FAILURES",
                failureLimit == null ? -1 : failureLimit,
                "The failure that decides the test at the latest; -1 if there is none.");
        add.ticks(
                "MAX_TICKS",
                exposureLimit == null ? -1 : exposureLimit,
                "The most ticks that the test can take; -1 if there is no bound.");
        if (requirement.lives().isLognormal()) {
            add.real("SIGMA", requirement.lives().sigma(), "The standard deviation of the logarithm of a life.");
        }
        String laws = requirement.knowledge().lawsAsWritten();
        if (laws != null) {
            add.text("ACCELERATION_LAWS", laws, "The laws whose product is `ACCELERATION`.");
        }
        Prior prior = requirement.knowledge().prior();
        Outlook outlook = plan.outlook();
        if (prior != null && outlook != null) {
            add.real("PRIOR_FAILURES", prior.failures(), "The failures that the prior is worth.");
            add.real("PRIOR_EXPOSURE", prior.exposure(), "The exposure in which they came, in field time.");
            add.real("ASSURANCE", outlook.assurance(), "The chance of acceptance, if the prior is right.");
            add.real(
                    "POSTERIOR_IF_ACCEPTED",
                    known(outlook.posteriorConsumerRisk()),
                    "The posterior consumer risk: that an accepted product is worse than `UNACCEPTABLE`.");
            add.real(
                    "POSTERIOR_IF_REJECTED",
                    known(outlook.posteriorProducerRisk()),
                    "The posterior producer risk: that a rejected product is better than `ACCEPTABLE`.");
        }
        if (requirement.isInspected()) {
            add.count("INSPECTIONS", plan.table().inspections().size(), "The most inspections that a test can have.");
        }
        Plan.Aoql aoql = plan.aoql();
        if (aoql != null) {
            add.ticks("LOT_SIZE", requireNonNull(requirement.sampling().lotSize()), "The items in a lot.");
            add.real(
                    "AOQL",
                    aoql.quality(),
                    "The greatest average fraction defective that is shipped, if rejected lots are sorted in full.");
        }
    }

    private static @Nullable Double known(@Nullable Double chance) {
        return chance == null || chance.isNaN() ? null : chance;
    }
}
