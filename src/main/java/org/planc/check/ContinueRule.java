package org.planc.check;

import static org.planc.language.ClauseKind.CONTINUE;

import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.util.EnumMap;
import java.util.EnumSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.planc.diagnostic.Code;
import org.planc.diagnostic.Place;
import org.planc.diagnostic.Wording;
import org.planc.language.ClauseKind;
import org.planc.model.experiment.Experiment;
import org.planc.model.experiment.FailureModel;
import org.planc.model.experiment.Hypothesis;
import org.planc.model.plan.Plan;
import org.planc.model.quantity.Decimals;
import org.planc.model.quantity.Quantity;
import org.planc.model.quantity.Scale;
import org.planc.model.requirement.Amendment;
import org.planc.model.requirement.Method;
import org.planc.model.requirement.Requirement;
import org.planc.model.rule.DecisionTable;
import org.planc.model.rule.Inspection;
import org.planc.syntax.Clause;
import org.planc.syntax.ClauseText;

/**
 * A plan with {@code continue after} starts at a point where its parent is undecided, tests the same thing, and declares no more
 * than the consumer risk that remains there. The true risk of its table is held to that once it is solved.
 */
final class ContinueRule {
    /** A verdict that is less likely than this cannot be planned for. */
    private static final double LEAST_CHANCE = 1e-9;

    /** These say what is tested and what its log means, so they hold from the first day to the last. */
    private static final Set<ClauseKind> SETTLED = EnumSet.of(
            ClauseKind.ACCEPTABLE,
            ClauseKind.UNACCEPTABLE,
            ClauseKind.DISCRIMINATION_RATIO,
            ClauseKind.MODEL,
            ClauseKind.LOT_SIZE,
            ClauseKind.ACCELERATION,
            ClauseKind.PRIOR,
            ClauseKind.DUTY_CYCLE,
            ClauseKind.FAILURE_DEFINITION,
            ClauseKind.LOG);

    /**
     * The plan that a {@code continue} clause is about.
     *
     * @param checked null if it is abstract
     */
    record Parent(String name, @Nullable CheckedPlan checked, Parents solver) {}

    private final Draft draft;
    private final Plan parent;
    private final Requirement signed;
    private final Clause.Point point;

    /** The point as the parent's table counts it, from the parent's own start. */
    private final Quantity since;

    private final int failures;

    /** The clauses that the plan does not inherit from the one that it continues. */
    private final Map<ClauseKind, Clause> own;

    private ContinueRule(Draft draft, Plan parent, Clause.Point point, Map<ClauseKind, Clause> own) {
        this.draft = draft;
        this.parent = parent;
        this.signed = parent.requirement();
        this.point = point;
        this.since = point.exposure().minus(Amendment.start(signed));
        this.failures = point.failures() - Amendment.failuresBefore(signed);
        this.own = own;
    }

    /** Gives the draft the clauses of the rest of the test. Null once a fault is reported, or if the parent has no table. */
    static @Nullable Amendment apply(Draft draft) {
        Parent named = draft.parent;
        if (draft.written.faulty() || !(draft.get(CONTINUE) instanceof Clause.Point point)) {
            return null;
        } else if (named == null) {
            draft.refuse(CONTINUE, "this plan extends no other, so there is no test for it to continue")
                    .help("write `extends` and the signed plan after its name; `planc amend` writes the whole plan");
            return null;
        }
        CheckedPlan checked = named.checked;
        if (checked == null) {
            draft.refuse(CONTINUE, "plan `" + named.name + "` is abstract, so it has no table to continue")
                    .help("extend the plan under which the test has run");
            return null;
        }
        Requirement asked = checked.requirement().orElse(null);
        if (asked == null
                || !canBeContinued(asked, draft.at(CONTINUE))
                || !DimensionRule.apply(draft, asked.scale().unit())) {
            return null;
        }
        Plan parent = named.solver.solve(checked).orElse(null);
        if (parent == null) {
            return null;
        }
        draft.continued = parent;
        return new ContinueRule(draft, parent, point, ownClauses(draft, checked.draft))
                .supply(checked.draft, named.solver);
    }

    /** Those that a plan does not inherit from the one that it continues. One that is settled may be written again as it stands. */
    static Map<ClauseKind, Clause> ownClauses(Draft draft, Draft parent) {
        Map<ClauseKind, Clause> own = new EnumMap<>(draft.written.clauses());
        parent.written.clauses().forEach((kind, inherited) -> {
            Clause clause = own.getOrDefault(kind, inherited);
            boolean repeats = SETTLED.contains(kind)
                    && ClauseText.withoutComments(clause).equals(ClauseText.withoutComments(inherited));
            if (repeats || clause.span().equals(inherited.span())) {
                own.remove(kind);
            }
        });
        return own;
    }

    /** Whether the rest of such a test is an ordinary test of its own. If not, the reason is reported. */
    static boolean canBeContinued(Requirement signed, Place place) {
        Experiment experiment = signed.experiment();
        String only = "only a test of exponential lives or of independent trials can be amended: ";
        if (experiment.unitsAge()) {
            place.error(
                            Code.WRONG_MODEL,
                            only + "%s units have aged, so what is left of the test depends on the age of each",
                            experiment.lives().name())
                    .help(
                            "finish the test as it was signed; `planc evaluate` gives the make-up for a lost unit or a missed read-out");
        } else if (experiment.model() == FailureModel.HYPERGEOMETRIC) {
            place.error(
                            Code.WRONG_MODEL,
                            only + "this sample uses up its lot, so the items that are left have other levels")
                    .help("finish the test as it was signed");
        } else if (signed.knowledge().posteriorRisk() != null) {
            place.error(
                            Code.WRONG_MODEL,
                            "an amendment keeps a consumer risk, and the signed plan promises a posterior confidence instead")
                    .help("finish the test as it was signed");
        } else {
            return true;
        }
        return false;
    }

    private @Nullable Amendment supply(Draft inherited, Parents solver) {
        int errorsBefore = draft.errors();
        checkOwnClauses(inherited);
        if (!isUndecided()) {
            return null;
        }
        // A point between two ticks is taken at the earlier one, where acceptance is less likely.
        long tick = signed.scale().ticks(since, RoundingMode.FLOOR);
        double consumerRisk = solver.from(
                        parent, tick, failures, signed.unacceptable().level())
                .acceptProbability();
        Hypothesis good = signed.acceptable();
        Double producerRisk = good == null
                ? null
                : solver.from(parent, tick, failures, good.level()).rejectProbability();
        if (consumerRisk < LEAST_CHANCE || consumerRisk > 1 - LEAST_CHANCE) {
            decided(
                    "can only " + (consumerRisk < 0.5 ? "reject" : "accept") + " from",
                    "no risk remains for another test to use");
            return null;
        }
        Amendment earlier = signed.amendment();
        boolean otherUnits = own.containsKey(ClauseKind.UNITS)
                && (draft.autoUnits() || !draft.units().equals(signed.units().after(failures)));
        Amendment amendment = new Amendment(
                parent.fingerprint(),
                point.exposure(),
                point.failures(),
                producerRisk,
                consumerRisk,
                otherUnits || (earlier != null && earlier.changesUnits()));
        if (otherUnits && signed.scale().countsDuration()) {
            draft.refuse(
                            ClauseKind.UNITS,
                            "this test counts the time that its units have run side by side, so no unit can join or leave by an amendment")
                    .help("remove this clause; `planc evaluate` gives the make-up for a unit that is lost");
        }
        checkDeclaredRisk(amendment);
        if (draft.errors() > errorsBefore) {
            return null;
        }
        new RestOfTest(draft, parent, own, tick, failures).supply(inherited, amendment);
        return keepsItsAxis() ? amendment : null;
    }

    private void checkOwnClauses(Draft inherited) {
        for (ClauseKind kind : SETTLED) {
            boolean addsLevel = signed.acceptable() == null
                    && (kind == ClauseKind.ACCEPTABLE || kind == ClauseKind.DISCRIMINATION_RATIO);
            boolean addsLayout = kind == ClauseKind.LOG && !inherited.has(kind);
            if (own.containsKey(kind) && !addsLevel && !addsLayout) {
                draft.refuse(
                                kind,
                                "an amendment cannot change the `" + kind.spelling()
                                        + "` clause: the risks that remain are those of the signed test")
                        .help("remove this clause; a test of something else must start afresh");
            }
        }
        if (own.containsKey(ClauseKind.METHOD) && draft.method() == Method.STANDARD) {
            draft.refuse(ClauseKind.METHOD, "a standard's plan has its own risks, and not those that remain")
                    .help("use `method curtailed` or `method optimal`, or give the rows as a `method table`");
        }
    }

    private void checkDeclaredRisk(Amendment amendment) {
        if (!own.containsKey(ClauseKind.CONSUMER_RISK)) {
            return;
        }
        BigDecimal declared = draft.number(ClauseKind.CONSUMER_RISK);
        String remains = Decimals.plain(
                        Decimals.shortest(100 * amendment.consumerRisk()).round(new MathContext(6, RoundingMode.FLOOR)))
                + "%";
        if (declared == null) {
            draft.refuse(
                            ClauseKind.CONSUMER_RISK,
                            "a posterior confidence does not keep the consumer risk of " + remains + " that remains")
                    .help("remove this clause");
        } else if (!amendment.allows(declared.doubleValue())) {
            draft.at(ClauseKind.CONSUMER_RISK)
                    .error(
                            Code.RISK_RAISED,
                            "a consumer risk of %s remains after %s, and an amendment cannot raise it",
                            remains,
                            amendment.point())
                    .help("remove this clause, or give a risk of at most " + remains);
        }
    }

    /** Whether the parent's test can stand at the point with no verdict. If not, the reason is reported. */
    private boolean isUndecided() {
        DecisionTable table = parent.failureTable();
        Scale scale = signed.scale();
        Amendment earlier = signed.amendment();
        Place place = draft.at(CONTINUE);
        if (earlier != null && (since.amount().signum() < 0 || failures < 0)) {
            place.error(
                            Code.WRONG_POINT,
                            "plan `%s` starts after %s, which is past this point",
                            parent.label().name(),
                            earlier.point())
                    .help("count the point from the first day of the test");
            return false;
        }
        long ended = scale.ticks(since, RoundingMode.FLOOR);
        long open = scale.ticks(since, RoundingMode.CEILING);
        if (failures > 0 && open < signed.process().earliestTick(failures)) {
            place.error(
                            Code.WRONG_POINT,
                            "%s cannot come in %s",
                            Wording.count(failures, "failure"),
                            scale.describe(open))
                    .help("give the totals of the log; `planc amend` reads them from it");
            return false;
        }
        List<Inspection> made = table.inspections().stream()
                .filter(stage -> stage.at() <= ended)
                .toList();
        long lastMade = made.isEmpty() ? 0 : made.get(made.size() - 1).at();
        boolean rejected = table.inspections().isEmpty()
                ? failures > 0 && open <= table.rejectBy(failures)
                : failures >= table.rows()
                        || table.inspections().stream()
                                .anyMatch(stage -> stage.at() >= open && failures >= stage.rejectFrom());
        if (rejected) {
            decided(
                    "can only reject from",
                    "nothing can rescue a rejected test; a `second chance` must be in the plan from the start");
        } else if (ended >= table.acceptAt(failures)) {
            decided("can only accept from", "a test that has passed needs no amendment");
        } else if (scale.countsDuration() && signed.schedule() != null && open != lastMade) {
            place.error(
                            Code.WRONG_POINT,
                            "the failures of plan `%s` are known only at its inspections, and this point is at none of them",
                            parent.label().name())
                    .help("amend the test at a read-out that was made on time");
        } else {
            return true;
        }
        return false;
    }

    private void decided(String verdict, String help) {
        draft.at(CONTINUE)
                .error(
                        Code.WRONG_POINT,
                        "plan `%s` %s %s",
                        parent.label().name(),
                        verdict,
                        Amendment.point(point.exposure(), point.failures()))
                .help(help);
    }

    /** One log must serve both parts of the test. */
    private boolean keepsItsAxis() {
        if (signed.experiment().countsTrials()) {
            return true;
        }
        boolean inspected = draft.has(ClauseKind.INSPECT)
                || (draft.get(ClauseKind.METHOD) instanceof Clause.Design table
                        && !table.stages().isEmpty());
        boolean calendar = inspected || draft.method() == Method.FIXED_CALENDAR;
        boolean wasInspected = signed.schedule() != null;
        if (calendar == signed.scale().countsDuration() && inspected == wasInspected) {
            return true;
        }
        String counts = wasInspected
                ? "is judged at inspections"
                : signed.scale().countsDuration()
                        ? "counts the clock and is watched without a break"
                        : "counts exposure";
        String methods = wasInspected
                ? "`method fixed calendar`, `method optimal` or a table by stage"
                : signed.scale().countsDuration()
                        ? "`method fixed calendar`"
                        : "`method curtailed` or `method optimal`, with no inspections";
        draft.refuse(
                        own.containsKey(ClauseKind.INSPECT) ? ClauseKind.INSPECT : ClauseKind.METHOD,
                        "plan `" + parent.label().name() + "` " + counts
                                + ", and so must the rest of it, since one log records both")
                .help("use " + methods);
        return false;
    }
}
