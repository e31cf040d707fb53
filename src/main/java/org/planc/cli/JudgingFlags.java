package org.planc.cli;

import java.util.OptionalDouble;
import org.jspecify.annotations.Nullable;
import org.planc.TestPlan;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** The options of the commands that judge a log. */
final class JudgingFlags {
    @Option(names = "--confidence", paramLabel = "C", description = "Of each bound; the plan's own if absent.")
    Values.@Nullable Probability confidence;

    @Option(
            names = "--above",
            paramLabel = "X",
            description = "Give the confidence of being better than this level; the unacceptable one if absent.")
    Values.@Nullable Level above;

    @Mixin
    LogFlags reading = new LogFlags();

    OptionalDouble confidence() {
        return confidence == null ? OptionalDouble.empty() : OptionalDouble.of(confidence.value());
    }

    double threshold(TestPlan plan, Terminal terminal) {
        return above == null ? plan.unacceptable() : above.of(plan, terminal);
    }
}
