package org.planc.language;

import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.planc.model.requirement.Requirement;

/**
 * The one description of each clause. A plan has one clause of each kind, and a child's replaces its parent's. The
 * constants' names enter lock checksums, so they must not change.
 */
public enum ClauseKind {
    ACCEPTABLE(Counts.LEVEL, Effect.DECIDES, Terms::acceptable, "acceptable mtbf 2000 h", "acceptable fraction 1%"),
    UNACCEPTABLE(
            Counts.LEVEL, Effect.DECIDES, Terms::unacceptable, "unacceptable mtbf 1000 h", "unacceptable fraction 5%"),
    DISCRIMINATION_RATIO(Counts.NOTHING, Effect.DECIDES, Terms::none, "discrimination ratio 2"),
    MODEL(
            Counts.NOTHING,
            Effect.DECIDES,
            Terms::model,
            "model exponential",
            "model weibull shape 2",
            "model lognormal sigma 0.5"),
    PRODUCER_RISK(Counts.NOTHING, Effect.DECIDES, Terms::producerRisk, "producer risk 10%"),
    CONSUMER_RISK(
            Counts.NOTHING,
            Effect.DECIDES,
            Terms::consumerRisk,
            "consumer risk 10%",
            "confidence 90%",
            "posterior confidence 80%"),
    METHOD(Counts.EXPOSURE, Effect.DECIDES, Terms::method, "method wald", "method fixed duration"),
    MINIMIZE(Counts.NOTHING, Effect.DECIDES, Terms::objective, "minimize worst case", "minimize over prior"),
    TRUNCATE(
            Counts.EXPOSURE,
            Effect.DECIDES,
            Terms::limits,
            "truncate standard",
            "truncate at 20600 h or 16 failures",
            "allow 2 failures"),
    INSPECT(
            Counts.EXPOSURE,
            Effect.DECIDES,
            Terms::schedule,
            "inspect every 168 h",
            "inspect at 168 h, 500 h, 1000 h",
            "inspect 2 times"),
    LOT_SIZE(Counts.NOTHING, Effect.DECIDES, Terms::lotSize, "lot size 400"),
    UNITS(Counts.CLOCK, Effect.DECIDES, Terms::units, "units 25 replaced", "units 25 repaired within 10 h"),
    MIN_EXPOSURE(Counts.EXPOSURE, Effect.DECIDES, Terms::minExposure, "min exposure 8760 h"),
    MIN_DURATION(Counts.CLOCK, Effect.DECIDES, Terms::minDuration, "min duration 1 year"),
    MAX_DURATION(Counts.CLOCK, Effect.DECIDES, Terms::maxDuration, "max duration 28 days"),
    ACCELERATION(
            Counts.NOTHING,
            Effect.DECIDES,
            Terms::acceleration,
            "acceleration 8",
            "acceleration arrhenius 0.7 eV from 55 C to 125 C"),
    /** Not a clause, but the part of one that a lock pins beside the factor. */
    ACCELERATION_LAWS(Counts.NOTHING, Effect.DESCRIBES, Terms::laws),
    PRIOR(
            Counts.EXPOSURE,
            Effect.INFORMS,
            Terms::prior,
            "prior 2 failures in 1500 h",
            "prior median mtbf 600 h and 95% better than mtbf 250 h"),
    DUTY_CYCLE(Counts.CLOCK, Effect.DECIDES, Terms::dutyCycle, "duty cycle 50%"),
    COST_PER_UNIT(Counts.NOTHING, Effect.PRICES, Terms::costPerUnit, "cost 200 per unit"),
    COST_PER_TIME(Counts.CLOCK, Effect.PRICES, Terms::costPerTime, "cost 35 per h"),
    COST_PER_UNIT_TIME(Counts.EXPOSURE, Effect.PRICES, Terms::costPerUnitTime, "cost 0.4 per unit h"),
    RESOLUTION(Counts.EXPOSURE, Effect.DECIDES, Terms::resolution, "resolution 0.1 h"),
    REQUIRE_TRUE_RISKS(Counts.NOTHING, Effect.DESCRIBES, Terms::requireTrueRisks, "require true risks"),
    TITLE(Counts.NOTHING, Effect.DESCRIBES, Terms::none, "title \"ILS localizer\""),
    NOTE(Counts.NOTHING, Effect.DESCRIBES, Terms::none, "note \"Agreed with the supplier\"");

    /** What the amounts in a clause measure. The checker holds them to the plan's dimension by this. */
    public enum Counts {
        NOTHING,

        /** A level. The formatter lines up neighbouring ones. */
        LEVEL,
        EXPOSURE,
        CLOCK
    }

    /** What an edit of a clause does to a locked table. */
    public enum Effect {
        /** The table must be found again. */
        DECIDES,

        /** The same, but only if planc chooses the number of units. */
        PRICES,

        /** The same, but only if the table rests on the prior. */
        INFORMS,
        /** The table stands. */
        DESCRIBES
    }

    /** Writes a clause's term for a lock file. */
    interface Term {
        @Nullable
        String of(Requirement requirement);
    }

    /** Stands for any unit among the keywords of a line. */
    public static final String UNIT = "h";

    /** The grammar allows only a few dozen runs of keywords. */
    private static final Map<List<String>, ClauseKind> KNOWN = new ConcurrentHashMap<>();

    private final Counts counts;
    private final Effect effect;

    @SuppressWarnings("ImmutableEnumChecker") // a reference to a static method
    private final Term term;

    @SuppressWarnings("ImmutableEnumChecker") // List.of is immutable
    private final List<String> examples;

    /** Each way in which the clause can start has an example. The parser tells the kinds apart by their keywords. */
    ClauseKind(Counts counts, Effect effect, Term term, String... examples) {
        this.counts = counts;
        this.effect = effect;
        this.term = term;
        this.examples = List.of(examples);
    }

    /** The kind whose example has the most keywords in common with a line, from its start. */
    public static ClauseKind of(List<String> keywords) {
        return KNOWN.computeIfAbsent(List.copyOf(keywords), ClauseKind::likest);
    }

    private static ClauseKind likest(List<String> keywords) {
        ClauseKind best = TITLE;
        int bestScore = 0;
        for (ClauseKind kind : values()) {
            for (String example : kind.examples) {
                int score = example.startsWith(keywords.get(0)) ? likeness(keywords, example) : 0;
                if (score > bestScore) {
                    best = kind;
                    bestScore = score;
                }
            }
        }
        return best;
    }

    /** A whole match counts for more than a match of as many words with others to follow. */
    private static int likeness(List<String> keywords, String example) {
        int matched = 0;
        for (String word : example.split(" ", -1)) {
            if (Character.isLetter(word.charAt(0))) {
                if (matched == keywords.size() || !word.equals(keywords.get(matched))) {
                    return 2 * matched;
                }
                matched++;
            }
        }
        return 2 * matched + 1;
    }

    /** The kind that {@link #spelling} names. */
    public static Optional<ClauseKind> spelt(String name) {
        return Stream.of(values()).filter(kind -> kind.spelling().equals(name)).findFirst();
    }

    /** Well-formed clauses that start with a keyword. */
    public static List<String> examplesStartingWith(String keyword) {
        return Stream.of(values())
                .flatMap(kind -> kind.examples.stream())
                .filter(example -> example.startsWith(keyword + " "))
                .toList();
    }

    public String spelling() {
        return name().toLowerCase(Locale.ROOT).replace('_', ' ');
    }

    public Counts counts() {
        return counts;
    }

    public List<String> examples() {
        return examples;
    }

    /** Whether a locked table stands after this clause is edited. */
    public boolean keepsTheTable(Requirement requirement) {
        return effect == Effect.DESCRIBES
                || (effect == Effect.INFORMS && !requirement.restsOnPrior())
                || (effect == Effect.PRICES && !requirement.rig().autoUnits());
    }

    /** Null if the requirement leaves it at its default. */
    @Nullable
    String term(Requirement requirement) {
        return term.of(requirement);
    }
}
