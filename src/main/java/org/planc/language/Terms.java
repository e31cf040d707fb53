package org.planc.language;

import java.math.MathContext;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.StringJoiner;
import java.util.function.BiConsumer;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.planc.diagnostic.Wording;
import org.planc.model.log.LayoutBlock;
import org.planc.model.plan.DecisionTable;
import org.planc.model.plan.Label;
import org.planc.model.process.Prior;
import org.planc.model.process.Schedule;
import org.planc.model.quantity.Decimals;
import org.planc.model.quantity.Digest;
import org.planc.model.quantity.Quantity;
import org.planc.model.quantity.Unit;
import org.planc.model.requirement.FailureModel;
import org.planc.model.requirement.Hypothesis;
import org.planc.model.requirement.Method;
import org.planc.model.requirement.Objective;
import org.planc.model.requirement.Requirement;
import org.planc.model.requirement.Rig;
import org.planc.model.requirement.Truncation;
import org.planc.model.requirement.UnitsOnTest;

/**
 * A requirement in one spelling, however its spec words it. Lock files hold these texts and compare them, so the text
 * for a requirement must never change, and a new clause may add a term only where it is used.
 */
public final class Terms {
    private static final int DIGITS = 12;

    private Terms() {}

    /** A clause that is left at its default has no term. */
    public static Map<ClauseKind, String> of(Requirement requirement) {
        Map<ClauseKind, String> terms = new EnumMap<>(ClauseKind.class);
        for (ClauseKind kind : ClauseKind.values()) {
            String term = kind.term(requirement);
            if (term != null) {
                terms.put(kind, term);
            }
        }
        return terms;
    }

    /** The same with the document's clauses, which is all that a lock pins. */
    public static Map<ClauseKind, String> of(Requirement requirement, Label label) {
        Map<ClauseKind, String> terms = of(requirement);
        BiConsumer<ClauseKind, @Nullable String> add =
                (kind, text) -> Optional.ofNullable(text).ifPresent(given -> terms.put(kind, given));
        add.accept(ClauseKind.CONTRACT, label.terms().contract());
        add.accept(ClauseKind.REVISION, label.terms().revision());
        add.accept(ClauseKind.BUYER, label.terms().buyer());
        add.accept(ClauseKind.SUPPLIER, label.terms().supplier());
        add.accept(ClauseKind.FAILURE_DEFINITION, label.terms().failureDefinition());
        Optional.ofNullable(label.terms().log()).ifPresent(log -> terms.put(ClauseKind.LOG, LayoutBlock.term(log)));
        return terms;
    }

    /** The clauses whose terms differ, in their order. */
    public static List<ClauseKind> changes(Map<ClauseKind, String> before, Map<ClauseKind, String> after) {
        return Stream.of(ClauseKind.values())
                .filter(kind -> !Objects.equals(before.get(kind), after.get(kind)))
                .toList();
    }

    /** For a clause that only words a plan, or that others say again. */
    static @Nullable String none(Requirement requirement) {
        return null;
    }

    static @Nullable String acceptable(Requirement requirement) {
        Hypothesis good = requirement.acceptable();
        return good == null ? null : level(requirement, good.level());
    }

    static String unacceptable(Requirement requirement) {
        return level(requirement, requirement.unacceptable().level());
    }

    static String model(Requirement requirement) {
        return requirement.model().spelling()
                + (requirement.model() == FailureModel.WEIBULL
                        ? " shape " + number(requirement.lives().shape())
                        : requirement.lives().isLognormal()
                                ? " sigma " + number(requirement.lives().sigma())
                                : "");
    }

    static @Nullable String producerRisk(Requirement requirement) {
        return risk(requirement.acceptable());
    }

    static @Nullable String consumerRisk(Requirement requirement) {
        Double posterior = requirement.knowledge().posteriorRisk();
        return posterior == null
                ? risk(requirement.unacceptable())
                : "posterior " + Decimals.percent(posterior, DIGITS);
    }

    static String method(Requirement requirement) {
        String name = requirement.catalogued();
        DecisionTable given = requirement.givenTable();
        return requirement.method().spelling() + (name != null ? " " + name : given != null ? rows(given) : "");
    }

    static @Nullable String objective(Requirement requirement) {
        Objective objective = requirement.objective();
        return requirement.method() != Method.OPTIMAL
                ? null
                : objective.spelling()
                        + (objective instanceof Objective.At at ? " " + level(requirement, at.level()) : "");
    }

    static @Nullable String limits(Requirement requirement) {
        Truncation limits = requirement.truncation();
        if (limits instanceof Truncation.At at) {
            StringJoiner both = new StringJoiner(" or ", "at ", "");
            Optional.ofNullable(exact(requirement, at.exposure())).ifPresent(both::add);
            Optional.ofNullable(at.shareOfStandard())
                    .ifPresent(share -> both.add(Decimals.plain(share.movePointRight(2)) + "% of standard"));
            if (at.fillsDeadline()) {
                both.add("max duration");
            }
            Optional.ofNullable(at.failures()).ifPresent(failures -> both.add(Wording.count(failures, "failure")));
            return both.toString();
        }
        return limits instanceof Truncation.Unstated ? null : limits instanceof Truncation.Never ? "never" : "standard";
    }

    static @Nullable String schedule(Requirement requirement) {
        Schedule schedule = requirement.sampling().schedule();
        if (schedule instanceof Schedule.At at) {
            return at.ticks().stream()
                    .map(point -> ticks(requirement, point))
                    .collect(Collectors.joining(", ", "at ", ""));
        } else if (schedule instanceof Schedule.Times times) {
            return Wording.count(times.most(), "time");
        }
        return schedule instanceof Schedule.Every every ? "every " + ticks(requirement, every.ticks()) : null;
    }

    static @Nullable String lotSize(Requirement requirement) {
        Long size = requirement.sampling().lotSize();
        return size == null ? null : size.toString();
    }

    static String units(Requirement requirement) {
        UnitsOnTest units = requirement.units();
        return (requirement.rig().autoUnits() ? "auto" : Integer.toString(units.count())) + " "
                + units.policy().spelling()
                + (units.repairTime() == null ? "" : " within " + exact(requirement, units.repairTime()));
    }

    static @Nullable String minExposure(Requirement requirement) {
        return requirement.minExposureTicks() > 0 ? ticks(requirement, requirement.minExposureTicks()) : null;
    }

    static @Nullable String minDuration(Requirement requirement) {
        return exact(requirement, requirement.rig().minDuration());
    }

    static @Nullable String maxDuration(Requirement requirement) {
        return exact(requirement, requirement.rig().maxDuration());
    }

    static @Nullable String acceleration(Requirement requirement) {
        return requirement.lives().acceleration() == 1
                ? null
                : number(requirement.lives().acceleration());
    }

    static @Nullable String laws(Requirement requirement) {
        return requirement.knowledge().lawsAsWritten();
    }

    static @Nullable String prior(Requirement requirement) {
        Prior prior = requirement.knowledge().prior();
        return prior == null
                ? null
                : number(prior.failures()) + " failures in " + number(prior.exposure()) + " "
                        + requirement
                                .scale()
                                .unit()
                                .symbolTo(requirement.lives().shape());
    }

    static @Nullable String dutyCycle(Requirement requirement) {
        return requirement.rig().duty() == 1
                ? null
                : Decimals.percent(requirement.rig().duty(), DIGITS);
    }

    static @Nullable String costPerUnit(Requirement requirement) {
        return cost(requirement, Rig.Costs::perUnit, "unit");
    }

    static @Nullable String costPerTime(Requirement requirement) {
        return cost(requirement, Rig.Costs::perTime, requirement.scale().unit().symbol());
    }

    static @Nullable String costPerUnitTime(Requirement requirement) {
        return cost(
                requirement,
                Rig.Costs::perUnitTime,
                "unit " + requirement.scale().unit().symbol());
    }

    static @Nullable String resolution(Requirement requirement) {
        return requirement.isPassFail() ? null : ticks(requirement, 1);
    }

    static @Nullable String requireTrueRisks(Requirement requirement) {
        return requirement.requireTrueRisks() ? "yes" : null;
    }

    private static @Nullable String risk(@Nullable Hypothesis hypothesis) {
        return hypothesis == null || hypothesis.risk() == null
                ? null
                : Decimals.percent(hypothesis.declaredRisk(), DIGITS);
    }

    private static String rows(DecisionTable given) {
        StringBuilder text = new StringBuilder();
        for (int k = 0; k < given.rows(); k++) {
            text.append(given.acceptAt(k)).append(' ').append(given.rejectBy(k)).append('\n');
        }
        given.inspections()
                .forEach(stage ->
                        text.append(stage.at() + " " + stage.acceptNumber() + " " + stage.rejectNumber() + "\n"));
        return " of " + Wording.count(given.rows(), "row") + " with hash "
                + Digest.of(text).substring(7, 23);
    }

    private static @Nullable String cost(Requirement requirement, ToDoubleFunction<Rig.Costs> which, String per) {
        Rig.Costs costs = requirement.rig().costs();
        return costs == null || which.applyAsDouble(costs) <= 0
                ? null
                : number(which.applyAsDouble(costs)) + " per " + per;
    }

    private static String level(Requirement requirement, double level) {
        return requirement.isPassFail()
                ? "fraction " + Decimals.percent(level, DIGITS)
                : "mtbf " + number(level) + " " + requirement.scale().unit().symbol();
    }

    private static @Nullable String exact(Requirement requirement, @Nullable Quantity quantity) {
        Unit unit = requirement.scale().unit();
        return quantity == null
                ? null
                : Decimals.plain(quantity.in(unit).round(new MathContext(20))) + " " + unit.symbol();
    }

    private static String number(double value) {
        return Decimals.compact(Decimals.rounded(value, DIGITS));
    }

    private static String ticks(Requirement requirement, long count) {
        return Decimals.plain(requirement.scale().amount(count)) + " "
                + requirement.scale().symbol();
    }
}
