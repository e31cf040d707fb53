package org.planc.view;

import static j2html.TagCreator.each;
import static j2html.TagCreator.p;
import static j2html.TagCreator.text;
import static java.util.Objects.requireNonNull;

import j2html.tags.DomContent;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.LongFunction;
import org.planc.model.plan.DecisionTable;
import org.planc.model.plan.OcPoint;
import org.planc.model.plan.Plan;
import org.planc.model.quantity.Decimals;
import org.planc.model.quantity.Scale;
import org.planc.model.requirement.Hypothesis;
import org.planc.model.requirement.Requirement;
import org.planc.model.requirement.Rig;
import org.planc.model.requirement.UnitsOnTest;

/** The tables of a plan's figures. */
final class Figures {
    private final Plan plan;
    private final Requirement requirement;
    private final Words words;

    Figures(Plan plan) {
        this.plan = plan;
        this.requirement = plan.requirement();
        this.words = new Words(plan);
    }

    private record Risk(String name, String meaning, Hypothesis hypothesis, double value) {
        boolean isExceeded() {
            return !hypothesis.isKeptBy(value);
        }
    }

    private List<Risk> risks() {
        List<Risk> risks = new ArrayList<>();
        String kind = plan.outlook() == null ? "" : "classical ";
        Hypothesis good = requirement.acceptable();
        if (good != null) {
            risks.add(new Risk(kind + "producer risk", "Rejecting at ", good, requireNonNull(plan.producerRisk())));
        }
        risks.add(new Risk(kind + "consumer risk", "Accepting at ", requirement.unacceptable(), plan.consumerRisk()));
        return risks;
    }

    /** Nothing if both risks are kept. */
    DomContent excess() {
        List<String> sentences = risks().stream()
                .filter(Risk::isExceeded)
                .map(risk -> "The true " + risk.name + " is " + risk.hypothesis.describe(risk.value, 4)
                        + ", above the declared " + Decimals.percent(risk.hypothesis.declaredRisk()) + ".")
                .toList();
        return sentences.isEmpty()
                ? text("")
                : Html.notice(
                        "This plan exceeds " + (sentences.size() == 1 ? "a declared risk." : "both declared risks."),
                        String.join(" ", sentences));
    }

    DomContent riskTable() {
        return Html.grid(
                "words",
                List.of("Risk", "The chance of", "Declared", "True", "Is the declared risk kept?"),
                risks().stream()
                        .map(risk -> List.of(
                                Words.capital(risk.name),
                                risk.meaning + words.level(risk.hypothesis.level()),
                                risk.hypothesis.risk() == null
                                        ? "None"
                                        : Decimals.percent(risk.hypothesis.declaredRisk()),
                                risk.hypothesis.describe(risk.value, 4),
                                risk.hypothesis.risk() == null
                                        ? "\u2013"
                                        : risk.isExceeded()
                                                ? "NO: exceeded by "
                                                        + Decimals.significant(
                                                                100 * (risk.value - risk.hypothesis.declaredRisk()), 3)
                                                        + " points"
                                                : "Yes"))
                        .toList());
    }

    /** A Weibull table is given as people read it, and then as the rule counts it. */
    DomContent decisionTable() {
        if (requirement.isInspected()) {
            List<List<String>> rows = PlanPhrases.inspections(plan, "\u2013");
            return each(
                    p(
                            "The numbers count all the failures since the start. A dash means that this inspection cannot give that verdict."),
                    Html.blocks(rows.get(0).stream().map(Words::capital).toList(), rows.subList(1, rows.size())));
        }
        Scale scale = requirement.scale();
        DomContent readable = decisionTable(
                ticks -> PlanPhrases.boundary(requirement, ticks),
                scale.unit().symbol() + PlanPhrases.axisTime(requirement));
        return scale.power() == 1
                ? readable
                : each(
                        p("Each figure is an equivalent age: " + PlanPhrases.equivalentAge(requirement) + "."),
                        readable,
                        p(
                                "The rule itself counts the sums of powers, which decide where the rounding of an age would leave a doubt:"),
                        decisionTable(
                                ticks -> PlanPhrases.boundary(scale, ticks),
                                scale.symbol() + PlanPhrases.axisTime(requirement)));
    }

    private DomContent decisionTable(LongFunction<String> figure, String unit) {
        DecisionTable table = plan.table();
        return Html.blocks(
                List.of("Failures", "Reject by (" + unit + ")", "Accept at (" + unit + ")"),
                PlanPhrases.rows(table, table.rows(), figure, "\u2013"));
    }

    DomContent effort() {
        Map<String, String> facts = new LinkedHashMap<>();
        UnitsOnTest units = requirement.units();
        if (!words.trials || !units.equals(UnitsOnTest.ONE_REPLACED)) {
            facts.put(
                    "Units on test",
                    units.count() + ", " + units.policy().spelling()
                            + (units.repairTime() == null ? "" : " within " + units.repairTime())
                            + (requirement.isInspected() && units.policy() == UnitsOnTest.Policy.REPLACED
                                    ? " at the inspection that finds a failure"
                                    : " after a failure"));
        }
        BigDecimal most = plan.maxExposure();
        if (requirement.lives().isExponential()) {
            facts.put(
                    words.trials ? "Most trials" : "Greatest exposure",
                    most == null ? "No limit" : Decimals.plain(most) + (words.trials ? "" : " " + words.axisUnit));
        }
        if (requirement.hasDuration()) {
            facts.put(
                    "Longest duration",
                    plan.maxDuration() == null
                            ? "No limit"
                            : words.duration(plan.maxDuration())
                                    + requirement.rig().clock(true));
        }
        Optional.ofNullable(requirement.rig().minDuration())
                .ifPresent(least -> facts.put(
                        "Shortest duration",
                        least + " to an acceptance, provided that no more units run than this plan has"));
        Rig.Costs costs = requirement.rig().costs();
        String unit = requirement.scale().unit().symbol();
        facts.put(
                "Costs",
                costs == null
                        ? "None are stated"
                        : Decimals.significant(costs.perUnit(), 12) + " for each unit, "
                                + Decimals.significant(costs.perTime(), 12) + " per " + unit
                                + (requirement.countsTime() ? " of the clock" : " of the duration") + ", and "
                                + Decimals.significant(costs.perUnitTime(), 12) + " per " + unit
                                + " of each unit on test");
        return each(Html.facts(facts), averages());
    }

    DomContent outgoing(Plan.Aoql limit) {
        Map<String, String> facts = new LinkedHashMap<>();
        facts.put("Lot", PlanPhrases.lot(requirement));
        facts.put("Average outgoing quality limit (AOQL)", PlanPhrases.aoql(limit));
        return each(
                Html.facts(facts),
                Html.grid(
                        "figures",
                        List.of(
                                "If the " + words.measure + " is",
                                "Average outgoing quality (AOQ)",
                                "Average total inspection (ATI)"),
                        requirement.levels().stream()
                                .map(plan::at)
                                .map(point -> List.of(
                                        words.level(point.level()),
                                        Decimals.percent(
                                                requireNonNull(point.outgoing()).aoq(), 4),
                                        PlanPhrases.figure(point.outgoing().ati())))
                                .toList()));
    }

    private DomContent averages() {
        Map<String, Function<OcPoint, String>> columns = new LinkedHashMap<>();
        columns.put("If the " + words.measure + " is", point -> words.level(point.level()));
        if (requirement.lives().isExponential()) {
            columns.put(
                    words.trials ? "Average trials" : "Average exposure (" + words.axisUnit + ")",
                    point -> PlanPhrases.figure(point.expectedExposure()));
        }
        columns.put("Average failures", point -> Decimals.significant(point.expectedFailures(), 3));
        if (PlanPhrases.isOnTheClock(requirement)) {
            columns.put(
                    "Average duration (" + requirement.scale().unit().symbol() + ")",
                    point -> PlanPhrases.figure(point.expectedDuration(), point.running()));
        }
        if (requirement.rig().costs() != null) {
            columns.put(
                    "Average cost", point -> PlanPhrases.figure(point.running().cost(), point.running()));
        }
        List<OcPoint> points = requirement.levels().stream().map(plan::at).toList();
        if (points.get(0).running().unitsLast() != null) {
            columns.put(
                    "Chance that the units last",
                    point -> Decimals.percent(requireNonNull(point.running().unitsLast()), 4));
        }
        return each(
                Html.grid("figures", columns, points),
                points.stream().anyMatch(point -> point.running().durationError() > 0)
                        ? p("A figure marked ~ has no exact formula, and was found by simulation.")
                        : text(""));
    }
}
