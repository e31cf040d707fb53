package org.planc.testing;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayInputStream;
import java.util.List;
import java.util.OptionalDouble;
import org.planc.diagnostic.Option;
import org.planc.job.Finding;
import org.planc.job.Judging;
import org.planc.log.LogSource;
import org.planc.model.plan.Plan;
import org.planc.model.result.Verdict;

/** Runs the commands on logs written inside a test, with a slash between rows. */
public final class Logs {
    private Logs() {}

    public static byte[] bytes(String rows) {
        return rows.replace(" / ", "\n").getBytes(UTF_8);
    }

    public static Run estimate(byte[] log, String flags) {
        return Run.piped(log, (Object[]) ("estimate - --json " + flags).strip().split(" ", -1));
    }

    public static Finding<Verdict> evaluate(Plan plan, String rows, Option... options) {
        return Judging.evaluate(judging(plan), source(rows, options), false);
    }

    public static Finding<Verdict> trace(Plan plan, String rows) {
        return Judging.evaluate(judging(plan), source(rows), true);
    }

    public static Judging.Case judging(Plan plan) {
        return new Judging.Case(
                plan,
                List.of(),
                OptionalDouble.of(0.9),
                plan.requirement().unacceptable().level());
    }

    private static LogSource source(String rows, Option... options) {
        return new LogSource(null, new ByteArrayInputStream(bytes(rows))).with(List.of(options));
    }
}
