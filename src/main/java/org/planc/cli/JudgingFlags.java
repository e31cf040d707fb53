package org.planc.cli;

import org.jspecify.annotations.Nullable;
import org.planc.TestPlan;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** The options of the commands that judge a log. */
final class JudgingFlags {
    @Option(names = "--confidence", paramLabel = "C", description = "Of each bound; 90%% if absent.")
    Values.Probability confidence = new Values.Probability(0.9);

    @Option(
            names = "--above",
            paramLabel = "X",
            description = "Give the confidence of being better than this level; the unacceptable one if absent.")
    Values.@Nullable Level above;

    @Mixin
    LogFlags reading = new LogFlags();

    double threshold(TestPlan plan, Subcommand command) {
        return above == null ? plan.unacceptable() : above.of(plan, command);
    }
}
