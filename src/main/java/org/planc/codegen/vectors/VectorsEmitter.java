package org.planc.codegen.vectors;

import org.planc.emit.Emitter;
import org.planc.emit.Origin;
import org.planc.format.Csv;
import org.planc.model.plan.Label;
import org.planc.model.plan.Plan;

/** Histories on both sides of every boundary, with the decision after each step. docs/porting.md defines the file. */
public final class VectorsEmitter implements Emitter {
    @Override
    public String name() {
        return "vectors";
    }

    @Override
    public String path(Label label) {
        return label.name() + ".csv";
    }

    @Override
    public String content(Plan plan) {
        return Csv.document(csv -> {
            csv.writeRecord("history", "call", "ticks", "failures", "decision", "about");
            new Histories(plan, csv, Origin.mark(plan.label()) + " " + plan.fingerprint()).writeAll();
        });
    }

    @Override
    public int linesBeforeMark() {
        return 1;
    }
}
