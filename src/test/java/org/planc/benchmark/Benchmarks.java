package org.planc.benchmark;

import org.openjdk.jmh.runner.Runner;
import org.openjdk.jmh.runner.options.OptionsBuilder;
import org.openjdk.jmh.runner.options.TimeValue;

/** The entry point of {@code .ci/benchmark}. It fails if a whole-process case is over its budget. */
public final class Benchmarks {
    private Benchmarks() {}

    public static void main(String[] args) throws Exception {
        String only = args.length == 0 ? "" : args[0];
        boolean withinBudget = only.equals("jmh") || WholeProcess.run(System.getenv("PLANC_EARLIER"));
        if (!only.equals("process")) {
            new Runner(new OptionsBuilder()
                            .include(Benchmarks.class.getPackageName())
                            .forks(1)
                            .warmupIterations(3)
                            .warmupTime(TimeValue.seconds(1))
                            .measurementIterations(5)
                            .measurementTime(TimeValue.seconds(1))
                            .build())
                    .run();
        }
        System.exit(withinBudget ? 0 : 1);
    }
}
