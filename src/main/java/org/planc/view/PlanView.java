package org.planc.view;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;
import static org.planc.diagnostic.Wording.capital;
import static org.planc.document.Block.paragraph;
import static org.planc.document.Block.section;
import static org.planc.document.Table.DASH;
import static org.planc.model.quantity.Decimals.significant;
import static org.planc.view.Formats.average;
import static org.planc.view.Formats.fixed;
import static org.planc.view.Formats.probability;

import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.util.List;
import java.util.OptionalDouble;
import java.util.function.BiConsumer;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;
import org.planc.document.Block;
import org.planc.document.Block.Paragraph;
import org.planc.document.Block.Role;
import org.planc.document.Document;
import org.planc.document.Facts;
import org.planc.document.Table;
import org.planc.document.Text;
import org.planc.model.experiment.Rig;
import org.planc.model.plan.Label;
import org.planc.model.plan.OcPoint;
import org.planc.model.plan.Outlook;
import org.planc.model.plan.Plan;
import org.planc.model.process.Prior;
import org.planc.model.quantity.Decimals;
import org.planc.model.quantity.Unit;
import org.planc.model.requirement.Knowledge;
import org.planc.model.requirement.Measure;
import org.planc.model.requirement.Requirement;
import org.planc.model.rule.Optimality;

/** A plan for the terminal and the workbench, and the parts of it that the annex shares with them. */
public final class PlanView {
    /** A longer table would make each keystroke in the workbench slow, and nobody reads it on a screen. */
    private static final int MOST_ROWS_ON_A_SCREEN = 600;

    final RuleView rule;
    private final ExperimentView words;
    private final Plan plan;
    private final Requirement requirement;

    PlanView(Plan plan) {
        this.plan = plan;
        this.requirement = plan.requirement();
        this.rule = RuleView.of(plan);
        this.words = rule.words;
    }

    /** What {@code show} prints. */
    public static Document terminal(Plan plan) {
        PlanView view = new PlanView(plan);
        Label label = plan.label();
        String heading = label.name() + (label.title() == null ? "" : ": " + label.title());
        return Document.of(section(
                heading, view.summary(), view.facts(), view.rule.abridgedTable(), view.curve(plan.curve(), true)));
    }

    public static Document panel(Dossier dossier) {
        PlanView view = new PlanView(dossier.plan());
        CurveCharts curves = new CurveCharts(dossier);
        int rows = view.rule.rows();
        Block table = rows <= MOST_ROWS_ON_A_SCREEN
                ? view.rule.explainedTable()
                : paragraph("The table has " + rows + " rows. Download the annex or the CSV to read it.");
        return Document.of(
                view.summary(),
                view.excess(),
                AmendmentView.section(view.plan),
                section("True risks", view.risks(), curves.operating()),
                section("Decision rule", Block.all(view.rule.charts(null)), table),
                view.effort(curves),
                view.outgoing(curves),
                view.knowledge(dossier),
                new Paragraph(Role.IDENTITY, Text.of("Fingerprint ").then(Text.code(view.plan.fingerprint()))));
    }

    Block summary() {
        return new Paragraph(Role.SUMMARY, Text.of(PlanSummary.of(plan)));
    }

    private Facts facts() {
        Facts facts = new Facts()
                .add("note", plan.label().note())
                .addAll(AmendmentView.facts(plan))
                .add("method", words.method() + ", " + words.experiment.describeModel() + " model");
        Risk.of(plan).forEach(risk -> facts.add(risk.levelName(), words.namedLevel(risk.level())));
        Optimality optimality = plan.rule().optimality();
        long ticks = requirement.minimumTicks();
        String minimum = ticks == 0 ? null : requirement.describe(ticks) + words.axisTime();
        return facts.addAll(Risk.facts(plan))
                .addAll(outlook())
                .add("limits", rule.limits(requirement::describe))
                .add("expected length", optimality == null ? null : PlanSummary.optimality(optimality))
                .addAll(lot("AOQL"))
                .add("minimum " + words.scale.axis(), minimum)
                .addAll(words.setUp(plan, expectedCosts()))
                .add("fingerprint", plan.fingerprint());
    }

    private Facts expectedCosts() {
        Facts facts = new Facts();
        for (OcPoint point : plan.curve()) {
            if (plan.experiment().rig().costs() != null && requirement.states(point.level())) {
                String level = point.level() == requirement.unacceptable().level() ? "unacceptable" : "acceptable";
                facts.add("expected cost", average(point.running().cost(), point) + " at the " + level + " level");
            }
        }
        return facts;
    }

    private Facts lot(String aoqlName) {
        Plan.Aoql aoql = plan.aoql();
        return new Facts().add("lot", words.lot()).add(aoqlName, aoql == null ? null : aoql(aoql));
    }

    /** The limit is rounded up, so that it stays one. */
    static String aoql(Plan.Aoql limit) {
        if (limit.quality() == 0) {
            return "0%, since no defective is shipped";
        }
        BigDecimal percent =
                Decimals.rounded(100 * limit.quality(), 12).round(new MathContext(4, RoundingMode.CEILING));
        return Decimals.plain(percent) + "%, at an incoming fraction of " + Decimals.percent(limit.level(), 3);
    }

    /** A notice of each declared risk that the table exceeds. */
    Block excess() {
        List<String> sentences = Risk.of(plan).stream()
                .filter(risk -> !risk.isKept())
                .map(risk -> "The true " + risk.name(plan) + " is " + risk.percent() + ", above the declared "
                        + risk.declared() + ".")
                .toList();
        String lead = "This plan exceeds " + (sentences.size() == 1 ? "a declared risk." : "both declared risks.");
        return sentences.isEmpty() ? Block.NOTHING : Block.notice(lead, Text.of(String.join(" ", sentences)));
    }

    Block risks() {
        return Table.of(Table.Style.WORDS, Risk.of(plan))
                .words("risk", risk -> capital(risk.name(plan)))
                .words(
                        "the chance of",
                        risk -> (risk.ofProducer() ? "Rejecting at " : "Accepting at ") + words.level(risk.level()))
                .words("declared", risk -> requireNonNullElse(risk.declared(), "None"))
                .words("true", Risk::percent)
                .words("is the declared risk kept?", PlanView::isKept);
    }

    private static String isKept(Risk risk) {
        if (risk.isKept()) {
            return risk.declared() == null ? DASH : "Yes";
        }
        return "NO: exceeded by "
                + significant(100 * (risk.value() - risk.hypothesis().declaredRisk()), 3) + " points";
    }

    Block effort(CurveCharts curves) {
        Block averages = curve(requirement.levels().stream().map(plan::at).toList(), false);
        return section("Units, duration and cost", words.effort(plan).add("costs", costs()), averages, curves.length());
    }

    private String costs() {
        Rig.Costs costs = plan.experiment().rig().costs();
        if (costs == null) {
            return "none are stated";
        }
        String time = words.scale.unit().dimension() == Unit.Dimension.TIME ? " of the clock" : " of the duration";
        String per = " per " + words.symbol;
        return significant(costs.perUnit(), 12) + " for each unit, " + significant(costs.perTime(), 12) + per + time
                + ", and " + significant(costs.perUnitTime(), 12) + per + " of each unit on test";
    }

    /** Nothing unless the plan has a lot size. */
    Block outgoing(CurveCharts curves) {
        Plan.Aoql aoql = plan.aoql();
        if (aoql == null) {
            return Block.NOTHING;
        }
        String sorting =
                "These figures hold if every rejected lot is sorted in full, and every defective that is found is replaced by a sound item.";
        Facts limit = lot("average outgoing quality limit (AOQL)");
        Block chart = aoql.quality() > 0 ? curves.outgoing(aoql) : Block.NOTHING;
        return section("Outgoing quality", paragraph(sorting), limit, chart, curves.totalInspection());
    }

    /** How the test behaves at some levels. A page gives the chances of acceptance elsewhere, as risks. */
    private Block curve(List<OcPoint> points, boolean withChances) {
        Measure measure = words.measure;
        int digits = words.digits.onCurve();
        String levels = measure.name()
                + (measure.isShare() ? words.fieldTime : " (" + measure.symbol() + words.fieldTime + ")");
        Function<OcPoint, @Nullable Object> level =
                point -> measure.number(point.level(), digits) + (measure.isShare() ? "%" : "");
        Table<OcPoint> table = Table.of(points).figures("true " + levels, levels, level);
        if (withChances) {
            table.figures("P(accept)", point -> probability(point.acceptProbability()));
        }
        if (!words.unitsAge) {
            addAverage(table, words.experiment.exposureName(), point -> average(point.expectedExposure()));
        }
        table.figures("average failures", "E[failures]", point -> failures(point.expectedFailures()));
        if (words.showsDuration()) {
            addAverage(table, "duration", point -> average(point.expectedDuration(), point));
        }
        if (plan.aoql() != null) {
            table.figures("AOQ", this::outgoingQuality);
            table.figures(
                    "ATI", point -> average(requireNonNull(point.outgoing()).ati()));
            table.note(
                    "AOQ is the fraction defective that is shipped, and ATI the items inspected in a lot, if rejected lots are sorted in full.");
        }
        if (plan.experiment().rig().costs() != null) {
            table.figures(
                    "average cost", "E[cost]", point -> average(point.running().cost(), point));
        }
        if (points.stream().anyMatch(point -> point.running().unitsLast() != null)) {
            Function<OcPoint, Double> last =
                    point -> requireNonNull(point.running().unitsLast());
            table.figures("chance that the units last", "P(units last)", point -> probability(last.apply(point)));
        }
        if (withChances && points.stream().anyMatch(point -> point.wald() != null)) {
            Function<OcPoint, OcPoint.Approximation> wald = point -> requireNonNull(point.wald());
            table.figures(
                    "Wald's P(accept)", point -> probability(wald.apply(point).acceptProbability()));
            table.figures(
                    "Wald's E[failures]", point -> failures(wald.apply(point).expectedFailures()));
            table.note("Wald's figures approximate the bare lines, with no minimum.");
        }
        if (points.stream().anyMatch(point -> point.running().durationError() > 0)) {
            table.note(
                    "~ marks a figure that has no closed form, and was simulated; the JSON gives its standard error.");
        }
        return table;
    }

    private void addAverage(Table<OcPoint> table, String name, Function<OcPoint, @Nullable Object> value) {
        table.figures(words.heading("average " + name), words.heading("E[" + name + "]"), value);
    }

    /** At the plan's own levels, a few parts per million keep their digits. */
    private String outgoingQuality(OcPoint point) {
        double aoq = requireNonNull(point.outgoing()).aoq();
        return aoq > 0 && aoq < 1e-5 && requirement.states(point.level())
                ? Decimals.percent(aoq, 4)
                : fixed(100 * aoq, 4) + "%";
    }

    private static String failures(double value) {
        return value < 1e9 ? fixed(value, 3) : average(value);
    }

    /** What the parties take as known before the test: the acceleration, and the prior. */
    Block knowledge(Dossier dossier) {
        OptionalDouble risk = dossier.riskAtHalfFactor();
        Block acceleration = risk.isPresent() ? acceleration(risk.getAsDouble()) : Block.NOTHING;
        return Block.all(acceleration, plan.outlook() != null ? prior() : Block.NOTHING);
    }

    private Block acceleration(double riskAtHalf) {
        double factor = plan.experiment().acceleration();
        List<Knowledge.Law> laws = requirement.knowledge().laws();
        UnaryOperator<String> typeset = text -> text.replace(" * ", " \u00D7 ").replace(" - ", " \u2212 ");
        Block table = Table.of(Table.Style.WORDS, laws)
                .words("law, from use to test", Knowledge.Law::clause)
                .words("formula", law -> typeset.apply(law.formula()))
                .words("factor", law -> significant(law.factor(), 7));
        String agreed = "The parties agree on an acceleration factor of " + significant(factor, 7)
                + (laws.size() > 1 ? ", which is the product of those above" : "") + ". The test does not check it.";
        String doubt =
                "If the real factor is half of that, " + significant(factor / 2, 7) + ", the true consumer risk is "
                        + percent(riskAtHalf) + " and not " + percent(plan.consumerRisk()) + ".";
        return section("Acceleration", laws.isEmpty() ? Block.NOTHING : table, Block.clauses(List.of(agreed, doubt)));
    }

    private Block prior() {
        Double posterior = requirement.knowledge().posteriorRisk();
        String bearing = "The decision table does not depend on the prior.";
        if (posterior != null) {
            bearing = "The length of the test rests on the prior. It is meant to leave a chance of at most "
                    + Decimals.percent(posterior)
                    + ", after any acceptance, that the product is worse than the unacceptable level. If the prior is wrong, only the classical consumer risk of "
                    + percent(plan.consumerRisk()) + " protects the buyer.";
        } else if (requirement.restsOnPrior()) {
            bearing =
                    "The table is chosen to be short on average over the prior. Its classical risks hold whether or not the prior is right.";
        }
        String agreed = "The parties agree that what was known of the product before this test is worth "
                + worthOfPrior() + ". This is the prior, " + words.reportWords().priorDistribution()
                + ". The test does not check it.";
        String kinds =
                "A classical risk is the chance of a verdict, given the product\u2019s level. A posterior risk is the chance of a level, given the verdict and the prior. Neither can stand for the other.";
        return section("Prior", Block.clauses(List.of(agreed, bearing, kinds)), outlook());
    }

    /** The prior as the test that it is worth: {@code 2 failures in 5000 h}. */
    String worthOfPrior() {
        Prior prior = requireNonNull(requirement.knowledge().prior());

        String failures = significant(prior.failures(), 7) + (prior.failures() == 1 ? " failure" : " failures");
        return failures + " in " + words.priorExposure(prior.exposure()) + words.fieldTime;
    }

    /** The figures that rest on the prior; none if there is no prior. */
    private Facts outlook() {
        Facts facts = new Facts();
        Outlook outlook = plan.outlook();
        if (outlook == null) {
            return facts;
        }

        facts.add("prior", worthOfPrior());
        BiConsumer<String, String> add = (name, claim) -> facts.add(name, claim + ", if the prior is right");
        add.accept("assurance", percent(outlook.assurance()) + ": the chance of passing");
        if (outlook.posteriorProducerRisk() != null) {
            String share = percent(outlook.posteriorProducerRisk());
            add.accept("posterior producer risk", share + " of rejected products are better than the acceptable level");
        }
        String share = percent(outlook.posteriorConsumerRisk());
        add.accept("posterior consumer risk", share + " of accepted products are worse than the unacceptable level");
        double exposure = outlook.expectedExposure();
        String length = Double.isFinite(exposure) ? words.withUnit(words.average(exposure)) : "endless";
        return facts.add("expected " + plan.experiment().exposureName(), length + ", on average over the prior");
    }

    private static String percent(double chance) {
        return Double.isNaN(chance) ? "no known share" : Decimals.percent(chance, 4);
    }
}
