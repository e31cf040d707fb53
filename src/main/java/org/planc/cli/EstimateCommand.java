package org.planc.cli;

import static java.util.Objects.requireNonNull;

import java.nio.file.Path;
import org.jspecify.annotations.Nullable;
import org.planc.Finding;
import org.planc.Planc;
import org.planc.Results;
import org.planc.model.Estimate;
import org.planc.model.Lives;
import org.planc.model.LogKind;
import org.planc.model.Question;
import org.planc.model.Unit;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
        name = "estimate",
        description =
                "Estimate the mean life, or the fraction that fail, from a log or from totals, with exact bounds.",
        footer = "  planc estimate --failures 7 --exposure 19520h --confidence 80%% --mission 24h")
final class EstimateCommand extends Subcommand {
    private static final long MOST_FAILURES = 100_000_000;

    enum Stop {
        TIME,
        FAILURE
    }

    @Parameters(arity = "0..1", paramLabel = "LOG", description = "CSV, TSV or xlsx; `-` for standard input.")
    @Nullable
    Path log;

    @Option(names = "--failures", paramLabel = "N", description = "The failures, in place of a log.")
    @Nullable
    Long failures;

    @Option(
            names = "--exposure",
            paramLabel = "X",
            description = "The total exposure, such as 19520h or 300trials; with --each, the trials.")
    Question.@Nullable Amount exposure;

    @Option(names = "--confidence", paramLabel = "C", description = "90%% if absent.")
    Values.Probability confidence = new Values.Probability(0.9);

    @Option(names = "--two-sided", description = "The two bounds together have that confidence, not each alone.")
    boolean twoSided;

    @Option(
            names = "--stopped",
            paramLabel = "HOW",
            description = "time or failure. If absent: failure if the log ends at one.")
    @Nullable
    Stop stopped;

    @Option(names = "--mission", paramLabel = "T", description = "Give the reliability over this time.")
    Question.@Nullable Amount mission;

    @Option(
            names = "--survival",
            paramLabel = "P",
            description =
                    "Give the life that this share survives; with --mission, also the exposure that would show it.")
    Values.@Nullable Probability survival;

    @Option(names = "--each", paramLabel = "T", description = "Each pass/fail trial lasted this long.")
    Question.@Nullable Amount each;

    @Option(
            names = "--shape",
            paramLabel = "B",
            description = "Lives are Weibull with this known shape. It needs each unit's age.")
    Values.Shape shape = new Values.Shape(1);

    @Option(names = "--json", description = "Print the result as JSON.")
    boolean json;

    @Mixin
    LogFlags flags = new LogFlags();

    @Override
    int run(Terminal terminal) {
        Question question = new Question(
                confidence.value(),
                twoSided,
                stopped == null ? null : Boolean.valueOf(stopped == Stop.FAILURE),
                mission,
                survival == null ? null : survival.value(),
                each,
                Lives.of(shape.value(), 1));
        if (log != null ? failures != null || exposure != null : failures == null || exposure == null) {
            throw badUsage("give a log, or both --failures and --exposure");
        }
        Finding<Estimate> finding =
                log != null ? Planc.estimate(flags.log(log, terminal), question) : ofTotals(question);
        int status = terminal.report(finding.diagnostics());
        if (finding.result() != null) {
            terminal.result(json ? Results.estimateJson(finding) : Results.estimateText(finding));
        }
        return status;
    }

    private Finding<Estimate> ofTotals(Question question) {
        long count = requireNonNull(failures);
        Question.Amount total = requireNonNull(exposure);
        if (count < 0 || count > MOST_FAILURES) {
            throw badUsage("--failures must be from 0 to " + MOST_FAILURES);
        }
        Unit unit = total.unit() != null
                ? total.unit()
                : each != null || flags.kind == LogKind.TRIALS ? Unit.TRIAL : flags.unit;
        Finding<Estimate> finding = Planc.estimate(count, new Question.Amount(total.value(), unit), question);
        if (finding.result() == null) {
            throw badUsage(finding.diagnostics().get(0).message());
        }
        return finding;
    }
}
