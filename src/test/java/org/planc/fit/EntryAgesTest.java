package org.planc.fit;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.planc.diagnostic.Reporter;
import org.planc.model.log.Layout;
import org.planc.model.log.LogFacts;
import org.planc.model.log.LogKind;
import org.planc.model.log.Observation;
import org.planc.model.quantity.Interval;
import org.planc.model.quantity.Unit;
import org.planc.model.result.Fit;
import org.planc.render.HtmlRenderer;
import org.planc.testing.Sample;
import org.planc.view.EstimateView;

/**
 * The expected figures are printed by {@code src/test/resources/fit/entry-ages.R}, with R 4.2.2: {@code optim} on a likelihood built
 * from R's own densities, {@code uniroot} on its profiles, and the risk sets of {@code survfit} in survival 3.5.3.
 */
class EntryAgesTest {
    private static final LogFacts LOG = new LogFacts(
            LogKind.LIVES,
            Unit.HOUR,
            0,
            null,
            Map.of(),
            List.of(),
            new LogFacts.Failures(List.of(), List.of(), 0, List.of(), List.of()),
            null,
            0,
            List.of(),
            List.of(),
            Layout.NONE,
            List.of());

    /** Each unit's entry age, last age, and whether it failed or survived. */
    private static final Map<String, String> LOGS = Map.of(
            "mixed",
            "0 310 F/0 720 F/0 500 S/100 640 F/200 455 F/200 1100 S/350 980 F/400 1250 F/500 830 F/650 1400 S/800 1500 F/900 1320 S",
            "late",
            "100 420 F/120 510 F/150 380 F/200 610 F/200 700 S/260 560 F/300 655 F/340 480 S/900 1010 F/950 1100 F",
            "weak",
            "100 180 F/100 420 F/150 900 S/200 330 F/300 700 F");

    private static final String EARLY = "100 101 F/100 103 F/100 110 F/100 112 F/100 5000 S/100 9000 S";

    private final List<String> messages = new ArrayList<>();
    private final Reporter<Long> reporter =
            row -> (severity, once, code, message) -> (help, choices) -> messages.add(message);

    private static Ages ages(String units) {
        Ages ages = new Ages();
        for (String unit : units.split("/", -1)) {
            String[] words = unit.split(" ", -1);
            add(ages, Double.parseDouble(words[0]), Double.parseDouble(words[1]), words[2].equals("F"));
        }
        return ages;
    }

    private static void add(Ages ages, double entry, double end, boolean failed) {
        ages.see(new Observation.Life(entry * 3600, end * 3600, failed ? 1 : 0, failed ? 0 : 1, 2));
    }

    private Optional<Fit> fit(Ages ages, boolean lognormal) {
        return Fitter.fit(ages, LOG, lognormal, 0.9, true, reporter);
    }

    private static double[] figures(Fit fit) {
        return Stream.of(fit.shape(), fit.scale(), fit.b10())
                .flatMap(each -> Stream.of(each.estimate(), each.lower(), each.upper()))
                .mapToDouble(each -> each)
                .toArray();
    }

    private static void assertAgree(double[] found, double[] expected) {
        for (int i = 0; i < expected.length; i++) {
            assertThat(found[i]).as("figure " + i).isCloseTo(expected[i], withinPercentage(2e-4));
        }
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            mixed | false | 1.753423 0.8476208 3.005816 1051.752 620.65 1531.401 291.4297 50.99046 574.3424        | -61.21869 | 0.1882112
            mixed | true  | 0.6517685 0.4303373 1.181905 814.5437 471.1367 1222.774 353.3126 122.5412 555.4678     | -61.12523 | 0.1882112
            late  | false | 3.070165 1.811163 4.425999 641.1694 484.2618 792.7233 308.0661 150.0545 445.0113       | -51.44611 | 0.006436904
            late  | true  | 0.2621064 0.1850208 0.4214338 559.9603 468.0225 664.6517 400.1994 295.2765 475.8384    | -50.58108 | 0.006436904
            weak  | false | 0.8656799 0 2.501724 362.5037 0 1090.533 26.9369 0 279.7478                            | -28.15061 | 0.8852719
            weak  | true  | 0.9067748 0.4440457 Infinity 342.6318 0 818.3442 107.1873 0 299.1696                   | -28.10919 | 0.8852719
            """)
    void agreesWithR(String log, boolean lognormal, String figures, double logLikelihood, double p) {
        Fit fit = fit(ages(LOGS.getOrDefault(log, "")), lognormal).orElseThrow();
        assertAgree(
                figures(fit),
                Stream.of(figures.split(" ")).mapToDouble(Double::parseDouble).toArray());
        assertThat(fit.logLikelihood()).isCloseTo(logLikelihood, within(1e-5));
        assertThat(fit.constantRateP()).isCloseTo(p, withinPercentage(1e-4));
        assertThat(HtmlRenderer.render(EstimateView.page(fit, LOG)))
                .contains("entry ages")
                .doesNotContain("NaN", "Infinity");
    }

    @Test
    void marksCountOnlyTheUnitsAtRisk() {
        int[] atRisk = {6, 7, 6, 6, 6, 6, 4, 1};
        List<Fit.Percentile> ranks =
                fit(ages(LOGS.getOrDefault("mixed", "")), false).orElseThrow().ranks();
        assertThat(ranks).hasSize(atRisk.length);
        double alive = 6.7 / 6.4;
        for (int i = 0; i < atRisk.length; i++) {
            alive *= (atRisk[i] - 0.3) / (atRisk[i] + 0.7);
            assertThat(ranks.get(i).share()).isCloseTo(1 - alive, within(1e-12));
        }
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void anEntryThatHidesNothingChangesNothing(boolean lognormal) {
        String others = "/0 340 F/0 410 F/0 980 F/0 1500 F";
        Fit plain = fit(ages("0 120 F" + others), lognormal).orElseThrow();
        for (String first : List.of("1e-9 120 F", "0 50 S/50 120 F", "0 120 F/1e9 1e9 S")) {
            Fit fit = fit(ages(first + others), lognormal).orElseThrow();
            assertAgree(figures(fit), figures(plain));
            assertAgree(
                    fit.ranks().stream().mapToDouble(Fit.Percentile::share).toArray(),
                    plain.ranks().stream().mapToDouble(Fit.Percentile::share).toArray());
        }
    }

    /** Shape 2 and scale 1000 h, watched for 300 h from ages of 500 to 800 h and of 1300 to 1600 h. */
    @Test
    void aLargeFleetGivesItsLifeAndItsMarksLieOnTheLine() {
        Random random = new Random(1);
        Ages ages = new Ages();
        for (int unit = 0; unit < 30_000; unit++) {
            double entry = 500 + 800 * (unit % 2) + 300 * random.nextDouble();
            double life = Math.sqrt(entry * entry - 1e6 * Math.log(1 - random.nextDouble()));
            add(ages, entry, Math.min(life, entry + 300), life < entry + 300);
        }
        Fit fit = fit(ages, false).orElseThrow();
        assertThat(fit.shape().estimate()).isCloseTo(2, within(0.06));
        assertThat(fit.scale().estimate()).isCloseTo(1000, within(25.0));
        assertThat(fit.ranks())
                .allSatisfy(rank -> assertThat(rank.share())
                        .isCloseTo(1 - Math.exp(-Math.pow(rank.age().estimate() / 1000, 2)), within(0.03)));
        Fitter.checkShape(ages, 2, reporter);
        assertThat(messages).isEmpty();
        Fitter.checkShape(ages, 3, reporter);
        assertThat(messages).singleElement().asString().contains("contradict the plan's 3");
    }

    @ParameterizedTest
    @CsvSource({
        EARLY + ", false, runs away to a shape of 0",
        EARLY + ", true, runs away to an ever larger sigma",
        "0 100 F/0 200 F/500 500 F, false, entry age of 500 h",
        "0 100 F/0 200 F/500 400 S, true, entry age of 500 h",
        "1e12 1000000000001 F/1e12 1000000000002 F, false, too small a part"
    })
    void aLogWithNoFitSaysWhy(String units, boolean lognormal, String message) {
        assertThat(fit(ages(units), lognormal)).isEmpty();
        assertThat(messages).singleElement().asString().contains(message);
    }

    @Test
    void aShapeIsStillTestedWhereNoneFitsBest() {
        Fitter.checkShape(ages(EARLY), 2, reporter);
        assertThat(messages).singleElement().asString().contains("shape near 0");
    }

    @Test
    @Timeout(120)
    void anySmallLogGivesOrderedBoundsOrAnError() {
        Random random = new Random(3);
        for (int run = 0; run < Sample.cases(20, 100); run++) {
            Ages ages = new Ages();
            double spread = Math.pow(10, 4 * random.nextDouble() - 3);
            double watch = Math.pow(10, 5 * random.nextDouble() - 4);
            for (int unit = 0, units = 2 + random.nextInt(10); unit < units; unit++) {
                double entry = 100 * Math.exp(spread * random.nextGaussian());
                double end = entry * (1 + watch * Math.exp(random.nextGaussian()));
                add(ages, random.nextInt(20) == 0 ? 0 : entry, end, unit < 2 || random.nextBoolean());
            }
            messages.clear();
            Optional<Fit> found = fit(ages, run % 2 == 0);
            assertThat(messages).as("run " + run).hasSize(found.isPresent() ? 0 : 1);
            if (found.isPresent()) {
                Fit fit = found.get();
                for (Interval each : List.of(fit.shape(), fit.scale(), fit.b10())) {
                    assertThat(each.estimate()).as("run " + run).isStrictlyBetween(each.lower(), each.upper());
                }
                assertThat(fit.constantRateP()).as("run " + run).isBetween(0.0, 1.0);
                assertThat(HtmlRenderer.render(EstimateView.page(fit, LOG)))
                        .as("run " + run)
                        .doesNotContain("NaN", "Infinity");
            }
        }
    }
}
