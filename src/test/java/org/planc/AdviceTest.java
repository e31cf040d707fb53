package org.planc;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeFalse;
import static org.planc.model.result.Verdict.Decision.ACCEPT;
import static org.planc.model.result.Verdict.Decision.CONTINUE;
import static org.planc.model.result.Verdict.Decision.REJECT;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.apache.commons.math3.distribution.NormalDistribution;
import org.apache.commons.math3.special.Gamma;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.planc.diagnostic.Diagnostic;
import org.planc.job.Finding;
import org.planc.model.plan.Plan;
import org.planc.model.result.Verdict;
import org.planc.model.result.Verdict.Decision;
import org.planc.testing.Logs;
import org.planc.testing.Rig;
import org.planc.testing.Rig.Form;
import org.planc.testing.Rig.Life;
import org.planc.testing.Sample;
import org.planc.testing.Specs;
import org.planc.testing.Specs.Compilation;
import org.planc.view.PlanSummary;
import org.planc.view.RuleView;

/**
 * Does just what the printed sentences say, on random plans, and writes it down as logs. Each must get the verdict that was
 * promised, and a little less must not.
 */
class AdviceTest {
    private static final String NUMBER = "([\\d.]+(?:e-?\\d+)?)";
    private static final List<String> METHODS = List.of(
            "fixed duration",
            "fixed failures",
            "curtailed",
            "fixed calendar",
            "wald",
            "table",
            "fixed failures",
            "staged table",
            "optimal",
            "inspected",
            "standard");

    /** Less than an amount by more than its rounding. */
    private static final double SHORT = 0.997;

    private Random random;
    private String clauses;
    private Plan plan;
    private String summary;
    private Rig rig;
    private double sigma;
    private boolean calendar;

    static IntStream seeds() {
        return IntStream.range(0, Sample.cases(22, 66));
    }

    @ParameterizedTest
    @MethodSource("seeds")
    void followingItGivesTheVerdictThatItPromises(int seed) {
        random = new Random(seed * 0x9E3779B97F4A7C15L);
        String method = METHODS.get(seed % METHODS.size());
        boolean trials = seed % 3 == 2 && !method.equals("fixed calendar");
        clauses = trials ? trialPlan(method) : lifePlan(method);
        Compilation compiled = Specs.load(Specs.spec("P", clauses).getBytes(UTF_8));
        assumeFalse(compiled.plans().isEmpty(), clauses);
        plan = compiled.plans().get(0);
        summary = PlanSummary.of(plan).replaceAll("(?<=\\d),(?=\\d{3})", "");
        if (trials || plan.requirement().schedule() != null) {
            followInSteps(trials);
        } else {
            followSummary();
            IntStream.range(0, 4).forEach(i -> followAdvice());
        }
        if (summary.contains("nine times in ten")) {
            passesNineTimesInTen(trials);
        }
    }

    private String lifePlan(String method) {
        calendar = List.of("fixed calendar", "staged table", "inspected").contains(method);
        String shape = pick("1", "1", "1", "0.7", "2", "3.3");
        sigma = calendar && shape.equals("3.3") ? 0.6 : 0;
        String policy = shape.equals("1")
                ? calendar ? pick("replaced", "not replaced") : pick("replaced", "not replaced", "repaired within 30 h")
                : calendar ? "not replaced" : pick("replaced", "not replaced");
        int allowed = random.nextInt(4);
        boolean flat = method.startsWith("fixed") || method.equals("curtailed");
        int units = (policy.startsWith("not") || calendar ? flat ? allowed + 1 : 23 : 1) + 2 * random.nextInt(3);
        String duty = pick("1", "0.5", "0.3", "0.85");
        rig = new Rig(
                units,
                policy.startsWith("not") ? null : new BigDecimal(policy.equals("replaced") ? 0 : 30),
                new BigDecimal(duty),
                Double.parseDouble(shape));
        int life = 500 + random.nextInt(5000);
        String both = Specs.RISKS + "discrimination ratio " + (shape.equals("0.7") ? 6 : 3) + "; method ";
        String rule = switch (method) {
            case "wald" ->
                both + pick("wald", "wald corrected", "wald calibrated") + "; truncate "
                        + (policy.startsWith("not") ? "at 150% of standard" : pick("never", "at 150% of standard"));
            case "optimal" -> both + "optimal; truncate at 130% of standard";
            case "inspected" -> both + pick("optimal; inspect 3 times", "fixed calendar; inspect every 170 h");
            case "standard" -> "method standard \"MIL-HDBK-781A " + pick("III-D", "VIII-D") + "\"";
            case "table" ->
                "method table in unacceptable {; 0 failures accept " + pick("2.1", "4.5")
                        + "; 1 failure accept 4.5; 2 failures accept 4.5" + pick("", " reject 0.5") + "; }";
            case "staged table" ->
                "method table {; " + pick("after 1234.56 h accept 1 reject 2", stages("168.25 h", "500 h", "1000.5 h"))
                        + "; }";
            default -> "confidence " + pick("60%", "90%") + "; method " + method + "; allow " + allowed + " failures";
        };
        return "unacceptable " + pick("mtbf ", "b10 life ", "reliability 90% at ", "reliability 99.5% at ") + life
                + " h; " + rule + "; units " + units + " " + policy
                + (duty.equals("1") ? "" : "; duty cycle " + duty)
                + (sigma > 0
                        ? "; model lognormal sigma 0.6"
                        : shape.equals("1") ? "" : "; model weibull shape " + shape)
                + pick("", "", "; acceleration 7.3");
    }

    private String trialPlan(String method) {
        int percent = 4 + random.nextInt(30);
        String both = Specs.RISKS + "discrimination ratio 4; method ";
        String lot = pick("", "; lot size " + (100 + random.nextInt(300)));
        String rule = switch (method) {
            case "wald" -> both + pick("wald", "oc slope") + "; truncate " + pick("never", "standard");
            case "optimal" -> both + "optimal; truncate at 130% of standard";
            case "inspected" -> both + pick("optimal; inspect 2 times", "curtailed; inspect every 8 trials") + lot;
            case "standard" -> null;
            case "table" ->
                "method table {; 0 failures accept 20 trials; 1 failure accept 31 trials reject 4 trials; }";
            case "staged table" -> "method table {; " + stages("9 trials", "20 trials", "40 trials") + "; }" + lot;
            default ->
                "confidence 90%; allow " + random.nextInt(4) + " failures; method "
                        + method.replace("duration", "sample") + (method.equals("fixed failures") ? "" : lot);
        };
        return rule == null
                ? "acceptable fraction 2.5%; lot size 300; method standard \"MIL-STD-105E tightened II\""
                : "unacceptable " + pick("fraction " + percent, "reliability " + (100 - percent)) + "%; " + rule;
    }

    /** Some cannot accept at a stage, and some reject a count that a later stage would accept. */
    private String stages(String first, String second, String last) {
        return "after " + first + pick(" reject 2", " accept 0", " accept 0 reject 3") + "; after " + second
                + pick(" reject 3", " accept 1 reject 4") + "; after " + last + " accept 3 reject 4";
    }

    private String pick(String... choices) {
        return choices[random.nextInt(choices.length)];
    }

    /** The number in a sentence; null if the sentence is not there. */
    private static BigDecimal find(String text, String pattern) {
        Matcher found = Pattern.compile(pattern.replace("#", NUMBER)).matcher(text);
        return found.find() ? new BigDecimal(found.group(1)) : null;
    }

    private int allowed() {
        return summary.contains("none fails")
                ? 0
                : find(summary, "no more than #").intValueExact();
    }

    private String clock(boolean onTheClock) {
        return rig.duty().doubleValue() == 1 ? "" : onTheClock ? " on the clock" : " of running time";
    }

    private void followSummary() {
        assertThat(summary).startsWith("Run " + rig.units() + " unit");
        BigDecimal plain = find(summary, "(?:for|after) # h" + clock(true));
        BigDecimal total = find(summary, "total exposure reaches # h" + clock(false));
        BigDecimal age = find(summary, "equivalent age reaches # h" + clock(false));
        BigDecimal longest = find(summary, "at most # h" + clock(true));
        BigDecimal last = find(summary, "until failure #\\. ");
        double goal = total != null
                ? total.doubleValue()
                : age == null ? 0 : rig.units() * Math.pow(age.doubleValue(), rig.shape());
        BigDecimal span = plain != null ? plain : rig.timeOf(goal, List.of());
        if (last != null) {
            List<BigDecimal> before = failures(last.intValue() - 1, span);
            BigDecimal at = goal == 0 ? plain : rig.timeOf(goal, before);
            BigDecimal sooner = goal == 0 ? times(plain, SHORT) : rig.timeOf(goal * Math.pow(SHORT, 4), before);
            endWithFailure(before, at.add(new BigDecimal("0.0001")), ACCEPT);
            endWithFailure(before, sooner, REJECT);
            return;
        }
        expect(rig.run(List.of(), plain), ACCEPT);
        expect(rig.run(List.of(), times(plain, SHORT)), CONTINUE);
        if (summary.contains("until the table gives a verdict")) {
            if (longest != null) {
                expect(rig.run(failures(random.nextInt(8), longest), longest), ACCEPT, REJECT);
            }
            return;
        }
        for (int count = allowed(); count <= allowed() + 1; count++) {
            List<BigDecimal> failures = failures(count, plain);
            BigDecimal end = goal == 0 ? plain : rig.timeOf(goal, failures);
            List<Life> lives = end == null ? List.of() : rig.run(failures, end);
            if (end != null && failed(lives) == count && failed(lives) < lives.size()) {
                expect(lives, count == allowed() ? ACCEPT : REJECT);
            }
            if (longest != null && count == allowed()) {
                expect(rig.run(failures, longest), ACCEPT);
            }
        }
    }

    private void endWithFailure(List<BigDecimal> before, BigDecimal at, Decision promised) {
        List<BigDecimal> all = new ArrayList<>(before);
        all.add(at);
        List<Life> lives = rig.run(all, at);
        if (failed(lives) == all.size()) {
            expect(lives, promised);
        }
    }

    private void followAdvice() {
        BigDecimal span = find(summary, "(?:for|after) # h");
        if (summary.contains("until failure")) {
            return;
        }
        BigDecimal now = times(span, 0.3 + 0.6 * random.nextDouble());
        List<Life> lives = rig.run(failures(random.nextInt(3), now), now);
        long running = lives.size() - failed(lives);
        for (Form form : running == 0 ? List.<Form>of() : forms(lives)) {
            String log = rig.log(form, lives, BigDecimal.ZERO);
            Verdict verdict = verdict(log);
            String advice = RuleView.of(verdict.plan()).toAccept(verdict);
            if (advice == null) {
                continue;
            }
            BigDecimal units = advice.startsWith("run the unit") ? BigDecimal.ONE : find(advice, "each of the # units");
            BigDecimal printed = find(advice, "# h more" + clock(form.isOnTheClock()));
            assertThat(printed).as("%s%n%s%n%s", clauses, log, advice).isNotNull();
            if (form != Form.POOLED) {
                assertThat(units.longValue()).as("%s%n%s", clauses, log).isEqualTo(running);
            }
            BigDecimal each = BigDecimal.valueOf(verdict.remaining().each());
            BigDecimal summed = form == Form.POOLED ? units : BigDecimal.ONE;
            expect(rig.log(form, lives, printed.multiply(summed)), ACCEPT);
            expect(rig.log(form, lives, each.multiply(summed)), ACCEPT);
            expect(rig.log(form, lives, times(each, SHORT).multiply(summed)), CONTINUE);
            BigDecimal inAll = find(advice, "\\(# h" + clock(false) + " in all");
            if (form == Form.POOLED && inAll != null) {
                expect(rig.log(form, lives, inAll), ACCEPT);
            }
        }
    }

    /** In order. Half the time they come at the very start, which makes a test longest. */
    private List<BigDecimal> failures(int count, BigDecimal within) {
        double reach = random.nextBoolean() ? 0.4 : 1e-4;
        return random.doubles(count, 0.01, 1)
                .sorted()
                .mapToObj(share -> times(within, share * reach))
                .toList();
    }

    private static BigDecimal times(BigDecimal time, double factor) {
        return Rig.hours(time.doubleValue() * factor);
    }

    private static long failed(List<Life> lives) {
        return lives.stream().filter(Life::failed).count();
    }

    private List<Form> forms(List<Life> lives) {
        List<Form> forms = new ArrayList<>(List.of(Form.EVENTS));
        if (rig.repair() == null || failed(lives) == 0) {
            forms.addAll(List.of(Form.LIVES, Form.METERS));
        }
        if (failed(lives) == 0) {
            forms.add(Form.GROUPS);
        }
        if (rig.shape() == 1 && !(calendar && rig.repair() == null)) {
            forms.add(Form.POOLED);
        }
        return forms;
    }

    private void expect(List<Life> lives, Decision... promised) {
        forms(lives).forEach(form -> expect(rig.log(form, lives, BigDecimal.ZERO), promised));
    }

    private void expect(String log, Decision... promised) {
        Verdict verdict = verdict(log);
        assertThat(verdict.reason().contains("can now only reject") ? REJECT : verdict.decision())
                .as("%s%n%s%n%s", clauses, summary, log)
                .isIn((Object[]) promised);
    }

    private Verdict verdict(String log) {
        Finding<Verdict> found = Logs.evaluate(plan, log);
        assertThat(found.result())
                .as(
                        "%s%n%s%n%s%n%s",
                        clauses,
                        summary,
                        log,
                        found.diagnostics().stream().map(Diagnostic::render).toList())
                .isNotNull();
        return found.result();
    }

    /** Trials and read-outs: a test is the place of each failure, and an end. */
    private void followInSteps(boolean trials) {
        BigDecimal last = find(summary, "until failure #\\. ");
        BigDecimal end = find(summary, "(?:Run # trials?\\.)");
        for (String other : List.of(
                "Inspect # of", "whole lot of #\\. ", "for # h", "(?:accepts|comes) after (?:trial )?#(?<!\\.)")) {
            end = end == null ? find(summary, other) : end;
        }
        if (last != null) {
            List<BigDecimal> before = places(last.intValue() - 1, BigDecimal.ZERO, end.subtract(BigDecimal.ONE), true);
            for (BigDecimal at : List.of(end, end.add(BigDecimal.ONE))) {
                List<BigDecimal> all = new ArrayList<>(before);
                all.add(at);
                expect(steps(all, at, true), at.compareTo(end) == 0 ? REJECT : ACCEPT);
            }
            return;
        }
        expect(steps(List.of(), end, trials), ACCEPT);
        if (summary.contains("Accept if")) {
            expect(steps(places(allowed(), BigDecimal.ZERO, end, trials), end, trials), ACCEPT);
            expect(steps(places(allowed() + 1, BigDecimal.ZERO, end, trials), end, trials), REJECT);
        }
        BigDecimal limit = find(summary, "ends by trial #\\. ");
        if (limit != null) {
            expect(steps(places(random.nextInt(5), BigDecimal.ZERO, limit, true), limit, true), ACCEPT, REJECT);
        }
        List<BigDecimal> stops = points(BigDecimal.ZERO, trials ? end : new BigDecimal("1e9"), trials);
        for (int i = 0; i < 8; i++) {
            BigDecimal now = stops.get(random.nextInt(stops.size()));
            List<BigDecimal> failures = new ArrayList<>(places(random.nextInt(4), BigDecimal.ZERO, now, trials));
            String advice = RuleView.of(plan).toAccept(verdict(steps(failures, now, trials)));
            if (advice != null) {
                BigDecimal then = now.add(find(advice, trials ? "# trials? more" : "# h more" + clock(true)));
                expect(steps(failures, then, trials), ACCEPT);
                BigDecimal spare = find(advice, "at most # more");
                failures.addAll(places(spare == null ? 0 : spare.intValue(), now, then, trials));
                expect(steps(failures, then, trials), ACCEPT);
            }
        }
    }

    /** Each trial or inspection after one point, and up to another. */
    private List<BigDecimal> points(BigDecimal from, BigDecimal to, boolean trials) {
        return trials
                ? IntStream.rangeClosed(from.intValue() + 1, to.intValue())
                        .mapToObj(BigDecimal::valueOf)
                        .toList()
                : Specs.table(plan).inspections().stream()
                        .map(stage -> plan.requirement().scale().amount(stage.at()))
                        .filter(at -> at.compareTo(from) > 0 && at.compareTo(to) <= 0)
                        .toList();
    }

    /** A trial holds one failure at most, and a read-out any number. */
    private List<BigDecimal> places(int count, BigDecimal from, BigDecimal to, boolean trials) {
        List<BigDecimal> places = new ArrayList<>();
        Collections.nCopies(trials ? 1 : count, points(from, to, trials)).forEach(places::addAll);
        Collections.shuffle(places, random);
        return places.subList(0, Math.min(count, places.size()));
    }

    private String steps(List<BigDecimal> failures, BigDecimal end, boolean trials) {
        StringBuilder log = new StringBuilder(trials ? "result" : "time (h),failed");
        List<BigDecimal> points = new ArrayList<>(points(BigDecimal.ZERO, end, trials));
        if (points.isEmpty() || points.get(points.size() - 1).compareTo(end) < 0) {
            points.add(end);
        }
        for (BigDecimal at : points) {
            long found =
                    failures.stream().filter(each -> each.compareTo(at) == 0).count();
            log.append(" / ").append(!trials ? Rig.cell(at) + "," + found : found == 0 ? "pass" : "fail");
        }
        return log.toString();
    }

    /** The printed figure is turned into a level here, and is enough, with little to spare. */
    private void passesNineTimesInTen(boolean trials) {
        String needs = summary.substring(summary.indexOf("nine times in ten"));
        double level;
        double worse;
        if (needs.contains("defective")) {
            double size = find(clauses, "lot size #").doubleValue();
            level = needs.contains("no defective")
                    ? 0
                    : find(needs, "at most #").doubleValue() / size;
            worse = level + 1 / size;
        } else if (trials) {
            level = failing(find(needs, "#%"), needs);
            worse = level * 1.011;
        } else {
            BigDecimal age = find(needs, "# h");
            level = needs.contains("mean life")
                    ? age.doubleValue()
                    : meanLife(needs.contains("B10") ? 0.1 : failing(find(needs, "#%"), needs), age.doubleValue());
            worse = level * 0.98;
        }
        if (level > 0 || !needs.contains("defective")) {
            assertThat(Specs.at(plan, level).acceptProbability()).as(summary).isGreaterThan(0.9 - 1e-9);
        }
        assertThat(Specs.at(plan, worse).acceptProbability()).as(summary).isLessThan(0.9);
    }

    private static double failing(BigDecimal percent, String words) {
        BigDecimal share = percent.movePointLeft(2);
        return (words.contains("reliability") ? BigDecimal.ONE.subtract(share) : share).doubleValue();
    }

    private double meanLife(double failed, double age) {
        return sigma > 0
                ? age
                        * Math.exp(sigma * sigma / 2
                                - sigma * new NormalDistribution().inverseCumulativeProbability(failed))
                : age * Gamma.gamma(1 + 1 / rig.shape()) / Math.pow(-Math.log1p(-failed), 1 / rig.shape());
    }
}
