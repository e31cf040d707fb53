package org.planc.fit;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import com.fasterxml.jackson.databind.JsonNode;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Random;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.planc.model.log.Observation;
import org.planc.testing.Logs;
import org.planc.testing.Run;

/** Fits to failures that are known only to lie between two ages. */
class BetweenAgesTest {
    /** Nelson, Applied Life Data Analysis (1982), p. 415: 167 parts, in months. */
    private static final String CRACKED =
            "from,to,count / 0,6.12,5 / 6.12,19.92,16 / 19.92,29.64,12 / 29.64,35.4,18 / 35.4,39.72,18"
                    + " / 39.72,45.24,2 / 45.24,52.32,6 / 52.32,63.48,17 / 63.48,,73";

    /** Meeker and Escobar, Statistical Methods for Reliability Data: 432 turbine wheels, each inspected once. */
    private static final int[][] WHEELS = {
        {400, 39, 0},
        {1000, 53, 4},
        {1400, 33, 2},
        {1800, 73, 7},
        {2200, 30, 5},
        {2600, 39, 9},
        {3000, 42, 9},
        {3400, 13, 6},
        {3800, 34, 22},
        {4200, 40, 21},
        {4600, 36, 21}
    };

    private static final String MIXED =
            "entry,from,to,count / 0,0,200,1 / 0,310,310,1 / 100,,400,2 / 200,455,455,1 / 0,500,,3"
                    + " / 350,600,900,4 / 400,1250,,2 / 500,800,1100,3";

    @TempDir
    Path folder;

    /** The format takes the age, and the numbers inspected, cracked and sound. */
    private static String wheels(String header, String format) {
        StringBuilder rows = new StringBuilder(header);
        for (int[] each : WHEELS) {
            rows.append(" / ").append(format.formatted(each[0], each[1], each[2], each[1] - each[2]));
        }
        return rows.toString();
    }

    private static JsonNode fit(String rows, String model) {
        Run run = Run.piped(Logs.bytes(rows), "fit", "-", "--json", "--strict", "--model", model);
        assertThat(run.status()).as(run.err()).isZero();
        return run.json();
    }

    private static void check(JsonNode fit, String figure, double expected, double lastDigit) {
        assertThat(fit.at(figure).doubleValue()).as(figure).isCloseTo(expected, within(lastDigit));
    }

    /** As R's survreg gives them. */
    @Test
    void nelsonsCrackedParts() {
        JsonNode fit = fit(CRACKED, "weibull");
        check(fit, "/scale/estimate", 71.690406, 1e-6);
        check(fit, "/shape/estimate", 1.4853674, 1e-7);
        check(fit, "/logLikelihood", -309.66841, 1e-5);
        assertThat(fit.get("failuresBetween").asInt()).isEqualTo(94);
        assertThat(fit.get("survivors").asInt()).isEqualTo(73);
    }

    /** As R's survreg gives them. */
    @ParameterizedTest
    @CsvSource(delimiter = '!', textBlock = """
            from,to,count ! 0,%1$d,%3$d / %1$d,,%4$d
            Hours,Inspected,Failed ! %d,%d,%d
            Hours,Event,Count ! %1$d,Left,%3$d / %1$d,Right,%4$d
            """)
    void theTurbineWheels(String header, String format) {
        JsonNode weibull = fit(wheels(header, format), "weibull");
        check(weibull, "/scale/estimate", 4677.723, 1e-3);
        check(weibull, "/shape/estimate", 2.1757799, 1e-7);
        check(weibull, "/logLikelihood", -189.28719, 1e-5);
        JsonNode lognormal = fit(wheels(header, format), "lognormal");
        assertThat(Math.log(lognormal.at("/median/estimate").doubleValue())).isCloseTo(8.3050779, within(1e-7));
        check(lognormal, "/sigma/estimate", 0.7198857, 1e-7);
        check(lognormal, "/logLikelihood", -190.73155, 1e-5);
    }

    /** From between-ages.R: the log-likelihood, and then the shape, the scale and the B10 life, each with its bounds. */
    @ParameterizedTest
    @ValueSource(
            strings = {
                "cracked, weibull, -309.6684, 1.485367, 1.256725, 1.739143, 71.69041, 63.96382, 81.9563, 15.75776, 12.18342, 19.46765",
                "cracked, lognormal, -311.9148, 0.9985251, 0.8692774, 1.158941, 56.08417, 48.66758, 65.63826, 15.59877, 12.64488, 18.61971",
                "wheels, weibull, -189.2872, 2.17578, 1.747289, 2.639079, 4677.723, 4272.064, 5309.181, 1662.846, 1390.378, 1912.925",
                "wheels, lognormal, -190.7315, 0.7198857, 0.5959155, 0.8961708, 4044.357, 3645.497, 4631.943, 1607.615, 1368.937, 1821.885",
                "mixed, weibull, -31.76544, 1.198348, 0.6261997, 2.033028, 651.3382, 297.805, 1008.692, 99.59757, 9.448347, 277.1312",
                "mixed, lognormal, -32.09288, 0.9261579, 0.6005078, 1.592786, 442.9614, 181.621, 735.644, 135.1741, 27.77683, 282.3195"
            })
    void theBoundsAreThoseOfTheProfileLikelihood(String line) {
        String[] expected = line.split(", ", -1);
        String wheels = wheels("Hours,Inspected,Failed", "%d,%d,%d");
        JsonNode fit =
                fit(line.startsWith("cracked") ? CRACKED : line.startsWith("wheels") ? wheels : MIXED, expected[1]);
        List<String> figures = new ArrayList<>(List.of("/logLikelihood"));
        for (String name : fit.has("shape") ? List.of("shape", "scale", "b10") : List.of("sigma", "median", "b10")) {
            Stream.of("estimate", "lowerBound", "upperBound").forEach(part -> figures.add("/" + name + "/" + part));
        }
        for (int i = 0; i < figures.size(); i++) {
            assertThat(fit.at(figures.get(i)).doubleValue())
                    .as(figures.get(i))
                    .isCloseTo(Double.parseDouble(expected[i + 2]), withinPercentage(1e-4));
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"weibull", "lognormal"})
    void narrowWindowsGiveTheFitOfExactAges(String model) {
        JsonNode exact = fit("hours,status / 100,F / 250,F / 420,F / 500,S", model);
        JsonNode narrow = fit("from,to / 99.99999,100.00001 / 249.9999,250.0001 / 419.99,420.01 / 500,", model);
        for (String part : List.of("/b10/estimate", "/b10/lowerBound", "/b10/upperBound")) {
            assertThat(narrow.at(part).doubleValue()).isCloseTo(exact.at(part).doubleValue(), withinPercentage(1e-3));
        }
    }

    /** With 2 of 10 failed by one age and 4 of 10 by another, one share for all ages is within the bounds. */
    @Test
    void aShareThatMayNotGrowLeavesBoundsOpen() {
        JsonNode fit = fit("from,to,count / 0,100,2 / 100,,8 / 0,200,4 / 200,,6", "weibull");
        check(fit, "/shape/estimate", Math.log(Math.log(0.6) / Math.log(0.8)) / Math.log(2), 1e-6);
        check(fit, "/shape/lowerBound", 0, 0);
        check(fit, "/b10/lowerBound", 0, 0);
        assertThat(fit.at("/scale/upperBound").isNull()).isTrue();
    }

    @Test
    void theBoundsHoldAboutAsOftenAsTheySay() {
        Random random = new Random(27);
        int held = 0;
        for (int test = 0; test < 400; test++) {
            Ages ages = new Ages();
            for (int unit = 0; unit < 80; unit++) {
                double life = 3 * Math.sqrt(-Math.log(1 - random.nextDouble()));
                ages.see(
                        life > 4
                                ? new Observation.Life(0, 4, 0, 1, 0)
                                : new Observation.FailedBetween(0, Math.floor(life), Math.floor(life) + 1, 1, 0));
            }
            var shape = Likelihood.of(ages.table(1), false).slope(2.705543);
            held += shape.lower() < 2 && 2 < shape.upper() ? 1 : 0;
        }
        assertThat(held).isBetween(342, 378);
    }

    /** For units that are inspected once, Turnbull's estimate pools neighbouring ages until the share never falls. */
    @Test
    void thePlotOfTheWheelsPoolsSharesThatFall() {
        Ages ages = new Ages();
        for (int[] each : WHEELS) {
            ages.see(new Observation.FailedBetween(0, 0, each[0], each[2], 0));
            ages.see(new Observation.Life(0, each[0], 0, each[1] - each[2], 0));
        }
        checkShares(
                ages,
                Map.of(
                        1000, 6 / 86.0, 1800, 7 / 73.0, 2200, 5 / 30.0, 2600, 18 / 81.0, 3400, 6 / 13.0, 3800,
                        43 / 74.0, 4600, 21 / 36.0));
    }

    /** No unit is watched from 30 to 40, where the model has a hazard of 0.1. */
    @Test
    void thePlotAllowsForEntriesAndForAgesThatNobodyWatched() {
        Ages ages = new Ages();
        ages.see(new Observation.FailedBetween(0, 0, 10, 1, 0));
        ages.see(new Observation.Life(0, 20, 1, 0, 0));
        ages.see(new Observation.Life(0, 30, 0, 2, 0));
        ages.see(new Observation.Life(15, 30, 0, 2, 0));
        ages.see(new Observation.FailedBetween(40, 40, 50, 1, 0));
        ages.see(new Observation.Life(40, 50, 0, 1, 0));
        checkShares(ages, Map.of(10, 0.25, 20, 1 - 0.75 * 0.8, 50, 1 - 0.75 * 0.8 * Math.exp(-0.1) * 0.5));
    }

    private static void checkShares(Ages ages, Map<Integer, Double> expected) {
        NavigableMap<Double, Double> shares = new Turnbull(ages.table(1), age -> age / 100).shares();
        assertThat(shares).hasSameSizeAs(expected);
        expected.forEach((age, share) -> assertThat(shares.get((double) age)).isCloseTo(share, within(1e-5)));
    }

    @Test
    void thePageHasThePlot() {
        Path page = folder.resolve("plot.html");
        assertThat(Run.piped(Logs.bytes(MIXED), "fit", "-", "--out", page).status())
                .isZero();
        assertThat(page).content(UTF_8).contains("<circle", "Turnbull").doesNotContain("NaN", "Infinity");
    }
}
