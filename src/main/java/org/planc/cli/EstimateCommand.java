package org.planc.cli;

import static java.util.Objects.requireNonNull;

import java.nio.file.Path;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.planc.Planc;
import org.planc.Question;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
        name = "estimate",
        description =
                "Estimate the mean life, or the fraction that fail, from a log or from totals, with exact bounds.",
        footer = "  planc estimate --failures 7 --exposure 19520h --confidence 80%%")
final class EstimateCommand extends Subcommand {

    enum Stop {
        TIME,
        FAILURE
    }

    @Parameters(arity = "0..1", paramLabel = "LOG", description = "CSV, TSV, xlsx or ods; `-` for standard input.")
    @Nullable
    Path log;

    @Option(names = "--failures", paramLabel = "N", description = "The failures, in place of a log.")
    @Nullable
    Long failures;

    @Option(
            names = "--exposure",
            paramLabel = "X",
            description = "The total exposure, such as 19520h or 300trials; with --each, the trials.")
    Values.@Nullable Amount exposure;

    @Option(names = "--confidence", paramLabel = "C", description = "90%% if absent.")
    Values.Probability confidence = new Values.Probability(0.9);

    @Option(names = "--two-sided", description = "The two bounds together have that confidence, not each alone.")
    boolean twoSided;

    @Option(
            names = "--stopped",
            paramLabel = "HOW",
            description =
                    "time or failure. If absent: failure if a log of times ends at one; trials are a fixed sample.")
    @Nullable
    Stop stopped;

    @Option(names = "--mission", paramLabel = "T", description = "Give the reliability over this time.")
    Values.@Nullable Amount mission;

    @Option(
            names = "--survival",
            paramLabel = "P",
            description =
                    "Give the life that this share survives; with --mission, also the exposure that would show it.")
    Values.@Nullable Probability survival;

    @Option(names = "--each", paramLabel = "T", description = "Each pass/fail trial lasted this long.")
    Values.@Nullable Amount each;

    @Option(
            names = "--shape",
            paramLabel = "B",
            description = "Lives are Weibull with this known shape. It needs each unit's age.")
    Values.Plain shape = new Values.Plain(1);

    @Option(
            names = "--acceleration",
            paramLabel = "A",
            description = "Field hours per test hour. Lives and rates are then in field time.")
    Values.Plain acceleration = new Values.Plain(1);

    @Mixin
    LogFlags flags = new LogFlags();

    @Override
    int run(Terminal terminal) {
        if (log != null ? failures != null || exposure != null : failures == null || exposure == null) {
            throw badUsage("give a log, or both --failures and --exposure");
        }
        if (log != null) {
            return flags.print(Planc.estimate(flags.log(log, terminal), question()), terminal, json, bounds -> Exit.OK);
        }

        Values.Amount total = requireNonNull(exposure);
        boolean trials = flags.values("--as").stream().anyMatch("trials"::equalsIgnoreCase);
        String named = flags.values("--unit").stream().findFirst().orElse(null);
        String unit = total.unit() != null ? total.unit() : each != null || trials ? "trials" : named;
        for (String option : givenOptions()) {
            boolean givesTheUnit =
                    option.equals("--as") ? trials : option.equals("--unit") && Objects.equals(unit, named);
            if (LogFlags.isOneOfThese(option) && !(givesTheUnit && total.unit() == null)) {
                terminal.warn(option + " has no effect here: "
                        + (option.equals("--unit")
                                ? "it gives the unit of an exposure that has none, and a rate in time is always given in FIT too"
                                : "it is about a log, and these are totals"));
            }
        }
        return terminal.print(Planc.estimate(requireNonNull(failures), total.value(), unit, question()), json);
    }

    private Question question() {
        Question question = Question.at(confidence.value())
                .twoSided(twoSided)
                .shape(shape.value())
                .acceleration(acceleration.value());
        question = stopped == null ? question : question.stoppedAtFailure(stopped == Stop.FAILURE);
        question = mission == null ? question : question.mission(mission.value(), mission.unit());
        question = survival == null ? question : question.survival(survival.value());
        return each == null ? question : question.each(each.value(), each.unit());
    }
}
