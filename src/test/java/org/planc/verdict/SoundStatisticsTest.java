package org.planc.verdict;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.math.BigDecimal;
import java.util.EnumSet;
import java.util.Set;
import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.planc.diagnostic.Code;
import org.planc.diagnostic.Reporter;
import org.planc.model.log.Observation;
import org.planc.model.process.Lives;
import org.planc.model.quantity.Quantity;
import org.planc.model.quantity.Unit;
import org.planc.testing.Logs;
import org.planc.testing.Run;

class SoundStatisticsTest {
    /** The share of logs that get the warning. Gaps are Weibull with a mean near 1, and times are rounded up to a step. */
    private static double warned(int logs, int failures, double shape, double firstStep, double lastStep) {
        SplittableRandom random = new SplittableRandom(failures);
        int warned = 0;
        for (int log = 0; log < logs; log++) {
            Totals totals = Totals.NONE;
            double time = 0;
            double read = 0;
            for (int failure = 1; failure <= failures; failure++) {
                time += Math.pow(-Math.log(1 - random.nextDouble()), 1 / shape);
                double step = firstStep + (lastStep - firstStep) * failure / failures;
                read = step == 0 ? time : read + step * Math.max(0, Math.ceil((time - read) / step));
                Quantity at = new Quantity(BigDecimal.valueOf((long) (read * 1e9), 9), Unit.HOUR);
                totals = totals.after(new Observation.Failures(1, at, at, failure));
            }
            Set<Code> codes = EnumSet.noneOf(Code.class);
            totals.gapTests(Lives.PLAIN, Reporter.telling((code, words) -> codes.add(code)));
            warned += codes.contains(Code.NOT_EXPONENTIAL) ? 1 : 0;
        }
        return (double) warned / logs;
    }

    @ParameterizedTest
    @CsvSource({"5, 8000", "12, 4000", "100, 3000"})
    void soundLogsSeldomGetTheWarning(int failures, int logs) {
        for (double step : new double[] {0, 0.01, 0.1, 0.5, 1, 2, 10}) {
            assertThat(warned(logs, failures, 1, step, step)).as("step " + step).isLessThanOrEqualTo(0.05);
            // Units that are not replaced gather less between each read-out and the next.
            assertThat(warned(logs / 2, failures, 1, step, step / 5))
                    .as("from " + step)
                    .isLessThanOrEqualTo(0.05);
        }
    }

    @ParameterizedTest
    @ValueSource(doubles = {0, 0.01, 0.3})
    void norDoHugeOnes(double step) {
        assertThat(warned(8, 250_000, 1, step, step / 2)).isLessThanOrEqualTo(0.125);
    }

    @ParameterizedTest
    @CsvSource({"20, 2, 0", "20, 2, 0.1", "100, 1.5, 0.1", "100, 2, 0.4", "100, 0.6, 0"})
    void wearOutAndEarlyFailuresDo(int failures, double shape, double step) {
        assertThat(warned(300, failures, shape, step, step)).isGreaterThan(0.8);
    }

    /** So many trials are a Poisson process, whose bound is half of the 90% point of χ² on 8 degrees of freedom. */
    @ParameterizedTest
    @ValueSource(doubles = {1e12, 1e15, 1e17})
    void aBinomialBoundKeepsItsDigits(double trials) {
        Run run = Run.planc("estimate", "--failures", 3, "--exposure", (long) trials + "trials", "--json");
        assertThat(run.json().get("upperBound").asDouble() * trials)
                .isCloseTo(13.361566136511726 / 2, withinPercentage(1e-7));
    }

    /** Clopper and Pearson's bound for 1 in 60. */
    @Test
    void aSampleThatEndsInItsFailureIsStillAFixedSample() {
        Run run = Run.piped(
                Logs.bytes("result" + " / pass".repeat(59) + " / fail"),
                "estimate",
                "-",
                "--confidence",
                "95%",
                "--json");
        assertThat(run.json().get("upperBound").asDouble()).isCloseTo(0.07664, withinPercentage(1e-3));
    }

    @Test
    void belowHalfConfidenceTheBoundsCross() {
        Run run = Run.planc("estimate", "--failures", 2, "--exposure", "19520h", "--confidence", "20%", "--json");
        assertThat(run.json().get("lowerBound").asDouble()).isCloseTo(12_716, withinPercentage(0.01));
        assertThat(run.json().get("upperBound").asDouble()).isCloseTo(6_519, withinPercentage(0.01));
        assertThat(run.err()).contains("[low-confidence]");
    }
}
