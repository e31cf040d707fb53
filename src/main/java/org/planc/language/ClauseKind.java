package org.planc.language;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.planc.model.requirement.Requirement;

/**
 * The one description of each clause. A plan has one clause of each kind, and a child's replaces its parent's. The
 * constants' names enter lock checksums, so they must not change.
 */
public enum ClauseKind {
    CONTINUE(
            "This plan is the rest of the one that it extends, from this point. Its table and limits count from there, and its risks are those that remain.",
            "continue after 4000 h and 1 failure"),
    ACCEPTABLE(
            "The level that should pass: the design MTBF or the AQL. The producer risk is the chance of rejecting at it.",
            "acceptable mtbf 2000 h",
            "acceptable fraction 1%"),
    UNACCEPTABLE(
            "The level that the test must show is beaten: the lower test MTBF, the LTPD, or the reliability to demonstrate.",
            "unacceptable mtbf 1000 h",
            "unacceptable fraction 5%"),
    DISCRIMINATION_RATIO(
            "How many times better the acceptable level is than the unacceptable one. It stands in for one of them.",
            "discrimination ratio 2"),
    MODEL(
            "How failures arrive: at a constant rate, by wear of a known shape, or in pass/fail trials.",
            "model exponential",
            "model weibull shape 2",
            "model lognormal sigma 0.5"),
    PRODUCER_RISK("The chance of rejecting a product at the acceptable level, also called alpha.", "producer risk 10%"),
    CONSUMER_RISK(
            "The chance of accepting a product at the unacceptable level, also called beta. A confidence is one minus that.",
            "consumer risk 10%",
            "confidence 90%",
            "posterior confidence 80%"),
    METHOD(
            "How the decision table is found: a fixed test, Wald's sequential one, the shortest possible, or a given table.",
            "method wald",
            "method fixed duration"),
    MINIMIZE("Which expected length the optimal method makes least.", "minimize worst case", "minimize over prior"),
    TRUNCATE(
            "Where the test ends at the latest: an exposure, a number of failures, or both.",
            "truncate standard",
            "truncate at 20600 h or 16 failures",
            "allow 2 failures"),
    SECOND_CHANCE(
            "One failure more than is allowed extends the test, by at most this share of its first part. A further failure rejects.",
            "second chance 50%"),
    INSPECT(
            "When the units are read out or a sample is judged. Failures are found, and verdicts given, only then.",
            "inspect every 168 h",
            "inspect at 168 h, 500 h, 1000 h",
            "inspect 2 times"),
    LOT_SIZE("The number of items in the lot that the sample is drawn from.", "lot size 400"),
    UNITS(
            "How many units run at once, and what becomes of one that fails.",
            "units 25 replaced",
            "units 25 not replaced",
            "units 25 repaired within 10 h"),
    MIN_EXPOSURE("No acceptance comes before this exposure, summed over all units.", "min exposure 8760 h"),
    MIN_DURATION("No acceptance comes before this time on the clock.", "min duration 1 year"),
    MAX_DURATION("The longest possible test must end within this.", "max duration 28 days"),
    ACCELERATION(
            "Field hours per test hour, as a factor or from laws of stress.",
            "acceleration 8",
            "acceleration arrhenius 0.7 eV from 55 C to 125 C"),
    /** Not a clause, but the part of one that a lock pins beside the factor. */
    ACCELERATION_LAWS("The laws of stress."),
    PRIOR(
            "What was known of the product before this test.",
            "prior 2 failures in 1500 h",
            "prior median mtbf 600 h and 95% better than mtbf 250 h"),
    DUTY_CYCLE("The share of the clock's time for which the units run.", "duty cycle 50%"),
    COST_PER_UNIT("The cost of one unit on test.", "cost 200 per unit"),
    COST_PER_TIME("The cost of the rig's time on the clock.", "cost 35 per h"),
    COST_PER_UNIT_TIME("The cost of running one unit.", "cost 0.4 per unit h"),
    RESOLUTION("The length of a tick, to which every boundary is rounded.", "resolution 0.1 h"),
    REQUIRE_TRUE_RISKS("Makes it an error if a true risk is above the declared one.", "require true risks"),
    TITLE("The plan's title, for documents and generated comments.", "title \"ILS localizer\""),
    NOTE("A remark that is printed under the title.", "note \"Agreed with the supplier\""),
    CONTRACT("The contract that the annex belongs to.", "contract \"PO 4711\""),
    REVISION("The revision of the annex.", "revision \"B\""),
    BUYER("The consumer, who signs the annex.", "buyer \"Harbour Works\""),
    SUPPLIER("The producer, who signs the annex.", "supplier \"Acme Pumps\""),
    FAILURE_DEFINITION("What the parties count as a failure.", "failure definition \"Flow below 90% of rated\""),
    LOG(
            "How the test's log is laid out: its kind, its columns and its codes. A log that does not fit is refused.",
            "log lives { column time \"Hours\" }");

    /** Stands for any unit among the keywords of a line. */
    public static final String UNIT = "h";

    /** For each run of words that an example starts with, the first kind that has it. */
    private static final Map<List<String>, ClauseKind> BY_START = new HashMap<>();

    static {
        for (ClauseKind kind : values()) {
            for (String example : kind.examples) {
                List<String> words = new ArrayList<>();
                for (String word : example.split(" ", -1)) {
                    if (Character.isLetter(word.charAt(0))) {
                        words.add(word);
                        BY_START.putIfAbsent(List.copyOf(words), kind);
                    }
                }
            }
        }
    }

    private final String meaning;

    @SuppressWarnings("ImmutableEnumChecker") // List.of is immutable
    private final List<String> examples;

    /** Each way in which the clause can start has an example. The parser tells the kinds apart by their keywords. */
    ClauseKind(String meaning, String... examples) {
        this.meaning = meaning;
        this.examples = List.of(examples);
    }

    /** The kind whose example has the most keywords in common with a line, from its start. */
    public static ClauseKind of(List<String> keywords) {
        ClauseKind kind = BY_START.get(keywords);
        return kind != null ? kind : keywords.size() > 1 ? of(keywords.subList(0, keywords.size() - 1)) : TITLE;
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

    /** What it says, for an editor to show. */
    public String meaning() {
        return meaning;
    }

    public boolean isLevel() {
        return this == ACCEPTABLE || this == UNACCEPTABLE;
    }

    /** Whether its amounts are time on the clock, and not exposure. */
    public boolean isAboutTheClock() {
        return this == UNITS || this == MIN_DURATION || this == MAX_DURATION || this == COST_PER_TIME;
    }

    public List<String> examples() {
        return examples;
    }

    /** Whether a locked table stands after this clause is edited. */
    public boolean keepsTheTable(Requirement requirement) {
        return switch (this) {
            case ACCELERATION_LAWS, REQUIRE_TRUE_RISKS, TITLE, NOTE, LOG -> true;
            case CONTRACT, REVISION, BUYER, SUPPLIER, FAILURE_DEFINITION -> true;
            case PRIOR -> !requirement.restsOnPrior();
            case COST_PER_UNIT, COST_PER_TIME, COST_PER_UNIT_TIME ->
                !requirement.rig().autoUnits();
            default -> false;
        };
    }
}
