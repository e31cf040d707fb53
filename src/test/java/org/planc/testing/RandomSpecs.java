package org.planc.testing;

import java.util.List;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Seeded requirements across every method, model, limit and minimum. */
public final class RandomSpecs {
    private static final List<String> LIFE_METHODS =
            List.of("wald", "wald corrected", "fixed duration", "fixed failures", "curtailed", "table");
    private static final List<String> TRIAL_METHODS =
            List.of("wald", "oc slope", "fixed sample", "fixed failures", "curtailed", "table");

    private final Random random;

    private RandomSpecs(long seed) {
        random = new Random(seed);
    }

    /** One spec with so many plans, named P0, P1 and so on. */
    public static String spec(long seed, int plans) {
        RandomSpecs specs = new RandomSpecs(seed);
        return IntStream.range(0, plans)
                .mapToObj(i -> Specs.spec("P" + i, specs.clauses(i % 2 == 1, i / 2)))
                .collect(Collectors.joining());
    }

    private String clauses(boolean trials, int turn) {
        List<String> methods = trials ? TRIAL_METHODS : LIFE_METHODS;
        String method = methods.get(turn % methods.size());
        int percent = 2 + random.nextInt(60);
        int gap = trials ? 100 / percent + 1 : 50 + random.nextInt(5000);
        String unit = trials ? " trials" : pick(" h", " cycles", " km", " days");
        StringBuilder text =
                new StringBuilder("unacceptable " + (trials ? "fraction " + percent + "%" : "mtbf " + gap + unit));
        text.append("; discrimination ratio ").append(pick("1.7", "2", "2.5", "3", "5", "12"));
        text.append("; producer risk ").append(1 + random.nextInt(25)).append('%');
        text.append("; consumer risk ")
                .append(1 + random.nextInt(25))
                .append("%; method ")
                .append(method);
        if (method.equals("table")) {
            return text + table(gap, unit);
        }
        int failures = 1 + random.nextInt(15);
        String exposure = gap * (failures + 6L) + unit;
        boolean lines = method.startsWith("wald") || method.equals("oc slope");
        String limit = pick(
                lines ? "truncate never" : "",
                "truncate standard",
                "truncate at " + exposure,
                "truncate at " + exposure + " or " + failures + " failures",
                "allow " + (failures - 1) + " failures",
                "truncate at 150% of standard");
        text.append("; ").append(limit);
        if (!limit.contains("standard") && random.nextInt(3) == 0) {
            text.append("; min exposure ").append(gap * (1 + random.nextInt(6))).append(unit);
        }
        if (!trials && random.nextInt(3) == 0) {
            text.append("; resolution ").append(gap / 10).append(unit);
        }
        return text.toString();
    }

    private String table(int gap, String unit) {
        StringBuilder rows = new StringBuilder(" {");
        long accept = (long) gap + random.nextInt(2 * gap);
        long reject = -random.nextInt(3 * gap);
        int count = 1 + random.nextInt(12);
        for (int k = 0; k < count; k++) {
            rows.append(
                    "; " + k + " failures accept " + accept + unit + (reject > 0 ? " reject " + reject + unit : ""));
            reject = Math.min(accept - 1, reject + random.nextInt(2 * gap));
            accept += random.nextInt(4) == 0 ? 0 : random.nextInt(3 * gap);
        }
        return rows + "; }";
    }

    private String pick(String... choices) {
        return choices[random.nextInt(choices.length)];
    }

    /** Like {@link #spec}, with the slower methods and Weibull lives as well. */
    public static String everyMethod(long seed, int plans) {
        RandomSpecs specs = new RandomSpecs(seed);
        return spec(seed, plans)
                + IntStream.range(0, plans / 2)
                        .mapToObj(i -> Specs.spec("Q" + i, specs.slower(i % 8)))
                        .collect(Collectors.joining());
    }

    /** Inspected plans of every process and method, and plans for a lot. */
    public static String staged() {
        String trials = Specs.RISKS + "acceptable fraction 4%; unacceptable fraction 16%; ";
        String lives = Specs.RISKS
                + "acceptable mttf 9000 h; unacceptable mttf 3000 h; inspect every 168 h; max duration 1008 h; ";
        List<String> plans = List.of(
                trials + "method optimal; inspect 3 times",
                trials + "method optimal; inspect every 10 trials; truncate at 70 trials; lot size 150",
                trials + "method optimal; truncate at 50 trials; lot size 100",
                trials + "method curtailed; lot size 100",
                trials + "method wald; truncate at 95 trials; inspect every 10 trials",
                trials + "method curtailed; inspect every 8 trials",
                trials
                        + "method table {; after 9 trials reject 3; after 20 trials accept 0; after 40 trials accept 3 reject 4; }",
                "acceptable fraction 2.5%; lot size 300; method standard \"MIL-STD-105E tightened II\"",
                lives + "method optimal; units 30 replaced",
                lives + "method optimal; units 40 not replaced; model weibull shape 1.4",
                lives + "method optimal; units 40 not replaced; model lognormal sigma 1.2",
                lives + "method fixed calendar; units 40 not replaced",
                "unacceptable mttf 3000 h; units 30 not replaced; method table {; after 168 h reject 3; after 500 h accept 1 reject 4; after 1000 h accept 5 reject 6; }");
        return IntStream.range(0, plans.size())
                .mapToObj(i -> Specs.spec("S" + i, plans.get(i)))
                .collect(Collectors.joining());
    }

    private String slower(int turn) {
        String life = "unacceptable mtbf " + (50 + random.nextInt(5000)) + " h; ";
        String trials = "unacceptable fraction " + (5 + random.nextInt(40)) + "%; ";
        String rest = "; discrimination ratio " + pick("2.5", "3", "5") + "; producer risk " + (5 + random.nextInt(20))
                + "%; consumer risk " + (5 + random.nextInt(20)) + "%";
        String room = "; truncate at 150% of standard";
        String weibull = life + "model weibull shape " + pick("0.7", "1.5", "2", "3.3") + "; units 60 not replaced; ";
        return switch (turn) {
            case 0 -> life + "method optimal" + room + rest;
            case 1 -> trials + "method optimal; minimize worst case" + room + rest;
            case 2 -> life + "method wald calibrated" + pick(room, "; truncate never") + rest;
            case 3 -> trials + "method wald calibrated" + pick(room, "; truncate never") + rest;
            case 4 ->
                life + "method standard \"" + pick("MIL-HDBK-781A III-D", "MIL-HDBK-781A VIII-D", "Lieberman 2F")
                        + "\"";
            case 5 -> life + "method fixed calendar; units 60 not replaced" + rest;
            case 6 -> weibull + "method wald; truncate standard" + rest;
            default -> weibull + "method " + pick("curtailed", "fixed failures", "fixed duration") + rest;
        };
    }
}
