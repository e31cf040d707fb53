package org.planc.model.result;

import static java.util.Objects.requireNonNull;

import java.math.BigDecimal;
import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;
import org.planc.model.plan.Label;
import org.planc.model.plan.Plan;

/**
 * How a plan differs between two versions of its spec.
 *
 * @param before absent if it was added
 * @param after absent if it was removed
 * @param comparable whether both count the same thing, so that boundaries can be compared
 * @param history on which the two disagree, if there is one
 */
public record Difference(
        @Nullable Plan before,
        @Nullable Plan after,
        List<Term> terms,
        boolean comparable,
        List<Row> rows,
        @Nullable Disagreement history) {

    /** A clause that changed. Where a side has none, it is absent. */
    public record Term(
            String clause,
            @Nullable String before,
            @Nullable String after) {}

    /** The boundaries at so many failures, where any moved. A side without the row, or the boundary, has none. */
    public record Row(
            int failures,
            @Nullable BigDecimal acceptBefore,
            @Nullable BigDecimal acceptAfter,
            @Nullable BigDecimal rejectBefore,
            @Nullable BigDecimal rejectAfter) {}

    /** A test with failures at these exposures, and each plan's decision once it has come as far as {@code end}. */
    public record Disagreement(
            String unit, List<BigDecimal> failures, BigDecimal end, Verdict.Decision before, Verdict.Decision after) {}

    /** From the least to the most. */
    public enum Kind {
        UNCHANGED,
        RENAMED,
        /** In its wording, costs or method, and not in anything that decides the test. */
        REWORDED,
        CHANGED,
        ADDED,
        REMOVED;

        public String spelling() {
            return name().toLowerCase(Locale.ROOT);
        }
    }

    public Kind kind() {
        if (before == null || after == null) {
            return before == null ? Kind.ADDED : Kind.REMOVED;
        } else if (!before.fingerprint().equals(after.fingerprint())) {
            return Kind.CHANGED;
        }
        return !terms.isEmpty() ? Kind.REWORDED : isRenamed() ? Kind.RENAMED : Kind.UNCHANGED;
    }

    public boolean isRenamed() {
        return before != null
                && after != null
                && !before.label().qualifiedName().equals(after.label().qualifiedName());
    }

    public boolean changesDecisions() {
        return kind().compareTo(Kind.CHANGED) >= 0;
    }

    /** The later name, if it has one. */
    public Label label() {
        return requireNonNull(after != null ? after : before).label();
    }

    /** Whether it has this name on either side. */
    public boolean concerns(String name) {
        return label().isNamed(name) || (before != null && before.label().isNamed(name));
    }
}
