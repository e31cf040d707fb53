package org.planc.fit;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import com.fasterxml.jackson.databind.JsonNode;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Random;
import java.util.stream.DoubleStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.planc.diagnostic.Reporter;
import org.planc.model.log.Observation;
import org.planc.testing.Logs;
import org.planc.testing.Run;

class FitTest {
    private static final String FANS = "specs/diesel-fans.csv";

    @TempDir
    Path folder;

    private static JsonNode fit(String rows, String model) {
        Run run = Run.piped(Logs.bytes(rows), "fit", "-", "--json", "--model", model);
        assertThat(run.status()).as(run.err()).isZero();
        return run.json();
    }

    /** As R's survreg gives them. */
    @Test
    void nelsonsFans() {
        JsonNode weibull = Run.planc("fit", FANS, "--confidence", "95%", "--json", "--out", folder.resolve("plot.html"))
                .json();
        assertThat(weibull.at("/shape/estimate").doubleValue()).isCloseTo(1.058446, within(5e-7));
        assertThat(weibull.at("/shape/lowerBound").doubleValue()).isCloseTo(0.605974, within(5e-7));
        assertThat(weibull.at("/shape/upperBound").doubleValue()).isCloseTo(1.657941, within(5e-7));
        assertThat(weibull.at("/scale/estimate").doubleValue()).isCloseTo(26296.85, within(5e-3));
        assertThat(weibull.get("logLikelihood").doubleValue()).isCloseTo(-135.1527, within(5e-5));
        assertThat(weibull.get("constantRatePlausible").booleanValue()).isTrue();
        assertThat(weibull.get("modelLine").asText()).isEqualTo("model weibull shape 1.06");
        assertThat(folder.resolve("plot.html"))
                .content(UTF_8)
                .contains("<circle")
                .doesNotContain("NaN", "Infinity");
    }

    /** With no survivor the estimates are the mean and the deviation of the logarithms, and the median's bounds have a closed form. */
    @Test
    void aCompleteLognormalSampleHasClosedForms() {
        double[] logs = DoubleStream.of(120, 340, 410, 980, 1500).map(Math::log).toArray();
        double mean = Arrays.stream(logs).average().orElseThrow();
        double sigma = Math.sqrt(Arrays.stream(logs)
                .map(log -> (log - mean) * (log - mean))
                .average()
                .orElseThrow());
        JsonNode found = fit("hours,status / 120,F / 340,F / 410,F / 980,F / 1500,F", "lognormal");
        assertThat(found.at("/sigma/estimate").doubleValue()).isCloseTo(sigma, within(1e-9));
        assertThat(found.at("/median/upperBound").doubleValue())
                .isCloseTo(Math.exp(mean + sigma * Math.sqrt(Math.expm1(2.705543454 / 5))), withinPercentage(1e-6));
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "Failures (h),Suspensions (h) / 100,300 / 250,300 / ,200",
                "time (min),status,count / 6000,failed,1 / 15000,failed,1 / 18000,survived,2 / 12000,survived,1",
                "unit,start,end,status / a,2024-01-01 00:00,2024-01-05 04:00,failed / b,2024-02-01 00:00,2024-02-11 10:00,failed / c,2024-01-01 00:00,2024-01-13 12:00,running / d,2024-01-02 00:00,2024-01-14 12:00,running / e,2024-01-01 00:00,2024-01-09 08:00,running",
                "time (h),unit,event / 0,a,start / 0,b,start / 0,c,start / 0,d,start / 100,a,failure / 100,a,replace / 250,b,failure / 300,,end",
                "unit,hour meter,status / a,50,running / a,100,failed / a,100,replace / a,300,running / b,250,failed / c,300,running / d,300,running"
            })
    void everyKindOfLogThatGivesAgesGivesOneFit(String rows) {
        JsonNode plain = fit("hours,status / 100,F / 250,F / 300,S / 300,S / 200,S", "weibull");
        assertThat(fit(rows, "weibull").at("/shape/estimate").doubleValue())
                .isCloseTo(plain.at("/shape/estimate").doubleValue(), within(1e-9));
    }

    private static Ages draw(Random random, int units, double shape, double end) {
        Ages ages = new Ages();
        for (int unit = 0; unit < units; unit++) {
            double life = Math.pow(-Math.log(1 - random.nextDouble()), 1 / shape);
            ages.see(new Observation.Life(0, Math.min(life, end), life <= end ? 1 : 0, life <= end ? 0 : 1, unit + 2));
        }
        return ages;
    }

    @Test
    void binningChangesNoFigure() {
        Ages.Table table = draw(new Random(1), 60_000, 3, 1.2).table(1);
        double shape = Likelihood.of(table, false).slope();
        double[] sums = new double[4];
        for (int i = 0; i < table.ages().length; i++) {
            double wear = (table.failed()[i] + table.survived()[i]) * Math.pow(table.ages()[i], shape);
            sums[0] += wear;
            sums[1] += wear * Math.log(table.ages()[i]);
            sums[2] += table.failed()[i];
            sums[3] += table.failed()[i] * Math.log(table.ages()[i]);
        }
        assertThat(sums[1] / sums[0] - sums[3] / sums[2]).isCloseTo(1 / shape, within(1e-10));
    }

    @ParameterizedTest
    @CsvSource({
        "3, 9, 2, 0, 0.05",
        "5, 9, 2, 0, 0.05",
        "30, 0.35, 2, 0, 0.05",
        "100, 1, 2, 0, 0.05",
        "30, 9, 1, 0.95, 1"
    })
    void aSoundShapeIsSeldomContradictedAndAWrongOneUsually(
            int units, double end, double trueShape, double least, double most) {
        Random random = new Random(2);
        int[] warnings = {0};
        for (int run = 0; run < 1000; run++) {
            Fitter.checkShape(draw(random, units, trueShape, end), 2, Reporter.telling((code, words) -> warnings[0]++));
        }
        assertThat(warnings[0] / 1000.0).isBetween(least, most);
    }
}
