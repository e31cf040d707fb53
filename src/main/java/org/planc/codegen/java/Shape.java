package org.planc.codegen.java;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.planc.codegen.BenchSpec;
import org.planc.codegen.MonitorSpec;
import org.planc.model.rule.DecisionTable;

/** All that the monitor and the bench of a generated class depend on. Most plans share theirs with many others. */
record Shape(
        boolean trials,
        boolean sumsAges,
        DecisionTable.Stops stops,
        @Nullable BenchSpec bench,
        String benchName) {
    /** The bench gets another name where it would be named like the class around it, which Java forbids. */
    static Shape of(MonitorSpec spec) {
        String bench = spec.label().name().equals("Bench") ? "TestBench" : "Bench";
        return new Shape(
                spec.ticks().trials(), spec.ticks().sumsAges(), spec.table().stops(), spec.bench(), bench);
    }

    /** Equal for equal shapes. A record's own hash takes a new JVM longer to link than a plan takes to write. */
    List<Object> key() {
        return bench == null
                ? List.of(trials, sumsAges, stops)
                : List.of(sumsAges, stops, benchName, bench.calendar(), bench.refilled(), bench.numbers());
    }

    boolean inspected() {
        return stops == DecisionTable.Stops.AT_INSPECTION;
    }
}
