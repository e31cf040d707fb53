package org.planc.model;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.planc.contract.Differ;
import org.planc.contract.LockedPlan;
import org.planc.model.experiment.Experiment;
import org.planc.model.experiment.FailureModel;
import org.planc.model.experiment.Hypothesis;
import org.planc.model.plan.OcPoint;
import org.planc.model.plan.Plan;
import org.planc.model.process.FailureProcess;
import org.planc.model.requirement.Requirement;
import org.planc.model.rule.Rule;
import org.planc.testing.Specs;

/** What must hold of every experiment under every rule. A new kind fails the first test until it has cases here. */
class KindsContractTest {
    private static final String LIVES = Specs.LIFE + Specs.RISKS;
    private static final String TRIALS = "acceptable fraction 2%; unacceptable fraction 10%; " + Specs.RISKS;
    private static final String READ_OUTS = "units 40 not replaced; inspect every 200 h; method fixed calendar";

    static List<Case> cases() {
        return List.of(
                new Case("exponential", LIVES + "method wald; truncate standard", "exposure"),
                new Case("weibull shape 1.5", LIVES + "units 20 not replaced; method curtailed", "equivalent age"),
                new Case("lognormal sigma 0.8", LIVES + "units 30 not replaced; method fixed calendar", "duration"),
                new Case("exponential", LIVES + READ_OUTS, "duration"),
                new Case("weibull shape 2", LIVES + "acceleration 2; " + READ_OUTS, "duration"),
                new Case("binomial", TRIALS + "method wald; truncate standard", "trials"),
                new Case("binomial", TRIALS + "method curtailed; inspect every 20 trials", "trials"),
                new Case("hypergeometric", TRIALS + "lot size 200; method fixed sample", "trials"),
                new Case("hypergeometric", TRIALS + "lot size 200; method curtailed; inspect 2 times", "trials"));
    }

    record Case(String model, String clauses, String axisName) {
        Plan plan() {
            return Specs.plan("model " + model + "; " + clauses);
        }
    }

    @Test
    void theCasesCoverEveryExperimentUnderEveryRule() {
        List<Plan> plans = cases().stream().map(Case::plan).toList();
        assertThat(plans.stream()
                        .map(plan -> List.<Class<?>>of(
                                plan.experiment().getClass(), plan.rule().getClass())))
                .hasSameElementsAs(kinds(Experiment.class)
                        .flatMap(experiment -> kinds(Rule.class).map(rule -> List.<Class<?>>of(experiment, rule)))
                        .toList());
        assertThat(plans.stream().map(Plan::experiment))
                .anyMatch(Experiment::countsTrials)
                .anyMatch(test -> test.scale().countsDuration())
                .anyMatch(test -> test.scale().power() != 1)
                .anyMatch(test -> !test.countsTrials()
                        && !test.unitsAge()
                        && !test.scale().countsDuration());
        assertThat(plans.stream().map(plan -> plan.experiment().model())).contains(FailureModel.values());
    }

    private static Stream<Class<?>> kinds(Class<?> type) {
        return type.isSealed()
                ? Arrays.stream(type.getPermittedSubclasses()).flatMap(KindsContractTest::kinds)
                : Stream.of(type);
    }

    @ParameterizedTest
    @MethodSource("cases")
    void anExperimentSaysWhatItsSpecSaid(Case each) {
        Experiment experiment = each.plan().experiment();
        assertThat(experiment.<Object>match(life -> life, trials -> trials)).isSameAs(experiment);
        assertThat(experiment.describeModel()).isEqualTo(each.model);
        assertThat(experiment.axisName()).isEqualTo(each.axisName);
        assertThat(experiment.lotSize()).isEqualTo(each.clauses.contains("lot size 200") ? Long.valueOf(200) : null);
        assertThat(experiment.acceleration()).isEqualTo(each.clauses.contains("acceleration 2") ? 2 : 1);
        assertThat(experiment.on(experiment.scale(), experiment.units(), experiment.rig()))
                .isEqualTo(experiment);
    }

    @ParameterizedTest
    @MethodSource("cases")
    void aBetterLevelFailsLessAndPassesMoreOften(Case each) {
        Plan plan = each.plan();
        Requirement requirement = plan.requirement();
        Hypothesis good = requirement.declaredAcceptable();
        Hypothesis bad = requirement.unacceptable();
        FailureProcess process = requirement.process();
        assertThat(process.rate(good.level())).isLessThan(process.rate(bad.level()));
        assertThat(process.level(process.rate(bad.level()))).isCloseTo(bad.level(), withinPercentage(1e-9));
        double direction = Math.signum(good.level() - bad.level());
        assertThat(plan.curve().stream().map(point -> Math.round(1e9 * direction * point.acceptProbability())))
                .isSorted();
        assertThat(plan.at(good).acceptProbability()).isCloseTo(1 - plan.producerRisk(), withinPercentage(1e-7));
        assertThat(plan.at(bad).acceptProbability()).isEqualTo(plan.consumerRisk());
    }

    @ParameterizedTest
    @MethodSource("cases")
    void aRuleEndsByItsLimitAndIsStagedOnlyIfInspected(Case each) {
        Plan plan = each.plan();
        Rule rule = plan.rule();
        assertThat(rule.<Object>match(sequential -> sequential, staged -> staged))
                .isSameAs(rule);
        assertThat(rule.<Boolean>match(sequential -> false, staged -> true))
                .isEqualTo(each.clauses.contains("inspect"));
        assertThat(rule.limit())
                .isEqualTo(rule.match(
                        sequential -> sequential.table().lastAcceptAt(),
                        staged -> staged.inspections()
                                .get(staged.inspections().size() - 1)
                                .at()));
        assertThat(plan.curve().stream().map(OcPoint::expectedExposure))
                .allMatch(mean -> mean <= plan.maxExposure().doubleValue() * (1 + 1e-9));
    }

    @ParameterizedTest
    @MethodSource("cases")
    void aRuleComesBackFromItsLockAndDiffersFromNoCopy(Case each) {
        Plan plan = each.plan();
        assertThat(LockedPlan.of(plan).table(plan.requirement()))
                .get()
                .usingRecursiveComparison()
                .isEqualTo(plan.failureTable());
        assertThat(Differ.between(List.of(plan), List.of(each.plan())))
                .singleElement()
                .satisfies(difference -> assertThat(difference.terms()).isEmpty());
    }
}
