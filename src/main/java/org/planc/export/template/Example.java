package org.planc.export.template;

import static org.planc.diagnostic.Wording.count;

import java.util.List;
import org.planc.model.plan.Inspection;

/**
 * The first few rows of a log, at times that the plan's own test could reach.
 *
 * @param story what happened, to follow "For example,"
 * @param rows the cells of the template's first columns
 */
public record Example(String story, List<List<String>> rows) {
    /** Stands for a row like its neighbours for each unit between them. A calendar plan refuses a log that leaves any out. */
    static final List<String> AND_SO_ON = List.of("...", "...", "...");

    /** An inspection, with the failures that are new at it. */
    record Look(long at, int failed) {
        String failures(String noun) {
            return failed == 0 ? "no " + noun : count(failed, noun);
        }
    }

    /** The first inspection, and the second too if some count at the first leaves the test undecided. */
    static List<Look> looks(List<Inspection> inspections) {
        Inspection first = inspections.get(0);
        int undecided = first.acceptUpTo() + 1;
        if (inspections.size() == 1 || first.decides(undecided)) {
            return List.of(new Look(first.at(), Math.min(1, Math.max(0, first.acceptUpTo()))));
        }
        return List.of(
                new Look(first.at(), undecided), new Look(inspections.get(1).at(), undecided == 0 ? 1 : 0));
    }
}
