package org.planc.benchmark;

import java.util.concurrent.TimeUnit;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.planc.exact.ExactEngine;
import org.planc.model.plan.Plan;
import org.planc.model.requirement.Requirement;
import org.planc.testing.Specs;

/** The exact engine on Wald tables of about 28, 276, 2,761 and 27,610 rows. Each band is √10 wider than the last. */
@State(Scope.Benchmark)
@BenchmarkMode(Mode.AverageTime)
@OutputTimeUnit(TimeUnit.MILLISECONDS)
public class EngineBenchmark {
    @Param({"1.63", "1.167", "1.05", "1.01555"})
    public String ratio;

    private Plan plan;

    @Setup
    public void solve() {
        plan = Specs.plan(Specs.RISKS
                + "unacceptable mtbf 1000 h; method wald; truncate standard; discrimination ratio " + ratio);
    }

    @Benchmark
    public double bothRisks() {
        Requirement requirement = plan.requirement();
        ExactEngine engine = new ExactEngine(Specs.table(plan), requirement.memoryless());
        return engine.at(requirement.rate(requirement.acceptable().level())).rejectProbability()
                + engine.at(requirement.rate(requirement.unacceptable().level()))
                        .acceptProbability();
    }
}
