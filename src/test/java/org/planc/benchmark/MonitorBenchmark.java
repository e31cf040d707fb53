package org.planc.benchmark;

import java.lang.invoke.MethodHandle;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.MethodType;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.TimeUnit;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Level;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.planc.model.plan.Plan;
import org.planc.testing.Generated;
import org.planc.testing.Specs;

/** One failure reported to a generated monitor, along a path that stays undecided for as long as the table allows. */
@State(Scope.Thread)
@BenchmarkMode(Mode.AverageTime)
@OutputTimeUnit(TimeUnit.NANOSECONDS)
public class MonitorBenchmark {
    @Param({"2", "1.05"})
    public String ratio;

    private MethodHandle start;
    private MethodHandle failure;
    private int rows;
    private long gap;
    private Object monitor;
    private int failures;

    @Setup(Level.Trial)
    public void generate() throws Exception {
        Plan plan = Specs.plan(Specs.RISKS
                + "unacceptable mtbf 1000 h; method wald; truncate standard; discrimination ratio " + ratio);
        Path folder = Files.createTempDirectory(Path.of("target"), "monitor");
        Class<?> type = Generated.compile(List.of(plan), folder)
                .get(0)
                .monitors()
                .get()
                .target()
                .getClass();
        start = MethodHandles.publicLookup()
                .unreflectConstructor(type.getConstructor())
                .asType(MethodType.genericMethodType(0));
        failure = MethodHandles.publicLookup()
                .unreflect(type.getMethod("failure", long.class))
                .asType(MethodType.methodType(Object.class, Object.class, long.class));
        rows = Specs.table(plan).rows();
        gap = Specs.table(plan).lastAcceptAt() / rows;
        failures = rows;
    }

    @Benchmark
    public Object failure() throws Throwable {
        if (failures == rows) {
            monitor = start.invokeExact();
            failures = 0;
        }
        return failure.invokeExact(monitor, ++failures * gap);
    }
}
