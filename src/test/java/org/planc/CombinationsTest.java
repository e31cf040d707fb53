package org.planc;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.planc.codegen.c.CEmitter;
import org.planc.model.plan.Plan;
import org.planc.model.quantity.Quantity;
import org.planc.model.requirement.Method;
import org.planc.model.requirement.Requirement;
import org.planc.testing.Annexes;
import org.planc.testing.Generated;
import org.planc.testing.Invariants;
import org.planc.testing.Oracle;
import org.planc.testing.Program;
import org.planc.testing.Run;
import org.planc.testing.Specs;

/**
 * Every method against every model, policy, limit, clock clause, inspection and prior. Each pair of choices is tried with the rest left
 * plain, so that a third choice cannot hide it, and random mixes follow. Each must have the outcome that
 * combinations.txt records. All are locked and generated, and a sample goes
 * through every command; with {@code -Dplanc.cases}, which gives the number of mixes, all do.
 */
@Tag("long")
class CombinationsTest {
    private static final Path OUTCOMES = Path.of("src/test/resources/combinations.txt");
    private static final String LIFE = "unacceptable mtbf 900 h";
    private static final String TRIALS = "unacceptable fraction 8%";

    /** The first of each is the plain one. */
    private static final List<List<String>> CHOICES = List.of(
            Stream.of(
                            "wald",
                            "wald corrected",
                            "wald calibrated",
                            "optimal",
                            "optimal; minimize worst case",
                            "oc slope",
                            "fixed duration",
                            "fixed sample",
                            "fixed failures",
                            "curtailed",
                            "fixed calendar",
                            "standard \"MIL-HDBK-781A V-D\"",
                            "table in unacceptable {; 0 failures accept 3; 1 failure accept 4.5 reject 0.5; }")
                    .map(method -> "method " + method)
                    .toList(),
            List.of(
                    LIFE,
                    TRIALS,
                    "unacceptable mtbf 50 km",
                    "unacceptable b10 life 3 days; model weibull shape 2.5",
                    LIFE + "; model weibull shape 0.6",
                    LIFE + "; model lognormal sigma 0.8",
                    TRIALS + "; lot size 600",
                    TRIALS + "; lot size 600; model binomial"),
            List.of(
                    "",
                    "truncate standard",
                    "truncate at 140% of standard",
                    "truncate at 9000 h",
                    "truncate at 9000 h or 9 failures",
                    "allow 0 failures",
                    "allow 7 failures",
                    "truncate never"),
            List.of(
                    "",
                    "units 9 replaced",
                    "units 40 not replaced",
                    "units 6 repaired within 1 day",
                    "units auto replaced; max duration 9 weeks",
                    "units auto not replaced; cost 50 per unit; cost 9 per h; cost 1 per unit day"),
            List.of(
                    "",
                    "min exposure 3000 h",
                    "min duration 2 days",
                    "max duration 2 years",
                    "acceleration 4; duty cycle 40%"),
            List.of(
                    "",
                    "inspect every 1000 h",
                    "inspect at 1000 h, 3000 h, 9000 h",
                    "inspect 2 times",
                    "prior 1 failure in 2000 h",
                    "prior 1 failure in 2000 h; minimize over prior",
                    "prior 1 failure in 2000 h; posterior confidence 80%",
                    "acceleration arrhenius 0.5 eV from 40 C to 60 C",
                    "contract \"A\"; revision \"B\"; buyer \"C\"; supplier \"D\"; failure definition \"E\""));

    @TempDir
    Path folder;

    private static Set<List<Integer>> cases() {
        Set<List<Integer>> cases = new LinkedHashSet<>();
        for (int one = 0; one < CHOICES.size(); one++) {
            for (int other = one + 1; other < CHOICES.size(); other++) {
                for (int pair = 0;
                        pair < CHOICES.get(one).size() * CHOICES.get(other).size();
                        pair++) {
                    Integer[] picks = {0, 0, 0, 0, 0, 0};
                    picks[one] = pair / CHOICES.get(other).size();
                    picks[other] = pair % CHOICES.get(other).size();
                    cases.add(List.of(picks));
                }
            }
        }
        Random random = new Random(15);
        for (int i = 0; i < Integer.getInteger("planc.cases", 40); i++) {
            cases.add(CHOICES.stream()
                    .map(choices -> random.nextInt(choices.size()))
                    .toList());
        }
        return cases;
    }

    private static String clauses(List<Integer> picks) {
        String text = IntStream.range(0, picks.size())
                .mapToObj(topic -> CHOICES.get(topic).get(picks.get(topic)))
                .collect(Collectors.joining("; "));
        // What a method cannot do without.
        text = picks.get(1) == 0 && text.contains("oc slope") ? text.replace(LIFE, TRIALS) : text;
        boolean clocked = !text.contains(TRIALS) && (text.contains("inspect") || text.contains("lognormal"));
        if (picks.get(0) == 0 && text.contains("over prior")) {
            text = text.replace("method wald", "method optimal");
        } else if (picks.get(0) == 0
                && (clocked || text.contains("posterior") || text.contains("lot size") || text.contains(" times"))) {
            text = text.replace(
                    "method wald",
                    clocked
                            ? "method fixed calendar"
                            : text.contains(" times") ? "method optimal" : "method curtailed");
        }
        text += clocked && picks.get(3) == 0 ? "; units 40 not replaced" : "";
        text += clocked && text.matches(".*(wald|optimal).*inspect (every|2).*") && !text.contains("max duration")
                ? "; max duration 3000 h"
                : "";
        text += !clocked && picks.get(2) == 0 && text.matches("method (wald|optimal|oc).*")
                ? "; truncate at 140% of standard"
                : "";
        text += text.contains("posterior") && picks.get(2) == 0 && text.matches("method (fixed|curtailed).*")
                ? "; allow 2 failures"
                : "";
        text = text.contains(TRIALS)
                ? text.replace("000 h", "0 trials")
                : text.contains(" km") ? text.replace("000 h", "0 km") : text;
        return text.contains("781A") || text.contains("posterior")
                ? text
                : Specs.RISKS + "discrimination ratio 3; " + text;
    }

    @Test
    void eachWorksOrIsRefusedWithItsReason() throws Exception {
        List<Plan> solved = new ArrayList<>();
        List<String> outcomes = new ArrayList<>();
        Set<List<Integer>> cases = cases();
        Path before = Path.of("specs/lieberman.plan");
        for (List<Integer> picks : cases) {
            String text = Specs.spec("Mix" + solved.size(), clauses(picks));
            Path spec = Files.writeString(folder.resolve("mix" + solved.size() + ".plan"), text);
            try {

                Run locked = Invariants.resultOrDiagnostic(Run.planc("lock", spec, "--json"));
                outcomes.add(outcome(locked) + " | "
                        + clauses(picks)
                                .replace(Specs.RISKS, "")
                                .replace("discrimination ratio 3; ", "")
                                .replaceAll("(; )+", "; "));
                if (locked.status() == 0) {
                    Plan plan = Specs.load(spec).plans().get(0);
                    meetsItsRequirement(plan);
                    if (Integer.getInteger("planc.cases") != null || solved.size() % 25 == 0) {
                        goesThroughEveryCommand(plan, spec, before);
                    }
                    solved.add(plan);
                    before = spec;
                }
            } catch (AssertionError fault) {
                throw new AssertionError(text, fault);
            }
        }
        if (Boolean.getBoolean("planc.update")) {
            Files.write(OUTCOMES, outcomes);
        }
        // Mixes past the usual number have no committed outcome.
        List<String> expected = Files.readAllLines(OUTCOMES);
        int common = Integer.getInteger("planc.cases") == null
                ? Math.max(expected.size(), outcomes.size())
                : Math.min(expected.size(), outcomes.size());
        assertThat(outcomes.stream().limit(common))
                .containsExactlyElementsOf(expected.stream().limit(common).toList());
        assertThat(solved.stream().map(plan -> plan.requirement().method())).contains(Method.values());
        assertThat(Generated.compile(solved, folder)).allMatch(Generated::selfCheck);
        Files.writeString(
                folder.resolve("all.c"),
                solved.stream().map(new CEmitter()::content).collect(Collectors.joining()));
        Program.run(folder, "gcc -std=c99 -pedantic -Wall -Wextra -Wconversion -Werror -c all.c");
    }

    /** It needs one level, which the mixes do not have. */
    @ParameterizedTest
    @ValueSource(
            strings = {
                TRIALS + "; method fixed sample",
                TRIALS + "; method fixed sample; lot size 600",
                TRIALS + "; method curtailed; lot size 50; model binomial; prior 1 failure in 20 trials",
                LIFE + "; method fixed duration; units 6 repaired within 1 day; acceleration 4; duty cycle 40%",
                LIFE + "; method curtailed; model weibull shape 0.6; units 9 replaced",
                LIFE
                        + "; method curtailed; units auto not replaced; cost 50 per unit; cost 9 per h; min duration 2 days",
                LIFE + "; method fixed calendar; units auto replaced; max duration 2 weeks; prior 1 failure in 2000 h",
                LIFE + "; method fixed calendar; units 40 not replaced; model lognormal sigma 0.8",
                LIFE + "; method fixed calendar; units 9 not replaced; model weibull shape 2.5; cost 1 per unit day",
                LIFE + "; method fixed calendar; units 9 not replaced; min duration 1 year"
            })
    void aSecondChanceGoesThroughEveryCommand(String clauses) throws Exception {
        Path spec = Files.writeString(
                folder.resolve("chance.plan"),
                Specs.spec("Chance", clauses + "; confidence 90%; allow 0 failures; second chance"));
        assertThat(Run.planc("lock", spec).status()).isZero();
        Plan plan = Specs.load(spec).plans().get(0);
        meetsItsRequirement(plan);
        goesThroughEveryCommand(plan, spec, Path.of("specs/lieberman.plan"));
    }

    /** "works", or the codes of the errors. */
    private static String outcome(Run run) {
        Set<String> codes = new TreeSet<>();
        run.json().get("diagnostics").forEach(each -> {
            if (each.get("severity").asText().equals("error")) {
                codes.add(each.get("code").asText());
            }
        });
        return codes.isEmpty() ? "works" : String.join(", ", codes);
    }

    private static void meetsItsRequirement(Plan plan) {
        Invariants.columnsRiseAndNeverCross(plan);
        Requirement requirement = plan.requirement();
        Quantity longest = requirement.rig().maxDuration();
        if (longest != null) {
            assertThat(plan.maxDuration())
                    .isLessThanOrEqualTo(longest.in(requirement.scale().unit()).doubleValue());
        }
        if (requirement.method() == Method.OPTIMAL || requirement.method() == Method.WALD_CALIBRATED) {
            assertThat(Math.max(plan.producerRisk(), plan.consumerRisk())).isLessThanOrEqualTo(0.1 + 1e-12);
        }
        assertThat(Oracle.accept(plan, requirement.unacceptable().level()))
                .isCloseTo(plan.consumerRisk(), within(1e-9));
    }

    private void goesThroughEveryCommand(Plan plan, Path spec, Path other) throws IOException {
        boolean trials = plan.requirement().experiment().countsTrials();
        Path log = Files.writeString(
                folder.resolve("log.csv"),
                trials
                        ? "result\nfail\npass\n"
                        : plan.requirement().schedule() != null
                                ? "time,failed\n"
                                        + Specs.amount(
                                                plan,
                                                Specs.table(plan)
                                                        .inspections()
                                                        .get(0)
                                                        .at()) + ",1\n"
                                : "time,status\n1,failed\n"
                                        + "2,survived\n"
                                                .repeat(plan.requirement()
                                                                .units()
                                                                .count()
                                                        - 1));
        Path page = folder.resolve("report.html");
        assertThat(Invariants.resultOrDiagnostic(Run.planc("evaluate", spec, log))
                        .status())
                .isIn(0, 3, 4);
        assertThat(Invariants.resultOrDiagnostic(Run.planc("diff", other, spec)).out())
                .contains("1 plan");
        assertThat(Invariants.resultOrDiagnostic(Run.planc("simulate", spec, "--shape", 2, "--runs", 200))
                        .status())
                .isEqualTo(trials ? 2 : 0);
        for (List<Object> command : List.<List<Object>>of(
                List.of("fmt", spec),
                List.of("check", spec),
                List.of("show", spec),
                List.of("compare", spec),
                List.of("compile", spec, "--out", folder, "--target", "java,c,python,vectors,json,csv"),
                List.of("report", spec, "--out", page),
                List.of("report", spec, "--log", log, "--out", page))) {
            Run run = Invariants.resultOrDiagnostic(Run.planc(command.toArray()));
            assertThat(run.status()).as(command + run.err()).isZero();
        }
        // A lock that the page quotes is JSON.
        assertThat(Files.readString(page).replaceAll("&quot;: null", ""))
                .doesNotContain("NaN", "Infinity", "null", "`");
        assertThat(Annexes.verify(Files.readString(page), folder)).contains(plan.fingerprint());
        assertThat(Views.plan(Sources.of(spec)).value().orElseThrow()).doesNotContain("NaN", "Infinity", "null");
        assertThat(Run.planc(
                                "template",
                                spec,
                                "--out",
                                folder.resolve(plan.label().name() + ".xlsx"))
                        .status())
                .isZero();
    }
}
