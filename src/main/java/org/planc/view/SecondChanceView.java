package org.planc.view;

import static org.planc.diagnostic.Wording.count;

import java.util.List;
import java.util.function.LongFunction;
import org.planc.model.plan.Plan;
import org.planc.model.rule.SequentialRule;
import org.planc.model.rule.TwoParts;

/** A test that one failure too many extends, and a further one rejects. */
final class SecondChanceView extends SequentialView {
    private final TwoParts parts;

    SecondChanceView(Plan plan, SequentialRule rule, TwoParts parts) {
        super(plan, rule);
        this.parts = parts;
    }

    @Override
    String procedure() {
        int allowed = parts.allowed();
        String first = allowed == 0
                ? "Accept if none fails. If one fails"
                : "Accept if there " + (allowed == 1 ? "is " : "are ") + firstAllows() + ". If there are "
                        + (allowed + 1);
        return words.inTwoParts(plan, table, parts, first + ", go on %s, and accept if there is no further failure.");
    }

    private String firstAllows() {
        return parts.allowed() == 0 ? "no failure" : "no more than " + count(parts.allowed(), "failure");
    }

    @Override
    public String limits(LongFunction<String> boundary) {
        return point(boundary, parts.first()) + " with " + firstAllows() + ", or " + limit(boundary) + " with "
                + (parts.allowed() + 1) + "; failure " + table.rows() + " rejects";
    }

    @Override
    List<String> verdicts() {
        String reaches = words.ruleWords().reaches();
        return List.of(
                "The product is accepted as soon as " + reaches + words.boundary(parts.first()) + " with "
                        + firstAllows() + ".",
                "Second chance: if it has had exactly " + count(parts.allowed() + 1, "failure")
                        + " by then, the test goes on. The product is accepted as soon as " + reaches
                        + words.boundary(parts.total()) + ", counted from the start, with no further failure.",
                "The product is rejected as soon as failure number " + table.rows()
                        + " occurs, in either part. The risks allow for this second chance, and for no other.");
    }
}
