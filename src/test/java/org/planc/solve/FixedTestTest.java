package org.planc.solve;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Random;
import org.apache.commons.statistics.distribution.BinomialDistribution;
import org.apache.commons.statistics.distribution.ChiSquaredDistribution;
import org.junit.jupiter.api.Test;
import org.planc.model.plan.Plan;
import org.planc.model.rule.DecisionTable;
import org.planc.testing.Specs;

class FixedTestTest {
    @Test
    void lifeLimitsAreTheChiSquaredQuantilesOfCommonsStatistics() {
        Random random = new Random(3);
        for (int i = 0; i < 60; i++) {
            double ratio = 1.1 + random.nextInt(40) / 10.0;
            double alpha = Math.pow(10, -0.6 - 5 * random.nextDouble());
            double beta = Math.pow(10, -0.6 - 5 * random.nextDouble());
            int failures = 0;
            double least;
            double most;
            do {
                ChiSquaredDistribution chi = ChiSquaredDistribution.of(2.0 * ++failures);
                least = Math.ceil(1e4 * chi.inverseSurvivalProbability(beta) / 2);
                most = Math.floor(1e4 * ratio * chi.inverseCumulativeProbability(alpha) / 2);
            } while (least > most);
            String clauses = "unacceptable mtbf 1 h; discrimination ratio " + ratio + "; producer risk " + alpha
                    + "; consumer risk " + beta + "; method curtailed";
            DecisionTable shortest = Specs.table(Specs.plan(clauses));
            assertThat(shortest.rows()).isEqualTo(failures);
            assertThat(shortest.lastAcceptAt()).isEqualTo((long) least);
            assertThat(Specs.table(Specs.plan(clauses + "; truncate standard")).lastAcceptAt())
                    .isEqualTo((long) most);
        }
    }

    @Test
    void theSampleIsTheSmallestThatExhaustiveSearchFinds() {
        Random random = new Random(4);
        for (int i = 0; i < 80; i++) {
            int good = 1 + random.nextInt(85);
            int bad = Math.min(99, good + 8 + random.nextInt(30));
            double alpha = (1 + random.nextInt(200)) / 1001.0;
            double beta = (1 + random.nextInt(200)) / 1001.0;
            int minimum = random.nextBoolean() ? 1 : 1 + random.nextInt(300);
            int trials = minimum - 1;
            int allowed;
            do {
                allowed = BinomialDistribution.of(++trials, good / 100.0).inverseSurvivalProbability(alpha);
            } while (BinomialDistribution.of(trials, bad / 100.0).cumulativeProbability(allowed) > beta);
            DecisionTable table =
                    Specs.table(Specs.plan("acceptable fraction " + good + "%; unacceptable fraction " + bad
                            + "%; producer risk " + alpha + "; consumer risk " + beta
                            + "; method fixed sample; min exposure " + minimum + " trials"));
            assertThat(table.lastAcceptAt()).isEqualTo(trials);
            assertThat(table.rows()).isEqualTo(allowed + 1);
        }
    }

    @Test
    void raisesTheFailureLimitWhenNoWholeTickKeepsBothRisks() {
        // From χ² tables, R = 15 allows 20128 to 20599 h, and R = 16 allows 21292 to 22271 h.
        Plan plan = Specs.plan(Specs.LIFE + Specs.RISKS + "method curtailed; resolution 1000 h");
        assertThat(Specs.table(plan).rows()).isEqualTo(16);
        assertThat(Specs.limit(plan)).isEqualTo(22000);
    }

    @Test
    void anExposureAloneGetsTheMostFailuresThatKeepTheConsumerRisk() {
        String clauses = "unacceptable mtbf 1000 h; confidence 90%; method fixed duration; truncate at ";
        assertThat(Specs.table(Specs.plan(clauses + "5322.4 h")).rows()).isEqualTo(3);
        assertThat(Specs.table(Specs.plan(clauses + "5322.3 h")).rows()).isEqualTo(2);
        assertThat(Specs.plan(clauses + "5322.3 h").producerRisk()).isNull();
    }

    @Test
    void anExactTieKeepsTheRisk() {
        String clauses = "unacceptable reliability 90%; consumer risk 72.9%; method curtailed; allow 0 failures";
        assertThat(Specs.limit(Specs.plan(clauses))).isEqualTo(3);
        assertThat(Specs.codes(clauses)).isEmpty();
    }
}
