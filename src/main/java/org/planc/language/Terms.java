package org.planc.language;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.planc.diagnostic.Wording;
import org.planc.model.experiment.Experiment;
import org.planc.model.experiment.Hypothesis;
import org.planc.model.experiment.Rig;
import org.planc.model.experiment.UnitsOnTest;
import org.planc.model.plan.ContractTerms;
import org.planc.model.plan.Label;
import org.planc.model.process.Prior;
import org.planc.model.process.Schedule;
import org.planc.model.quantity.Decimals;
import org.planc.model.quantity.Digest;
import org.planc.model.quantity.Quantity;
import org.planc.model.quantity.Scale;
import org.planc.model.quantity.Unit;
import org.planc.model.requirement.Amendment;
import org.planc.model.requirement.Knowledge;
import org.planc.model.requirement.Method;
import org.planc.model.requirement.Objective;
import org.planc.model.requirement.Requirement;
import org.planc.model.requirement.Truncation;
import org.planc.model.rule.DecisionTable;
import org.planc.model.rule.Inspection;

/**
 * A requirement in one spelling, however its spec words it. Lock files hold these texts and compare them, so the text
 * for a requirement must never change, and a new clause may add a term only where it is used.
 */
public final class Terms {
    private static final int DIGITS = 12;

    private final Requirement requirement;
    private final Experiment experiment;
    private final ContractTerms contract;
    private final Scale scale;

    private Terms(Requirement requirement, ContractTerms contract) {
        this.requirement = requirement;
        this.experiment = requirement.experiment();
        this.contract = contract;
        this.scale = requirement.scale();
    }

    /** A clause that is left at its default has no term. */
    public static Map<ClauseKind, String> of(Requirement requirement) {
        return new Terms(requirement, ContractTerms.NONE).all();
    }

    /** The same with the clauses about the contract, which is all that a lock pins. */
    public static Map<ClauseKind, String> of(Requirement requirement, Label label) {
        return new Terms(requirement, label.terms()).all();
    }

    /** The clauses whose terms differ, in their order. */
    public static List<ClauseKind> changes(Map<ClauseKind, String> before, Map<ClauseKind, String> after) {
        return Stream.of(ClauseKind.values())
                .filter(kind -> !Objects.equals(before.get(kind), after.get(kind)))
                .toList();
    }

    private Map<ClauseKind, String> all() {
        Map<ClauseKind, String> terms = new EnumMap<>(ClauseKind.class);
        for (ClauseKind kind : ClauseKind.values()) {
            terms.compute(kind, (each, none) -> term(each));
        }
        return terms;
    }

    private @Nullable String term(ClauseKind kind) {

        Hypothesis good = requirement.acceptable();
        Hypothesis bad = requirement.unacceptable();
        Knowledge knowledge = requirement.knowledge();
        Double posterior = knowledge.posteriorRisk();
        Rig rig = experiment.rig();
        String unit = scale.unit().symbol();
        return switch (kind) {
            case CONTINUE -> amendment(requirement.amendment());
            case ACCEPTABLE -> good == null ? null : level(good.level());
            case UNACCEPTABLE -> level(bad.level());
            case DISCRIMINATION_RATIO, TITLE, NOTE -> null;
            case MODEL -> experiment.describeModel();
            case PRODUCER_RISK -> good == null ? null : percent(good.risk());
            case CONSUMER_RISK -> posterior == null ? percent(bad.risk()) : "posterior " + percent(posterior);
            case METHOD -> requirement.method().spelling() + givenTable();
            case MINIMIZE -> requirement.method() == Method.OPTIMAL ? objective(requirement.objective()) : null;
            case TRUNCATE -> limits(requirement.truncation());
            case SECOND_CHANCE ->
                requirement.truncation() instanceof Truncation.Extensible limit
                        ? percent(limit.share().doubleValue())
                        : null;
            case INSPECT -> schedule(requirement.schedule());
            case LOT_SIZE -> Objects.toString(experiment.lotSize(), null);
            case UNITS -> units(experiment.units());
            case MIN_EXPOSURE -> requirement.minExposureTicks() > 0 ? ticks(requirement.minExposureTicks()) : null;
            case MIN_DURATION -> exact(rig.minDuration());
            case MAX_DURATION -> exact(rig.maxDuration());
            case ACCELERATION -> experiment.acceleration() == 1 ? null : number(experiment.acceleration());
            case ACCELERATION_LAWS -> knowledge.lawsAsWritten();
            case PRIOR -> knowledge.prior() == null ? null : prior(knowledge.prior());
            case DUTY_CYCLE -> rig.duty() == 1 ? null : percent(rig.duty());
            case COST_PER_UNIT -> cost(Rig.Costs::perUnit, "unit");
            case COST_PER_TIME -> cost(Rig.Costs::perTime, unit);
            case COST_PER_UNIT_TIME -> cost(Rig.Costs::perUnitTime, "unit " + unit);
            case RESOLUTION -> experiment.match(life -> ticks(1), trials -> null);
            case REQUIRE_TRUE_RISKS -> requirement.requireTrueRisks() ? "yes" : null;
            case CONTRACT -> contract.contract();
            case REVISION -> contract.revision();
            case BUYER -> contract.buyer();
            case SUPPLIER -> contract.supplier();
            case FAILURE_DEFINITION -> contract.failureDefinition();
            case LOG -> contract.log() == null ? null : contract.log().term();
        };
    }

    private @Nullable String amendment(@Nullable Amendment from) {
        return from == null
                ? null
                : from.fingerprint() + " after " + exact(from.exposure()) + " and "
                        + Wording.count(from.failures(), "failure");
    }

    private String level(double level) {
        return experiment.match(
                life -> "mtbf " + number(level) + " " + scale.unit().symbol(), trials -> "fraction " + percent(level));
    }

    /** What follows the method: the name of a standard, or a hash of the rows that the spec gives. */
    private String givenTable() {
        DecisionTable given = requirement.givenTable();
        if (requirement.catalogued() != null) {
            return " " + requirement.catalogued();
        } else if (given == null) {
            return "";
        }
        StringBuilder text = new StringBuilder();
        for (int k = 0; k < given.rows(); k++) {
            text.append(given.acceptAt(k) + " " + given.rejectBy(k) + "\n");
        }
        for (Inspection stage : given.inspections()) {
            text.append(stage.at() + " " + stage.acceptNumber() + " " + stage.rejectNumber() + "\n");
        }
        return " of " + Wording.count(given.rows(), "row") + " with hash "
                + Digest.of(text).substring(7, 23);
    }

    private String objective(Objective objective) {
        return objective.spelling() + (objective instanceof Objective.At at ? " " + level(at.level()) : "");
    }

    private @Nullable String limits(Truncation limits) {
        if (limits instanceof Truncation.Extensible extensible) {
            return limits(extensible.plain());
        }
        if (!(limits instanceof Truncation.At at)) {
            return limits instanceof Truncation.Never ? "never" : limits.limitsExposure() ? "standard" : null;
        }
        BigDecimal share = at.shareOfStandard();
        return Stream.of(
                        exact(at.exposure()),
                        share == null ? null : Decimals.plain(share.movePointRight(2)) + "% of standard",
                        at.fillsDeadline() ? "max duration" : null,
                        at.failures() == null ? null : Wording.count(at.failures(), "failure"))
                .filter(Objects::nonNull)
                .collect(Collectors.joining(" or ", "at ", ""));
    }

    private @Nullable String schedule(@Nullable Schedule schedule) {
        if (schedule instanceof Schedule.At at) {
            return at.ticks().stream().map(this::ticks).collect(Collectors.joining(", ", "at ", ""));
        } else if (schedule instanceof Schedule.Times times) {
            return Wording.count(times.most(), "time");
        }
        return schedule instanceof Schedule.Every every ? "every " + ticks(every.ticks()) : null;
    }

    private String units(UnitsOnTest units) {
        return (requirement.rig().autoUnits() ? "auto" : Integer.toString(units.count())) + " "
                + units.policy().spelling()
                + (units.repairTime() == null ? "" : " within " + exact(units.repairTime()));
    }

    private String prior(Prior prior) {
        String unit = scale.unit().symbolTo(experiment.shape());
        return number(prior.failures()) + " failures in " + number(prior.exposure()) + " " + unit;
    }

    private @Nullable String cost(ToDoubleFunction<Rig.Costs> which, String per) {
        Rig.Costs costs = requirement.rig().costs();
        double price = costs == null ? 0 : which.applyAsDouble(costs);
        return price > 0 ? number(price) + " per " + per : null;
    }

    private @Nullable String exact(@Nullable Quantity quantity) {
        Unit unit = scale.unit();
        return quantity == null
                ? null
                : Decimals.plain(quantity.in(unit).round(new MathContext(20))) + " " + unit.symbol();
    }

    private String ticks(long count) {
        return Decimals.plain(scale.amount(count)) + " " + scale.symbol();
    }

    private static @Nullable String percent(@Nullable Double share) {
        return share == null ? null : Decimals.percent(share, DIGITS);
    }

    private static String number(double value) {
        return Decimals.compact(Decimals.rounded(value, DIGITS));
    }
}
