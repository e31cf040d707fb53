package org.planc.verdict;

import static org.assertj.core.api.Assertions.assertThat;

import java.math.BigDecimal;
import org.junit.jupiter.api.Test;
import org.planc.diagnostic.Reporter;
import org.planc.model.log.Observation;
import org.planc.model.plan.Plan;
import org.planc.model.quantity.Quantity;
import org.planc.model.quantity.Unit;
import org.planc.model.result.Verdict.Decision;
import org.planc.testing.Specs;

class TestStateTest {
    private static TestState start(String clauses) {
        Plan plan = Specs.plan(clauses);
        return TestState.start(plan.requirement(), plan.failureTable());
    }

    private static Quantity hours(int amount) {
        return new Quantity(BigDecimal.valueOf(amount), Unit.HOUR);
    }

    @Test
    void oneStateCanBeFollowedInTwoWays() {
        // With no failure allowed, 90% confidence takes 1000 h x ln 10 = 2302.6 h.
        TestState midway = start("unacceptable mtbf 1000 h; consumer risk 10%; method curtailed; allow 0 failures")
                .after(new Observation.Reached(hours(2000), 2));

        TestState failed = midway.after(new Observation.Failures(1, hours(2302), hours(2302), 3));
        TestState ranOn = midway.after(new Observation.Reached(hours(2303), 3));

        assertThat(failed.closed().later().monitor().decision()).isEqualTo(Decision.REJECT);
        assertThat(ranOn.closed().later().monitor().decision()).isEqualTo(Decision.ACCEPT);
        assertThat(ranOn.ending().row()).isEqualTo(3);
        assertThat(midway.closed().isOver()).isFalse();
        assertThat(midway.exposure()).isEqualByComparingTo("2000");
        assertThat(midway.totals().failures()).isZero();
    }

    @Test
    void aBatchWhoseOrderDecidesGivesNoVerdict() {
        // 0.9 to the power of 22 is the first that is below 10%, so a failure among 30 trials may come before or after
        // the end.
        TestState start = start("unacceptable fraction 10%; consumer risk 10%; method curtailed; allow 0 failures");

        assertThat(start.after(new Observation.Trials(30, 1, 2)).isDefinite(Reporter.silent()))
                .isFalse();
        assertThat(start.after(new Observation.Trials(22, 1, 2)).isDefinite(Reporter.silent()))
                .isTrue();
        assertThat(start.after(new Observation.Trials(22, 0, 2))
                        .after(new Observation.Trials(8, 1, 3))
                        .laterFailures())
                .isEqualTo(1);
    }
}
