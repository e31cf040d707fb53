package org.planc.emit;

import java.util.Optional;
import org.planc.model.plan.Label;
import org.planc.model.plan.Plan;

/** One target of {@code compile}. */
public interface Emitter {
    /** The target's name, which is also that of its folder. */
    String name();

    /** Why a plan of this name cannot be written for this target, if it cannot. */
    default Optional<String> refusal(Label label) {
        return Optional.empty();
    }

    /** The same for its package. */
    default Optional<String> packageRefusal(Label label) {
        return Optional.empty();
    }

    /** Whether plans and packages share one space of names, so that none can be both. */
    default boolean nestsPlansInPackages() {
        return false;
    }

    /** The plan's file, from the target's folder, with {@code /} between folders. */
    String path(Label label);

    String content(Plan plan);

    /**
     * What a file says of where it came from, if planc wrote it under this path.
     *
     * @param head the start of the file
     */
    default Optional<Origin> origin(String path, String head) {
        return head.lines().skip(linesBeforeMark()).findFirst().flatMap(line -> Origin.read(line, path, this));
    }

    /** Those above the one that has its {@link Origin#mark}. */
    default int linesBeforeMark() {
        return 0;
    }
}
