package org.planc.job;

import java.nio.file.Path;
import java.security.MessageDigest;
import java.util.Comparator;
import java.util.List;
import java.util.OptionalDouble;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.planc.assess.Assessment;
import org.planc.cancel.Parallel;
import org.planc.diagnostic.Setting;
import org.planc.log.LogSource;
import org.planc.model.plan.OcPoint;
import org.planc.model.plan.Plan;
import org.planc.model.quantity.Digest;
import org.planc.model.requirement.Requirement;
import org.planc.model.result.Verdict;
import org.planc.model.rule.DecisionTable;
import org.planc.model.rule.Design;
import org.planc.render.HtmlRenderer;
import org.planc.solve.Comparer;
import org.planc.view.AnnexView;
import org.planc.view.Dossier;
import org.planc.view.Dossier.Provenance;
import org.planc.view.ExperimentView;

/** Gathers the figures of a report, and writes it. */
public final class Reporting {
    /** The curves are drawn until the chance of acceptance is this close to its ends. */
    private static final double TAIL = 0.02;

    private Reporting() {}

    /** The annex, or with a test the report. */
    public static String page(Plan plan, Dossier.@Nullable TestRun test, Provenance provenance) {
        return HtmlRenderer.render(AnnexView.of(dossier(plan, test), provenance));
    }

    public static Finding<Dossier.TestRun> run(Judging.Case asked, LogSource log) {
        Path file = log.file();
        MessageDigest digest = Digest.start();
        Finding<Verdict> judged = Judging.evaluate(asked, log.hashedBy(digest), true);
        Finding<Verdict> inProse = judged.spelt(Setting::inProse);
        String name = file == null ? log.name() : String.valueOf(file.getFileName());
        return judged.map(verdict ->
                new Dossier.TestRun(verdict, inProse.read(), name, Digest.finish(digest), inProse.diagnostics()));
    }

    public static Dossier dossier(Plan plan, Dossier.@Nullable TestRun test) {
        Requirement requirement = plan.requirement();
        DecisionTable table = plan.failureTable();
        Assessment figures = new Assessment(requirement, new Design(table, null));
        // With half the factor, a unit lasts on the rig as one with twice the life would.
        double twice = 2 * requirement.unacceptable().level();
        OptionalDouble riskAtHalf = plan.experiment().acceleration() == 1
                ? OptionalDouble.empty()
                : OptionalDouble.of(figures.withoutDuration(twice).acceptProbability());
        List<OcPoint> sweep = sweep(plan, figures, table.rows() > 3000 ? 24 : 80);
        return new Dossier(plan, sweep, Comparer.fixedExposure(requirement), riskAtHalf, test);
    }

    /** Evenly spread in ratio, over the part of the curve that rises and both of the plan's levels. */
    private static List<OcPoint> sweep(Plan plan, Assessment figures, int steps) {
        Requirement requirement = plan.requirement();
        List<OcPoint> known = plan.curve();
        Predicate<OcPoint> matters =
                point -> Math.abs(point.acceptProbability() - 0.5) < 0.5 - TAIL || requirement.states(point.level());
        int[] inner = IntStream.range(0, known.size())
                .filter(i -> matters.test(known.get(i)))
                .toArray();
        List<OcPoint> drawn =
                known.subList(Math.max(0, inner[0] - 1), Math.min(known.size(), inner[inner.length - 1] + 2));
        double from = drawn.get(0).level();
        double ratio = drawn.get(drawn.size() - 1).level() / from;
        List<OcPoint> between = Parallel.range(steps - 1, step -> {
            double level = from * StrictMath.pow(ratio, (step + 1.0) / steps);
            return ExperimentView.of(requirement).drawsDuration() ? figures.at(level) : figures.withoutDuration(level);
        });
        return Stream.concat(drawn.stream(), between.stream())
                .sorted(Comparator.comparingDouble(OcPoint::level))
                .toList();
    }
}
