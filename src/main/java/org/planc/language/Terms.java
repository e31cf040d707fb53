package org.planc.language;

import java.math.MathContext;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.StringJoiner;
import org.planc.diagnostic.Wording;
import org.planc.model.plan.DecisionTable;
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
import org.planc.model.result.Difference;

/**
 * A requirement in one spelling, however its spec words it. Lock files hold these texts and compare them, so the text
 * for a requirement must never change, and a new clause may add a term only where it is used.
 */
public final class Terms {
    private static final int DIGITS = 12;

    private final Requirement requirement;
    private final Map<ClauseKind, String> terms = new EnumMap<>(ClauseKind.class);

    private Terms(Requirement requirement) {
        this.requirement = requirement;
    }

    /** A topic that is left at its default has no term. */
    public static Map<ClauseKind, String> of(Requirement requirement) {
        Terms all = new Terms(requirement);
        all.hypotheses();
        all.method();
        all.rig();
        return all.terms;
    }

    /** The terms that differ, in the order of their topics. */
    public static List<Difference.Term> changes(Map<ClauseKind, String> before, Map<ClauseKind, String> after) {
        return Arrays.stream(ClauseKind.values())
                .filter(topic -> !Objects.equals(before.get(topic), after.get(topic)))
                .map(topic -> new Difference.Term(topic, before.get(topic), after.get(topic)))
                .toList();
    }

    private void hypotheses() {
        Hypothesis good = requirement.acceptable();
        if (good != null) {
            hypothesis(good, ClauseKind.ACCEPTABLE, ClauseKind.PRODUCER_RISK);
        }
        hypothesis(requirement.unacceptable(), ClauseKind.UNACCEPTABLE, ClauseKind.CONSUMER_RISK);
        terms.put(
                ClauseKind.MODEL,
                requirement.model().spelling()
                        + (requirement.model() == FailureModel.WEIBULL
                                ? " shape " + number(requirement.lives().shape())
                                : ""));
    }

    private void hypothesis(Hypothesis hypothesis, ClauseKind level, ClauseKind risk) {
        terms.put(level, level(hypothesis.level()));
        if (hypothesis.risk() != null) {
            terms.put(risk, Decimals.percent(hypothesis.declaredRisk(), DIGITS));
        }
    }

    private void method() {
        String name = requirement.catalogued();
        DecisionTable given = requirement.givenTable();
        terms.put(
                ClauseKind.METHOD,
                requirement.method().spelling() + (name != null ? " " + name : given != null ? rows(given) : ""));
        if (requirement.method() == Method.OPTIMAL) {
            Objective objective = requirement.objective();
            terms.put(
                    ClauseKind.MINIMIZE,
                    objective.spelling() + (objective instanceof Objective.At at ? " " + level(at.level()) : ""));
        }
        Truncation limits = requirement.truncation();
        if (limits instanceof Truncation.At at) {
            StringJoiner both = new StringJoiner(" or ", "at ", "");
            Optional.ofNullable(at.exposure()).ifPresent(exposure -> both.add(exact(exposure)));
            Optional.ofNullable(at.shareOfStandard())
                    .ifPresent(share -> both.add(Decimals.plain(share.movePointRight(2)) + "% of standard"));
            Optional.ofNullable(at.failures()).ifPresent(failures -> both.add(Wording.count(failures, "failure")));
            terms.put(ClauseKind.TRUNCATE, both.toString());
        } else if (!(limits instanceof Truncation.Unstated)) {
            terms.put(ClauseKind.TRUNCATE, limits instanceof Truncation.Never ? "never" : "standard");
        }
        if (requirement.minExposureTicks() > 0) {
            terms.put(ClauseKind.MIN_EXPOSURE, ticks(requirement.minExposureTicks()));
        }
        if (!requirement.isPassFail()) {
            terms.put(ClauseKind.RESOLUTION, ticks(1));
        }
        if (requirement.requireTrueRisks()) {
            terms.put(ClauseKind.REQUIRE_TRUE_RISKS, "yes");
        }
    }

    private static String rows(DecisionTable given) {
        StringBuilder text = new StringBuilder();
        for (int k = 0; k < given.rows(); k++) {
            text.append(given.acceptAt(k)).append(' ').append(given.rejectBy(k)).append('\n');
        }
        return " of " + Wording.count(given.rows(), "row") + " with hash "
                + Digest.of(text).substring(7, 23);
    }

    private void rig() {
        Rig rig = requirement.rig();
        UnitsOnTest units = requirement.units();
        terms.put(
                ClauseKind.UNITS,
                (rig.autoUnits() ? "auto" : Integer.toString(units.count())) + " "
                        + units.policy().spelling()
                        + (units.repairTime() == null ? "" : " within " + exact(units.repairTime())));
        Optional.ofNullable(rig.minDuration()).ifPresent(least -> terms.put(ClauseKind.MIN_DURATION, exact(least)));
        Optional.ofNullable(rig.maxDuration()).ifPresent(most -> terms.put(ClauseKind.MAX_DURATION, exact(most)));
        if (requirement.lives().acceleration() != 1) {
            terms.put(ClauseKind.ACCELERATION, number(requirement.lives().acceleration()));
        }
        if (rig.duty() != 1) {
            terms.put(ClauseKind.DUTY_CYCLE, Decimals.percent(rig.duty(), DIGITS));
        }
        Rig.Costs costs = rig.costs();
        if (costs != null) {
            String time = requirement.scale().unit().symbol();
            cost(ClauseKind.COST_PER_UNIT, costs.perUnit(), "unit");
            cost(ClauseKind.COST_PER_TIME, costs.perTime(), time);
            cost(ClauseKind.COST_PER_UNIT_TIME, costs.perUnitTime(), "unit " + time);
        }
    }

    private void cost(ClauseKind topic, double price, String per) {
        if (price > 0) {
            terms.put(topic, number(price) + " per " + per);
        }
    }

    private String level(double level) {
        return requirement.isPassFail()
                ? "fraction " + Decimals.percent(level, DIGITS)
                : "mtbf " + number(level) + " " + requirement.scale().unit().symbol();
    }

    private String exact(Quantity quantity) {
        Unit unit = requirement.scale().unit();
        return Decimals.plain(quantity.in(unit).round(new MathContext(20))) + " " + unit.symbol();
    }

    private static String number(double value) {
        return Decimals.compact(Decimals.rounded(value, DIGITS));
    }

    private String ticks(long count) {
        return Decimals.plain(requirement.scale().amount(count)) + " "
                + requirement.scale().symbol();
    }
}
