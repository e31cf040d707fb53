package org.planc.job;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.planc.assess.Assessment;
import org.planc.check.CheckedPlan;
import org.planc.document.Document;
import org.planc.language.ClauseKind;
import org.planc.language.Terms;
import org.planc.model.plan.OcPoint;
import org.planc.model.requirement.Requirement;
import org.planc.model.result.Comparison;
import org.planc.model.rule.Design;
import org.planc.view.ComparisonView;

/** Prepares a comparison for a user to choose from. */
public final class Choosing {
    private static final int STEPS = 24;

    private Choosing() {}

    public static Document panel(Comparison comparison, CheckedPlan plan) {
        Requirement stated = plan.requirement().orElseThrow();
        double bad = stated.unacceptable().level();
        boolean lives = stated.experiment().higherLevelIsBetter();
        double good = stated.acceptable() != null ? stated.declaredAcceptable().level() : lives ? bad * 4 : bad / 4;
        // From a third of the way below the one level to as far above the other, in ratio.
        double[] levels = IntStream.rangeClosed(0, STEPS)
                .mapToDouble(step -> bad * StrictMath.pow(good / bad, (5.0 * step / STEPS - 1) / 3))
                .filter(level -> lives || level < 1)
                .toArray();
        Function<Comparison.Solved, List<OcPoint>> curve = solved -> {
            Assessment figures = new Assessment(solved.requirement(), new Design(solved.table(), null));
            return Arrays.stream(levels).mapToObj(figures::withoutDuration).toList();
        };
        return ComparisonView.panel(comparison, curve, solved -> edits(stated, solved.requirement()));
    }

    /** For these clauses, a lock's term is also what a spec writes. A clause's name alone removes it. */
    private static List<String> edits(Requirement stated, Requirement chosen) {
        Map<ClauseKind, String> before = Terms.of(stated);
        Map<ClauseKind, String> after = Terms.of(chosen);
        List<ClauseKind> changes = Terms.changes(before, after);
        if (Stream.of(ClauseKind.METHOD, ClauseKind.MINIMIZE, ClauseKind.INSPECT, ClauseKind.SECOND_CHANCE)
                .noneMatch(changes::contains)) {
            return List.of();
        }
        List<String> edits = new ArrayList<>();
        for (ClauseKind kind : List.of(
                ClauseKind.METHOD,
                ClauseKind.MINIMIZE,
                ClauseKind.TRUNCATE,
                ClauseKind.SECOND_CHANCE,
                ClauseKind.INSPECT,
                ClauseKind.MAX_DURATION,
                ClauseKind.CONSUMER_RISK)) {
            String term = kind == ClauseKind.METHOD ? chosen.method().spelling() : after.get(kind);
            // A catalogued plan and a list of inspections supply limits that the spec does not write.
            boolean replacesLimit = term != null && (stated.schedule() != null || stated.givenTable() != null);
            if (changes.contains(kind) || (kind == ClauseKind.TRUNCATE && replacesLimit)) {
                edits.add(term == null || term.equals("expected") ? kind.spelling() : kind.spelling() + " " + term);
            }
        }
        if (stated.catalogued() != null) {
            for (ClauseKind kind : List.of(
                    ClauseKind.ACCEPTABLE,
                    ClauseKind.UNACCEPTABLE,
                    ClauseKind.PRODUCER_RISK,
                    ClauseKind.CONSUMER_RISK)) {
                Optional.ofNullable(after.get(kind)).ifPresent(term -> edits.add(kind.spelling() + " " + term));
            }
            edits.add(ClauseKind.DISCRIMINATION_RATIO.spelling());
        }
        return edits;
    }
}
