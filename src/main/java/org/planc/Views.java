package org.planc;

import java.util.OptionalDouble;
import org.planc.document.Document;
import org.planc.job.CheckedSpecs;
import org.planc.job.Choosing;
import org.planc.job.Finding;
import org.planc.job.Reporting;
import org.planc.job.SpecLock.OnEdit;
import org.planc.render.HtmlRenderer;
import org.planc.view.ExplorationView;
import org.planc.view.PlanView;
import org.planc.view.VerdictView;

/**
 * A plan as fragments of HTML for a screen, drawn as in the annex. Their layout may change. Users' text in them is escaped.
 *
 * <p>In a chart, each element of class {@code probe} has exact figures in its {@code data-figures}. A button of class
 * {@code choice} has lines for {@link Editing#withClauses} in its {@code data-clauses}. A locked plan that has been
 * edited is solved afresh, with a warning for each edit.
 */
public final class Views {
    private Views() {}

    /**
     * {@return the summary, the true risks, the table and the charts}
     *
     * @param sources specs that have only one plan, or that pick one
     */
    public static Result<String> plan(Sources sources) {
        CheckedSpecs specs = sources.checkOne(OnEdit.PREVIEW);
        return fragment(sources.run(progress ->
                specs.sketch(progress).map(plans -> PlanView.panel(Reporting.dossier(plans.get(0), null)))));
    }

    /**
     * {@return every applicable method on one chart}
     *
     * @param sources as for a plan
     */
    public static Result<String> comparison(Sources sources) {
        CheckedSpecs specs = sources.checkOne(OnEdit.PREVIEW);
        return fragment(sources.run(progress -> specs.compare(progress)
                .map(all -> Choosing.panel(all.get(0), specs.picked().get(0)))));
    }

    /**
     * {@return a grid of cases}
     *
     * @param sources as for a plan
     * @param grid the values, of which the last run across
     */
    public static Result<String> exploration(Sources sources, Grid grid) {
        return fragment(sources.explore(grid).map(ExplorationView::panel));
    }

    /**
     * Shows the verdict on a log, its path, and how it was read.
     *
     * @param plan the plan
     * @param log the test's record
     * @return the fragment, with {@link Result#reading}
     */
    public static Result<String> verdict(TestPlan plan, Log log) {
        return fragment(Reporting.run(plan.judging(OptionalDouble.empty(), plan.unacceptable()), log.source())
                .map(VerdictView::panel));
    }

    private static Result<String> fragment(Finding<Document> found) {
        return Result.ofPage(found.map(HtmlRenderer::render));
    }
}
