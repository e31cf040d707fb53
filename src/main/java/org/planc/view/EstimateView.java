package org.planc.view;

import static java.util.Objects.requireNonNull;
import static org.planc.diagnostic.Wording.count;
import static org.planc.document.Block.section;
import static org.planc.model.quantity.Decimals.significant;

import java.util.ArrayList;
import java.util.List;
import java.util.function.DoubleFunction;
import java.util.function.ToDoubleFunction;
import org.jspecify.annotations.Nullable;
import org.planc.document.Block;
import org.planc.document.Document;
import org.planc.document.Table;
import org.planc.model.log.LogFacts;
import org.planc.model.process.Lives;
import org.planc.model.quantity.Decimals;
import org.planc.model.quantity.Interval;
import org.planc.model.result.Estimate;
import org.planc.model.result.Question;

/** What {@code estimate} prints. */
public final class EstimateView {
    private EstimateView() {}

    /** A figure with its bounds, which is left out of a table if there is none. */
    record Row(String name, @Nullable Interval interval, DoubleFunction<String> format) {
        private String cell(ToDoubleFunction<Interval> part) {
            double value = part.applyAsDouble(requireNonNull(interval));
            return Double.isFinite(value) ? format.apply(value) : "none";
        }
    }

    static Table table(List<Row> rows) {
        List<Row> present = rows.stream().filter(row -> row.interval != null).toList();
        return Table.of(present)
                .words("", Row::name)
                .figures("estimate", row -> row.cell(Interval::estimate))
                .figures("lower bound", row -> row.cell(Interval::lower))
                .figures("upper bound", row -> row.cell(Interval::upper))
                .build();
    }

    public static Document terminal(Estimate estimate, @Nullable LogFacts log) {
        Question question = estimate.question();
        Lives lives = question.lives();
        String unit = estimate.unit() == null ? "" : " " + estimate.unit().symbol();
        DoubleFunction<String> amount = value -> significant(value, 6) + unit;
        DoubleFunction<String> wear =
                exposure -> "as much wear as one unit has at " + amount.apply(lives.age(exposure));
        DoubleFunction<String> rate = value -> significant(value, 5) + unit.replace(" ", " /");
        List<Row> rows = new ArrayList<>();
        rows.add(new Row("fraction that fail", estimate.fraction(), value -> Decimals.percent(value, 5)));
        rows.add(new Row("mean life", estimate.meanLife(), amount));
        rows.add(new Row("failure rate", estimate.failureRate(), rate));
        rows.add(new Row("failure rate in FIT", estimate.fit(), value -> significant(value, 5)));
        if (question.survival() != null) {
            String name = "life that " + Decimals.percent(question.survival()) + " survive";
            rows.add(new Row(name, estimate.survivalLife(), amount));
        }
        if (question.mission() != null) {
            String name = "reliability over " + amount.apply(question.mission().in(estimate.unit()));
            rows.add(new Row(name, estimate.missionReliability(), value -> Decimals.percent(value, 6)));
        }

        List<String> remarks = new ArrayList<>();
        String sides = question.twoSided() ? "two-sided: together they have " : "one-sided: each alone has ";
        remarks.add("The bounds are " + sides + Decimals.percent(question.confidence()) + " confidence.");
        if (lives.acceleration() != 1) {
            remarks.add("Lives and rates are in field time, at an acceleration of "
                    + significant(lives.acceleration(), 12) + ".");
        }
        Double needed = estimate.exposureNeeded();
        if (needed != null) {
            remarks.add("Showing that share as the mission's reliability, with these failures, takes "
                    + (lives.isExponential() ? "an exposure of " + amount.apply(needed) : wear.apply(needed)) + ".");
        }

        String exposure = estimate.trials() || lives.isExponential()
                ? Formats.exact(estimate.exposure()) + (estimate.trials() ? " trials" : unit)
                : wear.apply(estimate.exposure().doubleValue());
        String heading = count(estimate.failures(), "failure") + " in " + exposure + ", stopped "
                + (estimate.stoppedAtFailure() ? "at a failure" : "on time")
                + (log == null ? "" : LogView.aside(LogView.contents(log), LogView.provisional(log)));
        Block result = section(heading, table(rows), Block.remarks(remarks));
        return Document.of(result, log == null ? Block.NOTHING : LogView.sections(log));
    }
}
