package org.planc;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.planc.emit.json.JsonEmitter;
import org.planc.emit.text.PlanText;
import org.planc.job.Compilation;
import org.planc.model.Plan;
import org.planc.model.Quantity;
import org.planc.testing.Generated;
import org.planc.testing.Run;
import org.planc.testing.Specs;

/** Random mixes of every method, model, policy, limit and clock clause either work or are refused with a reason. */
class CombinationsTest {
    private static final List<List<String>> CHOICES = List.of(
            List.of(
                    "unacceptable mtbf 900 h",
                    "unacceptable b10 life 3 days",
                    "unacceptable mtbf 50 km",
                    "unacceptable fraction 8%"),
            List.of("", "", "model weibull shape 0.6", "model weibull shape 1", "model weibull shape 2.5"),
            List.of(
                    "wald",
                    "wald corrected",
                    "wald calibrated",
                    "optimal",
                    "optimal; minimize worst case",
                    "oc slope",
                    "fixed duration",
                    "fixed failures",
                    "curtailed",
                    "fixed calendar",
                    "fixed calendar"),
            List.of(
                    "",
                    "truncate standard",
                    "truncate at 140% of standard",
                    "allow 0 failures",
                    "allow 7 failures",
                    "truncate never"),
            List.of(
                    "",
                    "units 9 replaced",
                    "units 30 not replaced",
                    "units 6 repaired within 1 day",
                    "units auto replaced",
                    "units auto not replaced",
                    "units auto repaired within 5 h"),
            List.of("", "", "min duration 2 days", "max duration 3 weeks", "min duration 1 day; max duration 1 week"),
            List.of("", "", "acceleration 4", "duty cycle 40%"),
            List.of("", "", "cost 50 per unit", "cost 50 per unit; cost 9 per h; cost 1 per unit day"));

    @TempDir
    Path folder;

    @Test
    void eachWorksOrIsRefused() throws Exception {
        Random random = new Random(15);
        List<Plan> solved = new ArrayList<>();
        for (int i = 0; i < Integer.getInteger("planc.cases", 200); i++) {
            StringBuilder clauses = new StringBuilder(Specs.RISKS + "discrimination ratio 3");
            for (int topic = 0; topic < CHOICES.size(); topic++) {
                clauses.append(topic == 2 ? "; method " : "; ")
                        .append(CHOICES.get(topic)
                                .get(random.nextInt(CHOICES.get(topic).size())));
            }
            Path spec = Files.writeString(folder.resolve("mix.plan"), Specs.spec("Mix" + i, clauses.toString()));

            Compilation compilation =
                    org.junit.jupiter.api.Assertions.assertDoesNotThrow(() -> Specs.load(spec), clauses.toString());

            assertThat(compilation.hasErrors())
                    .as(clauses.toString())
                    .isEqualTo(compilation.plans().isEmpty());
            for (Plan plan : compilation.plans()) {
                Quantity longest = plan.requirement().rig().maxDuration();
                if (longest != null) {
                    assertThat(plan.maxDuration())
                            .as(clauses.toString())
                            .isLessThanOrEqualTo(
                                    longest.in(plan.requirement().scale().unit())
                                            .doubleValue());
                }
                assertThat(PlanText.of(plan) + JsonEmitter.document(List.of(plan)))
                        .doesNotContain("NaN");
                if (solved.size() % 8 == 0) {
                    Run compared = Run.planc("compare", spec);
                    assertThat(compared.status())
                            .as("%s%s", clauses, compared.err())
                            .isZero();
                }
                solved.add(plan);
            }
        }
        assertThat(Generated.compile(solved, folder)).hasSizeGreaterThan(20);
    }
}
