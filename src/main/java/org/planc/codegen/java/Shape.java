package org.planc.codegen.java;

import org.jspecify.annotations.Nullable;
import org.planc.codegen.BenchSpec;
import org.planc.codegen.MonitorSpec;
import org.planc.model.rule.Continuation;
import org.planc.model.rule.DecisionTable;

/**
 * All that the methods and nested classes of a generated class depend on. Most plans share theirs with many others.
 *
 * @param lines those that an open-ended table follows past its last row
 * @param longTable null unless the table is spread over nested classes
 */
record Shape(
        boolean trials,
        boolean sumsAges,
        DecisionTable.Stops stops,
        @Nullable Continuation lines,
        @Nullable LongTable longTable,
        @Nullable BenchSpec bench,
        String benchName) {

    /** Its nested classes are named by the prefix and their first row. */
    record LongTable(DecisionTable table, String prefix) {}

    /** The nested classes get other names where one would be named like the class around it, which Java forbids. */
    static Shape of(MonitorSpec spec) {
        DecisionTable table = spec.table();
        String name = spec.label().name();
        LongTable parts = table.rows() <= Fields.ROWS_PER_CLASS
                ? null
                : new LongTable(table, name.startsWith("Rows") ? "Part" : "Rows");
        MonitorSpec.Ticks ticks = spec.ticks();
        String bench = name.equals("Bench") ? "TestBench" : "Bench";
        return new Shape(
                ticks.trials(), ticks.sumsAges(), table.stops(), table.continuation(), parts, spec.bench(), bench);
    }

    /** All that the monitor and the bench depend on. */
    Shape withoutTable() {
        return new Shape(trials, sumsAges, stops, null, null, bench, benchName);
    }

    boolean inspected() {
        return stops == DecisionTable.Stops.AT_INSPECTION;
    }
}
