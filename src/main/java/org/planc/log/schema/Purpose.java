package org.planc.log.schema;

import static java.util.Objects.requireNonNull;

import java.util.List;
import java.util.function.LongPredicate;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.planc.model.plan.Plan;
import org.planc.model.process.Lives;
import org.planc.model.requirement.Requirement;
import org.planc.model.rule.DecisionTable;

/**
 * What a log is read for.
 *
 * @param plan what it should be a record of, if anything
 * @param lives how the ages of its units add up
 * @param fitted whether a distribution is to be fitted to those ages
 * @param divisible whether the command could give each lot a verdict of its own
 * @param otherPlans the names of the plans that stand beside this one in its spec
 * @param coversLot whether the plan holds for a lot of some size
 */
public record Purpose(
        @Nullable Plan plan,
        Lives lives,
        boolean fitted,
        boolean divisible,
        List<String> otherPlans,
        LongPredicate coversLot) {
    public static Purpose withNoPlan(Lives lives, boolean fitted) {
        return new Purpose(null, lives, fitted, false, List.of(), size -> true);
    }

    public @Nullable Requirement requirement() {
        return plan == null ? null : plan.requirement();
    }

    /** Whether there is a plan, and its requirement is so. */
    public boolean is(Predicate<Requirement> test) {
        return plan != null && test.test(plan.requirement());
    }

    public boolean isForTrials() {
        return is(asked -> asked.experiment().countsTrials());
    }

    public boolean isForLives() {
        return plan != null && !isForTrials();
    }

    /** That of a plan that there is known to be. */
    public DecisionTable table() {
        return requireNonNull(plan).failureTable();
    }

    public boolean isInspected() {
        return is(asked -> asked.schedule() != null);
    }

    public boolean hasSecondChance() {
        return is(asked -> asked.hasSecondChance());
    }

    /** Whether the plan is a life test that finds its failures only at inspections. */
    public boolean hasReadOuts() {
        return isInspected() && is(asked -> asked.scale().countsDuration());
    }

    /** Under such a plan, the first sample of one lot would pass for the second of another. */
    public boolean samplesOneLot() {
        return isForTrials() && (isInspected() || is(asked -> asked.experiment().lotSize() != null));
    }

    public boolean isThisPlan(String cell) {
        Stream<String> names = Stream.ofNullable(plan)
                .flatMap(it -> it.lineage().stream())
                .map(Plan::label)
                .flatMap(it -> Stream.of(it.name(), it.qualifiedName(), it.heading()));
        return names.anyMatch(name -> isSameName(name, cell));
    }

    public boolean isAnyPlan(String cell) {
        return isThisPlan(cell) || otherPlans.stream().anyMatch(name -> isSameName(name, cell));
    }

    /** A sheet may write {@code SealStrength} as "seal strength". */
    private static boolean isSameName(String name, String cell) {
        String plain = Vocabulary.plain(cell).replace(" ", "");
        return !plain.isEmpty() && plain.equals(Vocabulary.plain(name).replace(" ", ""));
    }
}
