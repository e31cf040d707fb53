package org.planc;

import java.math.BigDecimal;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.planc.diagnostic.Setting;
import org.planc.diagnostic.Wording;
import org.planc.model.plan.Label;
import org.planc.model.plan.Plan;
import org.planc.model.process.Lives;
import org.planc.model.quantity.Decimals;
import org.planc.model.quantity.Unit;

/** Refuses arguments that make no sense, in words that the command line can pass on. */
final class Arguments {
    private static final int MOST_NAMES_LISTED = 20;

    private Arguments() {}

    static void require(boolean holds, String otherwise) {
        if (!holds) {
            throw new UsageException(otherwise);
        }
    }

    /** Exactly one plan must have this name; with none given, there must be only one. */
    static void requireOne(@Nullable String name, List<Label> labels) {
        if (name == null) {
            require(!labels.isEmpty(), "this spec has only abstract or imported plans");
            String advice = "pick one with " + Setting.PLAN.named() + choice(": ", labels);
            require(labels.size() == 1, "this spec has " + labels.size() + " plans; " + advice);
            return;
        }
        List<String> picked = labels.stream()
                .filter(label -> label.isNamed(name))
                .map(Label::qualifiedName)
                .toList();
        if (picked.isEmpty()) {
            Optional<String> near =
                    Wording.nearest(name, labels.stream().map(Label::name).toList());
            String advice = near.isPresent() ? "; did you mean `" + near.get() + "`?" : choice("; choose ", labels);
            throw new UsageException("there is no plan named " + Wording.quote(name) + advice);
        }
        require(picked.size() == 1, "several plans have that name; write " + Wording.either(picked));
    }

    private static String choice(String lead, List<Label> labels) {
        return labels.isEmpty() || labels.size() > MOST_NAMES_LISTED
                ? ""
                : lead + Wording.either(labels.stream().map(Label::name).toList());
    }

    static double level(Plan plan, double level) {
        boolean trials = plan.experiment().countsTrials();
        if (trials ? !(level == 0 || (level >= 1e-60 && level <= 1)) : !isAmount(level)) {
            throw new UsageException((Double.isFinite(level) ? Decimals.compact(level) : "that level")
                    + " does not suit plan " + plan.label().name() + ", whose levels are "
                    + (trials ? "fractions from 0 to 1" : "mean lives above 0"));
        }
        return level;
    }

    static double probability(String name, double value) {
        require(value >= 1e-9 && value <= 1 - 1e-9, name + " must lie between 0 and 1");
        return value;
    }

    static double shape(double shape) {
        require(Lives.isShape(shape), "a shape must be from 0.1 to 20");
        return shape;
    }

    static Unit unit(String spelling) {
        String more = spelling.equalsIgnoreCase("FIT") ? ", and a rate in time is given in FIT too" : "";
        String fault = Wording.quote(spelling) + " is not a unit; use one such as h, days or cycles" + more;
        return Unit.spelt(spelling).orElseThrow(() -> new UsageException(fault));
    }

    static org.planc.model.result.Question.Amount amount(String name, BigDecimal value, @Nullable String unit) {
        require(isAmount(value.doubleValue()), name + " must be above 0, from 1e-60 to 1e60");
        return new org.planc.model.result.Question.Amount(value, unit == null ? null : unit(unit));
    }

    private static boolean isAmount(double value) {
        return value >= 1e-60 && value <= 1e60;
    }
}
