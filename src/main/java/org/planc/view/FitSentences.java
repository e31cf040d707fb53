package org.planc.view;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.planc.diagnostic.Wording;
import org.planc.model.process.Lives;
import org.planc.model.quantity.Decimals;
import org.planc.model.quantity.Interval;
import org.planc.model.result.Fit;

/** Says in words what a fit found, for the terminal and the page alike. */
public final class FitSentences {
    private FitSentences() {}

    public static String heading(Fit fit) {
        return (fit.lognormal() ? "Lognormal" : "Weibull") + " fit to " + Wording.count(fit.failures(), "failure")
                + " and " + Wording.count(fit.survivors(), "survivor");
    }

    /** The figures under their headings. */
    public static List<List<String>> table(Fit fit) {
        String unit = fit.unit() == null ? "" : " " + fit.unit().symbol();
        return List.of(
                List.of("", "estimate", "lower bound", "upper bound"),
                row(fit.shapeName(), fit.shape(), ""),
                row(fit.lognormal() ? "median life" : "scale (characteristic life)", fit.scale(), unit),
                row("B10 life", fit.b10(), unit));
    }

    private static List<String> row(String name, Interval interval, String unit) {
        return Stream.concat(
                        Stream.of(name),
                        Stream.of(interval.estimate(), interval.lower(), interval.upper())
                                .map(value -> Double.isFinite(value) ? Decimals.significant(value, 5) + unit : "none"))
                .toList();
    }

    public static List<String> remarks(Fit fit) {
        double shape = fit.shape().estimate();

        List<String> remarks = new ArrayList<>();
        remarks.add("The bounds are two-sided, from the likelihood ratio: each pair has about "
                + Decimals.percent(fit.confidence()) + " confidence.");
        if (fit.failures() < 10) {
            remarks.add(
                    "With so few failures the bounds are narrower than they should be, and the lives seem more alike than they are.");
        }
        remarks.add("A constant failure rate is " + (fit.allowsConstantRate() ? "plausible" : "not plausible")
                + " (" + Decimals.pValue(fit.constantRateP()) + ")"
                + (fit.allowsConstantRate() || fit.lognormal()
                        ? "."
                        : shape > 1 ? ": the units wear out." : ": the failures come early."));
        remarks.add("The log-likelihood is " + Decimals.significant(fit.logLikelihood(), 7)
                + ". Of two models for one log, the higher fits better.");
        remarks.add(
                (fit.lognormal() ? Lives.isSigma(shape) : Lives.isShape(shape))
                        ? "For a spec: " + fit.modelLine()
                        : "This " + fit.shapeName() + " is outside the range that a spec can take.");
        return remarks;
    }
}
