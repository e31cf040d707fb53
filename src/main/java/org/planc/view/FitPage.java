package org.planc.view;

import static j2html.TagCreator.div;
import static j2html.TagCreator.h1;
import static j2html.TagCreator.header;
import static j2html.TagCreator.p;

import j2html.tags.DomContent;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;
import org.planc.model.log.LogFacts;
import org.planc.model.quantity.Decimals;
import org.planc.model.quantity.Interval;
import org.planc.model.result.Fit;
import org.planc.view.Chart.Point;

/** A fit as a page, with its probability plot. */
public final class FitPage {
    private static final int HEIGHT = 380;

    private FitPage() {}

    public static String of(Fit fit, LogFacts log) {
        List<List<String>> table = FitSentences.table(fit);
        return Html.document(
                FitSentences.heading(fit),
                "",
                List.of(
                        header(
                                p("Life data analysis").withClass("kind"),
                                h1(FitSentences.heading(fit)),
                                p("From " + VerdictSentences.log(log) + "."),
                                Html.lines(TestSection.assumptions(log))),
                        Html.part("Probability plot", plot(fit)),
                        Html.part(
                                "Estimates",
                                div(Html.grid("figures", table.get(0), table.subList(1, table.size())))
                                        .withClass("block"),
                                Html.numbered(FitSentences.remarks(fit)))));
    }

    private static DomContent plot(Fit fit) {
        List<Fit.Percentile> line = fit.line();
        DoubleSummaryStatistics ages = Stream.concat(line.stream(), fit.ranks().stream())
                .mapToDouble(each -> each.age().estimate())
                .summaryStatistics();
        double from = Math.max(1e-300, ages.getMin() / 3);
        double to = Math.min(1e300, ages.getMax() * 3);
        Chart chart = new Chart(
                Axis.logarithmic(
                        from, to, "Age", fit.unit() == null ? "" : fit.unit().symbol()),
                new Axis(
                        line.get(0).deviate(),
                        line.get(line.size() - 1).deviate(),
                        false,
                        line.stream()
                                .map(each -> Decimals.shortest(each.deviate()))
                                .toList(),
                        0,
                        "Failed",
                        "%",
                        line.stream()
                                .map(each -> Decimals.percent(each.share()).replace("%", ""))
                                .toList()),
                HEIGHT);
        List<ToDoubleFunction<Interval>> curves = List.of(Interval::estimate, Interval::lower, Interval::upper);
        for (int i = 0; i < curves.size(); i++) {
            ToDoubleFunction<Interval> age = curves.get(i);
            chart.line(
                    line.stream()
                            .map(each -> new Point(age.applyAsDouble(each.age()), each.deviate()))
                            .filter(point -> point.x() >= from && point.x() <= to)
                            .toList(),
                    Chart.BLUE,
                    i == 0 ? 2 : 1,
                    i == 0 ? Chart.SOLID : Chart.DASHED);
        }
        fit.ranks().forEach(rank -> chart.mark(new Point(rank.age().estimate(), rank.deviate()), Chart.Mark.DISC));
        chart.keyMark(Chart.Mark.DISC, "Failures");
        chart.keyLine(Chart.BLUE, 2, Chart.SOLID, "The fit");
        chart.keyLine(Chart.BLUE, 1, Chart.DASHED, Decimals.percent(fit.confidence()) + " bounds");
        return Html.chart(
                chart.svg("The share that has failed against age, on " + fit.model() + " paper"),
                "Lives of this kind lie on a straight line. Each failure stands at its median rank, adjusted for the survivors"
                        + (fit.lateEntries() == 0
                                ? ""
                                : " and for entry ages. The fit supplies the share that failed at ages when no unit was watched, and failures above 99.9% are not drawn")
                        + ". A bend suggests another model, or two causes of failure.");
    }
}
