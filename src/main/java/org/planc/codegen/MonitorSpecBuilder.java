package org.planc.codegen;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.planc.codegen.MonitorSpec.Constant;
import org.planc.codegen.MonitorSpec.Curve;
import org.planc.model.experiment.Experiment;
import org.planc.model.experiment.FailureModel;
import org.planc.model.experiment.Hypothesis;
import org.planc.model.experiment.LifeTest;
import org.planc.model.experiment.PassFailTest;
import org.planc.model.plan.OcPoint;
import org.planc.model.plan.Outlook;
import org.planc.model.plan.Plan;
import org.planc.model.process.Prior;
import org.planc.model.quantity.Scale;
import org.planc.model.requirement.Amendment;
import org.planc.model.rule.DecisionTable;
import org.planc.view.ExperimentView;
import org.planc.view.PlanSummary;

/** The one place in code generation that reads a plan, and asks what kind it is. */
final class MonitorSpecBuilder {
    private final Plan plan;
    private final Experiment experiment;
    private final DecisionTable table;
    private final List<Constant> constants = new ArrayList<>();

    MonitorSpecBuilder(Plan plan) {
        this.plan = plan;
        this.experiment = plan.experiment();
        this.table = plan.failureTable();
    }

    MonitorSpec build() {
        return experiment.match(this::ofLives, this::ofTrials);
    }

    private MonitorSpec ofLives(LifeTest test) {
        addBasics("mean life, in `UNIT` of field time", test.lives().shape());
        if (test.lives().isLognormal()) {
            real("SIGMA", test.lives().sigma(), "The standard deviation of the logarithm of a life.");
        }
        addOptional();
        return spec(BenchSpec.of(test, !table.inspections().isEmpty()));
    }

    private MonitorSpec ofTrials(PassFailTest test) {
        addBasics("fraction of trials that fail", 1);
        addOptional();
        Plan.Aoql aoql = plan.aoql();
        if (aoql != null) {
            add("LOT_SIZE", requireNonNull(test.lotSize()), "The items in a lot.");
            String meaning =
                    "The greatest average fraction defective that is shipped, if rejected lots are sorted in full.";
            real("AOQL", aoql.quality(), meaning);
        }
        return spec(null);
    }

    private MonitorSpec spec(@Nullable BenchSpec bench) {
        boolean sumsAges = experiment.model() == FailureModel.WEIBULL
                && !experiment.scale().countsDuration();
        Map<Curve, List<Double>> curves = Map.of(
                Curve.LEVELS, column(OcPoint::level),
                Curve.ACCEPT, column(OcPoint::acceptProbability),
                Curve.EXPOSURE, column(OcPoint::expectedExposure),
                Curve.DURATION, column(point -> requireNonNullElse(point.expectedDuration(), Double.NaN)));
        return new MonitorSpec(
                plan.label(),
                plan.fingerprint(),
                PlanSummary.facts(plan),
                List.copyOf(constants),
                experiment.countsTrials(),
                sumsAges,
                experiment.scale(),
                ExperimentView.of(plan.requirement()).rigTime,
                table,
                curves,
                bench);
    }

    private List<Double> column(Function<OcPoint, Double> figure) {
        return plan.curve().stream().map(figure).toList();
    }

    private void addBasics(String level, double shape) {
        Scale scale = experiment.scale();
        Hypothesis good = plan.requirement().acceptable();
        Hypothesis bad = plan.requirement().unacceptable();
        String power = scale.power() == 1 ? "" : " to the power `SHAPE`";
        add("FINGERPRINT", plan.fingerprint(), "A hash of all that decides this test, to compare with the contract's.");
        add("TITLE", requireNonNullElse(plan.label().title(), ""), "The spec's title; empty if it has none.");
        add("METHOD", plan.requirement().method().spelling(), "How the table was made.");
        add("UNIT", scale.unit().symbol(), "The unit of exposure.");
        real("RESOLUTION", scale.resolution(), "The length of a tick, in `UNIT`" + power + " of rig time.");
        add("AXIS", scale.axis(), "What ticks count: exposure, or duration.");
        real("SHAPE", shape, "The Weibull shape of the lives; 1 if they are exponential.");
        String factor = "The acceleration factor: the use in the field that one unit of use on test stands for.";
        real("ACCELERATION", experiment.acceleration(), factor);
        real("DUTY_CYCLE", experiment.rig().duty(), "The share of the clock for which units run.");
        String longest = "The longest that the test can take on the clock, in `UNIT`; NONE if there is no bound.";
        real("MAX_DURATION", plan.maxDuration(), longest);
        real("ACCEPTABLE", good == null ? null : good.level(), "The acceptable " + level + "; NONE if there is none.");
        real("UNACCEPTABLE", bad.level(), "The unacceptable " + level + ".");
        real("PRODUCER_RISK", plan.producerRisk(), "The true chance of rejecting at `ACCEPTABLE`.");
        real("CONSUMER_RISK", plan.consumerRisk(), "The true chance of accepting at `UNACCEPTABLE`.");
        Double producerRisk = good == null ? null : good.risk();
        real("DECLARED_PRODUCER_RISK", producerRisk, "The producer risk that the spec asks for; NONE if none.");
        real("DECLARED_CONSUMER_RISK", bad.risk(), "The consumer risk that the spec asks for; NONE if none.");
        add("UNITS", experiment.units().count(), "The number of units on test.");
        int failures = requireNonNullElse(table.failureLimit(), -1);
        add("REJECT_AT_FAILURES", failures, "The failure that decides the test at the latest; -1 if there is none.");
        long ticks = requireNonNullElse(table.exposureLimit(), -1L);
        add("MAX_TICKS", ticks, "The most ticks that the test can take; -1 if there is no bound.");
    }

    /** Those that only some plans have, whatever they test. */
    private void addOptional() {
        Amendment amendment = plan.requirement().amendment();
        if (amendment != null) {
            add("CONTINUES", amendment.fingerprint(), "The fingerprint of the plan whose test this one finishes.");
            double exposure = amendment.exposure().in(experiment.scale().unit()).doubleValue();
            real(
                    "EARLIER_EXPOSURE",
                    exposure,
                    "How far that test had come along `AXIS`, in `UNIT`. Ticks count from there.");
            add(
                    "EARLIER_FAILURES",
                    amendment.failures(),
                    "The failures that it had had, which this plan does not count.");
        }
        String laws = plan.requirement().knowledge().lawsAsWritten();
        if (laws != null) {
            add("ACCELERATION_LAWS", laws, "The laws whose product is `ACCELERATION`.");
        }
        Prior prior = plan.requirement().knowledge().prior();
        Outlook outlook = plan.outlook();
        if (prior != null && outlook != null) {
            real("PRIOR_FAILURES", prior.failures(), "The failures that the prior is worth.");
            real("PRIOR_EXPOSURE", prior.exposure(), "The exposure in which they came, in field time.");
            real("ASSURANCE", outlook.assurance(), "The chance of acceptance, if the prior is right.");
            String accepted = "The posterior consumer risk: that an accepted product is worse than `UNACCEPTABLE`.";
            real("POSTERIOR_IF_ACCEPTED", outlook.posteriorConsumerRisk(), accepted);
            String rejected = "The posterior producer risk: that a rejected product is better than `ACCEPTABLE`.";
            real("POSTERIOR_IF_REJECTED", outlook.posteriorProducerRisk(), rejected);
        }
        if (!table.inspections().isEmpty()) {
            add("INSPECTIONS", table.inspections().size(), "The most inspections that a test can have.");
        }
    }

    private void real(String name, @Nullable Double value, String meaning) {
        add(name, requireNonNullElse(value, Double.NaN), meaning);
    }

    private void add(String name, Object value, String meaning) {
        constants.add(new Constant(name, value, meaning));
    }
}
